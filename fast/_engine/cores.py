"""A core: the bundles that cost least to add to a centre, or to delete from it (Balas and Zemel).

An item's copies come in one or two bundles each of 1, 2, 4, … copies, as in the paper's digit
split. So any number of them can be chosen, and the cheaper bundles make the smaller numbers.
"""

import cython

from fast._schedule import Schedule

if not cython.compiled:
    from .bundles import Bundles
    from .numbers import (
        magnitude,
        negated,
        new_floats,
        new_indices,
        new_numbers,
        quotient,
        require_width,
    )
    from .search import Centre
    from .width import Floats, Index, Number

# What a copy adds to its bundle's key, beside the reduced cost. It only orders equal costs.
_TIE = cython.declare(cython.double, 1e-6)


class _Cheapest:
    """The bundles with the least keys of those that were offered, in a heap with the dearest on
    top. An entry of the heap has a slot, which holds its item and its copies."""

    def __init__(self, room: Index) -> None:
        self._keys, self._slots = new_floats(room), new_indices(room)
        self._items, self._amounts = new_indices(room), new_numbers(room)
        self.size, self.is_complete = 0, True

    def top_key(self) -> float:
        return self._keys[0] if self.size else -1.0

    def _sink(self, key: float, slot: Index) -> None:
        """Put an entry in the place of the top one, and let it sink to where it belongs."""
        at: Index = 0
        while 2 * at + 1 < self.size:
            child: Index = 2 * at + 1
            if child + 1 < self.size:
                child += self._keys[child + 1] > self._keys[child]
            if self._keys[child] <= key:
                break
            self._keys[at], self._slots[at], at = self._keys[child], self._slots[child], child
        self._keys[at], self._slots[at] = key, slot

    def _keep(self, key: float, item: Index, amount: Number) -> bool:
        """Keep a bundle, in the place of the dearest if there is no room. Return whether it did."""
        if self.size < len(self._keys):
            slot: Index = self.size
            at: Index = self.size
            self.size += 1
            while at and self._keys[at - 1 >> 1] < key:
                parent = at - 1 >> 1
                self._keys[at], self._slots[at], at = (
                    self._keys[parent],
                    self._slots[parent],
                    parent,
                )
            self._keys[at], self._slots[at] = key, slot
        else:
            self.is_complete = False
            if key >= self._keys[0]:
                return False
            slot = self._slots[0]
            self._sink(key, slot)
        self._items[slot], self._amounts[slot] = item, amount
        return True

    def gather(
        self, centre: Centre, deleting: bool, tie_breaks: Floats, most_copies: Number
    ) -> None:
        """Offer the additions, or the deletions, that the gap can pay for."""
        costs, copies, counts = centre.costs, centre.copies, centre.counts
        gap: Number = centre.gap
        dearest = gap  # that a bundle may cost, and still matter
        for j in range(len(costs)):
            cost = max(costs[j], -costs[j])
            if cost > dearest:
                continue
            left: Number = counts[j] if deleting else copies[j] - counts[j]
            if left > 1 and cost:
                left = min(left, gap // cost)
            if left > most_copies:
                left, self.is_complete = most_copies, False
            tie = _TIE * (1 + min(tie_breaks[j], 1e6) if len(tie_breaks) else 1)
            amount: Number = 1
            so_far: Number = 1
            while left > 0:
                # Among ties, different items make more sums than more copies of one.
                key = quotient(cost * amount, 1) + quotient(so_far, 1) * tie
                if not self._keep(key, j, -amount if deleting else amount):
                    break
                amount, left = (2 * amount, left >> 1) if left & 1 else (amount, left - 1)
                so_far += amount
            if not self.is_complete and self.size == len(self._keys):
                if self._keys[0] <= _TIE:  # no bundle has a smaller key
                    break
                top = self._slots[0]
                dearest = costs[self._items[top]] * self._amounts[top]
                dearest = max(dearest, -dearest)

    def move_top(self, bundles: Bundles, k: Index) -> None:
        """Take out the dearest bundle, and make it the k-th of some others."""
        slot = self._slots[0]
        bundles.items[k], bundles.copies[k] = self._items[slot], self._amounts[slot]
        self.size -= 1
        self._sink(self._keys[self.size], self._slots[self.size])


class Core:
    """The cheapest bundles around a centre, the dearest of them first."""

    bundles: Bundles
    is_complete: bool  # whether they are all that the gap can pay for


def core_around(centre: Centre, most: Index, schedule: Schedule) -> Core:
    """Choose at most so many additions and so many deletions, with at most so many copies of one
    item. If `most` is 0, choose all."""
    require_width(centre.gap)
    room: Index = most
    most_copies: Number = most
    if not 0 < most <= len(centre.copies):
        largest: int = magnitude(centre.copies)
        every: int = len(centre.copies) * max(0, 2 * largest.bit_length() - 1) + 1
        room, most_copies = min(every, most or every), min(largest, most or largest)
    tie_breaks = centre.tie_breaks(2 * max(most, 1), schedule.basic_copies)
    additions, deletions = _Cheapest(room), _Cheapest(room)
    additions.gather(centre, False, tie_breaks, most_copies)
    deletions.gather(centre, True, tie_breaks, most_copies)

    bundles, size = Bundles(), additions.size + deletions.size
    bundles.items, bundles.copies = new_indices(size), new_numbers(size)
    for k in range(size):
        if additions.top_key() > deletions.top_key():
            additions.move_top(bundles, k)
        else:
            deletions.move_top(bundles, k)
    bundles.first, bundles.first_limit = bundles.added_to(centre.weights), centre.room
    bundles.second, bundles.second_limit = negated(bundles.added_to(centre.profits)), -centre.need
    bundles.costs, bundles.cost_limit = bundles.added_to(centre.costs), centre.gap
    bundles.profit_price, bundles.slack_price = centre.scale, centre.rate
    core = Core()
    core.bundles, core.is_complete = bundles, additions.is_complete and deletions.is_complete
    if not core.is_complete:  # other items may still complete its states
        bundles.slack_price = 0
    return core
