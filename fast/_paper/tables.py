"""Tables of the best gain by exact weight, and witnesses that need no stored history."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fast._arrays import sized
from fast._limits.budget import Budget, cell_size
from fast._limits.pairs import both
from fast._paper import passes, smawk
from fast._types import Array

SMALL_GAINS = 1 << 29  # below this, cells have 32 bits


class Row(NamedTuple):
    """k steps weigh k·w and gain gains[k]; afterwards the table is cut at index `limit`.

    Along a list of rows the limits never fall.
    """

    w: int
    gains: Sequence[int]
    limit: int


def _fitting(rows: Sequence[Row], limit: int) -> list[Row]:
    return [row for row in rows if row.w <= min(row.limit, limit)]


def lengths(rows: Sequence[Row], limit: int) -> list[int]:
    """Of the table before any row, and after each that fits."""
    sizes = [1]
    for row in _fitting(rows, limit):
        sizes.append(min(sizes[-1] + (len(row.gains) - 1) * row.w, min(row.limit, limit) + 1))
    return sizes


def _batches(rows: Sequence[Row], cached_cells: int) -> Iterator[range]:
    """Runs of 0-1 rows that fit the cache together. Any other row stands alone."""
    start, span = 0, 0
    for k, row in enumerate(rows):
        width = row.w if len(row.gains) == 2 else cached_cells + 1
        if span + width > cached_cells and k > start:
            yield range(start, k)
            start, span = k, 0
        span += width
    if start < len(rows):
        yield range(start, len(rows))


class Tables:
    """`largest` exceeds every sum of |gains|. −∞ starts at −3·largest and stays below −largest."""

    def __init__(self, largest: int, budget: Budget) -> None:
        self.floor, self._budget, self._wide = -largest, budget, sized([0], largest)
        self._like: Array = self._wide.astype("i4" if largest < SMALL_GAINS else self._wide.dtype)

    def chunks(self, start: int, stop: int, budget: Budget | None = None) -> Iterator[slice]:
        step = min(4 * self._budget.schedule.cached_cells, self._budget.slice_work(self._like))
        for low in range(start, stop, step):
            (budget or self._budget).check("convolution")
            yield slice(low, min(stop, low + step))

    def best_pair(self, table: Array, partners: Callable[[slice], Array], start: int = 0) -> int:
        """The first index at which a cell and its partner gain the most together."""
        candidates: list[tuple[int, int]] = []
        for part in self.chunks(start, len(table)):
            totals = table[part].astype(self._wide.dtype) + partners(part)
            candidates.append((int(totals.max()), -part.start - int(totals.argmax())))
        return -max(candidates)[1]

    def _fill(self, rows: Sequence[Row], limit: int, budget: Budget) -> Array:
        rows = _fitting(rows, limit)
        sizes, dtype = lengths(rows, limit), self._like.dtype
        table, ready = np.empty(sizes[-1], dtype), 1
        table[0] = 0
        for batch in _batches(rows, budget.schedule.cached_cells):
            for part in self.chunks(ready, ready := sizes[batch.stop], budget):
                table[part] = 3 * self.floor
            chosen, done = rows[batch.start : batch.stop], batch.start / len(rows)
            w, gains, _ = chosen[0]
            if len(gains) > 2:
                usable = np.array(gains[: (ready - 1) // w + 1], dtype)
                smawk.convolve(smawk.Operands(table[:ready], usable, w, self.floor), budget, done)
            else:
                job = passes.Passes(
                    np.array([row.gains[1] for row in chosen], dtype),
                    np.array([row.w for row in chosen]),
                    np.array(sizes[batch.start + 1 : batch.stop + 1]),
                )
                passes.run(table, job, budget, done)
        return table

    def build(self, rows: Sequence[Row], limit: int) -> Array:
        self._budget.reserve(lengths(rows, limit)[-1] * cell_size(self._like, self.floor))
        return self._fill(rows, limit, self._budget)

    def build_two(
        self, first: Sequence[Row], first_limit: int, second: Sequence[Row], second_limit: int
    ) -> tuple[Array, Array]:
        a, b = lengths(first, first_limit), lengths(second, second_limit)
        self._budget.reserve((a[-1] + b[-1]) * cell_size(self._like, self.floor))
        return both(
            lambda budget: self._fill(first, first_limit, budget),
            lambda budget: self._fill(second, second_limit, budget),
            self._budget,
            at_once=min(sum(a), sum(b)) >= self._budget.schedule.shared_from
            and self._like.dtype != object,
        )

    def steps(self, rows: Sequence[Row], weight: int) -> list[int]:
        """Steps for each row, of this exact weight and at least the table's gain.

        Hirschberg's halving: the two halves' tables show how the weight divides between them.
        """
        if weight == 0 or len(rows) == 1:
            return [weight // row.w for row in rows]
        first, second = rows[: len(rows) // 2], rows[len(rows) // 2 :]
        share = self._share(*self.build_two(first, weight, second, weight), weight)
        return self.steps(first, share) + self.steps(second, weight - share)

    def _share(self, left: Array, right: Array, weight: int) -> int:
        def rest(part: slice) -> Array:
            return right[weight + 1 - part.stop : weight + 1 - part.start][::-1]

        return self.best_pair(left, rest, start=max(0, weight + 1 - len(right)))
