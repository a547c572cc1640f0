"""The likely kind of bug, from a shrunk failure: which other question did the solver answer?"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import cast

from knapcheck._oracle.support import Problem, as_knapsack, kind_of, largest_total, of_kind
from knapcheck._oracle.verdicts import Judgement, by_fast
from reference._ground_truth import dot
from reference._knapsack.prefix import efficiency_order, maximal_prefix
from reference._types import Knapsack

Observation = tuple[Problem, int]  # another instance, and the solver's claim on it

_TYPES = (
    (63, "64-bit overflow"),
    (53, "floating point: a double holds 53 bits; or a product overflows 64 bits"),
    (31, "32-bit overflow, or a product that overflows 64 bits"),
    (24, "a single-precision float, a tolerance, or a product that overflows 32 bits"),
    (15, "16-bit overflow, a tolerance, a hash, or a product that overflows 32 bits"),
)
_TOO_HEAVY = "an item heavier than the capacity is not handled (--items-fit rules it out)"
_LIMITS = "state the solver's limits with --max-total, --max-capacity or --max-items"


def _without(given: Knapsack, lost: Callable[[int], bool]) -> Knapsack:
    pairs = zip(given.weights, given.counts, strict=True)
    return replace(given, counts=tuple(0 if lost(w) else u for w, u in pairs))


def _with_counts(given: Knapsack, change: Callable[[int], int]) -> Knapsack:
    return replace(given, counts=tuple(map(change, given.counts)))


_OTHER_QUESTIONS: dict[str, Callable[[Knapsack], Knapsack]] = {
    "items of weight 0 are lost": lambda k: _without(k, lambda w: w == 0),
    "counts are ignored: one copy of each item is assumed": lambda k: _with_counts(k, lambda u: 1),
    "an item exactly as heavy as the capacity is refused": lambda k: _without(
        k, lambda w: w == k.capacity
    ),
    "one unit over the capacity is allowed": lambda k: replace(k, capacity=k.capacity + 1),
    "the last unit of capacity is not used": lambda k: replace(k, capacity=max(0, k.capacity - 1)),
    "copies are unlimited: does the inner loop run the wrong way?": lambda k: _with_counts(
        k, lambda u: k.capacity + 1
    ),
}


def _greedy_value(given: Knapsack) -> int:
    room, value = given.capacity, 0
    for item in efficiency_order(given):
        copies = min(item.u, room // item.w)
        room, value = room - copies * item.w, value + copies * item.p
    return value


def _wrong_value(problem: Problem, got: int, right: int, probes: Sequence[Observation]) -> str:
    """One instance fits many explanations, so each must also fit the answers to the probes."""
    given, observed = as_knapsack(problem), [(problem, got), *probes]
    for cause, other in _OTHER_QUESTIONS.items():
        answers = (
            (by_fast(of_kind(other(as_knapsack(asked)), kind_of(asked)), 1), value)
            for asked, value in observed
        )
        if all(answer and answer.value == value for answer, value in answers):
            return cause
    if isinstance(problem, Knapsack):
        if 0 < 200 * (right - got) < right:
            return "a gap tolerance is passed off as optimality"
        if all(_greedy_value(as_knapsack(asked)) == value for asked, value in observed):
            return "greedy by efficiency, which is not exact"
    if len(given.counts) == 1 < given.counts[0]:
        return "copies are split into bundles, or capped, wrongly"
    prefix = maximal_prefix(given)
    if got < right and got >= prefix.profit(prefix.g):
        return (
            "the search stays too near the greedy solution: a core, a window or a bound is too "
            "tight"
        )
    return "a pruning rule, a bound or a recurrence is wrong"


def _ruled_out(given: Knapsack) -> str | None:
    """What a task may promise never to happen."""
    shapes = (
        (not given.weights, "an instance without items is not handled (--positive rules it out)"),
        (0 in given.weights, "a weight of 0 is not handled (--positive rules it out)"),
        (max(given.weights, default=0) > given.capacity, _TOO_HEAVY),
        (
            0 in (given.capacity, *given.profits, *given.counts),
            "a 0 is not handled (--positive rules it out)",
        ),
    )
    return next((text for applies, text in shapes if applies), None)


def _awkward_shape(given: Knapsack) -> str | None:
    fits = dot(given.weights, given.counts) <= given.capacity
    return _ruled_out(given) or ("everything fits, so there is no break item" if fits else None)


def _never_answers(problem: Problem, verdict: str, as_text: bool) -> str:
    if verdict == "timeout":
        waiting = (
            "it waits for more than --text sends"
            if as_text
            else "it does not flush each answer, or reads to the end of its input first"
        )
        return f"no case was answered: it starts slowly (give a longer --timeout), or {waiting}"
    if as_text:
        flag = "--text says what it reads" if verdict == "crash" else "--prints says what it prints"
        return f"no case was answered: check that {flag}"
    if verdict == "crash":
        return f"no case was answered: see its error. It is sent {', '.join(problem.arguments())}"
    key = "value" if isinstance(problem, Knapsack) else "feasible"
    return (
        f'no case was answered: it must give "{key}" for each, and nothing else; for a program '
        "that reads plain text, give --text"
    )


def likely_cause(
    problem: Problem,
    judgement: Judgement,
    answered_others: bool,
    probes: Sequence[Observation] = (),
    as_text: bool = False,
) -> str:
    given, verdict = as_knapsack(problem), judgement.verdict
    largest = max(largest_total(given), *given.weights, *given.profits, 0)
    if judgement.got is None and not answered_others:
        return _never_answers(problem, verdict, as_text)
    if verdict in ("timeout", "crash") and (largest >> 24 or len(given.weights) > 15):
        return f"the instance is too large for the solver, or a number overflows; {_LIMITS}"
    for bits, cause in _TYPES:
        if largest >> bits:
            return f"only numbers past 2^{bits} fail: {cause}. If that is by design, {_LIMITS}"
    if judgement.got is None:
        return _awkward_shape(given) or "an unhandled case, or stray output"
    key = "value" if isinstance(problem, Knapsack) else "feasible"
    got, right = cast(int, judgement.got[key]), cast(int, judgement.expected[key])
    if got == right:
        return "the claim is right, but the witness is traced wrongly or is in another order"
    if verdict == "witness-mismatch":
        return "the claim is not what the solver's own witness adds up to"
    cause, shape = _wrong_value(problem, got, right, probes), _ruled_out(given)
    return f"{cause}; or else {shape}" if shape else cause
