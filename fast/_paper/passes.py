"""0-1 passes over a table, in place, many rows at a time so that the cells stay in the cache."""

from typing import NamedTuple

import numpy as np

from fast._kernels import tables
from fast._limits.budget import Budget, slice_work
from fast._types import Array

CHUNK = 2048  # cells that each row advances in its turn


class Passes(NamedTuple):
    """Row r offers each cell below sizes[r] the cell w[r] before it, plus gains[r]."""

    gains: Array
    w: Array
    sizes: Array


def run(table: Array, rows: Passes, budget: Budget, done: float) -> None:
    lags = np.cumsum(rows.w)
    top, bottom = int((rows.sizes - lags).max()), int(rows.w[-1] - lags[-1])
    stride = CHUNK * max(1, 4 * slice_work(table) // (CHUNK * len(lags)))
    spare = np.empty(CHUNK, table.dtype)
    for front in range(top, bottom, -stride):
        budget.check("convolution", done)
        tables.sweep(table, *rows, front, max(bottom, front - stride), spare)
