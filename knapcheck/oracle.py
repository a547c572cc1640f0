"""Check a solver, or one of its answers, from Python."""

import math as _math
import time as _time
import warnings as _warnings
from collections.abc import Callable, Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from knapcheck._oracle import problems as _problems
from knapcheck._oracle.cases import cases as _cases
from knapcheck._oracle.names import ProblemName
from knapcheck._oracle.running import connection as _connection
from knapcheck._oracle.running import function as _function
from knapcheck._oracle.running import solvers as _solvers
from knapcheck._oracle.session import Session as _Session
from knapcheck._oracle.support import Support
from knapcheck._oracle.verdicts import Answer, Judgement
from knapcheck._oracle.verdicts import NoAnswer as _NoAnswer
from reference import InputError, TooLargeError

__all__ = ["Answer", "Judgement", "ProblemName", "Support", "assert_agrees", "check_solution"]


def check_solution(
    instance: Mapping[str, object],
    answer: object,
    *,
    problem: ProblemName | None = None,
    ratio: float | Decimal | Fraction | None = None,
    prints: str | None = None,
) -> Judgement:
    """Judge one answer. The result is true exactly when it is accepted.

    Args:
        instance: The keywords of `solve_knapsack` or `solve_subset_sum`, with no bounds on the
            items; or those of a building block.
        answer: The value (for subset sum, a bool), a pair of that and the counts taken, or a
            mapping or an object with the keys of an `Answer`.
        problem: What is asked. By default it is a subset sum if there is a target, and else a
            knapsack.
        ratio: Accept this share of the optimum.
        prints: What `answer` holds, in the words of `judge --prints`.
    """
    support = Support(ratio=ratio, prints=prints)
    kind = _problems.named(
        problem or ("subset-sum" if "target" in instance else "knapsack"), support
    )
    asked = kind.parsed(instance, support)
    expected = asked.expected()
    if expected is None:
        raise TooLargeError("this instance is too large for the oracle")
    try:
        return asked.judged(expected, _function.plain(answer))
    except _NoAnswer as silence:
        return asked.judged(expected, silence)


def assert_agrees(
    solver: Callable[..., object],
    *,
    problem: ProblemName = "knapsack",
    support: Support | None = None,
    seed: int = 0,
    ratio: float | Decimal | Fraction | None = None,
    prints: str | None = None,
    keep_going: bool = False,
    budget: float | None = None,
    effort: Literal["quick", "full"] = "quick",
) -> None:
    """Run the judge's cases on `solver(**instance)`; raise AssertionError with a shrunk failure.

    A solver without a `counts` parameter gets 0-1 instances, unless `support` is unlimited. If some
    cases were too large for it or did not fit the budget, a warning says what share was judged.

    Args:
        solver: It is called in this process.
        problem: What it solves.
        support: The instances that it is meant to handle.
        seed: The same seed gives the same cases.
        ratio: Replaces that of `support`. So does `prints`.
        keep_going: Report one failure of each kind.
        budget: The seconds for the whole run. A call that takes too long is then interrupted by
            SIGALRM, on the main thread of a POSIX system.
        effort: "full" adds 20,000 random cases and larger families.
    """
    __tracebackhide__ = True  # pytest then points at the caller's line
    start, support = _time.monotonic(), support or Support()
    if budget is not None and not 0 < budget < _math.inf:
        raise InputError(f"budget is {budget!r}: expected a positive number of seconds")
    if effort not in ("quick", "full"):
        raise InputError(f"effort is {effort!r}: expected 'quick' or 'full'")
    support = replace(
        support,
        ratio=support.ratio if ratio is None else ratio,
        prints=support.prints if prints is None else prints,
    )
    kind = _problems.named(problem, support)
    function = _function.Function(solver, by_position=kind.by_position)
    if mismatch := function.mismatch(_connection.keywords_of(kind, support)):
        raise AssertionError(f"crash: the solver cannot be called: {mismatch}")
    if not function.takes("counts"):
        support = _connection.without_counts(kind, support)
    timeout = _math.inf if budget is None else _solvers.TIMEOUT_SECONDS
    local = _solvers.LocalFunction(timeout, _solvers.deadline_of(budget, start), function)
    cases = list(_cases(kind, support, effort, seed))
    report = _Session(local, cases, keep_going=keep_going, seed=seed).run()
    if report.failures:
        raise AssertionError("\n".join(map(str, report.failures)))
    if not report.cases:
        raise AssertionError("not judged: no case was answered")
    if report.cases < report.total:
        _warnings.warn(
            f"{report.cases:,} of {report.total:,} cases were judged: the solver is too slow for "
            f"{report.spared:,} large ones, and {report.unasked:,} did not fit the budget",
            stacklevel=2,
        )
