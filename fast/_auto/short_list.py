"""A whole list of states over a few moves, for kernels: it never returns to Python."""

import numpy as np

from fast._arrays import Array
from fast._auto.bounds import Goal, raised
from fast._auto.frontier import BLOCK, Round, allocate, take_rows
from fast._auto.moves import Moves, empty_moves
from fast._auto.rows import bundle_into, outlooks
from fast._auto.sorting import stable_order
from fast._runtime.kernel import helper, kernel_costing

_LIST_ROOM = 32_768  # states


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
def _whole_list(rows: Moves, goal: Goal, step: int, work: int) -> tuple[bool, int, Array]:
    """Whether it finished, any better gain, and its rows."""
    lines, n = outlooks(rows, goal), len(rows.d)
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
    chosen, count = np.empty(n + 1, np.int64), 0
    for block in range(best_block, -1, -1):
        for bit in range(BLOCK):
            chosen[count] = block * BLOCK + bit
            count += best_trail >> bit & 1
        if block:
            best_trail = history[starts[block - 1] + (best_trail >> BLOCK)]
    return k == n or size == 0, best, chosen[:count]


@kernel_costing(lambda moves, *_: 8 * len(moves.d))
def best_of_few(
    moves: Moves, goal: Goal, step: int, cap: int, work: int
) -> tuple[bool, int, Array, Array]:
    """Whether it finished, any gain that reaches the goal, and its bundles' ids and copies."""
    rows = _by_rate(moves, goal, cap)
    finished, gain, taken = _whole_list(rows, goal, step, work)
    copies = np.empty_like(taken)
    for k, row in enumerate(taken):
        taken[k], copies[k] = rows.ids[row], rows.copies[row]
    return finished, gain, taken, copies
