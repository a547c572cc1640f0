"""From a problem to a search over moves, and from its result back to counts."""

from collections.abc import Iterable
from typing import NamedTuple

from fast._arrays import Array, Problem
from fast._auto import stages
from fast._auto.bounds import Goal, gain_bound
from fast._auto.moves import apply, best_exchange, gather, options_of
from fast._auto.search import Search
from fast._budget import Budget, LimitReached
from fast._greedy import greedy
from reference._types import Limit


class Outcome(NamedTuple):
    """No solution is worth more than `x` plus `gap`."""

    x: Array
    gap: int
    limit: Limit | None = None


def solve(
    problem: Problem,
    budget: Budget,
    plan: Iterable[stages.Stage] = stages.ALL,
    *,
    exchange: bool = True,
    fill: bool = False,
) -> Outcome:
    """`plan` and `exchange` force a path. With `fill`, only the linear bound itself is sought."""
    start = greedy(problem)
    x, b, slack = start
    if b < 0 or slack == 0:
        return Outcome(x, 0)
    w_b, p_b = int(problem.w[b]), int(problem.p[b])
    options, bound = options_of(problem, start), gain_bound(slack, 0, p_b, w_b)
    gain, added, deleted = 0, -1, -1
    if exchange:
        shift = max(0, problem.w_max.bit_length() - len(x).bit_length() - 2)
        gain, added, deleted = best_exchange(options, slack, problem.w_max, shift)
    limit = None
    if gain < bound:
        goal = Goal(slack, bound if fill else gain + 1, p_b, w_b)
        moves, origins = gather(problem, options, goal)
        search = Search(moves, goal, budget)
        try:
            stages.run(search, plan)
        except LimitReached as reached:
            limit = reached.limit
        bound = search.best if search.settled else search.bound
        if search.chosen is not None:
            apply(x, search.chosen, options, origins)
            gain, added, deleted = search.best, -1, -1
        if fill and search.settled:
            bound = gain
    for item, change in ((added, 1), (deleted, -1)):
        if item >= 0:
            x[item] += change
    return Outcome(x, bound - gain, limit if bound > gain else None)
