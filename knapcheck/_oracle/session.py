"""Put the cases to a solver until one fails, or the budget ends."""

import contextlib
import math
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from knapcheck._oracle.cases import Case
from knapcheck._oracle.diagnosis import likely_cause
from knapcheck._oracle.explaining import Solver, by_convention, explained, trial
from knapcheck._oracle.failure import Failure
from knapcheck._oracle.pace import Pace
from knapcheck._oracle.running.solvers import OutOfTime, TextProgram
from knapcheck._oracle.support import (
    Support,
    as_knapsack,
)
from knapcheck._oracle.verdicts import (
    Confirmer,
    expected_of,
)
from reference._errors import TooLargeError

_ORACLE_SECONDS = 60.0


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
            judgement = trial(solver, case.problem, expected)
        except OutOfTime:
            cut_short = case, time.monotonic() - start
            break
        if shrinking and pace.excuses(case.problem, judgement, time.monotonic() - start):
            spared += 1
            continue
        answered += 1
        confirmed[expected.confirmed_by] += 1
        if not judgement:
            progress("shrinking", done / len(cases))
            as_text = isinstance(solver, TextProgram)
            cause = likely_cause(
                case.problem, judgement, answered > 1 or not shrinking, (), as_text
            )
            failure = Failure(case, case.problem, judgement, False, cause)
            if shrinking:
                if judgement.got is not None:  # one wrong answer fits too many causes
                    failure = replace(failure, cause="not known: the budget ended first")
                failure = explained(solver, cases, failure, expected, support, deadline)
            else:
                with contextlib.suppress(OutOfTime):
                    failure = by_convention(solver, failure, support) or failure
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
