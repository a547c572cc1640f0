"""From items to the few distinct moves that can improve on the greedy solution, and back."""

import math
from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, Array, Problem, magnitude, sized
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
def fill_room(w: Array, p: Array, u: Array, g: Array, heaviest: int, room: Array) -> None:
    for i in range(len(w)):
        useful = (p[i] > 0) & (w[i] > 0) & (w[i] <= heaviest)
        room[i] = u[i] - 2 * g[i] & -int(useful)


@helper
def room_of_break(problem: Problem, g: Array, b: int, cap: int) -> tuple[int, int]:
    """Its two entries."""
    left = min(int(problem.u[b]), problem.capacity // int(problem.w[b]) + 1) - int(g[b])
    return min(cap, left), -min(cap, int(g[b]))


def options_of(problem: Problem, start: Greedy) -> Options:
    w, p, u = problem[:3]
    g, b, cap = start.g, start.b, most_copies(problem.w_max)
    if w.dtype.hasobject or u.dtype.hasobject:
        u, g = (np.minimum(x.astype(object), cap).astype(w.dtype) for x in (u, g))
    room = np.empty(len(w) + 1, w.dtype)  # NumPy asks for huge pages, and Numba does not
    fill_room(w, p, u, g, min(problem.capacity, problem.w_max), room)
    room[b], room[-1] = room_of_break(problem, start.g, b, cap)
    return Options(w, p, room, b)


@helper
def move_of(options: Options, entry: int) -> tuple[int, int, int]:
    """Its change of weight and of profit, and its copies."""
    room, i = options.room[np.uint64(entry)], np.uint64(item_of(options, entry))
    sign = 1 - 2 * int(room < 0)
    return sign * options.w[i], sign * options.p[i], sign * room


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
def survivors(options: Options, goal: Goal) -> Array:
    entries, size = np.empty(len(options.room), np.int64), 0
    for entry in range(len(entries)):
        d, v, copies = move_of(options, entry)
        entries[np.uint64(size)] = entry
        size += worth_taking(d, v, goal) & (copies > 0)
    return entries[:size]


@helper
def empty_moves(like: Array, room: int) -> Moves:
    d, v, copies = (
        np.empty(room, like.dtype),
        np.empty(room, like.dtype),
        np.empty(room, like.dtype),
    )
    return Moves(d, v, copies, np.arange(room))


@helper
def with_copies(moves: Moves) -> Moves:
    """Overwrites them."""
    size = 0
    for j in range(len(moves.d)):
        at, copies = np.uint64(size), moves.copies[j]
        moves.d[at], moves.v[at], moves.ids[at] = moves.d[j], moves.v[j], moves.ids[j]
        moves.copies[at], size = copies, size + (copies > 0)
    return Moves(moves.d[:size], moves.v[:size], moves.copies[:size], moves.ids[:size])


@Kernel
def merge_into(options: Options, entries: Array, cap: int, out: Moves, ids: Array) -> int:
    """Merge equal moves into `out`; `ids[k]` becomes the move of `entries[k]`.

    Returns the number of moves, or −1 if `out` is too short for them.
    """
    slots, size = np.full(3 * len(out.d) + 1, -1, np.int32), 0
    out_d, out_v, out_copies, _ = out
    for k in range(len(entries)):
        d, v, copies = move_of(options, entries[k])
        mixed = ((d ^ d >> 29) & _MASK) * 1103515245 + ((v ^ v >> 29) & _MASK) * 1327217885
        slot = ((mixed ^ mixed >> 31) & _MASK) * len(slots) >> 31
        move = slots[np.uint64(slot)]
        while move >= 0 and (out_d[np.uint64(move)] != d or out_v[np.uint64(move)] != v):
            slot = slot + 1 if slot + 1 < len(slots) else 0
            move = slots[np.uint64(slot)]
        if move < 0:
            if size == len(out_d):
                return -1
            slots[slot], out_d[size], out_v[size], out_copies[size] = size, d, v, 0
            move, size = size, size + 1
        ids[k], at = move, np.uint64(move)
        out_copies[at] = min(cap, out_copies[at] + copies)
    return size


def typical_loss(options: Options, goal: Goal, items: int) -> int:
    """About the gain that the `items` cheapest items each lose at most, judged from a sample."""
    stride = max(1, items // 64)
    w, p = options.w[::stride].copy(), options.p[::stride].copy()
    w, p = (sized(x, magnitude(w) * goal.p_b + magnitude(p) * goal.w_b) for x in (w, p))
    return int(np.sort(np.abs(w * goal.p_b - p * goal.w_b))[items // stride]) // goal.w_b


class Origins(NamedTuple):
    """Entry `entries[k]` of the options belongs to move `ids[k]`."""

    entries: Array
    ids: Array


def gather(problem: Problem, options: Options, entries: Array) -> tuple[Moves, Origins]:
    ids, cap = np.empty(len(entries), np.int64), most_copies(problem.w_max)
    for room in (min(len(entries), CACHED_MOVES), len(entries)):
        moves = empty_moves(problem.w, room)
        if (size := merge_into(options, entries, cap, moves, ids)) >= 0:
            break
    moves = moves.only(slice(size))
    if problem.capacity < min(NARROW, problem.w_max * magnitude(moves.copies)):
        moves = moves._replace(copies=np.minimum(moves.copies, problem.capacity // np.abs(moves.d)))
    return moves, Origins(entries, ids)


def in_lowest_terms(moves: Moves, goal: Goal) -> tuple[Moves, Goal]:
    """A common factor of the weights would widen every table, and raise the cap on copies."""
    unit = math.gcd(goal.w_b, *moves.d[:8].tolist())
    if unit == 1 or (unit := math.gcd(unit, np.gcd.reduce(moves.d))) == 1:
        return moves, goal
    d, w_b = moves.d // unit, goal.w_b // unit
    copies = np.minimum(moves.copies, most_copies(max(magnitude(d), w_b)))
    return moves._replace(d=d, copies=copies), goal._replace(slack=goal.slack // unit, w_b=w_b)


class Changes(NamedTuple):
    """To greedy: `copies[k]` more of `items[k]`."""

    items: Array
    copies: Array


@helper
def as_changes(options: Options, entries: Array, copies: Array) -> tuple[Array, Array]:
    """Overwrites both."""
    for k in range(len(entries)):
        copies[k] *= 1 if options.room[entries[k]] > 0 else -1
        entries[k] = item_of(options, entries[k])
    return entries, copies


@Kernel
def share_out(options: Options, wanted: Array, origins: Origins) -> tuple[Array, Array]:
    entries, copies = np.empty(len(wanted), np.int64), np.empty(len(wanted), wanted.dtype)
    size = 0
    for k in range(len(wanted)):
        move = np.uint64(origins.ids[k])
        if wanted[move]:
            entries[size] = origins.entries[k]
            copies[size] = min(wanted[move], abs(options.room[entries[size]]))
            wanted[move] -= copies[size]
            size += 1
    return as_changes(options, entries[:size], copies[:size])


def shared_out(chosen: dict[int, int], options: Options, origins: Origins) -> Changes:
    """What makes each chosen move so many times."""
    wanted = np.zeros(len(origins.ids), options.room.dtype)
    wanted[list(chosen)] = list(chosen.values())
    return Changes(*share_out(options, wanted, origins))
