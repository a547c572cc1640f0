"""A first attempt in one kernel, with no Python between its steps. It settles most instances.

It pairs a list over the cheapest few items with the other items. The tent then bounds the rest,
and if few items are left open, a list runs over them all.
"""

from typing import NamedTuple

import numpy as np

from fast._arrays import Array, is_short, short_product
from fast._auto.bounds import Goal, allowed_loss, gain_bound, raised
from fast._auto.frontier import BLOCK, Round, States, allocate, last_within, take_rows
from fast._auto.moves import Moves, Options, as_changes, empty_moves, move_of, with_copies
from fast._auto.rows import outlooks
from fast._auto.search import gcd
from fast._auto.short_list import best_of_few, from_both_ends, two_halves
from fast._auto.stages import MANY_COPIES
from fast._auto.tent import under_the_tent
from fast._places import places_of
from fast._runtime.kernel import helper, kernel_costing

_CORE_ROOM = 8192  # states
_CORE_WORK = 700
_PATIENCE = 400  # pairings in a row that find nothing better
LISTED_FIRST, MOST_LISTED = 80, 300  # entries; between the two, prices go before the list
_FEW = 12
_MOST_MEETING = 28  # rows; the lists have room for half as many each
_SUBSETS_PER_WEIGHT = 128
_CHUNK = 256
_NEVER = 1 << 62


# A gain, a bound, the changes that make the gain, and the entries that might still beat it.
Found = tuple[int, int, Array, Array, Array]


class Effort(NamedTuple):
    cap: int  # on the copies of a move
    work: int
    most_open: int  # entries that are worth a pass before they are merged
    near: int  # entries that a high aim leaves open


@helper
def has_few_copies(options: Options) -> bool:
    """Of the break item. Otherwise residues are a better way on than prices."""
    return bool(options.room[options.b] - options.room[-1] < MANY_COPIES)


@helper
def _single_moves(options: Options, entries: Array) -> Moves:
    moves = empty_moves(options.w, len(entries))
    for k in range(len(entries)):
        moves.d[k], moves.v[k], moves.copies[k] = move_of(options, entries[k])
        moves.ids[k] = entries[k]
    return moves


@helper
def _limit_for(room: int, adding: int, deleting: int) -> int:
    return (adding if room > 0 else 0) + (deleting if room < 0 else 0)


@helper
def _losing_less(
    options: Options, goal: Goal, start: int, adding: int, deleting: int, out: Array
) -> int:
    """Of a chunk, the entries that lose less than the limit for their kind. Returns how many."""
    stop, bits, flagged = start + _CHUNK, goal.p_b | goal.w_b, 0
    w, p, room = options.w[start:stop], options.p[start:stop], options.room[start:stop]
    for k in range(len(w) if is_short(bits) else 0):
        loss = abs(short_product(goal.p_b, w[k]) - short_product(goal.w_b, p[k]))
        out[k] = loss < _limit_for(room[k], adding, deleting)
        bits, flagged = bits | w[k] | p[k], flagged | out[k]
    for k in range(0 if is_short(bits) else len(w)):
        loss = abs(goal.p_b * w[k] - goal.w_b * p[k])
        out[k] = loss < _limit_for(room[k], adding, deleting)
        flagged |= out[k]
    size = places_of(out, len(w), start) if flagged else 0
    if len(room) > len(w) and room[len(w)] < 0 < deleting:  # the break item's deletions
        out[size], size = start + len(w), size + 1
    return size


@helper
def _cheapest(options: Options, goal: Goal) -> Array:
    """Half a block of the additions that lose least, and of the deletions, in turn."""
    losses, entries = np.full(BLOCK, _NEVER), np.full(BLOCK, -1)
    found = np.empty(_CHUNK, np.int64)
    for start in range(0, len(options.room), _CHUNK):
        for k in range(_losing_less(options, goal, start, losses[-2], losses[-1], found)):
            d, v, _ = move_of(options, found[k])
            loss, at = goal.p_b * d - goal.w_b * v, BLOCK - 1 - int(d > 0)
            if loss < losses[at]:
                while at > 1 and loss < losses[at - 2]:
                    losses[at], entries[at] = losses[at - 2], entries[at - 2]
                    at -= 2
                losses[at], entries[at] = loss, found[k]
        if losses[-2] == losses[-1] == 0:
            break
    size = 0
    for entry in entries:
        entries[size] = entry
        size += entry >= 0
    return entries[:size]


@helper
def _divisor(values: Array, room: Array, core: Array) -> int:
    """Of the values of all the options. That of the core is usually 1 already."""
    common, bits = int(abs(core[0])), 0
    for value in core:
        common = gcd(abs(value), common)
        if common == 1:
            return 1
    if common & common - 1 == 0:
        for i in range(len(values)):
            bits |= values[i] if room[i] else 0
        return gcd(bits, common)
    short, inverse, scaled = abs(core[0]) < 1 << 27, 1 / common, (1 << 31) // common + 1
    for i in range(len(values) if short else 0):  # either loop only proposes each quotient
        quotient = short_product(values[i], scaled) >> 31
        bits |= values[i] - short_product(quotient, common) if room[i] else 0
    for i in range(0 if short else len(values)):
        bits |= values[i] - int(values[i] * inverse + 0.5) * common if room[i] else 0
    for i in range(len(values) if bits else 0):
        if common > 1 and room[i] != 0 and values[i] % common != 0:
            common = gcd(values[i], common)
    return common


@helper
def _pair(
    options: Options, core: Array, states: States, size: int, goal: Goal, step: int
) -> tuple[int, int, int]:
    """A good state with one more copy from outside the core: its gain, trail and entry."""
    best, trail, chosen = 0, 0, -1
    spacing = (states.d[size - 1] - states.d[0]) // size  # one pair in so many fills the slack
    patience = _PATIENCE + 12 * min(spacing, len(options.w))
    found, chunks = np.empty(_CHUNK, np.int64), len(options.w) // _CHUNK + 1
    for turn in range(chunks):
        chunk = from_both_ends(turn, chunks)
        limit = allowed_loss(goal) + 1
        for k in range(_losing_less(options, goal, chunk * _CHUNK, limit, limit, found)):
            d, v, _ = move_of(options, found[k])
            at = last_within(states.d, size, goal.slack - d)
            patience -= 1
            if at >= 0 and states.v[at] + v >= goal.need and found[k] not in core:
                best, trail, chosen = states.v[at] + v, states.trail[at], found[k]
                goal, patience = raised(goal, best, step), max(patience, _PATIENCE)
                if allowed_loss(goal) < 0:
                    break
        if patience < 0 or allowed_loss(goal) < 0:
            break
    return best, trail, chosen


@helper
def _from_the_core(options: Options, rows: Moves, goal: Goal, step: int) -> tuple[int, Array]:
    """A gain, and the entries of which it takes one copy each."""
    old, new = allocate(rows.d, _CORE_ROOM), allocate(rows.d, _CORE_ROOM)
    lines = outlooks(rows, goal)
    for line in lines:  # any other item may still follow
        line[0], line[1], line[2], line[3] = goal.p_b, goal.w_b, goal.p_b, goal.w_b
        line[4], line[5], line[6], line[7] = 0, 0, line[6] + 2 * goal.w_b, line[7] + 2 * goal.p_b
    old.d[0] = old.v[0] = old.trail[0] = 0
    n = len(options.w)  # enough states that some pair is likely to fill the slack
    work = max(_CORE_WORK, 8 * goal.w_b // n)
    if goal.p_b * rows.d[-1] == goal.w_b * rows.v[-1]:  # nothing is lost, so any pair will do
        heaviest = max(goal.w_b, abs(rows.d[0]), abs(rows.d[-1]))
        work = max(32 + 2 * int(heaviest**0.5), 32 * heaviest // n)
    job = Round(rows, lines, 0, len(rows.d), step, min(work, 4 * n))
    used, size, _, gain, trail, swapped = take_rows(old, 1, new, job, goal)
    entry, goal = -1, raised(goal, gain, step)
    if size and allowed_loss(goal) >= 0:
        states = new if swapped else old
        paired, its_trail, entry = _pair(options, rows.ids[:used], states, size, goal, step)
        if entry >= 0:
            gain, trail = paired, its_trail
    chosen, count = np.full(BLOCK + 1, entry), int(entry >= 0)
    for k in range(len(rows.d)):
        chosen[count] = rows.ids[k]
        count += trail >> k & 1
    return gain, chosen[:count]


@helper
def _by_meeting(core: Moves, goal: Goal, step: int, work: int) -> tuple[int, Array]:
    """As `_from_the_core`, or 0. Rows that lose nothing, with far more subsets than sums, are
    likely to fill the slack."""
    (d, v, copies, ids), n, heaviest = core, 0, goal.w_b
    while n < min(len(d), _MOST_MEETING) and (1 << n) // _SUBSETS_PER_WEIGHT < heaviest:
        if goal.p_b * d[n] != goal.w_b * v[n]:
            return 0, ids[:0]
        n, heaviest = n + 1, max(heaviest, abs(d[n]))
    if (1 << n) // 4 < heaviest:
        return 0, ids[:0]
    _, gain, chosen = two_halves(Moves(d[:n], v[:n], copies[:n], ids[:n]), goal, step, work)
    for k, row in enumerate(chosen):
        chosen[k] = ids[row]
    return gain, chosen


@helper
def _open_entries(options: Options, goal: Goal) -> Array:
    entries, size = np.empty(len(options.room) + _CHUNK, np.int64), 0
    limit = allowed_loss(goal) + 1
    for start in range(0, len(options.room), _CHUNK):
        size += _losing_less(options, goal, start, limit, limit, entries[size:])
    return entries[:size]


@helper
def _rate_follows_weight(moves: Moves, w_b: int) -> bool:
    """Are nearly all additions on one side of the break's weight, and deletions on the other?"""
    agreeing = 0
    for d in moves.d:
        agreeing += (d > 0) == (abs(d) > w_b)
    return 8 * min(agreeing, len(moves.d) - agreeing) < len(moves.d)


@kernel_costing(lambda options, *_: 8 * len(options.room))
def sprint(options: Options, goal: Goal, effort: Effort) -> tuple[Found, bool]:
    """What it found, and whether prices are the likelier way on.

    Every w·p, and every sum of up to `cap` copies of each item, must fit 64 bits.
    """
    core = _single_moves(options, _cheapest(options, goal))
    unit, step = (
        _divisor(options.w, options.room, core.d),
        _divisor(options.p, options.room, core.v),
    )
    goal = Goal(goal.slack - goal.slack % unit, step, goal.p_b, goal.w_b)
    gain, chosen = _from_the_core(options, core, goal, step)
    goal = raised(goal, gain, step)
    if allowed_loss(goal) >= 0:
        met, rows = _by_meeting(core, goal, step, effort.work)
        if met > 0:
            gain, chosen, goal = met, rows, raised(goal, met, step)
    copies = np.ones(len(chosen), np.int64)
    entries = _open_entries(options, goal) if allowed_loss(goal) >= 0 else chosen[:0]
    bound, by_prices = gain_bound(goal.slack, 0, goal.p_b, goal.w_b), False
    if 0 < len(entries) <= effort.most_open:
        moves, work = _single_moves(options, entries), effort.work
        if len(entries) > _FEW:
            linear, (bound, ties) = bound, under_the_tent(moves, goal)
            if 2 * (linear - bound) > linear - gain:  # then prices beat a list, but for ties
                by_prices, work = ties <= _FEW, work // 4
            else:  # and so does the count of items
                by_prices = _rate_follows_weight(moves, goal.w_b)
            if by_prices:
                work = effort.work // 32
            moves = with_copies(moves)
        if options.room[options.b] - options.room[-1] > goal.w_b:  # residues are quicker
            work = min(work, effort.work // 128)
        entries = moves.ids
        listed = LISTED_FIRST if has_few_copies(options) else MOST_LISTED
        if 0 < len(entries) <= (2 * _FEW if by_prices else listed):
            finished, better, ids, bundles = best_of_few(moves, goal, step, effort.cap, work)
            if better > 0:
                gain, chosen, copies = better, ids, bundles
            if finished:
                entries = entries[:0]
    chosen, copies = as_changes(options, chosen, copies)
    bound = max(gain, bound) if len(entries) else gain
    return (gain, bound, chosen, copies, entries), by_prices
