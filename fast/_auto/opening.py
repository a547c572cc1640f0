"""The greedy solution, the options that it leaves, and a first attempt on them."""

from typing import NamedTuple

import numpy as np

from fast._arrays import Array, Problem
from fast._auto.at_once import Begun, begin, effort_for, may_sprint, sprint_is_narrow
from fast._auto.bounds import Goal, gain_bound
from fast._auto.follow_up import follow_up, is_worth_following
from fast._auto.moves import Changes, Options, best_exchange, options_of
from fast._auto.sprint import Effort, Found, sprint
from fast._greedy import greedy
from fast._runtime.budget import Budget


class Attempt(NamedTuple):
    options: Options
    goal: Goal
    gain: int
    bound: int
    changes: Changes
    still_open: Array | None  # every entry of any better solution, if those are known


def _attempt(options: Options, goal: Goal, found: Found) -> Attempt:
    gain, bound, items, copies, entries = found
    return Attempt(options, goal, gain, bound, Changes(items, copies), entries)


def _by_sprint(options: Options, goal: Goal, effort: Effort) -> Attempt:
    found, by_prices = sprint(options, goal, effort)
    if is_worth_following(options, found, effort):
        found = follow_up(options, goal, effort, found, by_prices)
    return _attempt(options, goal, found)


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


def resumed(begun: Begun) -> tuple[Array, Attempt | None]:
    """As `opening`."""
    x, _, left = begun
    if left is None or left.found[1] == 0:
        return x, None
    w, p, _, b = left.options
    return x, _attempt(left.options, Goal(left.slack, 1, p.item(b), w.item(b)), left.found)


def opening(problem: Problem, budget: Budget, exchange: bool) -> tuple[Array, Attempt | None]:
    """The greedy solution and an attempt to improve it, or else an optimum and None."""
    w, p, u, capacity, w_max, _, _ = problem
    sprints = exchange and sprint_is_narrow(problem) and may_sprint(budget)
    if sprints and not u.dtype.hasobject and (begun := begin(w, p, u, capacity, budget)):
        return resumed(begun)
    x, b, slack = start = greedy(problem)
    if b < 0 or slack == 0:
        return x, None
    options, goal = options_of(problem, start), Goal(slack, 1, p.item(b), w.item(b))
    if sprints:
        return x, _by_sprint(options, goal, effort_for(problem))
    return x, _by_exchange(options, goal, w_max, exchange)
