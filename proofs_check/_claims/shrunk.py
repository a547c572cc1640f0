"""`fast` with its chunks, blocks and thresholds shrunk, so that small cases cross many of them."""

import contextlib
import functools
import importlib
import inspect
import sys
from collections.abc import Iterator
from types import ModuleType
from unittest import mock

from fast import _kernels
from fast._engine import schedule
from fast._limits import budget
from fast._paper import choices, knapsack, passes, smawk, subset_sum, sumsets, tables
from fast._sisters import short_matches, solutions, tracing

_SCHEDULE = {
    "SAMPLED_FROM": 4,
    "FIRST_GROUPS": 1,
    "MANY_COPIES": 2,
    "SMALLEST_CORE": 2,
    "LARGEST_FIRST_CORE": 2,
    "FIRST_CORE": 4,
    "PAIRED_ITEMS": 3,
    "FEW_OPEN": 2,
    "CROWD": 16,
    "CHEAPEST_FEW": 4,
    "SHORT_LIST": 2,
    "TURN_STEPS": 3000,
    "SHORT_WAIT": 5000,
    "LONG_WAIT": 10_000,
    "FOUR_LISTS_FROM": 4,
    "SLICE": 8,
    "DIFFERENCING_BITS": 0,
    "FEWEST_LEFT": 2,
    "PROVED_DELAY": 100_000,
}
_SMALL = (
    *((schedule, name, value) for name, value in _SCHEDULE.items()),
    (budget, "SLICE_STEPS", 3000),
    (passes, "CHUNK", 3),
    (smawk, "BLOCK", 2),
    (sumsets, "_QUICK_PRODUCT", 0),
    *((module, "SHIFTS_PER_PRODUCT", 70) for module in (sumsets, choices, subset_sum)),
    (tables, "CACHED_CELLS", 8),
    (tables, "SHARED_FROM", 50),
    (tracing, "TABLE_BITS", 20),
    (tracing, "BLIND_CHOICES", 3),
    (solutions, "TRACED_AT_ONCE", 20),
    (short_matches, "LONGEST", 1),
    (knapsack, "MOST_PASSES", 2),
)


@contextlib.contextmanager
def shrunk(wanted: bool = True) -> Iterator[None]:
    with contextlib.ExitStack() as stack:
        for module, name, value in _SMALL if wanted else ():
            stack.enter_context(mock.patch.object(module, name, value))
        yield


@functools.cache
def sources() -> dict[str, ModuleType]:
    """The kernels as Python runs them where there is no compiler, by their modules' names."""
    names = sorted(path.stem for path in _kernels.SOURCES.glob("*.pxd"))
    importlib.import_module("cython")  # first, as all that is imported below is forgotten again
    with (
        mock.patch.object(_kernels, "__path__", [str(_kernels.SOURCES)]),
        mock.patch.dict(vars(_kernels)),
        mock.patch.dict(sys.modules),
    ):
        for name in names:
            sys.modules.pop(f"fast._kernels.{name}", None)
        return {name: importlib.import_module(f"fast._kernels.{name}") for name in names}


@contextlib.contextmanager
def interpreted() -> Iterator[None]:
    """Compiled code notices neither an index out of range, nor a fault planted in its source."""
    with contextlib.ExitStack() as stack:
        for source in sources().values():
            compiled = importlib.import_module(source.__name__)
            for name, function in inspect.getmembers(source, inspect.isfunction):
                stack.enter_context(mock.patch.object(compiled, name, function, create=True))
        yield
