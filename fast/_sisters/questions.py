"""The nearest sums, all solutions, and the cheapest cover."""

from collections.abc import Iterator
from typing import SupportsIndex

from fast._arrays import Column, Problem, column, problem_of, weight_of
from fast._engine.solver import solve
from fast._limits.budget import Budget, LimitReached, Progress, limit_error
from fast._sisters import bounded
from fast._sisters.solutions import in_any_order, shortest_first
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
        bounded.signed(bounded.amounts(weights, counts, target)),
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


def _listed(
    asked: bounded.Amounts, found: Iterator[Array], budget: Budget
) -> Iterator[tuple[int, ...]]:
    try:
        for x in found:
            ensure(asked.is_solved_by(x), "the witness sums to the target", x=x)
            with budget.paused():
                yield as_tuple(x)
    except LimitReached as reached:
        raise limit_error(reached.limit, "there may be more solutions") from None


def subset_sums(
    *,
    weights: Integers,
    target: SupportsIndex,
    counts: Copies | None = None,
    tolerance: SupportsIndex = 0,
    min_items: SupportsIndex | None = None,
    max_items: SupportsIndex | None = None,
    any_order: bool = False,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    progress: Progress | None = None,
) -> Iterator[tuple[int, ...]]:
    """The counts of every solution, each once, lazily. Unlimited copies may give endless ones.

    The shortest come first. `any_order` is quicker where a solution is easy to find but a shortest
    one is not. It ends only when there is no other: at a limit it raises `TimeoutError` or
    `MemoryError`. The caller's own time between solutions does not count.
    """
    budget = Budget(time_limit, memory_limit, progress)
    asked = bounded.amounts(weights, counts, target, _inputs.terms(tolerance, min_items, max_items))
    w, u = (Column(values.copy(), size) for values, size in asked[:2])  # the caller's may change
    asked = asked._replace(w=w, u=u)
    order = in_any_order if any_order and not asked.endless else shortest_first
    return _listed(asked, order(asked, budget), budget)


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
