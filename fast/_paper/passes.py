"""0-1 passes over a table, in place, many rows at a time so that the cells stay in the cache."""

from typing import NamedTuple

import numpy as np

from fast._arrays import Array
from fast._runtime.budget import Budget, slice_work
from fast._runtime.kernel import compiled_as, kernel_costing

CHUNK = 2048  # cells that each row advances in its turn
_SHORTEST_PIECE = 128


class Passes(NamedTuple):
    """Row r offers each cell below sizes[r] the cell w[r] before it, plus gains[r]."""

    gains: Array
    w: Array
    sizes: Array


def _raise_in_pieces(table: Array, low: int, high: int, w: int, gain: int, spare: Array) -> None:
    narrow = table.dtype.type  # Numba would widen 32-bit sums, and halve each vector
    while high > low:
        # A piece no longer than w does not overlap its source; nor does a copy of the source.
        start = max(low, high - (w if w >= _SHORTEST_PIECE else len(spare)))
        cells, source = table[start:high], table[start - w : high - w]
        if w < _SHORTEST_PIECE:
            for j in range(len(source)):
                spare[j] = source[j]
            source = spare[: len(source)]
        for j in range(len(cells)):
            cells[j] = max(cells[j], narrow(source[j] + gain))
        high = start


@compiled_as(_raise_in_pieces)
def _raise(table: Array, low: int, high: int, w: int, gain: int, spare: Array) -> None:
    np.maximum(table[low:high], table[low - w : high - w] + gain, out=table[low:high])


@kernel_costing(lambda table, rows, top, bottom, chunk: len(rows.w) * (1 + (top - bottom) // chunk))
def _sweep(table: Array, rows: Passes, top: int, bottom: int, chunk: int) -> None:
    """A front moves down the table. Each row trails the one before it by its own weight, so it
    reads only cells that that row has finished."""
    spare = np.empty(chunk, table.dtype)
    for front in range(top, bottom, -chunk):
        high = front
        for r in range(len(rows.w)):
            high += rows.w[r]
            first, last = max(high - chunk, rows.w[r]), min(high, rows.sizes[r])
            if first < last:
                _raise(table, first, last, rows.w[r], rows.gains[r], spare)


def run(table: Array, rows: Passes, budget: Budget, done: float) -> None:
    lags = np.cumsum(rows.w)
    top, bottom = int((rows.sizes - lags).max()), int(rows.w[-1] - lags[-1])
    stride = CHUNK * max(1, 4 * slice_work(table) // (CHUNK * len(lags)))
    for front in range(top, bottom, -stride):
        budget.check("convolution", done)
        _sweep(table, rows, front, max(bottom, front - stride), CHUNK)
