"""From a first failure to a smallest one, and its likely cause."""

import contextlib
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Protocol

from knapcheck._oracle.cases import Case, last_before
from knapcheck._oracle.conventions import other_convention, plain_cases
from knapcheck._oracle.diagnosis import Observation, likely_cause
from knapcheck._oracle.failure import Failure, Threshold
from knapcheck._oracle.ladders import LEAST_SIZE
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
    Expected,
    Judgement,
    NoAnswer,
    expected_of,
    judged,
)
from reference._types import Knapsack

_SHRINK_SECONDS = 20.0
_PROBES = 120


class Solver(Protocol):
    def ask(self, problem: Problem, patience: float = 1.0) -> Answer:
        """Raises `NoAnswer`. `patience` scales the time-out."""

    def restart(self) -> None: ...


def trial(solver: Solver, problem: Problem, expected: Expected, patience: float = 1.0) -> Judgement:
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
        judgement = trial(solver, problem, right, 0.1 if first.verdict == "timeout" else 1.0)
        if judgement.verdict == first.verdict:
            history.append((problem, right))
        return judgement.verdict == first.verdict

    threshold = _threshold(case, lambda draft: fails(as_knapsack(shaped(draft, kind, support))))
    minimal = shrink(as_knapsack(history[-1][0]), fails, lambda: time.monotonic() < deadline)[1]
    for problem, right in (history[-1], history[0])[: len(history)]:
        solver.restart()
        if not (again := trial(solver, problem, right)):
            minimal &= problem == history[-1][0]
            return Failure(case, problem, again, minimal, found.cause, threshold), True
    return found, False


def by_convention(solver: Solver, found: Failure, support: Support) -> Failure | None:
    """The failure of a program that is right under other flags."""
    if not isinstance(solver, TextProgram):
        return None
    other, first = (
        other_convention(solver, plain_cases(kind_of(found.problem), support)),
        found.judgement,
    )
    if other and other.only_output:
        detail = first.detail if first.got is None else "what it prints was not read as it is meant"
        first = replace(first, verdict="malformed-output", detail=detail, got=None)
    return other and replace(found, judgement=first, cause=other.cause)


def explained(
    solver: Solver,
    cases: Sequence[Case],
    found: Failure,
    expected: Expected,
    support: Support,
    deadline: float,
) -> Failure:
    """`found` is the failure as it first came, and stands if the budget allows no more."""
    plain, answered = plain_cases(kind_of(found.problem), support), found.case is not cases[0]
    with contextlib.suppress(OutOfTime):
        silent = found.judgement.verdict == "timeout" and not answered
        if silent and not _answers_any(solver, plain[:1]):
            return found
        found = (misread := by_convention(solver, found, support)) or found
        if misread and misread.judgement.verdict == "malformed-output":
            return found
        now = time.monotonic()
        end = now + min(_SHRINK_SECONDS, (deadline - now) / 2)
        found, repeats = _shrunk(solver, found, expected, support, end)
        if misread:
            return found
        if not repeats:
            cause = (
                "asked again, the solver passes this case: it keeps state between cases, prints "
                "extra lines, or is not deterministic"
            )
            return replace(found, cause=cause)
        probes = _probes(solver, cases) if found.judgement.got else ()
        answered = answered or _answers_any(solver, plain[:3])
        as_text = isinstance(solver, TextProgram)
        cause = likely_cause(found.problem, found.judgement, answered, probes, as_text)
        if found.threshold and not cause.startswith("only numbers"):
            cause = "a cap, a fixed size, a narrow type or a shortcut at the threshold"
        return replace(found, cause=cause)
    return found
