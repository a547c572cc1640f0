"""A dense table of the best gain at each signed weight, trimmed at both ends by the bounds."""

from typing import NamedTuple

import numpy as np

from fast._arrays import Array
from fast._auto.bounds import Goal
from fast._auto.cells import Marks, add_to, largest_gain, raise_cells
from fast._auto.moves import Moves
from fast._auto.rows import Outlook, alive, alive_among, outlook_at, outlooks, taken
from fast._auto.search import Search
from fast._runtime.budget import cell_size, slice_work
from fast._runtime.kernel import compiled_as, helper, kernel_costing

_BLOCK = 32  # rows whose decisions share one word of marks
_CHUNK = 1024  # cells that stay in the first-level cache


class Block(NamedTuple):
    """Rows start..stop−1 on cells from weight `origin` up. Only low..high can be alive.

    Bit k − start of a cell's mark says that row k improved it.
    """

    gains: Array
    marks: Marks
    origin: int
    low: int
    high: int
    start: int
    stop: int


@helper
def _take_row(block: Block, first: int, last: int, d: int, v: int, bit: int, spare: Array) -> None:
    """Offer cells first..last−1 the cell d before, in the order that reads only old values."""
    for done in range(0, last - first, _CHUNK):
        size = min(_CHUNK, last - first - done)
        at = last - done - size if d > 0 else first + done
        add_to(block.gains[at - d : at - d + size], v, spare)
        raise_cells(block.gains[at : at + size], spare, block.marks[at : at + size], bit)


def _scan_from_the_ends(cells: Array, low: int, goal: Goal, ahead: Outlook) -> tuple[int, int]:
    first, last = 0, len(cells) - 1
    while first <= last and not alive(low + first, cells[first], goal, ahead):
        first += 1
    while first <= last and not alive(low + last, cells[last], goal, ahead):
        last -= 1
    return first, last + 1 - first


@compiled_as(_scan_from_the_ends)
def _living_run(cells: Array, low: int, goal: Goal, ahead: Outlook) -> tuple[int, int]:
    """The start and length of the shortest run that holds every live cell, from weight `low`."""
    places = np.flatnonzero(alive_among(np.arange(low, low + len(cells)), cells, goal, ahead))
    return (int(places[0]), int(places[-1] + 1 - places[0])) if len(places) else (len(cells), 0)


@kernel_costing(lambda block, *_: len(block.gains) // 4)
def _advance(
    block: Block, rows: Moves, lines: Array, goal: Goal, step: int, empty: int
) -> tuple[int, int, bool, int, int, int]:
    """Returns low, high, whether a row ran off the cells, and the best (gain, row, weight)."""
    gains, _, origin, low, high, start, stop = block
    spare, clipped = np.empty(_CHUNK, gains.dtype), False
    best, best_row, best_d = 0, -1, 0
    for k in range(start, stop):
        d = rows.d[k]
        first, last = max(low + d, origin), min(high + d, origin + len(gains) - 1)
        clipped |= last - first < high - low
        if first <= last:
            _take_row(block, first - origin, last + 1 - origin, d, rows.v[k], 1 << k - start, spare)
            low, high = min(low, first), max(high, last)
            # Only a solution heavier than greedy can gain.
            fitting = gains[max(first, 0) - origin : max(0, min(last, goal.slack) + 1 - origin)]
            top = largest_gain(fitting)
            if top >= goal.need:
                best, best_row, best_d = top, k, max(first, 0)
                while gains[best_d - origin] != top:
                    best_d += 1
                goal = Goal(goal.slack, top + step, goal.p_b, goal.w_b)
        cells, ahead = gains[low - origin : high + 1 - origin], outlook_at(lines, k)
        skipped, kept = _living_run(cells, low, goal, ahead)
        cells[:skipped] = cells[skipped + kept :] = empty
        low, high = low + skipped, low + skipped + kept - 1
        if low > high:
            break
    return low, high, clipped, best, best_row, best_d


def _trace(blocks: list[Block], rows: Moves, row: int, d: int) -> list[int]:
    chosen = []
    for block in reversed(blocks):
        below = min(row + 1, block.stop) - block.start
        while below > 0 and (bits := int(block.marks[d - block.origin]) & (1 << below) - 1):
            below = bits.bit_length() - 1
            chosen.append(block.start + below)
            d -= int(rows.d[chosen[-1]])
    return chosen


def search_window(search: Search, rows: Moves, radius: int) -> bool:
    """Find the best solution whose weight stays within ±radius. True if that cut off nothing."""
    lines, like = outlooks(rows, search.goal), rows.d
    empty = -2 * search.largest  # stays negative whatever rows are added to it
    gains, origin, low, high = np.zeros(1, like.dtype), 0, 0, 0
    blocks: list[Block] = []
    start, held, whole = 0, 0, True
    while start < len(like) and low <= high and not search.settled:
        search.budget.check("table", start / len(like))
        length = max(1, min(_BLOCK, 8 * slice_work(like) // (high - low + search.w)))
        shifts = like[start : start + length].tolist()
        first = max(-radius, low + sum(d for d in shifts if d < 0))
        size = min(radius, high + sum(d for d in shifts if d > 0)) + 1 - first
        held += 4 * size
        search.budget.reserve(held + (size + len(gains)) * cell_size(like, search.largest))
        wider = np.full(size, empty, like.dtype)
        wider[low - first : high + 1 - first] = gains[low - origin : high + 1 - origin]
        gains, origin = wider, first
        block = Block(
            gains, np.zeros(size, np.uint32), origin, low, high, start, start + len(shifts)
        )
        low, high, clipped, gain, row, d = _advance(
            block, rows, lines, search.goal, search.step, empty
        )
        blocks.append(block._replace(gains=like))  # only the marks are kept
        if row >= 0:
            search.improve(gain, taken(rows, _trace(blocks, rows, row, d)))
        start, whole = block.stop, whole and not clipped
    return whole
