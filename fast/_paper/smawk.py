"""(max,+)-convolution of a table with a concave sequence of steps of one weight."""

from typing import NamedTuple

import numpy as np

from fast._arrays import Array
from fast._runtime.budget import Budget, slice_work
from fast._runtime.kernel import Kernel, helper

_FEW_COPIES = 64  # up to here, one vectorised pass a copy beats SMAWK
_SMAWK_STEPS = 30
_CHUNK = 2048


class Operands(NamedTuple):
    """out[i] = max over k of table[i − k·w] + gains[k]. Entries below `floor` stand for −∞."""

    table: Array
    gains: Array
    out: Array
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


@Kernel
def by_smawk(job: Operands, start: int, stop: int) -> None:
    """Fill the residue classes start..stop−1 of `out`."""
    table, gains, out, w, floor = job
    longest = len(out) // w + 1
    values, best = np.empty(longest, table.dtype), np.empty(longest, np.int64)
    stack = np.empty(3 * longest, np.int64)
    for residue in range(start, stop):
        rows, size = (len(out) - residue + w - 1) // w, 0
        for j in range(min(rows, (len(table) - residue + w - 1) // w)):
            values[j], stack[size] = table[residue + j * w], j
            size += values[j] >= floor
        if size:
            _row_maxima(values, gains, rows, stack, size, best)
        for row in range(rows):
            reached = size > 0 and 0 <= row - best[row] < len(gains)
            gain = values[best[row]] + gains[row - best[row]] if reached else 3 * floor
            out[residue + row * w] = gain


@helper
def _raise_to(out: Array, source: Array, gain: int) -> None:
    for j in range(len(source)):
        out[j] = max(out[j], source[j] + gain)


@Kernel
def directly(job: Operands, start: int, stop: int) -> None:
    """Fill entries start..stop−1 of `out`, one pass a copy."""
    table, gains, out, w, floor = job
    for low in range(start, stop, _CHUNK):
        high = min(stop, low + _CHUNK)
        out[low:high] = 3 * floor
        for k in range(len(gains)):
            first, last = max(low, k * w), min(high, len(table) + k * w)
            if first < last:
                _raise_to(out[first:last], table[first - k * w : last - k * w], gains[k])


def convolve(job: Operands, budget: Budget, done: float) -> None:
    size, copies = len(job.out), len(job.gains)
    if copies <= _FEW_COPIES:
        kernel, parts, each = directly, size, copies
    else:
        kernel, parts, each = by_smawk, min(job.w, size), _SMAWK_STEPS * (size // job.w + 1)
    stride = max(1, slice_work(job.out) // each)
    for start in range(0, parts, stride):
        budget.check("convolution", done)
        kernel(job, start, min(parts, start + stride))
