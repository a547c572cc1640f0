"""The ways to make a sum from a few copies: each first half looks up its second in a sorted table.

A way is a run of indices in the order of weight, none below the one before.
"""

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fast._arrays import Column, sized
from fast._limits.budget import Budget, cell_size
from fast._sisters.copies import capped
from fast._types import NARROW, Array, Places
from reference._question import Question

MOST_HALVES = 1 << 24  # enough for the pairs of 5,000 amounts
SMALL_TABLE = 1 << 20  # is sorted in a tenth of a second
_STEPS_A_HALF = 100  # NumPy makes a dozen passes over each, some of them binary searches
_TABLES_HELD = 3  # while it is built: its parts, their concatenation, and that in order


class _Halves(NamedTuple):
    sums: Array
    indices: Places  # a row for each


def suits(question: Question[Column], size: int, budget: Budget) -> bool:
    """Tell whether matches of this size are worth looking up.

    Where halves far outnumber their sums, the engine's lists are shorter than the table.
    """
    w, w_max, n = question.weights.values, question.weights.largest, len(question.weights)
    firsts, table = (math.comb(max(1, n) + k - 1, k) for k in (size - size // 2, size // 2))
    narrow = 2 * size * w_max < NARROW and not w.dtype.hasobject
    most = MOST_HALVES if narrow else SMALL_TABLE
    is_short = size <= budget.schedule.longest_match
    return is_short and firsts <= most and table <= max(SMALL_TABLE, size * w_max)


class _Search:
    def __init__(self, question: Question[Column], size: int, budget: Budget) -> None:
        copies = capped(question, size).values
        usable = np.flatnonzero(copies)
        self.items = usable[np.argsort(question.weights.values[usable], kind="stable")]
        self.low, self.high = question.low, question.high
        self.largest = abs(self.low) + abs(self.high) + (size + 1) * question.weights.largest
        self.w, self.u = (
            sized(question.weights.values[self.items], self.largest),
            copies[self.items],
        )
        self.size, self.budget = size, budget
        self.slice = budget.slice_work(self.w) // _STEPS_A_HALF

    def halves(self, start: _Halves, length: int, first: bool) -> Iterator[_Halves]:
        """Yield the halves that extend `start` and could be part of a way, a slice at a time."""
        self.budget.check("short matches")
        w, (sums, indices) = self.w, start
        if (done := indices.shape[1]) == length:
            yield start
            return
        # Later copies are no lighter than the next; those before a second half may be any.
        later, before = (self.size, 0) if first else (length, self.size - length)
        later -= done + 1
        stops = np.searchsorted(w, (self.high - sums - before * w[0]) // (later + 1), "right")
        starts = np.searchsorted(w, self.low - sums - (later + before) * w[-1])
        if done:
            starts = np.maximum(starts, indices[:, -1] + (self.u[indices[:, -1]] == 1))
        for rows, new in _ranges(starts, stops, self.slice):
            longer = _Halves(sums[rows] + w[new], np.column_stack((indices[rows], new)))
            yield from self.halves(longer, length, first)

    def table(self, empty: _Halves) -> _Halves:
        parts, length, held = [], self.size // 2, 0
        for part in self.halves(empty, length, first=False):
            held += _TABLES_HELD * len(part.sums) * (cell_size(self.w, self.largest) + 8 * length)
            self.budget.hold(self, held)
            parts.append(part)
        if not parts:
            return _Halves(empty.sums[:0], np.empty((0, length), np.intp))
        sums, indices = map(np.concatenate, zip(*parts, strict=True))
        return _Halves(sums[order := np.argsort(sums)], indices[order])

    def ways(self) -> Iterator[list[int]]:
        empty = _Halves(sized([0], self.largest), np.empty((1, 0), np.intp))
        table = None
        for sums, indices in self.halves(empty, self.size - self.size // 2, first=True):
            table = table or self.table(empty)
            starts = np.searchsorted(table.sums, self.low - sums)
            stops = np.searchsorted(table.sums, self.high - sums, "right")
            for rows, seconds in _ranges(starts, stops, self.slice):
                self.budget.check("short matches")
                ways = np.column_stack((indices[rows], table.indices[seconds]))
                apart = np.diff(ways) >= (self.u[ways[:, :-1]] == 1)
                for way in ways[apart.all(axis=1)]:
                    yield way.tolist()


def _ranges(starts: Places, stops: Places, most: int) -> Iterator[tuple[Places, Places]]:
    """Every member of every range, after the number of its range; `most` at a time."""
    rows = np.flatnonzero(starts < stops)
    lengths = (stops - starts)[rows]
    ends = np.cumsum(lengths)
    for done in range(0, int(lengths.sum()), most):
        first, last = np.searchsorted(ends, (done, done + most), "right")
        own = np.diff(np.minimum(ends[first : last + 1], done + most), prepend=done)
        owners = np.repeat(np.arange(first, first + len(own)), own)
        yield rows[owners], stops[rows[owners]] - ends[owners] + np.arange(done, done + len(owners))


def matches(question: Question[Column], size: int, budget: Budget) -> Iterator[Array]:
    """Yield the solutions of exactly `size` copies, each once."""
    nothing = np.zeros(len(question.weights.values), np.int64)
    if size == 0 or not len((search := _Search(question, size, budget)).w):
        yield from [nothing] * (size == 0 and question.low <= 0 <= question.high)
        return
    for way in search.ways():
        budget.check("short matches")
        taken = Counter(way)
        if all(copies <= search.u[index] for index, copies in taken.items()):
            x = nothing.copy()
            x[search.items[list(taken)]] = list(taken.values())
            yield x
