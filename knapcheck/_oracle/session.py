"""Put the cases to a solver until one fails, or the budget ends."""

import math
import time
from collections import Counter, deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from knapcheck._oracle.cases import Case, in_turns
from knapcheck._oracle.climb import Climb, Reached
from knapcheck._oracle.explaining import Explainer
from knapcheck._oracle.failure import Failure
from knapcheck._oracle.pace import Pace, is_large
from knapcheck._oracle.running.solvers import OutOfTime, Solver
from knapcheck._oracle.verdicts import Confirmer
from reference._errors import TooLargeError

_ORACLE_SECONDS = 60.0
_MOST_FAILURES = 10  # that a run explains, each of which takes a while
_MOST_TIME_OUTS = 3  # on small cases, each of which is waited out in full


@dataclass
class Report:
    """How a run went. The steps of the climb are counted apart from the cases."""

    total: int
    cases: int = 0  # that were judged
    failed: int = 0
    spared: int = 0  # as too large for the solver
    unasked: int = 0  # for want of budget
    climbed: int = 0
    failures: list[Failure] = field(default_factory=list)  # one of each kind
    confirmed: Counter[Confirmer | None] = field(default_factory=Counter)
    reached: dict[str, int] = field(default_factory=dict)  # each quantity's largest size
    worst: Reached | None = None
    cut_short: tuple[Case, float] | None = None  # the case that the budget ended in, and how late


@dataclass
class Session:
    """One run of the judge. With `own_cases`, none is spared, shrunk or moved."""

    solver: Solver
    cases: Sequence[Case]
    own_cases: bool = False
    keep_going: bool = False
    seed: int = 0
    progress: Callable[[str, float], None] = lambda stage, done: None

    def __post_init__(self) -> None:
        budget = math.inf if self.own_cases else self.solver.left()
        self._report, self._pace, self._climb = (
            Report(len(self.cases)),
            Pace(budget),
            Climb(self.seed),
        )
        self._queue = deque(in_turns(self.cases) if budget < math.inf else self.cases)
        self._explainer = Explainer(self.solver, self.cases)
        self._time_outs, self._is_over = 0, False

    def run(self) -> Report:
        report = self._report
        try:
            while self._queue and not self._is_over:
                done = report.total - len(self._queue)
                self.progress(f"case {done + 1:,} of {report.total:,}", done / report.total)
                self._put(self._queue.popleft())
                if not (self._is_over or self.own_cases) and (step := self._climb.next_case()):
                    self._put(step)
        except OutOfTime:
            report.unasked = report.total - report.cases - report.spared
        report.worst = self._climb.worst
        return report

    def _put(self, case: Case) -> None:
        report, problem, demand = self._report, case.problem, case.problem.demand()
        is_step = case.kind == "climb"
        if not self.own_cases and self._pace.spares(demand):
            report.spared += not is_step
            return
        left = self.solver.left()
        expected = problem.expected(min(left, _ORACLE_SECONDS)) if left else None
        if expected is None:
            if left < _ORACLE_SECONDS:
                raise OutOfTime
            raise TooLargeError(f"{case.id}: it is too large for the oracle's time or memory")
        start = time.monotonic()
        try:
            trial = self.solver.trial(problem, expected, self._pace.patience(demand))
        except OutOfTime:
            report.cut_short = case, time.monotonic() - start
            raise
        judgement = trial.judgement
        if not self.own_cases and self._pace.excuses(demand, judgement, time.monotonic() - start):
            report.spared += not is_step
            self._rest(case.kind)
            return
        report.climbed += is_step
        report.cases += not is_step
        report.confirmed[expected.confirmed_by] += not is_step
        if not judgement:
            self._note(Failure(case, trial))
            return
        self._explainer.has_answered = True
        sizes = problem.sizes()
        if case.rung:
            sizes[case.kind] = max(sizes.get(case.kind, 0), case.rung[0].factor * case.rung[1])
        for quantity, size in sizes.items():
            report.reached[quantity] = max(size, report.reached.get(quantity, 0))
        if (
            judgement.got
            and (share := problem.share(judgement.expected, judgement.got)) is not None
        ):
            self._climb.note(case, share)

    def _rest(self, kind: str) -> None:
        """Under a budget, move the large cases of a kind that timed out behind all others."""
        if self.solver.left() < math.inf:
            self._queue = deque(
                sorted(
                    self._queue,
                    key=lambda case: case.kind == kind and is_large(case.problem.demand()),
                )
            )

    def _note(self, found: Failure) -> None:
        report = self._report
        report.failed += 1
        self._time_outs += found.trial.judgement.verdict == "timeout"
        if not any(known.covers(found.trial) for known in report.failures):
            self.progress("shrinking", 1 - len(self._queue) / report.total)
            failure = self._explainer.explained(found, shrinking=not self.own_cases)
            twins = [known for known in report.failures if known.covers(failure.trial)]
            for twin in twins:  # its cause was too narrow to cover this case
                twin.feature, twin.least_number = None, 0
            report.failures += [failure] * (not twins)
        self._is_over = (
            not self.keep_going
            or report.failures[-1].hides_all_else
            or len(report.failures) >= _MOST_FAILURES
            or self._time_outs >= _MOST_TIME_OUTS
        )
