"""A whole list of states over a few moves, or two that meet, without a return to Python."""

from typing import NamedTuple

import numpy as np

from fast._arrays import Array
from fast._auto.bounds import Goal, raised
from fast._auto.frontier import BLOCK, Round, States, allocate, best_pair, take_rows
from fast._auto.moves import Moves, empty_moves
from fast._auto.rows import bundle_into, outlooks
from fast._auto.sorting import stable_order
from fast._runtime.kernel import helper, kernel_costing

_LIST_ROOM = 32_768  # states
_MOST_HALVED = 128  # rows
_ALONE_SHARE = 16  # before two halves, one list gets this part of the work


class _Listed(NamedTuple):
    """The last states of a list, with a gain that a state made on the way, or 0, and its rows."""

    finished: bool
    states: States
    history: Array
    starts: Array  # of each block's history
    gain: int
    taken: Array


@helper
def from_both_ends(turn: int, n: int) -> int:
    """Of items that tie with the break, greedy takes the earlier. So this mixes the two kinds."""
    return turn // 2 if turn % 2 else n - 1 - turn // 2


@helper
def _by_rate(moves: Moves, goal: Goal, cap: int) -> Moves:
    """As rows, those first that lose least for their weight."""
    room = 0
    for copies in moves.copies:
        while copies:
            room, copies = room + 1, copies >> 1
    rows = empty_moves(moves.d, room)
    n = bundle_into(moves, goal, cap, rows)
    losses, ordered = np.empty(n), empty_moves(moves.d, n)
    for k in range(n):
        row = from_both_ends(k, n)
        losses[k] = abs(rows.v[row] / rows.d[row] - goal.p_b / goal.w_b)
    for k, place in enumerate(stable_order(losses.view(np.int64))):
        row = from_both_ends(place, n)
        ordered.d[k], ordered.v[k] = rows.d[row], rows.v[row]
        ordered.copies[k], ordered.ids[k] = rows.copies[row], rows.ids[row]
    return ordered


@helper
def _traced(trail: int, history: Array, starts: Array) -> Array:
    chosen, count = np.empty(BLOCK * len(starts), np.int64), 0
    for block in range(len(starts) - 1, -1, -1):
        for bit in range(BLOCK):
            chosen[count] = block * BLOCK + bit
            count += trail >> bit & 1
        if block:
            trail = history[starts[block - 1] + (trail >> BLOCK)]
    return chosen[:count]


@helper
def _list(rows: Moves, n: int, goal: Goal, step: int, work: int) -> _Listed:
    """Over the first `n` rows. It keeps the states that any later row could complete."""
    lines = outlooks(rows, goal)
    room = min(_LIST_ROOM, 4 << min(n, BLOCK))
    old, new = allocate(rows.d, room), allocate(rows.d, room)
    history, starts = (
        np.empty(min(work + room, room * (n // BLOCK)), np.int64),
        np.zeros(n // BLOCK + 2, np.int64),
    )
    old.d[0] = old.v[0] = old.trail[0] = 0
    k, size, block, best, best_trail, best_block = 0, 1, 0, 0, 0, 0
    while True:
        stop = min(n, k + BLOCK)
        k, size, spent, gain, trail, swapped = take_rows(
            old, size, new, Round(rows, lines, k, stop, step, work), goal
        )
        if swapped:
            old, new = new, old
        if gain > 0:
            best, best_trail, best_block = gain, trail, block
            goal = raised(goal, gain, step)
        work -= spent + size
        if k < stop or k == n or size == 0 or work <= 0:
            break
        for place in range(size):
            history[starts[block] + place], old.trail[place] = old.trail[place], place << BLOCK
        starts[block + 1] = starts[block] + size
        block += 1
    states = States(old.d[:size], old.v[:size], old.trail[:size])
    taken = _traced(best_trail, history, starts[: best_block + 1])
    return _Listed(k == n or size == 0, states, history, starts[: block + 1], best, taken)


@helper
def _half(rows: Moves, first: int, goal: Goal, step: int, work: int) -> _Listed:
    """The list over every other row, counted from the dearest, with the rest ahead of it."""
    n, dealt, size = len(rows.d), empty_moves(rows.d, len(rows.d)), 0
    for start in (first, 1 - first):
        for k in range(n - 1 - start, -1, -2):
            dealt.d[size], dealt.v[size] = rows.d[k], rows.v[k]
            size += 1
    return _list(dealt, (n + 1 - first) // 2, goal, step, work)


@helper
def two_halves(rows: Moves, goal: Goal, step: int, work: int) -> tuple[bool, int, Array]:
    """Whether it finished, any gain that reaches the goal, and the rows that make it.

    `rows` come cheapest first. Few dear rows go together, so a list that starts with them stays
    short until its last rows.
    """
    one = _half(rows, 0, goal, step, work)
    if not one.finished:
        return False, 0, one.taken[:0]
    goal = raised(goal, one.gain, step)
    other = _half(rows, 1, goal, step, work)
    goal = raised(goal, other.gain, step)
    gain, i, j = best_pair(one.states.d, one.states.v, other.states.d, other.states.v, goal.slack)
    mine, theirs = one.taken[:0] if other.gain else one.taken, other.taken
    if gain >= goal.need:
        mine = _traced(one.states.trail[i], one.history, one.starts)
        theirs = _traced(other.states.trail[j], other.history, other.starts)
    else:
        gain = max(one.gain, other.gain)
    taken = np.empty(len(mine) + len(theirs), np.int64)
    for k in range(len(taken)):
        from_the_end = 2 * mine[k] if k < len(mine) else 2 * theirs[k - len(mine)] + 1
        taken[k] = len(rows.d) - 1 - from_the_end
    return other.finished, gain, taken


@kernel_costing(lambda moves, *_: 8 * len(moves.d))
def best_of_few(
    moves: Moves, goal: Goal, step: int, cap: int, work: int
) -> tuple[bool, int, Array, Array]:
    """Whether it finished, any gain that reaches the goal, and its bundles' ids and copies."""
    rows = _by_rate(moves, goal, cap)
    # Where weights are large, few states dominate others, and one list grows fast.
    sparse = goal.w_b > work and len(rows.d) <= _MOST_HALVED
    alone = _list(rows, len(rows.d), goal, step, work // _ALONE_SHARE if sparse else work)
    finished, gain, taken = alone.finished, alone.gain, alone.taken
    if sparse and not finished:
        finished, better, paired = two_halves(rows, raised(goal, gain, step), step, work // 2)
        if better > 0:
            gain, taken = better, paired
    copies = np.empty_like(taken)
    for k, row in enumerate(taken):
        taken[k], copies[k] = rows.ids[row], rows.copies[row]
    return finished, gain, taken, copies
