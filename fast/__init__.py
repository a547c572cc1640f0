"""Exact Bounded Knapsack and Bounded Subset Sum on compiled kernels.

No algorithm is shared with `reference`, so that each package can check the other.
"""

from fast._api import solve_knapsack, solve_subset_sum
from reference._errors import InputError
from reference._types import (
    KnapsackInstance,
    KnapsackMethod,
    KnapsackSolution,
    SubsetSumInstance,
    SubsetSumMethod,
    SubsetSumSolution,
)

__all__ = [
    "InputError",
    "KnapsackInstance",
    "KnapsackMethod",
    "KnapsackSolution",
    "SubsetSumInstance",
    "SubsetSumMethod",
    "SubsetSumSolution",
    "solve_knapsack",
    "solve_subset_sum",
]
