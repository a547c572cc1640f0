"""From the caller's arrays to a checked optimum in one kernel, where every number is narrow.

Python between the steps would cost more than most instances do. So would named tuples on the way
in or out, which Numba converts slowly.
"""

from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, Array, Problem, extremes, is_narrow
from fast._auto.bounds import Goal, most_copies
from fast._auto.moves import Options, fill_room, room_of_break
from fast._auto.sprint import Effort, Found, sprint
from fast._greedy import select_narrow
from fast._runtime.budget import Budget, LimitReached
from fast._runtime.kernel import helper, kernel_costing
from fast._witness import Totals, add_up, sums_are_narrow

MANY_ITEMS = 100_000
SPRINT_WORK = 250_000

# The three maxima, the break item, the slack, and what `sprint` returned.
_Left = tuple[tuple[int, int, int], int, int, tuple[Found, bool]]


class Unfinished(NamedTuple):
    """If the gain in `found` meets its bound, only the totals are left to do."""

    problem: Problem
    options: Options
    slack: int
    found: Found
    by_prices: bool


# An optimum with its totals, or the greedy solution with what is known of better ones.
Begun = tuple[Array, Totals | None, Unfinished | None]


@helper
def sprint_is_narrow(problem: Problem) -> bool:
    w, _, _, _, w_max, p_max, u_max = problem
    copies = min(most_copies(w_max), u_max)
    return is_narrow(w_max, p_max, 1) and is_narrow(max(w_max, p_max), len(w) + 2, copies)


def may_sprint(budget: Budget) -> bool:
    try:
        budget.check("first attempt")
        budget.reserve(16 * SPRINT_WORK)
    except LimitReached:
        return False  # the search will meet the limit again, and name it
    return True


def effort_for(problem: Problem) -> Effort:
    return Effort(most_copies(problem.w_max), SPRINT_WORK, MANY_ITEMS)


@helper
def _improve(
    problem: Problem, g: Array, room: Array, b: int, slack: int, effort: Effort
) -> tuple[Found, bool]:
    """What `sprint` returns. If that is optimal, `g` becomes it."""
    if b < 0 or slack == 0:
        return (0, 0, g, g, g), False
    w, p, u, capacity, w_max, _, _ = problem
    fill_room(w, p, u, g, min(capacity, w_max), room)
    room[b], room[-1] = room_of_break(problem, g, b, effort.cap)
    result = sprint(Options(w, p, room, b), Goal(slack, 1, int(p[b]), int(w[b])), effort)
    gain, bound, items, copies, _ = result[0]
    for k in range(len(items) if gain >= bound else 0):
        g[items[k]] += copies[k]
    return result


@kernel_costing(lambda w, *_: 10 * len(w))
def _at_once(
    w: Array, p: Array, u: Array, capacity: int, g: Array, room: Array, work: int, most_open: int
) -> tuple[Totals | None, _Left | None]:
    """Neither, if a weight or count is negative, a number too wide, or the break guessed wrong."""
    (w_low, w_max), (p_low, p_high), (u_low, u_max) = extremes(w), extremes(p), extremes(u)
    if min(w_low, u_low) < 0 or p_low <= -NARROW or max(w_max, p_high, u_max) >= NARROW:
        return None, None
    p_max = max(p_high, -p_low)
    problem = Problem(w, p, u, capacity, w_max, p_max, u_max)
    if not (sprint_is_narrow(problem) and is_narrow(w_max, len(w) + 1, u_max + 1)):
        return None, None
    b, slack = select_narrow(problem, g)
    if slack < 0:
        return None, None
    result = _improve(problem, g, room, b, slack, Effort(most_copies(w_max), work, most_open))
    if result[0][0] >= result[0][1] and sums_are_narrow(problem):
        return add_up(g, w, p, u), None
    return None, ((w_max, p_max, u_max), b, slack, result)


def begin(w: Array, p: Array, u: Array, capacity: int, budget: Budget) -> Begun | None:
    """The arrays must be of int64 and of one length. Their values need not have been checked."""
    if not (0 <= capacity < NARROW and may_sprint(budget)):
        return None
    x, room = np.empty(len(w), np.int64), np.empty(len(w) + 1, np.int64)
    totals, left = _at_once(w, p, u, capacity, x, room, SPRINT_WORK, MANY_ITEMS)
    if left is None:
        return None if totals is None else (x, totals, None)
    maxima, b, slack, result = left
    problem = Problem(w, p, u, capacity, *maxima)
    return x, None, Unfinished(problem, Options(w, p, room, b), slack, *result)
