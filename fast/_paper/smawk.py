"""(max,+)-convolution of a table with a concave sequence of steps of one weight."""

from typing import NamedTuple

import numpy as np

from fast._arrays import Array
from fast._runtime.budget import Budget, slice_work
from fast._runtime.kernel import helper, kernel_costing

BLOCK = 4096  # rows of one residue class in a step, whose cache lines the next class shares
_STEPS_PER_CELL = 30


class Operands(NamedTuple):
    """table[i] becomes the most of table[i − k·w] + gains[k]. Entries below `floor` are −∞."""

    table: Array
    gains: Array
    w: int
    floor: int


@helper
def _overtaken(values: Array, gains: Array, row: int, left: int, right: int) -> bool:
    """Is column `right` better than `left` in this row? Once true, it is true in later rows.

    A column that needs too many copies, or fewer than none, loses: no −∞ is ever compared.
    """
    if row < right:
        return False
    if row - left >= len(gains):
        return True
    return bool(values[left] + gains[row - left] < values[right] + gains[row - right])


@helper
def _row_maxima(
    values: Array, gains: Array, rows: int, stack: Array, size: int, best: Array
) -> None:
    """SMAWK without recursion: level l has rows 2^l − 1 + i·2^l, and its columns lie in `stack`."""
    ends = np.zeros(66, np.int64)
    ends[1], levels = size, 0
    while rows >> levels:
        base = top = ends[levels + 1]
        for at in range(ends[levels], base):
            column = stack[at]
            while top > base and _overtaken(
                values, gains, ((top - base) << levels) - 1, stack[top - 1], column
            ):
                top -= 1
            if top - base < rows >> levels:
                stack[top] = column
                top += 1
        levels += 1
        ends[levels + 1] = top
    for level in range(levels - 1, -1, -1):
        at, stride = ends[level + 1], 1 << level
        for row in range(stride - 1, rows, 2 * stride):
            last = best[row + stride] if row + stride < rows else stack[ends[level + 2] - 1]
            winner = stack[at]
            while stack[at] != last:
                at += 1
                if _overtaken(values, gains, row, winner, stack[at]):
                    winner = stack[at]
            best[row] = winner


@kernel_costing(
    lambda job, low, high, start, stop: 2 * (high - low + len(job.gains)) * (stop - start)
)
def _convolve_block(job: Operands, low: int, high: int, start: int, stop: int) -> None:
    """Rows low..high−1 of the residue classes start..stop−1. The rows below are still old."""
    table, gains, w, floor = job
    first = max(0, low + 1 - len(gains))
    values, best = np.empty(high - first, table.dtype), np.empty(high - first, np.int64)
    stack = np.empty(3 * (high - first), np.int64)
    for residue in range(start, stop):
        base = residue + first * w
        rows, size = min(high - first, (len(table) - base + w - 1) // w), 0
        for j in range(rows):
            values[j], stack[size] = table[base + j * w], j
            size += values[j] >= floor
        if size:
            _row_maxima(values, gains, rows, stack, size, best)
            for row in range(low - first, rows):
                if 0 <= row - best[row] < len(gains):
                    table[base + row * w] = values[best[row]] + gains[row - best[row]]


def convolve(job: Operands, budget: Budget, done: float) -> None:
    """In place, from the top down. gains[0] is 0."""
    rows, classes = -(-len(job.table) // job.w), min(job.w, len(job.table))
    block = max(BLOCK, 2 * len(job.gains))
    stride = max(1, slice_work(job.table) // (_STEPS_PER_CELL * min(block, rows)))
    for high in range(rows, 0, -block):
        for start in range(0, classes, stride):
            budget.check("convolution", done)
            _convolve_block(job, max(0, high - block), high, start, min(classes, start + stride))
