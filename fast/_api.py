"""The two entry points: validate, dispatch, and check the witness before returning it."""

from fractions import Fraction
from typing import SupportsIndex, get_args

from fast._arrays import Column, Problem, problem_of, profit_of, sized, weight_of
from fast._engine import solver
from fast._engine.break_item import greedy
from fast._engine.solver import Outcome, decide
from fast._limits.budget import Budget, LimitReached, Progress, limit_of
from fast._paper import knapsack, subset_sum
from fast._sisters import bounded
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
    Limit,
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
    method: KnapsackMethod = "auto",
    time_limit: float | None = None,
    memory_limit: int | None = None,
    progress: Progress | None = None,
    c_a: float | Fraction | None = None,
    c_b: float | Fraction | None = None,
) -> KnapsackSolution:
    """Maximize the profit of at most `counts[i]` copies of each item within `capacity`.

    At `time_limit` seconds or `memory_limit` bytes the best solution so far is returned, with a
    true upper bound. `progress(stage, fraction)` is called now and then during a long solve.
    `c_a` and `c_b` make the partition methods use the paper's formulas with those constants.
    """
    budget = Budget(time_limit, memory_limit, progress)
    _inputs.method(method, _KNAPSACK_METHODS)
    problem = bounded.knapsack(weights, profits, counts, capacity)
    constants = _inputs.constants(c_a, c_b)
    if method == "auto":
        x, gap, limit = solver.solve(problem, budget)
    else:
        x, gap, limit = _by_method(problem, method, constants, budget)
    allowed, weight, value = totals(problem, x)
    ensure(allowed and weight <= problem.capacity, "the witness fits", x=x)
    return KnapsackSolution(value, weight, as_tuple(x), gap == 0, value + gap, method, limit)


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

    With `fewest`, the witness has the fewest copies, unless the result names a limit. Otherwise
    a limit gives an uncertain "no". `seed`, `c_a` and `c_b` matter to `dense` alone.
    """
    budget = Budget(time_limit, memory_limit, progress)
    _inputs.method(method, _SUBSET_SUM_METHODS)
    asked = bounded.signed(weights, counts, target)
    problem = asked.problem
    constants, seed = _inputs.constants(c_a, c_b), _inputs.integer(seed, "seed")
    if problem.capacity < 0:
        return SubsetSumSolution(False, None, True, method)
    try:
        x, certain = _decide(problem, method, constants, seed, budget)
    except (LimitReached, MemoryError) as reached:
        return SubsetSumSolution(False, None, False, method, limit_of(reached))
    if x is None:
        return SubsetSumSolution(False, None, certain, method)
    x, limit = _fewest(asked, x, budget) if fewest else (x, None)
    ensure(
        totals(problem, x)[:2] == (True, problem.capacity), "the witness sums to the target", x=x
    )
    return SubsetSumSolution(True, as_tuple(asked.restored(x)), True, method, limit)


def _fewest(asked: bounded.Signed, known: Array, budget: Budget) -> tuple[Array, Limit | None]:
    """A knapsack in which a unit of weight is worth more than all of `known`'s copies, and each
    copy costs one."""
    problem = asked.problem
    unit = sum(asked.restored(known).tolist()) + 1
    largest = unit * problem.w_max + 1
    tolls = 1 if asked.negative is None else 1 - 2 * asked.negative
    profits = Column(unit * sized(problem.w, largest + unit) - tolls, largest)
    w, u = Column(problem.w, problem.w_max), Column(problem.u, problem.u_max)
    priced = problem_of(w, profits, u, problem.capacity)
    x, _, limit = solver.solve(priced, budget)
    exact = weight_of(problem, x) == problem.capacity
    return x if exact and profit_of(priced, x) >= profit_of(priced, known) else known, limit


def _decide(
    problem: Problem, method: str, constants: Constants | None, seed: int, budget: Budget
) -> tuple[Array | None, bool]:
    if method == "auto":
        return decide(problem, budget), True
    if method == "dense":
        return subset_sum.dense(problem, constants, seed, budget)
    run = subset_sum.bellman if method == "bellman" else subset_sum.layered
    return subset_sum.on_distinct(problem, lambda small: run(small, budget)), True
