"""Nemhauser and Ullmann's list of undominated states, with the means to trace each one back.

A state is what some bundles add to two rows, with their reduced cost and a trail of the decisions.
Along a list the first sum rises and the second falls. No sum may pass its *room*, which is its
limit plus all that the bundles not yet taken could subtract.
"""

import cython

from fast._limits.budget import Budget
from fast._portfolio import Work

if not cython.compiled:
    from .numbers import last_within, new_indices, new_numbers
    from .table import Table
    from .width import IS_NARROW, SLOWNESS, Index, Indices, Number, Numbers

# A trail's low bits are a state's decisions on the current block of bundles. Its high bits are the
# index of its ancestor when that block began.
_BLOCK = cython.declare(cython.longlong, 28)
_FIRST_ROOM = 128  # states, which are too few to count against the memory limit


class StateList:
    """The undominated states of the bundles that it has taken from a table so far."""

    size: Index
    taken: Index  # bundles
    longest: Index  # the largest size that it has had
    steps: Index  # that it has spent in all
    has_solution: bool  # whether one of its states, by itself, has been within the table's limits
    best_second: Number  # of the last state that has
    _history: list[Indices]  # the trails at the end of each block

    def __init__(self, table: Table, budget: Budget, start: Index = 0, step: Index = 1) -> None:
        """It takes the bundles from `start` on, upwards if `step` is 1 and downwards if −1."""
        self._table, self._budget, self._start, self._step = table, budget, start, step
        # What the bundles that it has not taken could subtract from each sum.
        self._first_ahead, self._second_ahead, self._cost_ahead = 0, 0, 0
        for k in range(len(table.first)):
            self._first_ahead -= min(table.first[k], 0)
            self._second_ahead -= min(table.second[k], 0)
            self._cost_ahead -= min(table.costs[k], 0)
        if table.slack_price:
            self._gaining_prices = table.least_prices(start, step, 1)
            self._shedding_prices = table.least_prices(start, step, -1)
        schedule = budget.schedule
        self._shortest_turn, self._longest_turn = schedule.shortest_turn, schedule.longest_turn
        self._call_steps, self._history, self.has_solution = schedule.call_steps, [], False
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

    def bundles_of(self, state: Index) -> list[int]:
        """Return the indices in the table of a state's bundles."""
        return self._traced(self._trails[self._offset() + state], len(self._history))

    def bundles_of_solution(self) -> list[int]:
        """Return the bundles of the best state that was a solution by itself. It is gone since."""
        return self._traced(self._best_trail, self._best_block)

    def _traced(self, trail: Index, block: Index) -> list[int]:
        chosen = []
        while block >= 0:
            for k in range(_BLOCK):
                if trail >> k & 1:
                    chosen.append(self._start + self._step * (block * _BLOCK + k))
            block -= 1
            if block >= 0:
                trail = self._history[block][trail >> _BLOCK]
        return chosen

    def extend(self, most: Index, longest: Index) -> Index:
        """Take some of the next `most` bundles, for one turn or until its size passes `longest`.

        Returns the steps spent. The turns get longer as the list's work grows.
        """
        self._make_room()
        last = self.taken + min(most, _BLOCK - self.taken % _BLOCK)
        longest = min(longest, (self._room - 3) // 2)
        turn: Index = min(max(self.steps, self._shortest_turn), self._longest_turn) // SLOWNESS + 1
        if self.steps < self._longest_turn:  # getting the GIL back could take far longer
            states = self._take(last, longest, turn)
        else:
            with cython.nogil(IS_NARROW):
                states = self._take(last, longest, turn)
        self.steps += self._call_steps + states * SLOWNESS
        return self._call_steps + states * SLOWNESS

    def extend_to(self, bundles: Index) -> Work[None]:
        """Go on until it has taken so many bundles, or is empty."""
        while self.size and self.taken < bundles:
            yield self.extend(bundles - self.taken, self._room + self.size)

    def _take(self, last: Index, longest: Index, most_steps: Index) -> Index:
        """Take bundles until one of three limits is reached, and return the states looked at."""
        steps: Index = 0
        while self.taken < last and 0 < self.size <= longest and steps < most_steps:
            end = self._append_with(self._start + self._step * self.taken)
            steps += end - self._offset()
            self.size = self._merge(end)
            self.taken += 1
            self.longest = max(self.longest, self.size)
            if self._table.seeks_solutions:
                self._note_solution()
            if self._table.slack_price:
                self.size = self._bound_completions()
        return steps

    def _append_with(self, bundle: Index) -> Index:
        """Put the states with a bundle after those without it and one free index, in order of their
        first sums. Return the index at which they end."""
        to_first: Number = self._table.first[bundle]
        to_second: Number = self._table.second[bundle]
        to_cost: Number = self._table.costs[bundle]
        modulus, refund = self._table.modulus, self._table.refund
        start, mark = self._offset(), cython.cast(Index, 1) << self.taken % _BLOCK
        stop = start + self.size
        wrapping: Index = stop  # the first state that the bundle takes past the modulus
        self._cost_ahead += min(to_cost, 0)
        if modulus:
            to_second += to_first // modulus * refund
            to_first %= modulus
            while wrapping > start and self._first[wrapping - 1] + to_first >= modulus:
                wrapping -= 1
        else:
            self._first_ahead += min(to_first, 0)
            self._second_ahead += min(to_second, 0)
        cost_room = self._table.cost_limit + self._cost_ahead
        end: Index = stop + 1
        for wraps in range(1, -1, -1):
            first_shift, second_shift = to_first - modulus * wraps, to_second + refund * wraps
            for i in range(wrapping if wraps else start, stop if wraps else wrapping):
                cost = self._costs[i] + to_cost
                self._first[end] = self._first[i] + first_shift
                self._second[end] = self._second[i] + second_shift
                self._costs[end], self._trails[end] = cost, self._trails[i] | mark
                end += cython.cast(cython.bint, cost <= cost_room)
        return end

    def _merge(self, end: Index) -> Index:
        """Merge the two runs into the other half, and return how many states stay."""
        first_room = self._table.first_limit + self._first_ahead
        cost_room = self._table.cost_limit + self._cost_ahead
        least_second: Number = self._table.second_limit + self._second_ahead + 1
        i: Index = self._offset()
        j: Index = i + self.size + 1
        # A state beyond all others ends the run that is used up first.
        beyond = max(self._first[j - 2], self._first[end - 1] if end > j else 0) + 2
        self._first[j - 1], self._second[j - 1], self._costs[j - 1] = beyond, 0, 0
        self._first[end], self._second[end], self._costs[end] = beyond, 0, 0
        start = self._room - self._offset()
        stop: Index = start
        for _ in range(end - i - 1):  # by masks, as the processor could not predict a branch
            is_better: Index = self._second[j] - (self._costs[j] < self._costs[i]) < self._second[i]
            is_later: Index = self._first[j] - is_better < self._first[i]
            at: Index = i + (j - i & 0 - is_later)
            i, j = i + 1 - is_later, j + is_later
            first, second, cost = self._first[at], self._second[at], self._costs[at]
            self._first[stop], self._second[stop] = first, second
            self._costs[stop], self._trails[stop] = cost, self._trails[at]
            stays: Index = (second < least_second) & (first <= first_room) & (cost <= cost_room)
            stop += stays
            least_second += second - least_second & 0 - stays
        return stop - start

    def _note_solution(self) -> Index:
        """If the best state that fits beats the goal, remember it and raise the goal. Return 1 if
        so, and otherwise 0."""
        start = self._offset()
        best = last_within(self._first, start, start + self.size, self._table.first_limit)
        if best < start or not self._table.demand_less_than(self._second[best]):
            return 0
        self.has_solution, self.best_second = True, self._second[best]
        self._best_trail, self._best_block = self._trails[best], (self.taken - 1) // _BLOCK
        return 1

    def _bound_completions(self) -> Index:
        """Drop the states that cannot pay for the way from their weight to the capacity, and return
        how many stay. This is Dantzig's bound with the best bundles that are left."""
        gaining, shedding = (
            self._gaining_prices[self.taken - 1],
            self._shedding_prices[self.taken - 1],
        )
        capacity, gap = self._table.first_limit, self._table.cost_limit
        if not (gaining or shedding):
            return self.size
        # No greater distance can be paid for, so the products stay small.
        most_gained = max(gap, 0) // max(gaining, 1) + 1
        most_shed = max(gap, 0) // max(shedding, 1) + 1
        start = self._offset()
        stop: Index = start
        for i in range(start, start + self.size):
            first = self._first[i]
            cost: Number = self._costs[i]
            self._first[stop], self._second[stop] = first, self._second[i]
            self._costs[stop], self._trails[stop] = cost, self._trails[i]
            if first <= capacity:
                cost += gaining * min(capacity - first, most_gained)
            else:
                cost += shedding * min(first - capacity, most_shed)
            stop += cython.cast(cython.bint, cost <= gap)
        return stop - start

    def _make_room(self) -> None:
        """Make room for twice its states, and store the trails if a block has ended."""
        size, room = self.size, self._room
        has_ended_block: cython.bint = self.taken // _BLOCK > len(self._history)
        if room < 2 * size + 3:  # a short list gets room for a few more doublings
            room = (3 if size > self._longest_turn else 8) * size + 3
        elif not has_ended_block:
            return
        stored = sum(map(len, self._history)) + size * has_ended_block
        bytes_a_state = 2 * (3 * self._table.bytes_a_number + 8)
        self._budget.hold(self, 8 * stored + room * bytes_a_state)
        if room > self._room:
            self._budget.reserve(self._room * bytes_a_state)  # until its states are copied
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
