"""Schroeppel and Shamir's four lists, which meet in the time of two and the root of their memory.

The sums of the first two lists, and the rooms that the last two leave, are made in step, one slice
of values at a time.
"""

import cython

from fast._limits.budget import Budget, LimitReached, Reservation
from fast._portfolio import Work

if not cython.compiled:
    from .numbers import magnitude, new_indices, new_numbers
    from .state_list import StateList
    from .width import IS_NARROW, SLOWNESS, Index, Number, Numbers


class _PairSums:
    """The sums of a state of one list and a state of another, made a slice at a time.

    They come in no order, from index 1 on. Index 0 is left to the caller.
    """

    def __init__(
        self, outer: StateList, inner: StateList, room: Index, limit: int | None = None
    ) -> None:
        """With a limit, each first sum is replaced by what it leaves of that limit."""
        self._outer_first, self._outer_second = outer.first_sums(), outer.second_sums()
        self._inner_first, self._inner_second = inner.first_sums(), inner.second_sums()
        if limit is not None:
            self._outer_first = _backwards(self._outer_first, limit, -1)
            self._outer_second = _backwards(self._outer_second, 0, 1)
            self._inner_first = _backwards(self._inner_first, 0, -1)
            self._inner_second = _backwards(self._inner_second, 0, 1)
        self.lowest = self._outer_first[0] + self._inner_first[0]
        self.highest = self._outer_first[outer.size - 1] + self._inner_first[inner.size - 1]
        self._starts, self._stops = new_indices(outer.size), new_indices(outer.size)
        for i in range(outer.size):
            self._starts[i] = 0
        self.first, self.second = new_numbers(room), new_numbers(room)
        self.pairs, self.size = new_indices(room), 1

    def make_below(self, high: Number) -> bool:
        """Make the next sums whose first number is below `high`. Return whether all had room."""
        first, second, pairs = self.first, self.second, self.pairs
        inner_first, inner_second = self._inner_first, self._inner_second
        size: Index = 1
        with cython.nogil(IS_NARROW):
            for i in range(len(self._starts)):
                j, own_first, own_second = (
                    self._starts[i],
                    self._outer_first[i],
                    self._outer_second[i],
                )
                while j < len(inner_first) and size < len(pairs):
                    if own_first + inner_first[j] >= high:
                        break
                    first[size], second[size] = (
                        own_first + inner_first[j],
                        own_second + inner_second[j],
                    )
                    pairs[size] = i * len(inner_first) + j
                    j, size = j + 1, size + 1
                self._stops[i] = j
        self.size = size
        return size < len(pairs)

    def advance(self) -> None:
        """Be done with the sums that were made last."""
        self._starts, self._stops = self._stops, self._starts


@cython.cfunc
def _backwards(values: Numbers, offset: Number, sign: Index) -> Numbers:
    """Return offset + sign·value for each value, from the last to the first."""
    turned = new_numbers(len(values))
    for i in range(len(values)):
        turned[len(values) - 1 - i] = offset + sign * values[i]
    return turned


class _Buckets:
    """A table that matches each room with the best sum that fits it, without sorting either."""

    def __init__(self, size: Index) -> None:
        self._last, self._chain = new_indices(size), new_indices(size)
        self._best_before = new_indices(size)
        self.best_sum = self.best_room = -1

    def match(self, sums: _PairSums, rooms: _PairSums, low: Number, shift: Index) -> bool:
        """Find the sum and the room that holds it whose second numbers add up to least.

        A first number's bucket is its distance from `low`, less its last `shift` bits. Sum 0 stands
        for all those below `low`, and fits every room. Returns False if the buckets overflow.
        """
        last, best_before, chain = self._last, self._best_before, self._chain
        first, second = sums.first, sums.second
        patience: Index = 32 * (sums.size + rooms.size)
        least: Number = 0
        best_sum: Index = -1
        best_room: Index = -1
        with cython.nogil(IS_NARROW):
            for k in range(len(last)):
                last[k] = best_before[k] = 0
            for i in range(1, sums.size):
                bucket: Index = first[i] - low >> shift
                chain[i], last[bucket], best = last[bucket], i, best_before[bucket]
                is_better: Index = second[i] < second[best]
                best_before[bucket] = best + (i - best & 0 - is_better)
            best = 0
            for k in range(len(last)):
                i, best_before[k] = best_before[k], best
                is_better = second[i] < second[best]
                best += i - best & 0 - is_better
            for k in range(1, rooms.size):
                bucket = rooms.first[k] - low >> shift
                best, i = best_before[bucket], last[bucket]
                while i and patience > 0:
                    is_better = (first[i] <= rooms.first[k]) & (second[i] < second[best])
                    best, i, patience = best + (i - best & 0 - is_better), chain[i], patience - 1
                if best_sum < 0 or second[best] + rooms.second[k] < least:
                    best_sum, best_room, least = best, k, second[best] + rooms.second[k]
        self.best_sum, self.best_room = best_sum, best_room
        return patience > 0


@cython.cfunc
def _carry_best(sums: _PairSums) -> cython.void:
    """Keep the sum with the least second number at index 0, for all later slices."""
    for i in range(1, sums.size):
        if sums.second[i] < sums.second[0]:
            sums.second[0], sums.pairs[0] = sums.second[i], sums.pairs[i]


def best_of_four(
    lists: list[StateList], limit: int, bytes_a_number: int, budget: Budget
) -> Work[list[int] | None]:
    """Choose a state of each list, to make the least second sum, with the first within a limit.

    The first and third lists should be the shorter. Raises `LimitReached` if the sums crowd so much
    that they cannot be sliced.
    """
    room: int = max(budget.schedule.slice_of_sums, 4 * max(lists[0].size, lists[2].size))
    turned = 2 * (lists[2].size + lists[3].size) * bytes_a_number
    budget.hold(_owner := Reservation(), 2 * room * (4 * bytes_a_number + 40) + turned)
    sums = _PairSums(lists[0], lists[1], 2 * room)
    rooms = _PairSums(lists[2], lists[3], 2 * room, limit)
    buckets = _Buckets(2 * room)
    low: int = min(sums.lowest, rooms.lowest)
    end: int = rooms.highest + 1
    # Until there is a sum of an earlier slice, the one that stands for them is worse than any.
    sums.first[0], sums.pairs[0] = 0, -1
    sums.second[0] = 2 * sum([magnitude(states.second_sums()) for states in lists]) + 1
    best: tuple[int, int, int] | None = None
    width = max(1, (end - low) * room // (lists[0].size * lists[1].size))
    while low < end:
        high = min(end, low + width)
        had_room = sums.make_below(high) and rooms.make_below(high)
        yield budget.schedule.call_steps + room // 2 * SLOWNESS
        if not had_room:
            width = max(1, (high - low) // 2)
            continue
        if not buckets.match(sums, rooms, low, ((high - low - 1) // (2 * room)).bit_length()):
            raise LimitReached("memory")
        mine, theirs = buckets.best_sum, buckets.best_room
        if mine >= 0 and sums.pairs[mine] >= 0:
            found = sums.second[mine] + rooms.second[theirs], sums.pairs[mine], rooms.pairs[theirs]
            best = min(best or found, found)
        _carry_best(sums)
        sums.advance()
        rooms.advance()
        low, width = high, min(4 * width, max(1, width * room // max(sums.size, rooms.size)))
    if best is None:
        return None
    third, fourth = divmod(best[2], lists[3].size)
    return [*divmod(best[1], lists[1].size), lists[2].size - 1 - third, lists[3].size - 1 - fourth]
