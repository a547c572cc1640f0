"""Put the cases to a solver until one fails, then shrink and explain that one."""

import contextlib
import math
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

from knapcheck._formats.exact_json import to_json
from knapcheck._oracle.cases import Case, last_before
from knapcheck._oracle.conventions import other_convention, plain_cases
from knapcheck._oracle.diagnosis import Observation, likely_cause
from knapcheck._oracle.ladders import LEAST_SIZE
from knapcheck._oracle.pace import Pace
from knapcheck._oracle.running.solvers import OutOfTime, TextProgram
from knapcheck._oracle.shrink import shrink
from knapcheck._oracle.support import (
    Problem,
    Support,
    admits,
    as_knapsack,
    kind_of,
    of_kind,
    shaped,
)
from knapcheck._oracle.verdicts import (
    Answer,
    Confirmer,
    Expected,
    Judgement,
    NoAnswer,
    expected_of,
    judged,
)
from reference._errors import TooLargeError
from reference._types import Knapsack

_SHRINK_SECONDS = 20.0
_ORACLE_SECONDS = 60.0
_PROBES = 120
_SHOWN_LINES = 20


class Solver(Protocol):
    def ask(self, problem: Problem, patience: float = 1.0) -> Answer:
        """Raises `NoAnswer`. `patience` scales the time-out."""

    def restart(self) -> None: ...


class Threshold(NamedTuple):
    quantity: str
    right: int
    wrong: int


@dataclass(frozen=True)
class Failure:
    case: Case
    problem: Problem
    judgement: Judgement
    minimal: bool
    cause: str
    threshold: Threshold | None = None
    text: str | None = None  # that a contest-style program was sent

    def as_json(self) -> dict[str, object]:
        return {
            **self.judgement.as_json(),
            "instance": self.problem.arguments(),
            "likely_cause": self.cause,
            "minimal": self.minimal,
            "case": self.case.id,
            "threshold": self.threshold and self.threshold._asdict(),
            "text": self.text,
        }

    def __str__(self) -> str:
        judgement, n = self.judgement, len(self.case.problem.weights)
        source = "fast" + ", confirmed by reference" * judgement.confirmed_by_reference
        source += ", confirmed by a certificate" * judgement.confirmed_by_certificate
        shrunk = "shrunk from" if self.minimal else "not fully shrunk, from"
        origin = f", {shrunk} {n} item{'s' * (n != 1)}" * (
            self.problem != self.case.problem and n > 0
        )
        lines = [
            f"{judgement.verdict}: {judgement.detail}",
            f"  case      {self.case.id}{origin}",
            f"  instance  {_brief(self.problem.arguments())}",
            *([f"  sent      {_as_sent(self.text)}"] if self.text is not None else []),
            f"  expected  {_brief(judgement.expected)} ({source})",
            f"  got       {'no answer' if judgement.got is None else _brief(judgement.got)}",
            f"  likely    {self.cause}",
        ]
        if self.threshold:
            lines.append("  threshold {}: right with {}, wrong with {}".format(*self.threshold))
        return "\n".join(lines)


@dataclass(frozen=True)
class Report:
    """`reached` is each quantity's largest size in the cases answered. `spared` were too large,
    and `unasked` did not fit the budget, which may have ended during the case `cut_short`."""

    cases: int
    confirmed: Counter[Confirmer | None]
    failure: Failure | None
    reached: dict[str, int]
    spared: int
    unasked: int = 0
    cut_short: tuple[Case, float] | None = None  # and after how many seconds


def _brief(value: object) -> str:
    text = to_json(value)
    return text if len(text) <= 600 else text[:600] + " …"


def _as_sent(text: str) -> str:
    lines = text.splitlines()
    shown = [line if len(line) <= 200 else line[:200] + " …" for line in lines[:_SHOWN_LINES]]
    return f"\n{' ' * 12}".join([*shown, *["…"] * (len(lines) > _SHOWN_LINES)])


def _trial(
    solver: Solver, problem: Problem, expected: Expected, patience: float = 1.0
) -> Judgement:
    try:
        return judged(problem, expected, solver.ask(problem, patience))
    except NoAnswer as silence:
        return judged(problem, expected, silence)


def _probes(solver: Solver, cases: Sequence[Case]) -> list[Observation]:
    """The solver's claims on a spread of small instances, for as long as it makes any."""
    small = [case.problem for case in cases if case.flags[0] in ("tiny", "random")]
    observed = []
    with contextlib.suppress(NoAnswer):
        for problem in small[:: 1 + len(small) // _PROBES]:
            observed.append((problem, solver.ask(problem).value))
    return observed


def _threshold(case: Case, fails: Callable[[Knapsack], bool]) -> Threshold | None:
    """Neighbouring sizes of the case's ladder, of which the solver passes just the smaller."""
    if case.rung is None:
        return None
    ladder, size = case.rung
    if size <= LEAST_SIZE or fails(ladder.build(LEAST_SIZE)):
        return None
    right = last_before(LEAST_SIZE, size, lambda s: fails(ladder.build(s)))
    return Threshold(ladder.quantity, ladder.factor * right, ladder.factor * (right + 1))


def _answers_any(solver: Solver, problems: Sequence[Problem]) -> bool:
    for problem in problems:
        with contextlib.suppress(NoAnswer):
            solver.ask(problem)
            return True
    return False


def _shrunk(
    solver: Solver, found: Failure, expected: Expected, support: Support, deadline: float
) -> tuple[Failure, bool]:
    """Also whether it fails again in a new process."""
    case, first, kind = found.case, found.judgement, kind_of(found.problem)
    # An oddity that the case did not have would hide the bug, or find another.
    if admits(positive := replace(support, positive=True), case.problem):
        support = positive
    if admits(fitting := replace(support, items_fit=True), case.problem):
        support = fitting
    history = [(case.problem, expected)]

    def fails(candidate: Knapsack) -> bool:
        problem = (
            shaped(candidate, kind, support) if support.unlimited else of_kind(candidate, kind)
        )
        if problem == history[-1][0]:
            return not support.unlimited  # or shrinking would lower counts that mean nothing
        if not admits(support, problem) or not (right := expected_of(problem, seconds=2)):
            return False
        # Waiting out each time-out in full would leave no time to shrink. The last is confirmed.
        judgement = _trial(solver, problem, right, 0.1 if first.verdict == "timeout" else 1.0)
        if judgement.verdict == first.verdict:
            history.append((problem, right))
        return judgement.verdict == first.verdict

    threshold = _threshold(case, lambda draft: fails(as_knapsack(shaped(draft, kind, support))))
    minimal = shrink(as_knapsack(history[-1][0]), fails, lambda: time.monotonic() < deadline)[1]
    for problem, right in (history[-1], history[0])[: len(history)]:
        solver.restart()
        if not (again := _trial(solver, problem, right)):
            minimal &= problem == history[-1][0]
            return Failure(case, problem, again, minimal, found.cause, threshold), True
    return found, False


def _examined(
    solver: Solver,
    cases: Sequence[Case],
    found: Failure,
    expected: Expected,
    support: Support,
    deadline: float,
) -> Failure:
    """`found` is the failure as it first came, and stands if the budget allows no more."""
    plain, first = plain_cases(kind_of(found.problem), support), found.judgement
    as_text, answered = isinstance(solver, TextProgram), found.case is not cases[0]
    with contextlib.suppress(OutOfTime):
        if first.verdict == "timeout" and not answered and not _answers_any(solver, plain[:1]):
            return found
        other = other_convention(solver, plain) if isinstance(solver, TextProgram) else None
        if other and other.only_output:
            detail = (
                first.detail
                if first.got is None
                else "the first number that it prints is not the answer"
            )
            misread = replace(first, verdict="malformed-output", detail=detail, got=None)
            return replace(found, judgement=misread, cause=other.cause)
        found = replace(found, cause=other.cause) if other else found
        now = time.monotonic()
        found, repeats = _shrunk(
            solver, found, expected, support, now + min(_SHRINK_SECONDS, (deadline - now) / 2)
        )
        if other:
            return found
        if not repeats:
            cause = (
                "asked again, the solver passes this case: it keeps state between cases, prints "
                "extra lines, or is not deterministic"
            )
            return replace(found, cause=cause)
        probes = _probes(solver, cases) if found.judgement.got else ()
        answered = answered or _answers_any(solver, plain[:3])
        cause = likely_cause(found.problem, found.judgement, answered, probes, as_text)
        if found.threshold and not cause.startswith("only numbers"):
            cause = "a cap, a fixed size, a narrow type or a shortcut at the threshold"
        return replace(found, cause=cause)
    return found


def examine(
    solver: Solver,
    cases: Sequence[Case],
    support: Support,
    progress: Callable[[str, float], None] = lambda stage, done: None,
    *,
    shrinking: bool = True,
    deadline: float = math.inf,
) -> Report:
    """Without `shrinking` the cases are the user's own, and none is spared."""
    answered = spared = 0
    confirmed: Counter[Confirmer | None] = Counter()
    reached: dict[str, int] = {}
    pace, failure, cut_short = Pace(), None, None
    for done, case in enumerate(cases):
        progress(f"case {done + 1:,} of {len(cases):,}", done / len(cases))
        if shrinking and pace.spares(case.problem):
            spared += 1
            continue
        left = max(0.0, deadline - time.monotonic())
        expected = expected_of(case.problem, min(left, _ORACLE_SECONDS)) if left else None
        if expected is None and left < _ORACLE_SECONDS:
            break
        if expected is None:
            raise TooLargeError(
                f"{case.id}: the oracle could not solve it in {_ORACLE_SECONDS:.0f} s"
            )
        start = time.monotonic()
        try:
            judgement = _trial(solver, case.problem, expected)
        except OutOfTime:
            cut_short = case, time.monotonic() - start
            break
        if shrinking and pace.excuses(case.problem, judgement, time.monotonic() - start):
            spared += 1
            continue
        answered += 1
        confirmed[expected.confirmed_by] += 1
        if not judgement:
            as_text = isinstance(solver, TextProgram)
            cause = likely_cause(
                case.problem, judgement, answered > 1 or not shrinking, as_text=as_text
            )
            failure = Failure(case, case.problem, judgement, False, cause)
            if shrinking:
                progress("shrinking", done / len(cases))
                unchecked = (
                    failure
                    if judgement.got is None
                    else replace(failure, cause="not known: the budget ended first")
                )
                failure = _examined(solver, cases, unchecked, expected, support, deadline)
            if isinstance(solver, TextProgram):
                failure = replace(failure, text=solver.text_of(failure.problem))
            break
        for quantity, size in _sizes_in(case):
            reached[quantity] = max(size, reached.get(quantity, 0))
    unasked = 0 if failure else len(cases) - answered - spared
    return Report(answered, confirmed, failure, reached, spared, unasked, cut_short)


def _sizes_in(case: Case) -> Iterator[tuple[str, int]]:
    yield "capacity", as_knapsack(case.problem).capacity
    yield "items", len(case.problem.weights)
    if case.rung:
        yield case.rung[0].quantity, case.rung[0].factor * case.rung[1]
