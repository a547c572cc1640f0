"""The two entry points: validate, dispatch, and check the witness before returning it."""

from fractions import Fraction
from typing import SupportsIndex, get_args

from fast._arrays import Array, Problem, column, profit_of, read_problem, weight_of
from fast._auto import solver
from fast._auto.solver import Outcome
from fast._auto.subset_sum import decide
from fast._greedy import greedy, linear_bound
from fast._paper import knapsack, subset_sum
from fast._runtime.budget import Budget, LimitReached, Progress, limit_of
from reference import _inputs
from reference._errors import ensure
from reference._types import (
    PROVED,
    Constants,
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
    counts: Integers | None = None,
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
    w, p = column(weights, "weights"), column(profits, "profits", signed=True)
    problem = read_problem(w, p, counts, _inputs.integer(capacity, "capacity"))
    constants = _inputs.constants(c_a, c_b)
    if method == "auto":
        x, gap, limit = solver.solve(problem, budget)
    else:
        x, gap, limit = _by_method(problem, method, constants, budget)
    value, weight = profit_of(problem, x), weight_of(problem, x)
    ensure(_within_counts(problem, x) and weight <= problem.capacity, "the witness fits", x=x)
    return KnapsackSolution(
        value, weight, _as_tuple(problem, x), gap == 0, value + gap, method, limit
    )


def _as_tuple(problem: Problem, x: Array) -> tuple[int, ...]:
    """Bytes iterate fastest, and spare a list as large as the result."""
    return tuple(x.astype("u1").tobytes() if problem.u_max < 256 else x.tolist())


def _within_counts(problem: Problem, x: Array) -> bool:
    return bool(x.min(initial=0) >= 0 and (x <= problem.u).all())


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
    gap = linear_bound(problem, start) - profit_of(problem, x)
    return Outcome(x, gap, limit if gap else None)


def solve_subset_sum(
    *,
    weights: Integers,
    target: SupportsIndex,
    counts: Integers | None = None,
    method: SubsetSumMethod = "auto",
    time_limit: float | None = None,
    memory_limit: int | None = None,
    progress: Progress | None = None,
    seed: int = 0,
    c_a: float | Fraction | None = None,
    c_b: float | Fraction | None = None,
) -> SubsetSumSolution:
    """Decide whether at most `counts[i]` copies of each weight can sum to exactly `target`.

    At a limit the answer is an uncertain "no". `seed`, `c_a` and `c_b` matter to `dense` alone.
    """
    budget = Budget(time_limit, memory_limit, progress)
    _inputs.method(method, _SUBSET_SUM_METHODS)
    w = column(weights, "weights")
    problem = read_problem(w, w, counts, _inputs.integer(target, "target"))
    constants, seed = _inputs.constants(c_a, c_b), _inputs.integer(seed, "seed")
    try:
        x, certain = _decide(problem, method, constants or PROVED, seed, budget)
    except (LimitReached, MemoryError) as reached:
        return SubsetSumSolution(False, None, False, method, limit_of(reached))
    if x is None:
        return SubsetSumSolution(False, None, certain, method)
    hit = _within_counts(problem, x) and weight_of(problem, x) == problem.capacity
    ensure(hit, "the witness sums to the target", x=x)
    return SubsetSumSolution(True, _as_tuple(problem, x), True, method)


def _decide(
    problem: Problem, method: str, constants: Constants, seed: int, budget: Budget
) -> tuple[Array | None, bool]:
    if method == "auto":
        return decide(problem, budget), True
    if method == "dense":
        return subset_sum.dense(problem, constants, seed, budget)
    run = subset_sum.bellman if method == "bellman" else subset_sum.layered
    return subset_sum.on_distinct(problem, lambda small: run(small, budget)), True
