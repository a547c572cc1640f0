"""The two entry points: validate, dispatch, and check the witness before returning it."""

from fractions import Fraction
from typing import SupportsIndex, get_args

from fast._arrays import Problem, profit_of
from fast._engine import solver
from fast._engine.break_item import greedy
from fast._engine.solver import Outcome
from fast._limits.budget import Budget, LimitReached, Progress, limit_of
from fast._paper import knapsack, subset_sum
from fast._sisters import bounded, shortest
from fast._sisters.terms import within_sizes
from fast._types import Array
from fast._witness import as_tuple, totals
from reference import _inputs
from reference._errors import ensure
from reference._types import (
    Constants,
    Copies,
    Integers,
    KnapsackMethod,
    KnapsackSolution,
    SubsetSumMethod,
    SubsetSumSolution,
    is_certified,
)

_KNAPSACK_METHODS = get_args(KnapsackMethod)
_SUBSET_SUM_METHODS = get_args(SubsetSumMethod)


def solve_knapsack(
    *,
    weights: Integers,
    profits: Integers,
    capacity: SupportsIndex,
    counts: Copies | None = None,
    min_items: SupportsIndex | None = None,
    max_items: SupportsIndex | None = None,
    method: KnapsackMethod = "auto",
    time_limit: float | None = None,
    memory_limit: int | None = None,
    progress: Progress | None = None,
    c_a: float | Fraction | None = None,
    c_b: float | Fraction | None = None,
) -> KnapsackSolution:
    """Maximize the profit of at most `counts[i]` copies of each item within `capacity`.

    `min_items` and `max_items` bound the copies taken in all; if so many cannot fit, that is an
    `InputError`.
    At `time_limit` seconds or `memory_limit` bytes the best solution so far is returned, with a
    true upper bound. `progress(stage, fraction)` is called now and then during a long solve.
    `c_a` and `c_b` make the partition methods use the paper's formulas with those constants.
    """
    budget = Budget(time_limit, memory_limit, progress)
    _inputs.method(method, _KNAPSACK_METHODS)
    terms = _inputs.terms(0, min_items, max_items)
    problem = bounded.knapsack(weights, profits, counts, capacity, terms)
    constants = _inputs.constants(c_a, c_b)

    def run(given: Problem) -> Outcome:
        if method == "auto":
            return solver.solve(given, budget)
        return _by_method(given, method, constants, budget)

    x, gap, limit = within_sizes(problem, terms, run) if terms.counts_items else run(problem)
    allowed, weight, value = totals(problem, x)
    ensure(allowed and weight <= problem.capacity, "the witness fits", x=x)
    taken = as_tuple(x)
    ensure(not terms.counts_items or terms.admits(sum(taken)), "the size is allowed", x=x)
    return KnapsackSolution(value, weight, taken, gap == 0, value + gap, method, limit)


def _by_method(
    problem: Problem, method: str, constants: Constants | None, budget: Budget
) -> Outcome:
    start, limit = greedy(problem), None
    try:
        if method == "bellman":
            x = knapsack.bellman(problem, budget)
        elif method == "by-profit":
            x = knapsack.by_profit(problem, constants, budget)
        else:
            x = knapsack.by_stages(problem, method, constants, budget)
        if is_certified(method, constants):
            return Outcome(x, 0)
    except (LimitReached, MemoryError) as reached:
        x, limit = start.g, limit_of(reached)
    gap = start.bound - profit_of(problem, x)
    return Outcome(x, gap, limit if gap else None)


def solve_subset_sum(
    *,
    weights: Integers,
    target: SupportsIndex,
    counts: Copies | None = None,
    tolerance: SupportsIndex = 0,
    min_items: SupportsIndex | None = None,
    max_items: SupportsIndex | None = None,
    method: SubsetSumMethod = "auto",
    time_limit: float | None = None,
    memory_limit: int | None = None,
    progress: Progress | None = None,
    fewest: bool = False,
    seed: int = 0,
    c_a: float | Fraction | None = None,
    c_b: float | Fraction | None = None,
) -> SubsetSumSolution:
    """Decide whether at most `counts[i]` copies of each weight can sum to exactly `target`.

    Any sum within `tolerance` will do. `min_items` and `max_items` bound the copies taken in all.
    With `fewest`, the witness has the fewest copies, unless the result names a limit. Otherwise
    a limit gives an uncertain "no". `seed`, `c_a` and `c_b` matter to `dense` alone.
    """
    budget = Budget(time_limit, memory_limit, progress)
    _inputs.method(method, _SUBSET_SUM_METHODS)
    terms = _inputs.terms(tolerance, min_items, max_items)
    asked = bounded.amounts(weights, counts, target, terms)
    constants, seed = _inputs.constants(c_a, c_b), _inputs.integer(seed, "seed")
    limit = None
    try:
        if method == "auto" and fewest:
            (x, limit), certain = shortest.shortest(asked, budget), True
        elif method == "auto":
            x, certain = shortest.any_solution(asked, budget), True
        else:
            x, certain = _decide(bounded.signed(asked), method, constants, seed, budget)
            if x is not None and fewest:
                x, limit = shortest.shortened(asked, x, budget)
    except (LimitReached, MemoryError) as reached:
        return SubsetSumSolution(False, None, False, method, limit_of(reached))
    if x is None:
        return SubsetSumSolution(False, None, certain, method)
    ensure(asked.is_solved_by(x), "the witness sums to the target", x=x)
    return SubsetSumSolution(True, as_tuple(x), True, method, limit)


def _decide(
    reduced: bounded.Signed, method: str, constants: Constants | None, seed: int, budget: Budget
) -> tuple[Array | None, bool]:
    if (problem := reduced.problem).capacity < 0:
        return None, True
    if method == "dense":
        x, certain = subset_sum.dense(problem, constants, seed, budget)
    else:
        run = subset_sum.bellman if method == "bellman" else subset_sum.layered
        x, certain = subset_sum.on_distinct(problem, lambda small: run(small, budget)), True
    return None if x is None else reduced.restored(x), certain
