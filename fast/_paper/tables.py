"""Tables of the best gain by exact weight, and witnesses that need no stored history."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fast._arrays import Array, sized
from fast._paper.smawk import Operands, convolve
from fast._runtime.budget import Budget, cell_size


class Row(NamedTuple):
    """k steps weigh k·w and gain gains[k]; afterwards the table is cut at index `limit`."""

    w: int
    gains: Array
    limit: int


class Tables:
    """`largest` exceeds every sum of |gains|. −∞ starts at −3·largest and stays below −largest."""

    def __init__(self, largest: int, budget: Budget) -> None:
        self.floor, self._budget = -largest, budget
        self._zero = sized([0], largest)

    def build(self, rows: Sequence[Row], limit: int) -> Array:
        sizes = [1]
        for row in rows:
            sizes.append(min(sizes[-1] + (len(row.gains) - 1) * row.w, min(row.limit, limit) + 1))
        # Two buffers here, two finished tables and their sum elsewhere, and SMAWK's stacks.
        self._budget.reserve(8 * max(sizes) * cell_size(self._zero, self.floor))
        table, dtype = self._zero, self._zero.dtype
        buffers = [np.empty(max(sizes), dtype) for _ in range(2)]
        for k, (row, size) in enumerate(zip(rows, sizes[1:], strict=True)):
            out, gains = buffers[k % 2][:size], row.gains[: (size - 1) // row.w + 1]
            job = Operands(
                table, gains.astype(dtype, copy=False), out, min(row.w, size), self.floor
            )
            convolve(job, self._budget, k / len(rows))
            table = out
        return table

    def steps(self, rows: Sequence[Row], weight: int) -> list[int]:
        """Steps for each row, of this exact weight and at least the table's gain.

        Hirschberg's halving: the two halves' tables show how the weight divides between them.
        """
        if weight == 0 or len(rows) == 1:
            return [weight // row.w for row in rows]
        halves = rows[: len(rows) // 2], rows[len(rows) // 2 :]
        share = self._share(*(self.build(half, weight) for half in halves), weight=weight)
        return self.steps(halves[0], share) + self.steps(halves[1], weight - share)

    @staticmethod
    def _share(*tables: Array, weight: int) -> int:
        left, right = tables
        low = weight + 1 - len(right)
        return low + int(np.argmax(left[low:] + right[::-1][: len(left) - low]))
