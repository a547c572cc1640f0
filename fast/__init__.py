"""Exact Bounded Knapsack and Bounded Subset Sum on compiled kernels.

No algorithm is shared with `reference`, so that each package can check the other.
"""

import importlib as _importlib
import typing as _typing
from importlib.util import find_spec as _find_spec

if (_spec := _find_spec("reference")) and not _spec.submodule_search_locations:
    raise ImportError(f"{_spec.origin} hides knapcheck's package 'reference': rename it")

from fast._api import (
    certify,
    nearest_sums,
    solve_cover,
    solve_knapsack,
    solve_subset_sum,
    subset_sums,
)
from reference._certificate.model import Certificate
from reference._errors import InputError
from reference._types import (
    CoverSolution,
    KnapsackInstance,
    KnapsackMethod,
    KnapsackSolution,
    NearestSums,
    ReachedSum,
    SubsetSumInstance,
    SubsetSumMethod,
    SubsetSumSolution,
)

__all__ = [
    "Certificate",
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
    "certify",
    "knapsack",
    "nearest_sums",
    "solve_cover",
    "solve_knapsack",
    "solve_subset_sum",
    "subset_sum",
    "subset_sums",
]

if _typing.TYPE_CHECKING:
    from fast import knapsack, subset_sum
else:

    def __getattr__(name: str) -> object:
        """Load the paper's building blocks on first use. A solve seldom needs them, or gmpy2."""
        if name not in __all__:
            raise AttributeError(f"module 'fast' has no attribute {name!r}")
        return _importlib.import_module(f"fast.{name}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
