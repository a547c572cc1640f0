"""A list of the undominated sums of some bundles, with the means to trace each one back."""

from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, sized
from fast._engine import schedule
from fast._engine.bundles import ITEM, Bundles
from fast._engine.portfolio import Work, slowness
from fast._kernels import state_list
from fast._limits.budget import Budget, cell_size
from fast._types import Array, Places

# A trail's low bits are a state's decisions on the current block of bundles. Its high bits are the
# place of its ancestor when that block began.
_BLOCK = 28


class Table(NamedTuple):
    """Bundles as a kernel takes them."""

    bundles: Array
    columns: Array
    rooms: list[int]
    largest: int  # bounds every number of a state
    modulus: int
    refund: int

    @staticmethod
    def of(bundles: Bundles, modulus: int = 0, refund: int = 0) -> "Table":
        """With a modulus, an item of that a, and a b of −`refund`, is free in any number."""
        columns, limits = bundles.table[:ITEM], list(bundles.limits)
        spans = abs(columns).sum(axis=1).tolist()
        # Costs that are rounded down prune less, and never too much.
        if spans[2] >= NARROW > max(spans[:2]):
            shift = spans[2].bit_length() - NARROW.bit_length() + 2
            columns, limits[2] = np.array((*columns[:2], columns[2] >> shift)), limits[2] >> shift
            spans[2] = int(abs(columns[2]).sum())
        least = [
            (total - span) // 2
            for total, span in zip(columns.sum(axis=1).tolist(), spans, strict=True)
        ]
        if modulus:
            spans[1] += (spans[0] // modulus + columns.shape[1] + 1) * abs(refund)
            spans[0] += modulus
            limits[:2] = spans[:2]
        rooms = [
            max(-span - 1, min(limit, span)) - low
            for limit, span, low in zip(limits, spans, least, strict=True)
        ]
        largest = max(spans)
        return Table(bundles.table, sized(columns, largest).T, rooms, largest, modulus, refund)


class StateList:
    """It takes the table's bundles from `start` on, upwards if `step` is 1 and downwards if −1."""

    def __init__(self, table: Table, budget: Budget, start: int = 0, step: int = 1) -> None:
        self._table, self._budget, self._start, self._step = table, budget, start, step
        self._columns = table.columns[start::step]
        self._rooms = np.array([*table.rooms, 1], table.columns.dtype)
        self._lists = np.empty((2, 4, 8 * schedule.SHORT_LIST + 3), table.columns.dtype)
        self._lists[0, :, 0] = 0
        self._history: list[Array] = []
        self.size, self.taken = 1, 0

    @property
    def states(self) -> Array:
        """Its rows are a, b, the costs and the trails."""
        return self._lists[self.taken % 2, :, : self.size]

    @property
    def longest(self) -> int:
        return int(self._rooms[3])

    def extend(self, most: int, longest: int) -> int:
        """Take some of the next `most` bundles, until it passes `longest`. Returns the steps."""
        table, size = self._table, self.size
        self._make_room()
        longest = min(longest, (self._lists.shape[2] - 3) // 2)
        bit, like = self.taken % _BLOCK, table.columns
        bundles = self._columns[self.taken : self.taken + min(most, _BLOCK - bit)]
        allowance = schedule.TURN_STEPS // slowness(like)
        wrap = table.modulus, table.refund
        taken, self.size, steps = state_list.extend(
            self._lists, size, bundles, self._rooms, bit, longest, allowance, *wrap
        )
        self.taken += taken
        return schedule.CALL_STEPS + steps * slowness(like)

    def extend_to(self, bundles: int) -> Work[None]:
        """Until it has taken so many, or is empty."""
        while self.size and self.taken < bundles:
            yield self.extend(bundles - self.taken, 2 * self.size + schedule.SHORT_LIST)

    def _make_room(self) -> None:
        """For twice its states. A short list gets room for a few more doublings. Its first room is
        too small to count against the limit."""
        room, like, size = self._lists.shape[2], self._table.columns, self.size
        remembers = self.taken // _BLOCK > len(self._history)
        if room < 2 * size + 3:
            room = (3 if size > schedule.TURN_STEPS else 8) * size + 3
        elif not remembers:
            return
        past = sum(map(len, self._history)) + self.size * remembers
        self._budget.hold(self, 8 * past + 8 * room * cell_size(like, self._table.largest))
        if room > self._lists.shape[2]:
            states, self._lists = self.states, np.empty((2, 4, room), like.dtype)
            self._lists[self.taken % 2, :, : self.size] = states
        if remembers:
            self._history.append(self.states[3].astype(np.int64))
            self.states[3] = np.arange(self.size) << _BLOCK

    def items(self) -> Places:
        """Of the bundles that it has taken."""
        return self._table.bundles[ITEM, self._start :: self._step][: self.taken].astype(np.intp)

    def bundles_of(self, place: int) -> Array:
        """As columns of the table."""
        trail, chosen = int(self.states[3, place]), []
        for block in range(len(self._history), -1, -1):
            bits = trail & (1 << _BLOCK) - 1
            chosen += [block * _BLOCK + k for k in range(bits.bit_length()) if bits >> k & 1]
            if block:
                trail = int(self._history[block - 1][trail >> _BLOCK])
        return self._table.bundles.take([self._start + self._step * k for k in chosen], axis=1)
