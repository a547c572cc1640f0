"""A first attempt in one kernel, with no Python between its steps. It settles most instances.

It pairs a list over the cheapest few items with every other item. If that leaves few items open,
it then runs the list over them all.
"""

import numpy as np

from fast._arrays import Array
from fast._auto.bounds import Goal, worth_taking
from fast._auto.frontier import BLOCK, Round, States, allocate, take_rows
from fast._auto.moves import Moves, Options, item_of, survivors
from fast._auto.rows import bundle_into, outlooks
from fast._runtime.kernel import helper, kernel_costing

_ROOM = 8192  # states
_CORE_WORK = 1200
_MOST_OPEN = 300
_NO_LOSS_YET = 1 << 62


@helper
def _single_moves(options: Options, entries: Array) -> Moves:
    n = len(entries)
    moves = Moves(np.empty(n, np.int64), np.empty(n, np.int64), np.empty(n, np.int64), entries)
    for k in range(n):
        room, i = options.room[entries[k]], item_of(options, entries[k])
        sign = 1 if room > 0 else -1
        moves.d[k], moves.v[k], moves.copies[k] = (
            sign * options.w[i],
            sign * options.p[i],
            sign * room,
        )
    return moves


@helper
def _cheapest(options: Options, goal: Goal) -> Array:
    """Half a block of the additions that lose least, and of the deletions, in turn."""
    losses, entries = np.full(BLOCK, _NO_LOSS_YET), np.full(BLOCK, -1)
    for entry in range(len(options.room)):
        room, i = options.room[entry], item_of(options, entry)
        loss = abs(goal.p_b * options.w[i] - goal.w_b * options.p[i])
        if loss < max(losses[-1], losses[-2]) and room != 0:
            at = BLOCK - 1 - int(room > 0)
            if loss < losses[at]:
                while at > 1 and loss < losses[at - 2]:
                    losses[at], entries[at] = losses[at - 2], entries[at - 2]
                    at -= 2
                losses[at], entries[at] = loss, entry
    return entries[entries >= 0]


@helper
def _pair(
    options: Options, core: Array, states: States, size: int, goal: Goal
) -> tuple[int, int, int]:
    """The best state with one more copy from outside the core: its gain, trail and entry."""
    slack, need, p_b, w_b = goal
    outside = np.ones(len(options.room), np.bool_)
    outside[core] = False
    best, trail, chosen = 0, 0, -1
    for step in range(len(outside)):
        entry = step // 2 if step % 2 else len(outside) - 1 - step // 2  # ties are in index order
        room, i = options.room[entry], item_of(options, entry)
        sign = 1 - 2 * int(room < 0)
        d, v = sign * options.w[i], sign * options.p[i]
        if worth_taking(d, v, Goal(slack, need, p_b, w_b)) and room != 0 and outside[entry]:
            at, span = 0, size
            while span > 1:
                at += span // 2 * (states.d[at + span // 2] + d <= slack)
                span -= span // 2
            if states.d[at] + d <= slack and states.v[at] + v >= need:
                best, trail, chosen, need = (
                    states.v[at] + v,
                    states.trail[at],
                    entry,
                    states.v[at] + v + 1,
                )
                if need * w_b > slack * p_b:
                    break
    return best, trail, chosen


@helper
def _from_the_core(options: Options, goal: Goal, old: States, new: States) -> tuple[int, Array]:
    """A gain, and the entries of which it takes one copy each."""
    core = _cheapest(options, goal)
    rows = _single_moves(options, core)
    lines = outlooks(rows, goal)
    for line in lines:  # any other item may still follow
        line[0], line[1], line[2], line[3] = goal.p_b, goal.w_b, goal.p_b, goal.w_b
        line[4], line[5], line[6], line[7] = 0, 0, line[6] + 2 * goal.w_b, line[7] + 2 * goal.p_b
    old.d[0] = old.v[0] = old.trail[0] = 0
    job = Round(rows, lines, 0, len(core), 1, _CORE_WORK)
    _, size, _, gain, trail, swapped = take_rows(old, 1, new, job, goal)
    entry = -1
    if size:
        higher = Goal(goal.slack, gain + 1, goal.p_b, goal.w_b)
        paired, its_trail, entry = _pair(options, core, new if swapped else old, size, higher)
        if entry >= 0:
            gain, trail = paired, its_trail
    chosen, count = np.full(BLOCK + 1, entry), int(entry >= 0)
    for k in range(len(core)):
        chosen[count] = core[k]
        count += trail >> k & 1
    return gain, chosen[:count]


@helper
def _cheapest_first(rows: Moves, size: int, goal: Goal) -> Moves:
    """Shell's sort, which compiles far quicker than NumPy's."""
    losses, order = np.empty(size, np.int64), np.arange(size)
    for k in range(size):
        copies = rows.copies[k]
        losses[k] = (goal.p_b * (rows.d[k] // copies) - goal.w_b * (rows.v[k] // copies)) * copies
    for gap in (301, 132, 57, 23, 10, 4, 1):
        for k in range(gap, size):
            at, row = k, order[k]
            while at >= gap and losses[order[at - gap]] > losses[row]:
                order[at] = order[at - gap]
                at -= gap
            order[at] = row
    return Moves(rows.d[order], rows.v[order], rows.copies[order], rows.ids[order])


@helper
def _whole_list(
    rows: Moves, goal: Goal, old: States, new: States, work: int
) -> tuple[bool, int, Array]:
    """Whether it finished, any better gain, and its rows."""
    lines, n = outlooks(rows, goal), len(rows.d)
    history, starts = np.empty(work + _ROOM, np.int64), np.zeros(n // BLOCK + 2, np.int64)
    old.d[0] = old.v[0] = old.trail[0] = 0
    k, size, block, best, best_trail, best_block = 0, 1, 0, 0, 0, 0
    while True:
        stop = min(n, k + BLOCK)
        k, size, spent, gain, trail, swapped = take_rows(
            old, size, new, Round(rows, lines, k, stop, 1, work), goal
        )
        if swapped:
            old, new = new, old
        if gain > 0:
            best, best_trail, best_block = gain, trail, block
            goal = Goal(goal.slack, gain + 1, goal.p_b, goal.w_b)
        work -= spent + size
        if k < stop or k == n or size == 0 or work <= 0:
            break
        for place in range(size):
            history[starts[block] + place], old.trail[place] = old.trail[place], place << BLOCK
        starts[block + 1] = starts[block] + size
        block += 1
    chosen, count = np.empty(n + 1, np.int64), 0
    for block in range(best_block, -1, -1):
        for bit in range(BLOCK):
            chosen[count] = block * BLOCK + bit
            count += best_trail >> bit & 1
        if block:
            best_trail = history[starts[block - 1] + (best_trail >> BLOCK)]
    return k == n or size == 0, best, chosen[:count]


@kernel_costing(lambda options, *_: 8 * len(options.room))
def sprint(options: Options, goal: Goal, cap: int, work: int) -> tuple[bool, int, Array, Array]:
    """Whether the gain is the best, the gain, and the entries and copies that make it.

    Every w·p, and every sum of up to `cap` copies of each item, must fit 64 bits.
    """
    old, new = allocate(options.w, _ROOM), allocate(options.w, _ROOM)
    gain, chosen = _from_the_core(options, goal, old, new)
    goal, ones = Goal(goal.slack, gain + 1, goal.p_b, goal.w_b), np.ones(len(chosen), np.int64)
    if not worth_taking(0, 0, goal):
        return True, gain, chosen, ones
    entries = survivors(options, goal, np.empty(len(options.room), np.int64))
    if len(entries) > _MOST_OPEN:
        return False, gain, chosen, ones
    moves, room = _single_moves(options, entries), 0
    for copies in moves.copies:
        while copies:
            room, copies = room + 1, copies >> 1
    rows = Moves(
        np.empty(room, np.int64),
        np.empty(room, np.int64),
        np.empty(room, np.int64),
        np.empty(room, np.int64),
    )
    rows = _cheapest_first(rows, bundle_into(moves, goal, cap, rows), goal)
    finished, better, taken = _whole_list(rows, goal, old, new, work)
    if better > 0:
        return finished, better, rows.ids[taken], rows.copies[taken]
    return finished, gain, chosen, ones
