"""From items to the few distinct moves that can improve on the greedy solution, and back."""

from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, Array, Problem
from fast._auto.bounds import Goal, most_copies, worth_taking
from fast._greedy import Greedy
from fast._runtime.kernel import Kernel, helper

_MASK = (1 << 31) - 1
CACHED_MOVES = 1 << 15  # many items often make few moves, whose hash table fits the cache


class Options(NamedTuple):
    """`room[i]` copies of item i can be added, or deleted if it is negative.

    The break item can do both: its deletions are in an extra last entry.
    """

    w: Array
    p: Array
    room: Array
    b: int


class Moves(NamedTuple):
    """Move `ids[j]` changes the weight by d[j] and the profit by v[j], up to count[j] times."""

    d: Array
    v: Array
    copies: Array
    ids: Array

    def only(self, which: Array | slice) -> "Moves":
        return Moves(self.d[which], self.v[which], self.copies[which], self.ids[which])


@helper
def item_of(options: Options, entry: int) -> int:
    return entry if entry < len(options.w) else options.b


@Kernel
def _fill_room(options: Options, u: Array, g: Array, heaviest: int) -> None:
    w, p, room, _ = options
    for i in range(len(w)):
        useful = (p[i] > 0) & (w[i] > 0) & (w[i] <= heaviest)
        room[i] = useful * (u[i] - 2 * g[i])


def options_of(problem: Problem, start: Greedy) -> Options:
    w, p, u = problem[:3]
    g, b, cap = start.g, start.b, most_copies(problem.w_max)
    options = Options(w, p, np.empty(len(w) + 1, w.dtype), b)
    if object in (w.dtype, u.dtype):
        u, g = (np.minimum(x.astype(object), cap).astype(w.dtype) for x in (u, g))
    _fill_room(options, u, g, min(problem.capacity, problem.w_max))
    held = int(start.g[b])
    options.room[b], options.room[-1] = min(cap, int(problem.u[b]) - held), -min(cap, held)
    return options


@Kernel
def best_exchange(options: Options, slack: int, w_max: int, shift: int) -> tuple[int, int, int]:
    """A good single addition with at most one deletion: its gain and its two items, or −1.

    Items are bucketed by weight >> shift, and each bucket keeps its best of either kind.
    """
    w, p, room, _ = options
    buckets = (w_max >> shift) + 1
    items = np.full(2 * buckets, -1)
    gains = np.zeros(2 * buckets, w.dtype)
    for entry in range(len(room)):
        i, deletes = item_of(options, entry), int(room[entry] < 0)
        slot, gain = (w[i] >> shift) + buckets * deletes, p[i] * (1 - 2 * deletes)
        if room[entry] != 0 and (items[slot] < 0 or gain > gains[slot]):
            items[slot], gains[slot] = i, gain
    for slot in range(1, buckets):
        if gains[slot - 1] > gains[slot]:
            items[slot], gains[slot] = items[slot - 1], gains[slot - 1]
    best, added, deleted = 0, -1, -1
    for slot in range(buckets - 1, 2 * buckets):
        out = items[slot] if slot >= buckets else -1
        freed, lost = (w[out], p[out]) if out >= 0 else (0, 0)
        fitting = min(buckets, (slack + freed + 1) >> shift) - 1
        if fitting >= 0 and gains[fitting] - lost > best:
            best, added, deleted = gains[fitting] - lost, items[fitting], out
    return best, added, deleted


@Kernel
def survivors(options: Options, goal: Goal, entries: Array) -> Array:
    size = 0
    for entry in range(len(entries)):
        i, sign = item_of(options, entry), 1 - 2 * int(options.room[entry] < 0)
        entries[size] = entry
        useful = worth_taking(sign * options.w[i], sign * options.p[i], goal)
        size += useful & (options.room[entry] != 0)
    return entries[:size]


@Kernel
def _merge(options: Options, entries: Array, cap: int, out: Moves) -> int:
    """Merge equal moves into `out`; `out.ids[k]` becomes the move of `entries[k]`.

    Returns the number of moves, or −1 if `out` is too short for them.
    """
    slots, size = np.full(2 * len(out.d) + 1, -1, np.int32), 0
    for k in range(len(entries)):
        room, i = options.room[entries[k]], item_of(options, entries[k])
        sign = 1 - 2 * int(room < 0)
        d, v = sign * options.w[i], sign * options.p[i]
        mixed = ((d ^ d >> 29) & _MASK) * 1103515245 + ((v ^ v >> 29) & _MASK) * 1327217885
        slot = ((mixed ^ mixed >> 31) & _MASK) * len(slots) >> 31
        while slots[slot] >= 0 and (out.d[slots[slot]] != d or out.v[slots[slot]] != v):
            slot = slot + 1 if slot + 1 < len(slots) else 0
        if slots[slot] < 0:
            if size == len(out.d):
                return -1
            slots[slot], out.d[size], out.v[size], out.copies[size] = size, d, v, 0
            size += 1
        out.ids[k] = move = slots[slot]
        out.copies[move] = min(cap, out.copies[move] + sign * room)
    return size


def typical_loss(options: Options, goal: Goal, items: int) -> int:
    """About the gain that the `items` cheapest items each lose at most, judged from a sample."""
    stride = max(1, items // 64)
    w, p = (values[::stride].astype(object) for values in options[:2])
    return int(np.sort(np.abs(w * goal.p_b - p * goal.w_b))[items // stride]) // goal.w_b


class Origins(NamedTuple):
    """Entry `entries[k]` of the options belongs to move `ids[k]`."""

    entries: Array
    ids: Array


def gather(problem: Problem, options: Options, goal: Goal) -> tuple[Moves, Origins]:
    entries = survivors(options, goal, np.empty(len(options.room), np.int64))
    ids = np.empty(len(entries), np.int64)
    for room in (min(len(entries), CACHED_MOVES), len(entries)):
        d, v, copies = (np.empty(room, problem.w.dtype) for _ in range(3))
        size = _merge(options, entries, most_copies(problem.w_max), Moves(d, v, copies, ids))
        if size >= 0:
            break
    d, v, copies = d[:size], v[:size], copies[:size]
    if problem.capacity < NARROW:
        copies = np.minimum(copies, problem.capacity // np.abs(d))
    return Moves(d, v, copies, np.arange(size)), Origins(entries, ids)


def apply(x: Array, options: Options, entries: Array, copies: Array) -> None:
    items = np.where(entries < len(x), entries, options.b)
    np.add.at(x, items, np.where(options.room[entries] > 0, copies, -copies).astype(x.dtype))


@Kernel
def _share_out(wanted: Array, room: Array, entries: Array, ids: Array) -> Array:
    copies = np.empty(len(entries), wanted.dtype)
    for k in range(len(entries)):
        copies[k] = min(wanted[ids[k]], abs(room[entries[k]]))
        wanted[ids[k]] -= copies[k]
    return copies


def shared_out(chosen: dict[int, int], options: Options, origins: Origins) -> tuple[Array, Array]:
    """The entries and copies that make each chosen move so many times."""
    wanted = np.zeros(len(origins.ids), options.room.dtype)
    wanted[list(chosen)] = list(chosen.values())
    places = wanted[origins.ids].nonzero()[0]
    entries = origins.entries[places]
    return entries, _share_out(wanted, options.room, entries, origins.ids[places])
