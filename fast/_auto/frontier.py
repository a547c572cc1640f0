"""A sparse list of undominated states, for weights so large that a table would be mostly empty."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, Array
from fast._auto.bounds import Goal, next_multiple, worth_taking
from fast._auto.moves import Moves
from fast._auto.rows import Outlook, alive, alive_among, outlook_at, outlooks, taken
from fast._auto.search import CALL_STEPS, Search
from fast._runtime.budget import cell_size, slice_work
from fast._runtime.kernel import Kernel, compiled_as, helper, kernel_costing, ones_if_less

BLOCK = 32
FIRST_ROOM = 1024
_SLOWER_ON_PYTHON_INTEGERS = 30


class States(NamedTuple):
    """Increasing in weight and in gain.

    A trail's low 32 bits are the state's decisions in the current block of rows; its high bits
    are its ancestor's place when that block began.
    """

    d: Array
    v: Array
    trail: Array


class Round(NamedTuple):
    rows: Moves
    lines: Array
    start: int
    stop: int
    step: int
    work: int


@helper
def _undominated(old: States, size: int, new: States, j: int) -> int:
    """Merge the old states with those from `j` on in `new`, where no output overtakes them."""
    old_d, old_v, old_trail = old
    new_d, new_v, new_trail = new
    end = len(new_d) - 1
    # Ends the run that is used up first.
    old_d[size] = new_d[end] = max(old_d[size - 1], new_d[end - 1] if j < end else 0) + 1
    i, kept, top, last_d = 0, 0, -2 * NARROW, -2 * NARROW
    for _ in range(size + end - j):
        stays, moves = np.uint64(i), np.uint64(j)
        moved, d = ones_if_less(new_d[moves], old_d[stays]), min(old_d[stays], new_d[moves])
        v = old_v[stays] ^ (old_v[stays] ^ new_v[moves]) & moved
        trail = old_trail[stays] ^ (old_trail[stays] ^ new_trail[moves]) & moved
        i, j, keep, top = i + 1 + moved, j - moved, v > top, max(top, v)
        kept -= keep & (last_d == d)
        at = np.uint64(kept)
        new_d[at], new_v[at], new_trail[at] = d, v, trail
        kept, last_d = kept + keep, d if keep else last_d
    return kept


@helper
def _living(states: States, size: int, goal: Goal, ahead: Outlook) -> int:
    (d, v, trail), kept = states, 0
    for i in range(size):
        at, lives = np.uint64(kept), alive(d[i], v[i], goal, ahead)
        d[at], v[at], trail[at] = d[i], v[i], trail[i]
        kept += lives
    return kept


def _merge_each(
    old: States, size: int, new: States, job: Round, k: int, goal: Goal
) -> tuple[int, int, int]:
    """In three short loops, as one would run out of registers."""
    shift, gain, bit, j = job.rows.d[k], job.rows.v[k], 1 << k % BLOCK, len(new.d) - 1
    for i in range(size - 1, -1, -1):  # the states that can pay for the row
        source, at = np.uint64(i), np.uint64(j - 1)
        d, v = old.d[source] + shift, old.v[source] + gain
        new.d[at], new.v[at], new.trail[at] = d, v, old.trail[source] | bit
        j -= worth_taking(d, v, goal)
    size = _undominated(old, size, new, j)
    place, best, trail = last_within(new.d, size, goal.slack), 0, 0
    if place >= 0 and new.v[place] >= goal.need:
        best, trail = new.v[place], new.trail[place]
    return _living(new, size, goal, outlook_at(job.lines, k)), best, trail


@compiled_as(_merge_each)
def _merge_row(
    old: States, size: int, new: States, job: Round, k: int, goal: Goal
) -> tuple[int, int, int]:
    """Merge the states with themselves moved by row k. Returns their number and any better one."""
    d, v, trail = (values[:size] for values in old)
    d, v = np.append(d, d + job.rows.d[k]), np.append(v, v + job.rows.v[k])
    trail, order = np.append(trail, trail | 1 << k % BLOCK), np.argsort(d, kind="stable")
    order = order[np.append(True, v[order[1:]] > np.maximum.accumulate(v[order[:-1]]))]
    better = order[(d[order] <= goal.slack) & (v[order] >= goal.need)]
    order = order[alive_among(d[order], v[order], goal, outlook_at(job.lines, k))]
    order = order[np.append(d[order[1:]] != d[order[:-1]], True)[: len(order)]]
    for source, kept in zip((d, v, trail), new, strict=True):
        kept[: len(order)] = source[order]
    return (len(order), v[better[-1]], trail[better[-1]]) if len(better) else (len(order), 0, 0)


@kernel_costing(lambda old, size, new, job, goal: min(job.work + size, 16 * len(new.d)) // 16)
def take_rows(
    old: States, size: int, new: States, job: Round, goal: Goal
) -> tuple[int, int, int, int, int, bool]:
    """Take rows while there is room. Returns the next row, the size, the work, the best gain,
    its trail, and whether the states are now in `new`."""
    k, work, best, best_trail, swapped = job.start, 0, 0, 0, False
    while k < job.stop and 0 < 2 * size < len(new.d) - 1 and work < job.work:
        if worth_taking(job.rows.d[k], job.rows.v[k], goal):
            work += size
            size, gain, trail = _merge_row(old, size, new, job, k, goal)
            if gain > 0:
                best, best_trail = gain, trail
                goal = Goal(goal.slack, next_multiple(gain, job.step), goal.p_b, goal.w_b)
            old, new, swapped = new, old, not swapped
        k += 1
    return k, size, work, best, best_trail, swapped


@Kernel
def best_pair(
    d: Array, v: Array, other_d: Array, other_v: Array, slack: int
) -> tuple[int, int, int]:
    """The most that two states gain within the slack, one of each list, and their places."""
    best, first, second, j = 0, 0, 0, len(other_d) - 1
    for i in range(len(d)):
        while j >= 0 and d[i] + other_d[j] > slack:
            j -= 1
        if j >= 0 and v[i] + other_v[j] > best:
            best, first, second = v[i] + other_v[j], i, j
    return best, first, second


@helper
def last_within(d: Array, size: int, room: int) -> int:
    """The place of the heaviest of the first `size` states that fits, or −1."""
    at, span = -1, size + 1
    while span > 1:
        half = span >> 1
        at += half & ~ones_if_less(room, d[np.uint64(at + half)])
        span -= half
    return at


@helper
def allocate(like: Array, room: int) -> States:
    return States(np.empty(room, like.dtype), np.empty(room, like.dtype), np.empty(room, np.int64))


class Frontier:
    """The live, undominated sums of some of the first `k` rows.

    A sum that can gain nothing from a row ahead is dropped, unless the list is to stay `whole`.
    """

    def __init__(self, search: Search, rows: Moves, whole: bool = False) -> None:
        self.search, self.rows, self.k, self.size = search, rows, 0, 1
        self._lines = outlooks(rows, search.goal)
        if whole:  # as if a row that changes nothing were ahead
            self._lines[:, :6] = (search.p_b, search.w_b, search.p_b, search.w_b, 0, 0)
        self._old, self._new = allocate(rows.d, FIRST_ROOM), allocate(rows.d, FIRST_ROOM)
        self._old.d[0] = self._old.v[0] = self._old.trail[0] = 0
        self._history: list[Array] = []
        self._remembered = 0

    @property
    def d(self) -> Array:
        return self._old.d[: self.size]

    @property
    def v(self) -> Array:
        return self._old.v[: self.size]

    @property
    def finished(self) -> bool:
        return self.k == len(self.rows.d) or self.size == 0

    def advance(self, allowance: int, stop: int | None = None) -> int:
        """Take rows before `stop` for about `allowance` steps. Returns the steps spent."""
        search, like = self.search, self.rows.d
        stop, spent = len(like) if stop is None else stop, 0
        price = _SLOWER_ON_PYTHON_INTEGERS if like.dtype == object else 1
        while self.k < stop and self.size and spent < allowance and not search.settled:
            search.budget.check("list of states", self.k / len(like))
            spent += self._make_room()
            end = min(stop, (self.k // BLOCK + 1) * BLOCK)
            steps = max(1, min((allowance - spent) // price, slice_work(like) // 8))
            job = Round(self.rows, self._lines, self.k, end, search.step, steps)
            self.k, self.size, work, gain, trail, swapped = take_rows(
                self._old, self.size, self._new, job, search.goal
            )
            if swapped:
                self._old, self._new = self._new, self._old
            if gain > 0:
                search.improve(gain, self._traced(int(trail)))
            spent += price * work + CALL_STEPS
        return spent

    def _make_room(self) -> int:
        like, size, room = self.rows.d, self.size, len(self._new.d)
        grows, remembers = 2 * size >= room - 1, self.k // BLOCK > len(self._history)
        room, self._remembered = (
            4 * size + 4 if grows else room,
            self._remembered + remembers * size,
        )
        cell = 4 * cell_size(like, self.search.largest) + 16
        self.search.budget.hold(self, 8 * self._remembered + room * cell)
        if grows:
            self._new = allocate(like, room)
            for source, copy in zip(self._old, self._new, strict=True):
                copy[:size] = source[:size]
            self._old, self._new = self._new, allocate(like, room)
        if remembers:
            self._history.append(self._old.trail[:size].copy())
            self._old.trail[:size] = np.arange(size) << BLOCK
        return 8 * size * grows

    def _traced(self, trail: int, more: Iterable[int] = ()) -> list[tuple[int, int]]:
        chosen = list(more)
        for block in range(len(self._history), -1, -1):
            bits = trail & (1 << BLOCK) - 1
            chosen += [block * BLOCK + k for k in range(bits.bit_length()) if bits >> k & 1]
            if block:
                trail = int(self._history[block - 1][trail >> BLOCK])
        return taken(self.rows, chosen)

    def moves_of(self, place: int, *more: int) -> list[tuple[int, int]]:
        return self._traced(int(self._old.trail[place]), more)

    def pair_with_rows_ahead(self) -> None:
        """A long list and many rows make so many pairs that one is often optimal."""
        search, rows, k = self.search, self.rows, self.k
        if self.finished or search.settled:
            return
        places = self.d.searchsorted(search.slack - rows.d[k:], side="right") - 1
        gains = np.where(places >= 0, self.v[places] + rows.v[k:], 0)
        j = int(gains.argmax())
        if gains[j] > search.best:
            search.improve(int(gains[j]), self.moves_of(places[j], k + j))

    def pair_with(self, other: "Frontier") -> None:
        """The two must have taken different rows."""
        gain, mine, theirs = best_pair(self.d, self.v, other.d, other.v, self.search.slack)
        if gain > self.search.best:
            self.search.improve(gain, self.moves_of(mine) + other.moves_of(theirs))
