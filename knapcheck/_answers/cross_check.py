"""A second opinion on an answer of `fast`, from the most independent solver that is affordable."""

from typing import NamedTuple

import fast
import reference
from reference import _costs
from reference._types import Knapsack, KnapsackMethod, SubsetSum, SubsetSumMethod

_MAX_CELLS = 3 * 10**7
_MAX_ITEMS = 200_000


class Opinion(NamedTuple):
    solver: str
    answer: int  # the optimum, or whether the target can be hit


def affordable_method(problem: Knapsack | SubsetSum, steps: int) -> str | None:
    """None if `reference` would take more than `steps`, of about 0.1 µs each."""
    if len(problem.weights) > min(_MAX_ITEMS, steps):
        return None
    costs = (
        _costs.of_knapsack(problem)
        if isinstance(problem, Knapsack)
        else _costs.of_subset_sum(problem)
    )
    method = _costs.cheapest(costs)
    return method if costs[method].steps <= steps and costs[method].cells <= _MAX_CELLS else None


def by_reference(problem: Knapsack | SubsetSum, steps: int) -> Opinion | None:
    if (method := affordable_method(problem, steps)) is None:
        return None
    if isinstance(problem, Knapsack):
        return Opinion(
            f"reference ({method})", reference.solve_knapsack(**problem.arguments()).value
        )
    return Opinion(
        f"reference ({method})", reference.solve_subset_sum(**problem.arguments()).feasible
    )


def by_other_method(problem: Knapsack | SubsetSum, used: str, seconds: float) -> Opinion | None:
    """A different algorithm of `fast`, given `seconds` in all."""
    w_max = max(problem.weights, default=0)
    if isinstance(problem, Knapsack):
        narrow = problem.capacity * len(problem.weights) < 20 * w_max**3
        method: KnapsackMethod = "auto" if used != "auto" else "bellman" if narrow else "cubic"
        found = fast.solve_knapsack(**problem.arguments(), method=method, time_limit=seconds)
        return Opinion(f"fast ({method})", found.value) if found.optimal else None
    other: SubsetSumMethod = "auto" if used != "auto" else "layered"
    decided = fast.solve_subset_sum(**problem.arguments(), method=other, time_limit=seconds)
    return Opinion(f"fast ({other})", decided.feasible) if decided.certain else None


def second_opinion(problem: Knapsack | SubsetSum, used: str, seconds: float) -> Opinion | None:
    return by_reference(problem, int(seconds * 5e6)) or by_other_method(problem, used, seconds)
