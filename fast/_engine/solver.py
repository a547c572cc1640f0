"""The way of an instance through the engine."""

import math
from typing import NamedTuple

import numpy as np

from fast._arrays import Problem, sized, weight_of
from fast._engine import schedule
from fast._engine.branch_and_bound import refute
from fast._engine.break_item import Greedy, greedy
from fast._engine.core_heuristic import solve_core
from fast._engine.portfolio import Attempt, first_of, run, within
from fast._engine.proved_methods import by_proved_methods
from fast._engine.reduction import gap_of, node_of, open_places
from fast._engine.search import Centre, Node, Search
from fast._limits.budget import Budget, LimitReached, limit_of
from fast._types import Array
from reference._types import Limit


class Outcome(NamedTuple):
    """No solution is worth more than `x` plus `gap`."""

    x: Array
    gap: int
    limit: Limit | None = None


def _around_greedy(search: Search, start: Greedy) -> Centre:
    g, _, slack, profit, _, scale, costs, w, p, u = start
    need, gap = search.goal - profit, gap_of(start, search.goal)
    return Centre(w, p, u, g, costs, np.empty(0), slack, profit, need, gap, scale, lambda x: x)


def _whole(search: Search, start: Greedy, nodes: list[Node]) -> Attempt:
    """`nodes` gets the first case, if it comes to one."""
    # Its list and the other items should make more pairs than there are weights to hit.
    pairs = int(start.w[start.b]) // min(len(start.w), schedule.PAIRED_ITEMS)
    most = min(max(schedule.FIRST_CORE, pairs.bit_length() + 4), schedule.FIRST_CORE * 3 // 2)
    complete, _ = yield from solve_core(search, _around_greedy(search, start), most)
    if complete or (gap := gap_of(start, search.goal)) < 0:
        return []
    places = open_places(start, gap)
    if len(places) <= schedule.FEW_OPEN and start.u[start.b] < schedule.MANY_COPIES:
        whole = solve_core(search, _around_greedy(search, start), 2 * schedule.FEW_OPEN)
        if (found := (yield from within(2 * schedule.TURN_STEPS, whole))) and found[0]:
            return []
    elif len(places) > 16 * schedule.CROWD:
        sample = np.sort(np.abs(start.costs[places[:: len(places) // 256 + 1]]))
        gap = int(sample[len(sample) * schedule.CROWD // len(places)])
        if 4 * len(cheapest := open_places(start, gap)) <= len(places):
            part = refute(node_of(search, start, cheapest))
            closed = yield from within(schedule.ITEM_STEPS * 8 * len(places), part)
            if closed is not None and gap_of(start, search.goal) <= gap:
                return []
            if (gap := gap_of(start, search.goal)) < 0:
                return []
            places = open_places(start, gap)
    nodes.append(node := node_of(search, start, places))
    return (yield from first_of((refute(node), by_proved_methods(node))))


def solve(problem: Problem, budget: Budget, least: int = 0) -> Outcome:
    """A solution that gains less than `least` need not be optimal, even with a gap of 0."""
    start, nodes = greedy(problem), list[Node]()
    search = Search(budget, max(least, start.profit + 1))
    first_goal, limit = search.goal, None
    try:
        if (
            start.bound >= search.goal
            and run(_whole(search, start, nodes), budget, math.inf) is None
        ):
            raise LimitReached("memory")
    except (LimitReached, MemoryError) as reached:
        limit = limit_of(reached)
    bound = min([start.bound, *(node.bound() for node in nodes)]) if limit else 0
    profit = start.profit if search.goal == first_goal else search.goal - 1
    gap = bound - profit if limit and bound >= search.goal else 0
    x = search.solution()
    return Outcome(sized(start.g if x is None else x, problem.u_max), gap, limit if gap else None)


def decide(problem: Problem, budget: Budget) -> Array | None:
    """Subset sum is the knapsack whose profits are its weights, and which must be full."""
    x, _, limit = solve(problem, budget, problem.capacity)
    if limit:
        raise LimitReached(limit)
    return x if weight_of(problem, x) == problem.capacity else None
