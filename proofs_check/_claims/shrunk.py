"""`fast` with its chunks, blocks and thresholds shrunk, so that small cases cross many of them."""

import contextlib
from collections.abc import Iterator
from unittest import mock

from fast._paper import knapsack, passes, smawk, tables
from fast._sisters import solutions

# Only what Python reads at run time: a compiled kernel keeps the constants that it was built with.
_SMALL = (
    (passes, "CHUNK", 3),
    (smawk, "BLOCK", 2),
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
