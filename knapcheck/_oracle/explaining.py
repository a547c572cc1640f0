"""From a first failure to a smallest one, and its likely cause."""

import contextlib
import itertools
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from knapcheck._oracle.cases import Case, cases, last_before
from knapcheck._oracle.conventions import other_convention
from knapcheck._oracle.diagnosis import diagnose, never_answers, retrial
from knapcheck._oracle.failure import Failure, Threshold
from knapcheck._oracle.problem import LEAST_SIZE, Problem
from knapcheck._oracle.running.solvers import OutOfTime, Solver

_SHRINK_SECONDS = 20.0
_UNSTEADY = (
    "asked again, the solver passes this case: it keeps state between cases, prints extra lines, "
    "or is not deterministic"
)


class _OutOfShrinkingTime(Exception):
    pass


def _threshold(case: Case, fails: Callable[[Problem], bool]) -> Threshold | None:
    """Find neighbouring sizes of the case's ladder, of which the solver passes just the smaller."""
    if case.rung is None:
        return None
    ladder, size = case.rung
    if size <= LEAST_SIZE or fails(ladder.build(LEAST_SIZE)):
        return None
    right = last_before(LEAST_SIZE, size, lambda size: fails(ladder.build(size)))
    return Threshold(ladder.quantity, ladder.factor * right, ladder.factor * (right + 1))


def _narrowed(problem: Problem) -> Problem:
    """Rule out the oddities that an instance lacks. They would hide the bug, or find another."""
    positive = replace(problem, support=replace(problem.support, positive=True))
    problem = problem if positive.outside() else positive
    fitting = replace(problem, support=replace(problem.support, items_fit=True))
    return problem if fitting.outside() else fitting


@dataclass
class Explainer:
    """Each step improves the failure in place, so that it stands wherever the budget ends."""

    solver: Solver
    cases: Sequence[Case]
    has_answered: bool = False  # whether the solver gave any answer that could be read

    def explained(self, failure: Failure, shrinking: bool) -> Failure:
        with contextlib.suppress(OutOfTime):
            self._explain(failure, shrinking)
        failure.text = self.solver.text_of(failure.trial.problem)
        return failure

    def _explain(self, failure: Failure, shrinking: bool) -> None:
        problem, _, first, _ = found = failure.trial
        ordinary = problem.ordinary(problem.support)
        drafts = (
            draft
            for flags, draft in problem.drafts(problem.support, "quick", 0)
            if flags == "random"
        )
        others = ordinary or list(itertools.islice(filter(Problem.is_asked, drafts), 3))
        tries = others[: 1 if first.verdict == "timeout" else 3]
        if first.got is None and not self.has_answered:
            self.has_answered = any(map(self._answers, tries))
        is_silent = first.got is None and not self.has_answered
        if is_silent:
            failure.cause = never_answers(problem, first.verdict, self.solver)
            failure.hides_all_else = True
            if first.verdict == "timeout":
                return
        if convention := other_convention(self.solver, ordinary):
            failure.cause, failure.hides_all_else = convention.cause, True
            if convention.only_output:
                detail = "what it gives was not read as it is meant" if first.got else first.detail
                misread = replace(first, verdict="malformed-output", detail=detail, got=None)
                failure.trial = failure.trial._replace(judgement=misread)
                return
        if shrinking and not self._shrink(failure):
            failure.cause = _UNSTEADY
        elif not failure.hides_all_else:
            usual = self.cases if shrinking else cases(type(problem), problem.support, "quick", 0)
            diagnose(failure, found, self.solver, list(usual))

    def _answers(self, problem: Problem) -> bool:
        expected = problem.expected()
        return bool(expected and self.solver.trial(problem, expected).judgement.got)

    def _shrink(self, failure: Failure) -> bool:
        """Shrink the failure, and return whether it happens again in a new process."""
        found, smallest = failure.trial, failure.trial
        end = time.monotonic() + min(_SHRINK_SECONDS, self.solver.left() / 2)
        tried = {found.problem}

        def fails(candidate: Problem) -> bool:
            nonlocal smallest
            trial = retrial(self.solver, candidate, found)
            if is_alike := bool(trial and trial.symptom == found.symptom):
                smallest = trial or smallest
            return is_alike

        def attempt(candidate: Problem) -> bool:
            if time.monotonic() > end:
                raise _OutOfShrinkingTime
            if candidate in tried or candidate.size() >= smallest.problem.size():
                return False
            tried.add(candidate)
            return fails(candidate)

        failure.threshold = _threshold(failure.case, fails)
        before = None
        with contextlib.suppress(_OutOfShrinkingTime):
            while smallest is not before:
                before = smallest
                _narrowed(smallest.problem).shrink(attempt)
            failure.minimal = True
        for problem, expected, _, _ in (smallest, found)[: 1 + (smallest is not found)]:
            self.solver.restart()
            again = self.solver.trial(replace(problem, support=found.problem.support), expected)
            if not again.judgement:
                failure.trial = again
                return True
            failure.minimal, failure.threshold = False, None
        return False
