"""`fast` with its chunks, blocks and thresholds shrunk, so that small cases cross many of them."""

import contextlib
from collections.abc import Iterator
from unittest import mock

from fast._auto import (
    at_once,
    bit_window,
    cardinality,
    departures,
    differencing,
    frontier,
    lists,
    moves,
    quarters,
    residues,
    solver,
    stages,
)
from fast._paper import choices, knapsack, passes, smawk, subset_sum, sumsets, tables
from fast._runtime import budget
from fast._runtime.kernel import Kernel
from fast._sisters import solutions

# Only what Python reads at run time: a compiled kernel keeps the constants that it was built with.
_SMALL = (
    (bit_window, "SNAPSHOT", 3),
    (budget, "SLICE_STEPS", 3000),
    (cardinality, "NEAR_MOVES", 1),
    (departures, "FIRST_WORK", 4),
    (differencing, "FEWEST_LEFT", 2),
    (frontier, "FIRST_ROOM", 2),
    (lists, "FIRST_TURN", 2),
    (moves, "CACHED_MOVES", 3),
    (quarters, "BITS", 6),
    (quarters, "BUCKETS_FROM", 2),
    (quarters, "FIRST_ROWS", 4),
    (quarters, "SLICE", 8),
    (residues, "COST_BITS", 3),
    (solver, "CROWD", 8),
    (at_once, "MANY_ITEMS", 16),
    (at_once, "NEAR_ITEMS", 1),
    (at_once, "SPRINT_WORK", 10),
    (stages, "CORE_ROWS", 3),
    (stages, "TABLE_WEIGHT", 8),
    (passes, "CHUNK", 3),
    (smawk, "BLOCK", 2),
    (sumsets, "_QUICK_PRODUCT", 0),
    *((module, "SHIFTS_PER_PRODUCT", 70) for module in (sumsets, choices, subset_sum)),
    (tables, "CACHED_CELLS", 8),
    (tables, "SHARED_FROM", 50),
    (solutions, "TABLE_BITS", 20),
    (solutions, "BLIND_CHOICES", 3),
    (knapsack, "MOST_PASSES", 2),
)


@contextlib.contextmanager
def shrunk(wanted: bool = True) -> Iterator[None]:
    with contextlib.ExitStack() as stack:
        for module, name, value in _SMALL if wanted else ():
            stack.enter_context(mock.patch.object(module, name, value))
        yield


@contextlib.contextmanager
def interpreted() -> Iterator[None]:
    """Compiled code does not notice an index out of range."""
    with mock.patch.object(Kernel, "__call__", Kernel._interpret):
        yield
