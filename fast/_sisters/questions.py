"""The nearest sums, all solutions, and the cheapest cover."""

from collections.abc import Iterator
from typing import SupportsIndex

from fast._arrays import Problem, column, problem_of, sized, weight_of
from fast._engine.solver import solve
from fast._limits.budget import Budget, LimitReached, Progress, limit_error
from fast._sisters import bounded
from fast._sisters.solutions import solutions
from fast._types import Array
from fast._witness import as_tuple, totals
from reference import _inputs
from reference._errors import ensure
from reference._types import Copies, CoverSolution, Integers, NearestSums, ReachedSum


def nearest_sums(
    *,
    weights: Integers,
    target: SupportsIndex,
    counts: Copies | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    progress: Progress | None = None,
) -> NearestSums:
    """The largest reachable sum ≤ `target` and the least ≥ it, each with its counts."""
    budget, asked = (
        Budget(time_limit, memory_limit, progress),
        bounded.signed(weights, counts, target),
    )
    problem = asked.problem

    def reached(x: Array, side: int) -> ReachedSum:
        allowed, total, _ = totals(problem, x)
        ensure(allowed and side * (total - problem.capacity) >= 0, "a sum", x=x)
        return ReachedSum(total + asked.lowest, as_tuple(asked.restored(x)))

    below = above = limit = None
    if problem.capacity >= 0:
        x, _, limit = solve(problem, budget)
        below = reached(x, -1)
        if below.sum == problem.capacity + asked.lowest:
            return NearestSums(below, below)
    if (rest := weight_of(problem, problem.u) - problem.capacity) >= 0:
        left_out, _, second_limit = solve(problem._replace(capacity=rest), budget)
        above, limit = reached(problem.u - left_out, 1), limit or second_limit
    return NearestSums(below, above, limit)


def _with_more_copies(asked: bounded.Signed) -> bounded.Signed:
    old = asked.problem
    more = (sized(old.u, 2 * old.u_max + 1) + 1) * (
        True if asked.unlimited is None else asked.unlimited
    )
    grown = old._replace(u=old.u + more, u_max=2 * old.u_max + 1)
    owed = 0 if asked.negative is None else weight_of(grown, more * asked.negative)
    return asked._replace(
        problem=grown._replace(capacity=old.capacity + owed), lowest=asked.lowest - owed
    )


def _every_solution(asked: bounded.Signed, budget: Budget) -> Iterator[tuple[int, ...]]:
    """Endless ones come in rounds, each with twice the unlimited copies of the one before."""
    seen_within = None
    while True:
        problem, some = asked.problem, False
        for x in solutions(problem, budget):
            hit = totals(problem, x)[:2] == (True, problem.capacity)
            ensure(hit, "the witness sums to the target", x=x)
            x, some = asked.restored(x), True
            if seen_within is None or (x > seen_within).any():
                yield as_tuple(x)
        if not (some and asked.endless):
            return
        seen_within, asked = problem.u, _with_more_copies(asked)


def _until_a_limit(found: Iterator[tuple[int, ...]], budget: Budget) -> Iterator[tuple[int, ...]]:
    try:
        for counts in found:
            with budget.paused():
                yield counts
    except LimitReached as reached:
        raise limit_error(reached.limit, "there may be more solutions") from None


def subset_sums(
    *,
    weights: Integers,
    target: SupportsIndex,
    counts: Copies | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    progress: Progress | None = None,
) -> Iterator[tuple[int, ...]]:
    """The counts of every solution, each once, lazily. Unlimited copies may give endless ones.

    It ends only when there is no other: at a limit it raises `TimeoutError` or `MemoryError`. The
    caller's own time between solutions does not count.
    """
    budget, asked = (
        Budget(time_limit, memory_limit, progress),
        bounded.signed(weights, counts, target),
    )
    w, u = asked.problem.w.copy(), asked.problem.u.copy()  # the caller may change its own later
    asked = asked._replace(problem=asked.problem._replace(w=w, p=w, u=u))
    return _until_a_limit(_every_solution(asked, budget), budget)


def _cover_problem(weights: object, costs: object, counts: object, demand: int) -> Problem:
    w, c = column(weights, "weights"), column(costs, "costs", signed=True)
    u, unlimited = bounded.read_counts(counts, w, costs=c)
    if unlimited is not None:
        bounded.refuse_infinite(unlimited & (c.values < 0), "has a negative cost")
        u = bounded.filled_in(u, unlimited, w.values, demand, round_up=True)
    return problem_of(w, c, u, 0)


def solve_cover(
    *,
    weights: Integers,
    costs: Integers,
    demand: SupportsIndex,
    counts: Copies | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    progress: Progress | None = None,
) -> CoverSolution:
    """The least cost of a weight of at least `demand`: a knapsack of the copies left out."""
    budget, needed = Budget(time_limit, memory_limit, progress), _inputs.integer(demand, "demand")
    problem = _cover_problem(weights, costs, counts, needed)
    if (spare := weight_of(problem, problem.u) - needed) < 0:
        return CoverSolution(False, None, None, None, False, None)
    left_out, gap, limit = solve(problem._replace(capacity=spare), budget)
    x = problem.u - left_out
    allowed, weight, value = totals(problem, x)
    ensure(allowed and weight >= needed, "the demand is met", x=x)
    return CoverSolution(True, value, weight, as_tuple(x), gap == 0, value - gap, limit)
