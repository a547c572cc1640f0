"""Nemhauser and Ullmann's list of undominated states, with the means to trace each one back.

A state is what some bundles add to two rows, with their reduced cost and a trail of the decisions.
Along a list the first sum rises and the second falls. No sum may pass its *room*, which is its
limit less all that the bundles not yet taken could subtract.
"""

import cython

from fast._limits.budget import Budget
from fast._portfolio import Work

if not cython.compiled:
    from .numbers import new_indices, new_numbers
    from .width import IS_NARROW, SLOWNESS, Index, Indices, Number, Numbers

# A trail's low bits are a state's decisions on the current block of bundles. Its high bits are the
# index of its ancestor when that block began.
_BLOCK = cython.declare(cython.longlong, 28)
_FIRST_ROOM = 128  # states, which are too few to count against the memory limit


class Table:
    """Bundles as the lists take them: what each adds to the two sums and to the cost."""

    first: Numbers
    second: Numbers
    costs: Numbers
    first_room: Number  # before any bundle is taken
    second_room: Number
    cost_room: Number
    modulus: Number  # unless it is 0, the first sum is kept below it,
    refund: Number  # and the second gains this each time that the modulus is subtracted
    bytes_a_number: Index


class StateList:
    """The undominated states of the bundles that it has taken from a table so far."""

    size: Index
    taken: Index  # bundles
    longest: Index  # the largest size that it has had
    steps: Index  # that it has spent in all
    _history: list[Indices]  # the trails at the end of each block

    def __init__(self, table: Table, budget: Budget, start: Index = 0, step: Index = 1) -> None:
        """It takes the bundles from `start` on, upwards if `step` is 1 and downwards if −1."""
        self._table, self._budget, self._start, self._step = table, budget, start, step
        self._first_room, self._second_room = table.first_room, table.second_room
        self._cost_room, schedule = table.cost_room, budget.schedule
        self._shortest_turn, self._longest_turn = schedule.shortest_turn, schedule.longest_turn
        self._call_steps, self._history = schedule.call_steps, []
        self.size, self.taken, self.longest, self.steps = 1, 0, 1, 0
        self._allocate(_FIRST_ROOM)
        self._first[0], self._second[0], self._costs[0], self._trails[0] = 0, 0, 0, 0

    def _allocate(self, room: Index) -> None:
        """Each array has two halves of this room. A bundle moves the states to the other half."""
        self._room, self._trails = room, new_indices(2 * room)
        self._first, self._second = new_numbers(2 * room), new_numbers(2 * room)
        self._costs = new_numbers(2 * room)

    def _offset(self) -> Index:
        """Return the start of the half in which the states are now."""
        return self._room * (self.taken & 1)

    def first_sums(self) -> Numbers:
        return self._first[self._offset() : self._offset() + self.size]

    def second_sums(self) -> Numbers:
        return self._second[self._offset() : self._offset() + self.size]

    def bundle_taken(self, k: Index) -> Index:
        """Return the index in the table of the k-th bundle that it took."""
        return self._start + self._step * k

    def bundles_of(self, state: Index) -> list[int]:
        """Trace a state back to the indices of its bundles in the table."""
        trail, chosen = self._trails[self._offset() + state], []
        block: Index = len(self._history)
        while block >= 0:
            for k in range(_BLOCK):
                if trail >> k & 1:
                    chosen.append(self.bundle_taken(block * _BLOCK + k))
            block -= 1
            if block >= 0:
                trail = self._history[block][trail >> _BLOCK]
        return chosen

    def extend(self, most: Index, longest: Index) -> Index:
        """Take some of the next `most` bundles, for one turn or until its size passes `longest`.

        Returns the steps spent. The turns get longer as the list's work grows.
        """
        self._make_room()
        turn = min(max(self.steps, self._shortest_turn), self._longest_turn)
        most = min(most, _BLOCK - self.taken % _BLOCK)
        steps = self._take(most, min(longest, (self._room - 3) // 2), turn // SLOWNESS + 1)
        self.steps += self._call_steps + steps * SLOWNESS
        return self._call_steps + steps * SLOWNESS

    def extend_to(self, bundles: Index) -> Work[None]:
        """Go on until it has taken so many bundles, or is empty."""
        while self.size and self.taken < bundles:
            yield self.extend(bundles - self.taken, self._room + self.size)

    def _take(self, most: Index, longest: Index, most_steps: Index) -> Index:
        """Take bundles until one of three limits is reached, and return the states looked at."""
        first, second, costs, trails = self._first, self._second, self._costs, self._trails
        table, last_bundle, size = self._table, self.taken + most, self.size
        modulus, refund = table.modulus, table.refund
        steps: Index = 0
        with cython.nogil(IS_NARROW):
            while self.taken < last_bundle and 0 < size <= longest and steps < most_steps:
                k, mark = self._start + self._step * self.taken, cython.cast(Index, 1)
                to_first, to_second, to_cost = table.first[k], table.second[k], table.costs[k]
                mark <<= self.taken % _BLOCK
                old = self._room * (self.taken & 1)
                old_end = wrapping = old + size
                self._cost_room += min(to_cost, 0)
                if modulus:
                    to_second += to_first // modulus * refund
                    to_first %= modulus
                    while wrapping > old and first[wrapping - 1] + to_first >= modulus:
                        wrapping -= 1
                else:
                    self._first_room += min(to_first, 0)
                    self._second_room += min(to_second, 0)
                first_room, cost_room = self._first_room, self._cost_room

                # The states with the bundle follow the others, in order: first those that wrap.
                end = old_end + 1
                for wraps in range(1, -1, -1):
                    first_shift, second_shift = (
                        to_first - modulus * wraps,
                        to_second + refund * wraps,
                    )
                    for i in range(wrapping if wraps else old, old_end if wraps else wrapping):
                        cost = costs[i] + to_cost
                        first[end], second[end] = first[i] + first_shift, second[i] + second_shift
                        costs[end], trails[end] = cost, trails[i] | mark
                        end += cython.cast(cython.bint, cost <= cost_room)
                # A state beyond all others ends the run that is used up first.
                beyond = max(first[old_end - 1], first[end - 1] if end > old_end + 1 else 0) + 1
                first[old_end] = first[end] = beyond

                # Merge the two runs by masks, as the processor could not predict a branch.
                i, j, new = old, old_end + 1, self._room - old
                at_end, least_second = new, self._second_room + 1
                for _ in range(end - old - 1):
                    moved: Index = first[j] < first[i]
                    if first[j] == first[i]:
                        moved = second[j] - (costs[j] < costs[i]) < second[i]
                    at = i + (j - i & 0 - moved)
                    i, j = i + 1 - moved, j + moved
                    own_first, own_second, cost = first[at], second[at], costs[at]
                    first[at_end], second[at_end] = own_first, own_second
                    costs[at_end], trails[at_end] = cost, trails[at]
                    stays: Index = (
                        (own_second < least_second)
                        & (own_first <= first_room)
                        & (cost <= cost_room)
                    )
                    at_end += stays
                    least_second += own_second - least_second & 0 - stays
                size, steps = at_end - new, steps + end - old
                self.taken, self.size, self.longest = self.taken + 1, size, max(self.longest, size)
        return steps

    def _make_room(self) -> None:
        """Make room for twice its states, and store the trails if a block has ended."""
        size, room = self.size, self._room
        has_ended_block: cython.bint = self.taken // _BLOCK > len(self._history)
        if room < 2 * size + 3:  # a short list gets room for a few more doublings
            room = (3 if size > self._longest_turn else 8) * size + 3
        elif not has_ended_block:
            return
        stored = sum(map(len, self._history)) + size * has_ended_block
        self._budget.hold(self, 8 * stored + 2 * room * (3 * self._table.bytes_a_number + 8))
        if room > self._room:
            first, second, costs, trails = self._first, self._second, self._costs, self._trails
            old = self._offset()
            self._allocate(room)
            new = self._offset()
            for i in range(size):
                self._first[new + i], self._second[new + i] = first[old + i], second[old + i]
                self._costs[new + i], self._trails[new + i] = costs[old + i], trails[old + i]
        if has_ended_block:
            ended, offset = new_indices(size), self._offset()
            for i in range(size):
                ended[i], self._trails[offset + i] = self._trails[offset + i], i << _BLOCK
            self._history.append(ended)
