"""What follows a sprint that did not settle the instance: prices, in one kernel.

A poor first solution leaves a crowd of entries open. Then it aims so high at first that few are.
"""

import numpy as np

from fast._arrays import Array
from fast._auto.bounds import Goal, allowed_loss, gain_bound
from fast._auto.departures import MOST_FREE, fare_of_about
from fast._auto.moves import Options, move_of
from fast._auto.priced_sprint import PlainList, priced_sprint
from fast._auto.sprint import LISTED_FIRST, MOST_LISTED, Effort, Found, has_few_copies
from fast._runtime.kernel import helper, kernel_costing

_CROWD, _MOST_PRICED = 6, 125  # entries, as multiples of `Effort.near`; more are merged first


@helper
def _aimed_at(options: Options, entries: Array, goal: Goal, count: int) -> tuple[Goal, Array]:
    """A goal no lower, for which about `count` of the entries are open; and those."""
    losses, near, size = np.empty_like(entries), np.empty_like(entries), 0
    for k in range(len(entries)):
        d, v, _ = move_of(options, entries[k])
        losses[k] = goal.p_b * d - goal.w_b * v
    high = gain_bound(goal.slack, fare_of_about(losses, count), goal.p_b, goal.w_b)
    goal = Goal(goal.slack, max(goal.need, high), goal.p_b, goal.w_b)
    for k in range(len(entries)):
        near[np.uint64(size)] = entries[k]
        size += losses[k] <= allowed_loss(goal)
    return goal, near[:size]


@helper
def is_worth_following(options: Options, found: Found, effort: Effort) -> bool:
    gain, bound, _, _, entries = found
    return gain < bound and has_few_copies(options) and len(entries) <= _MOST_PRICED * effort.near


@kernel_costing(lambda options, goal, effort, found, _: 4 * len(found[4]))
def follow_up(options: Options, goal: Goal, effort: Effort, found: Found, by_prices: bool) -> Found:
    """Improves on what `sprint` returned, whose entries it may overwrite."""
    gain, bound, items, copies, entries = found
    lowest = Goal(goal.slack, gain + 1, goal.p_b, goal.w_b)
    aims_high = not by_prices and len(entries) > _CROWD * effort.near
    plain = PlainList(MOST_LISTED, effort.work)
    if aims_high or by_prices or len(entries) <= LISTED_FIRST:
        plain = PlainList(0 if aims_high else MOST_FREE, effort.work // 4)
    for count in (effort.near, 4 * effort.near):
        aim, near = _aimed_at(options, entries, lowest, count) if aims_high else (lowest, entries)
        if aim.need > bound:
            continue
        better, priced, its_items, its_copies, near = priced_sprint(
            options, near, aim, effort, plain
        )
        bound = min(bound, max(aim.need - 1, priced))
        if better:
            return better, bound, its_items, its_copies, near
        if aim.need == lowest.need:
            return gain, bound, items, copies, near
        if bound >= aim.need:
            break
    return gain, bound, items, copies, entries
