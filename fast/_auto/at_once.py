"""From the caller's arrays to a checked optimum in one kernel, where every number is narrow. A
second follows it up, and is not compiled until it is needed.

Python between the steps would cost more than most instances do. So would named tuples on the way
in or out, which Numba converts slowly.
"""

from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, Array, Problem, extremes, is_narrow
from fast._auto.bounds import Goal, most_copies
from fast._auto.follow_up import follow_up, is_worth_following
from fast._auto.moves import Options, fill_room, room_of_break
from fast._auto.sprint import Effort, Found, sprint
from fast._greedy import select_narrow
from fast._runtime.budget import Budget, LimitReached
from fast._runtime.kernel import helper, kernel_costing
from fast._witness import Totals, add_up, sums_are_narrow

MANY_ITEMS = 100_000
SPRINT_WORK = 250_000
NEAR_ITEMS = 160

_Maxima = tuple[int, int, int]
_Limits = tuple[int, int, int]  # an `Effort` without its cap


class Unfinished(NamedTuple):
    problem: Problem
    options: Options
    slack: int
    found: Found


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
    return Effort(most_copies(problem.w_max), SPRINT_WORK, MANY_ITEMS, NEAR_ITEMS)


@helper
def _finished(problem: Problem, g: Array, found: Found) -> bool:
    """Is `found` optimal, with narrow totals? Then `g` becomes it."""
    gain, bound, items, copies, _ = found
    done = gain >= bound and sums_are_narrow(problem)
    for k in range(len(items) if done else 0):
        g[items[k]] += copies[k]
    return done


@kernel_costing(lambda w, *_: 10 * len(w))
def _first(
    w: Array, p: Array, u: Array, capacity: int, g: Array, room: Array, limits: _Limits
) -> tuple[Totals | None, tuple[_Maxima, int, int, Found, bool, bool] | None]:
    """The totals of an optimum in `g`; or else the maxima, the break item, the slack, what `sprint`
    returned, and whether to follow that up.

    Neither, if a weight or count is negative, a number too wide, or the break guessed wrong.
    """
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
    options, effort = Options(w, p, room, b), Effort(most_copies(w_max), *limits)
    found, by_prices = (0, 0, g[:0], g[:0], g[:0]), False
    if b >= 0 and slack > 0:
        fill_room(w, p, u, g, min(capacity, w_max), room)
        room[b], room[-1] = room_of_break(problem, g, b, effort.cap)
        found, by_prices = sprint(options, Goal(slack, 1, int(p[b]), int(w[b])), effort)
    if _finished(problem, g, found):
        return add_up(g, w, p, u), None
    follows = is_worth_following(options, found, effort)
    return None, ((w_max, p_max, u_max), b, slack, found, by_prices, follows)


@kernel_costing(lambda arrays, numbers, limits, found, _: 4 * len(found[4]))
def _second(
    arrays: tuple[Array, Array, Array, Array, Array],
    numbers: tuple[int, int, int, int, int, int],
    limits: _Limits,
    found: Found,
    by_prices: bool,
) -> tuple[Totals | None, Found | None]:
    """The totals of an optimum in `g`, or else what `follow_up` returned."""
    (w, p, u, g, room), (capacity, w_max, p_max, u_max, b, slack) = arrays, numbers
    goal, effort = Goal(slack, 1, int(p[b]), int(w[b])), Effort(most_copies(w_max), *limits)
    found = follow_up(Options(w, p, room, b), goal, effort, found, by_prices)
    if _finished(Problem(w, p, u, capacity, w_max, p_max, u_max), g, found):
        return add_up(g, w, p, u), None
    return None, found


def begin(w: Array, p: Array, u: Array, capacity: int, budget: Budget) -> Begun | None:
    """The arrays must be of int64 and of one length. Their values need not have been checked."""
    if not (0 <= capacity < NARROW and may_sprint(budget)):
        return None
    x, room = np.empty(len(w), np.int64), np.empty(len(w) + 1, np.int64)
    limits = SPRINT_WORK, MANY_ITEMS, NEAR_ITEMS
    totals, left = _first(w, p, u, capacity, x, room, limits)
    if left is None:
        return None if totals is None else (x, totals, None)
    maxima, b, slack, found, by_prices, follows = left
    if follows:
        numbers = (capacity, *maxima, b, slack)
        totals, followed = _second((w, p, u, x, room), numbers, limits, found, by_prices)
        if followed is None:
            return x, totals, None
        found = followed
    problem = Problem(w, p, u, capacity, *maxima)
    return x, None, Unfinished(problem, Options(w, p, room, b), slack, found)
