"""A sparse list of undominated states, for weights so large that a table would be mostly empty."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fast._arrays import Array
from fast._auto.bounds import Goal
from fast._auto.moves import Moves
from fast._auto.rows import alive, alive_among, outlook_at, outlooks, taken
from fast._auto.search import Search
from fast._runtime.budget import cell_size, slice_work
from fast._runtime.kernel import compiled_as, kernel_costing

_BLOCK = 32
_PAIRING_SIZE = 500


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


def _merge_each(
    old: States, size: int, new: States, job: Round, k: int, goal: Goal
) -> tuple[int, int, int]:
    shift, gain, bit = job.rows.d[k], job.rows.v[k], 1 << k % _BLOCK
    ahead = outlook_at(job.lines, k)
    old_d, old_v, old_trail = old
    new_d, new_v, new_trail = new
    i = j = kept = best = best_trail = 0
    top = min(old_v[0], old_v[0] + gain) - 1
    for _ in range(2 * size):
        if i == size or (j < size and old_d[j] + shift < old_d[i]):
            d, v, trail = old_d[j] + shift, old_v[j] + gain, old_trail[j] | bit
            j += 1
        else:
            d, v, trail = old_d[i], old_v[i], old_trail[i]
            i += 1
        if v > top:
            top = v
            if d <= goal.slack and v >= goal.need:
                best, best_trail = v, trail
            if alive(d, v, goal, ahead):
                kept -= kept > 0 and new_d[kept - 1] == d
                new_d[kept], new_v[kept], new_trail[kept] = d, v, trail
                kept += 1
    return kept, best, best_trail


@compiled_as(_merge_each)
def _merge_row(
    old: States, size: int, new: States, job: Round, k: int, goal: Goal
) -> tuple[int, int, int]:
    """Merge the states with themselves moved by row k. Returns their number and any better one."""
    d, v, trail = (values[:size] for values in old)
    d, v = np.append(d, d + job.rows.d[k]), np.append(v, v + job.rows.v[k])
    trail, order = np.append(trail, trail | 1 << k % _BLOCK), np.argsort(d, kind="stable")
    order = order[np.append(True, v[order[1:]] > np.maximum.accumulate(v[order[:-1]]))]
    better = order[(d[order] <= goal.slack) & (v[order] >= goal.need)]
    order = order[alive_among(d[order], v[order], goal, outlook_at(job.lines, k))]
    order = order[np.append(d[order[1:]] != d[order[:-1]], True)[: len(order)]]
    for source, kept in zip((d, v, trail), new, strict=True):
        kept[: len(order)] = source[order]
    return (len(order), v[better[-1]], trail[better[-1]]) if len(better) else (len(order), 0, 0)


@kernel_costing(lambda old, size, new, job, goal: min(job.work + size, 16 * len(new.d)) // 16)
def _advance(
    old: States, size: int, new: States, job: Round, goal: Goal
) -> tuple[int, int, int, int, int]:
    """Take rows while there is room. Returns the next row, size, work, best gain and its trail."""
    k, work, best, best_trail = job.start, 0, 0, 0
    while k < job.stop and 0 < 2 * size <= len(new.d) and work < job.work:
        work += size
        size, gain, trail = _merge_row(old, size, new, job, k, goal)
        if gain > 0:
            best, best_trail = gain, trail
            goal = Goal(goal.slack, gain + job.step, goal.p_b, goal.w_b)
        old, new = new, old
        k += 1
    return k, size, work, best, best_trail


def _trace(history: list[Array], trail: int) -> list[int]:
    chosen = []
    for block in range(len(history), -1, -1):
        chosen += [block * _BLOCK + k for k in range(_BLOCK) if trail >> k & 1]
        if block:
            trail = int(history[block - 1][trail >> _BLOCK])
    return chosen


def _pair_with_rows_ahead(
    search: Search, states: States, size: int, rows: Moves, k: int, history: list[Array]
) -> None:
    """A long list and many rows make so many pairs that one is often optimal."""
    places = np.searchsorted(states.d[:size], search.slack - rows.d[k:], side="right") - 1
    gains = np.where(places >= 0, states.v[:size][places] + rows.v[k:], 0)
    j = int(np.argmax(gains))
    if gains[j] > search.best:
        chosen = [*_trace(history, int(states.trail[places[j]])), k + j]
        search.improve(int(gains[j]), taken(rows, chosen))


def _allocate(like: Array, room: int) -> States:
    return States(np.empty(room, like.dtype), np.empty(room, like.dtype), np.empty(room, np.int64))


def search_frontier(
    search: Search, rows: Moves, allowance: int, crowded: Callable[[int, int], bool]
) -> None:
    """Settle the search, unless it takes `allowance` steps or gets `crowded(states, span)`."""
    lines, like = outlooks(rows, search.goal), rows.d
    old, new = _allocate(like, 1024), _allocate(like, 1024)
    old.d[0] = old.v[0] = old.trail[0] = 0
    history: list[Array] = []
    k, size, held = 0, 1, 0
    while k < len(like) and size > 0 and not search.settled:
        if allowance <= 0 or size >= _PAIRING_SIZE:
            _pair_with_rows_ahead(search, old, size, rows, k, history)
        if search.settled or allowance <= 0 or crowded(size, int(old.d[size - 1] - old.d[0])):
            return
        search.budget.check("list of states", k / len(like))
        room = len(new.d) if 2 * size <= len(new.d) else 4 * size
        search.budget.reserve(held + 8 * size + room * (4 * cell_size(like, search.largest) + 16))
        if room > len(new.d):
            new = _allocate(like, room)
            for source, copy in zip(old, new, strict=True):
                copy[:size] = source[:size]
            old, new = new, _allocate(like, room)
        if k // _BLOCK > len(history):
            history.append(old.trail[:size].copy())
            old.trail[:size] = np.arange(size) << _BLOCK
            held += 8 * size
        stop = min(len(like), (k // _BLOCK + 1) * _BLOCK)
        job = Round(rows, lines, k, stop, search.step, min(allowance, slice_work(like) // 8))
        k, size, work, gain, trail = _advance(old, size, new, job, search.goal)
        if (k - job.start) % 2:
            old, new = new, old
        if gain > 0:
            search.improve(gain, taken(rows, _trace(history, int(trail))))
        allowance -= work
    search.exhaust()
