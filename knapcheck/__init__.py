"""Exact Bounded Knapsack and Bounded Subset Sum, with a test oracle for other solvers.

The modules `formats`, `oracle` and `strategies` load on first use.
"""

import importlib as _importlib
import typing as _typing

from knapcheck import _shadowing as _shadowing

# isort: split
from fast import (
    CoverSolution,
    InputError,
    KnapsackInstance,
    KnapsackMethod,
    KnapsackSolution,
    NearestSums,
    ReachedSum,
    SubsetSumInstance,
    SubsetSumMethod,
    SubsetSumSolution,
    nearest_sums,
    solve_cover,
    solve_knapsack,
    solve_subset_sum,
    subset_sums,
)
from reference import CheckError, TooLargeError

__all__ = [
    "CheckError",
    "CoverSolution",
    "InputError",
    "KnapsackInstance",
    "KnapsackMethod",
    "KnapsackSolution",
    "NearestSums",
    "ReachedSum",
    "SubsetSumInstance",
    "SubsetSumMethod",
    "SubsetSumSolution",
    "TooLargeError",
    "formats",
    "nearest_sums",
    "oracle",
    "solve_cover",
    "solve_knapsack",
    "solve_subset_sum",
    "strategies",
    "subset_sums",
]

if _typing.TYPE_CHECKING:
    from knapcheck import formats, oracle, strategies
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'knapcheck' has no attribute {name!r}")
        return _importlib.import_module(f"knapcheck.{name}")
