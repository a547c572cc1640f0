"""The paper, literally: one checked function per construction, in exact arithmetic.

The modules `knapsack`, `additive` and `subset_sum` have the lemmas. Slow on purpose: `fast`
gives the same answers from independent code.
"""

import importlib as _importlib
import typing as _typing

from reference._certificate.checker import CertificateCheck, check_certificate
from reference._certificate.model import Certificate
from reference._errors import CheckError, InputError, TooLargeError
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
    "CertificateCheck",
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
    "additive",
    "check_certificate",
    "knapsack",
    "nearest_sums",
    "solve_cover",
    "solve_knapsack",
    "solve_subset_sum",
    "subset_sum",
    "subset_sums",
]

if _typing.TYPE_CHECKING:
    from reference import additive, knapsack, subset_sum
    from reference._api import solve_knapsack, solve_subset_sum
    from reference._sisters.questions import nearest_sums, solve_cover, subset_sums
else:

    def __getattr__(name: str) -> object:
        """Load the algorithms on first use. `fast` needs only the types."""
        if name not in __all__:
            raise AttributeError(f"module 'reference' has no attribute {name!r}")
        if name in ("additive", "knapsack", "subset_sum"):
            return _importlib.import_module(f"reference.{name}")
        home = "_api" if name in ("solve_knapsack", "solve_subset_sum") else "_sisters.questions"
        return getattr(_importlib.import_module(f"reference.{home}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
