"""0-1 passes over a table, in place, many rows at a time so that the cells stay in the cache."""

from typing import NamedTuple

import numpy as np

from fast._kernels import tables
from fast._limits.budget import Budget
from fast._types import Array


class Passes(NamedTuple):
    """Row r offers each cell below sizes[r] the cell w[r] before it, plus gains[r]."""

    gains: Array
    w: Array
    sizes: Array


def run(table: Array, rows: Passes, budget: Budget, done: float) -> None:
    lags = np.cumsum(rows.w)
    top, bottom = int((rows.sizes - lags).max()), int(rows.w[-1] - lags[-1])
    cells = budget.schedule.pass_cells
    stride = cells * max(1, 4 * budget.slice_work(table) // (cells * len(lags)))
    spare = np.empty(cells, table.dtype)
    for front in range(top, bottom, -stride):
        budget.check("convolution", done)
        tables.sweep(table, *rows, front, max(bottom, front - stride), spare)
