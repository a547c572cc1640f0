"""The likely kind of bug, from a shrunk failure: which other question did the solver answer?"""

from collections.abc import Iterator
from dataclasses import replace

from proofs_check._oracle.support import Problem, as_knapsack, kind_of, largest_total, of_kind
from proofs_check._oracle.verdicts import Judgement, by_fast
from reference._ground_truth import dot
from reference._knapsack.prefix import maximal_prefix
from reference._types import Knapsack

_TYPES = (
    (63, "64-bit overflow"),
    (53, "floating point: a double holds 53 bits; or a product overflows 64 bits"),
    (31, "32-bit overflow, or a product that overflows 64 bits"),
    (24, "a single-precision float, a tolerance, or a product that overflows 32 bits"),
    (15, "16-bit overflow, a tolerance, or a product that overflows 32 bits"),
)
_LIMITS = "state the solver's limits with --max-total, --max-capacity or --max-items"


def _other_questions(given: Knapsack) -> Iterator[tuple[Knapsack, str]]:
    n = len(given.weights)
    if 0 in given.weights:
        counts = tuple(u if w else 0 for w, u in zip(given.weights, given.counts, strict=True))
        yield replace(given, counts=counts), "items of weight 0 are lost"
    if max(given.counts, default=0) <= 2:
        yield (
            replace(given, counts=(1,) * n),
            "counts are ignored: one copy of each item is assumed",
        )
    if given.capacity in given.weights:
        counts = tuple(
            u * (w < given.capacity) for w, u in zip(given.weights, given.counts, strict=True)
        )
        yield (
            replace(given, counts=counts),
            "an item exactly as heavy as the capacity is refused: < for ≤",
        )
    yield replace(given, capacity=given.capacity + 1), "one unit over the capacity is allowed"
    yield (
        replace(given, counts=(given.capacity + 1,) * n),
        "more copies are taken than exist: a loop runs the wrong way, or counts are split wrongly",
    )
    yield (
        replace(given, capacity=max(0, given.capacity - 1)),
        "the last unit of capacity is not used",
    )


def _wrong_value(problem: Problem, got: object, right: object) -> str:
    given = as_knapsack(problem)
    if isinstance(problem, Knapsack) and isinstance(got, int) and isinstance(right, int):
        prefix = maximal_prefix(given)
        if 0 < 200 * (right - got) < right:
            return "a gap tolerance is passed off as optimality"
        greedy = dot(given.profits, prefix.in_input_order(prefix.g))
        if greedy == got < right and sum(given.counts) > 2 and 0 not in given.weights:
            return "this is the greedy value: the search does not go far enough from it"
    for other, cause in _other_questions(given):
        answer = by_fast(of_kind(other, kind_of(problem)), seconds=1)
        if answer and answer.value == got:
            return cause
    if max(given.counts, default=0) > 2 and len(given.counts) == 1:
        return "some numbers of copies cannot be formed: counts are split or capped wrongly"
    return "a pruning rule, a bound or a recurrence is wrong"


def _awkward_shape(given: Knapsack) -> str | None:
    shapes = (
        (not given.weights, "an instance without items is not handled (--positive rules it out)"),
        (0 in given.weights, "a weight of 0 is not handled (--positive rules it out)"),
        (
            dot(given.weights, given.counts) <= given.capacity,
            "everything fits, so there is no break item",
        ),
        (max(given.weights, default=0) > given.capacity, "an item is heavier than the capacity"),
    )
    return next((text for applies, text in shapes if applies), None)


def likely_cause(problem: Problem, judgement: Judgement, answered_others: bool) -> str:
    given, verdict = as_knapsack(problem), judgement.verdict
    largest = max(largest_total(given), *given.weights, *given.profits, 0)
    if judgement.got is None and not answered_others:
        return "no case was answered: check the command, and that each answer is one flushed line"
    if verdict in ("timeout", "crash") and (largest >> 24 or len(given.weights) > 15):
        return f"the instance is too large for the solver, or a number overflows; {_LIMITS}"
    for bits, cause in _TYPES:
        if largest >> bits:
            return f"only numbers past 2^{bits} fail: {cause}. If that is by design, {_LIMITS}"
    if judgement.got is None:
        return _awkward_shape(given) or "an unhandled case, or stray output"
    key = "value" if isinstance(problem, Knapsack) else "feasible"
    if judgement.got[key] == judgement.expected[key]:
        return "the claim is right, but the witness is traced wrongly or is in another order"
    return _wrong_value(problem, judgement.got[key], judgement.expected[key])
