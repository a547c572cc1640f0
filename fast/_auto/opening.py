"""The greedy solution, the options that it leaves, and a first attempt on them.

Where every number is narrow, that is one kernel: Python between its steps would cost more than
most instances do.
"""

from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, Array, Problem
from fast._auto.bounds import Goal, gain_bound, most_copies
from fast._auto.moves import Changes, Options, best_exchange, fill_room, options_of, room_of_break
from fast._auto.priced_sprint import priced_sprint
from fast._auto.sprint import Effort, Found, sprint
from fast._auto.stages import MANY_COPIES
from fast._greedy import greedy, select_narrow
from fast._runtime.budget import Budget, LimitReached
from fast._runtime.kernel import kernel_costing

MANY_ITEMS = 100_000
_ALWAYS_PRICED, _MOST_PRICED = 1000, 20_000  # entries; more are merged first
SPRINT_WORK = 250_000


class Attempt(NamedTuple):
    options: Options
    goal: Goal
    gain: int
    bound: int
    changes: Changes
    still_open: Array | None  # every entry of any better solution, if those are known


@kernel_costing(lambda problem, *_: 10 * len(problem.w))
def _at_once(
    problem: Problem, g: Array, room: Array, effort: Effort
) -> tuple[int, int, tuple[Found, bool]]:
    """The break item, the slack, and what `sprint` returns. If that is optimal, `g` becomes it."""
    b, slack = select_narrow(problem, g)
    if b < 0 or slack <= 0:
        return b, slack, ((0, 0, g, g, g), False)
    w, p, u, capacity, w_max, _, _ = problem
    fill_room(w, p, u, g, min(capacity, w_max), room)
    room[b], room[-1] = room_of_break(problem, g, b, effort.cap)
    result = sprint(Options(w, p, room, b), Goal(slack, 1, int(p[b]), int(w[b])), effort)
    gain, bound, items, copies, _ = result[0]
    for k in range(len(items) if gain >= bound else 0):
        g[items[k]] += copies[k]
    return b, slack, result


def _effort(problem: Problem, budget: Budget) -> Effort | None:
    """None if `sprint` cannot run."""
    w, _, _, _, w_max, p_max, u_max = problem
    cap = most_copies(w_max)
    if max(max(w_max, p_max) * (len(w) + 2) * min(cap, u_max), w_max * p_max) >= NARROW:
        return None
    try:
        budget.check("first attempt")
        budget.reserve(16 * SPRINT_WORK)
    except LimitReached:
        return None  # the search will meet the limit again, and name it
    return Effort(cap, SPRINT_WORK, MANY_ITEMS)


def _with_prices(
    options: Options, goal: Goal, effort: Effort, found: Found, likely: bool
) -> Attempt:
    gain, bound, items, copies, entries = found
    few_copies = options.room[options.b] - options.room[-1] < MANY_COPIES  # or residues go first
    if gain < bound and few_copies and len(entries) <= (_MOST_PRICED if likely else _ALWAYS_PRICED):
        raised = Goal(goal.slack, gain + 1, goal.p_b, goal.w_b)
        better, priced, *changes, entries = priced_sprint(options, entries, raised, effort)
        if better:
            gain, (items, copies) = better, changes
        bound = min(bound, max(gain, priced))
    return Attempt(options, goal, gain, bound, Changes(items, copies), entries)


def _by_exchange(options: Options, goal: Goal, w_max: int, wanted: bool) -> Attempt:
    shift = max(0, w_max.bit_length() - len(options.w).bit_length() - 2)
    gain, added, deleted = (
        best_exchange(options, goal.slack, w_max, shift) if wanted else (0, -1, -1)
    )
    items = np.array([added, deleted])
    changes = Changes(items[items >= 0], np.array([1, -1])[items >= 0])
    return Attempt(
        options, goal, gain, gain_bound(goal.slack, 0, goal.p_b, goal.w_b), changes, None
    )


def opening(problem: Problem, budget: Budget, exchange: bool) -> tuple[Array, Attempt | None]:
    """The greedy solution and an attempt to improve it, or else an optimum and None."""
    effort = _effort(problem, budget) if exchange else None
    w, p, _, capacity, w_max, p_max, u_max = problem
    if effort and max(capacity, p_max, (len(w) * w_max + 1) * (u_max + 1)) < NARROW:
        x, room = np.empty(len(w), np.int64), np.empty(len(w) + 1, np.int64)
        b, slack, (found, by_prices) = _at_once(problem, x, room, effort)
        if slack >= 0:
            if found[0] >= found[1]:
                return x, None
            options, goal = Options(w, p, room, b), Goal(slack, 1, p.item(b), w.item(b))
            return x, _with_prices(options, goal, effort, found, by_prices)
    x, b, slack = start = greedy(problem)
    if b < 0 or slack == 0:
        return x, None
    options, goal = options_of(problem, start), Goal(slack, 1, p.item(b), w.item(b))
    if effort:
        return x, _with_prices(options, goal, effort, *sprint(options, goal, effort))
    return x, _by_exchange(options, goal, w_max, exchange)
