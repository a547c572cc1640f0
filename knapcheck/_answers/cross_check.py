"""A second opinion on an answer of `fast`, from `reference` where it is affordable."""

from typing import NamedTuple

import reference
from reference import _costs
from reference._types import Knapsack, SubsetSum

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
