"""(max,+)-convolution of a table with a concave sequence of steps of one weight."""

from typing import NamedTuple

import numpy as np

from fast._kernels import tables
from fast._limits.budget import Budget
from fast._types import Array

_STEPS_PER_CELL = 30


class Operands(NamedTuple):
    """table[i] becomes the most of table[i − k·w] + gains[k]. Entries below `floor` are −∞."""

    table: Array
    gains: Array
    w: int
    floor: int


def convolve(job: Operands, budget: Budget, done: float) -> None:
    """In place, from the top down. gains[0] is 0."""
    rows, classes = -(-len(job.table) // job.w), min(job.w, len(job.table))
    block = max(budget.schedule.smawk_rows, 2 * len(job.gains))
    stride = max(1, budget.slice_work(job.table) // (_STEPS_PER_CELL * min(block, rows)))
    longest = min(rows, block + len(job.gains))
    values = np.empty(longest, job.table.dtype)
    best, stack, ends = (np.empty(size, np.intp) for size in (longest, 3 * longest, 66))
    for high in range(rows, 0, -block):
        for start in range(0, classes, stride):
            budget.check("convolution", done)
            some = np.arange(start, min(classes, start + stride))
            low = max(0, high - block)
            tables.convolve_classes(*job, low, high, some, values, best, stack, ends)
