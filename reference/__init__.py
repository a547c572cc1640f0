"""The paper, literally: one checked function per construction, in exact arithmetic.

Slow on purpose. `fast` gives the same answers from independent code.
"""

from reference._api import solve_knapsack, solve_subset_sum
from reference._errors import CheckError, InputError, TooLargeError
from reference._types import (
    KnapsackInstance,
    KnapsackMethod,
    KnapsackSolution,
    SubsetSumInstance,
    SubsetSumMethod,
    SubsetSumSolution,
)

__all__ = [
    "CheckError",
    "InputError",
    "KnapsackInstance",
    "KnapsackMethod",
    "KnapsackSolution",
    "SubsetSumInstance",
    "SubsetSumMethod",
    "SubsetSumSolution",
    "TooLargeError",
    "solve_knapsack",
    "solve_subset_sum",
]
