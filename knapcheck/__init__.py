"""Exact Bounded Knapsack and Bounded Subset Sum, with a test oracle for other solvers.

The modules `formats`, `oracle` and `strategies` load on first use.
"""

import importlib as _importlib
import typing as _typing

from knapcheck import _shadowing as _shadowing

# isort: split
from fast import (
    InputError,
    KnapsackInstance,
    KnapsackMethod,
    KnapsackSolution,
    SubsetSumInstance,
    SubsetSumMethod,
    SubsetSumSolution,
    solve_knapsack,
    solve_subset_sum,
)
from reference import CheckError, TooLargeError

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
    "formats",
    "oracle",
    "solve_knapsack",
    "solve_subset_sum",
    "strategies",
]

if _typing.TYPE_CHECKING:
    from knapcheck import formats, oracle, strategies
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'knapcheck' has no attribute {name!r}")
        return _importlib.import_module(f"knapcheck.{name}")
