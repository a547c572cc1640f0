"""From a problem to a search over moves, and from its result back to counts."""

from collections.abc import Sequence
from typing import NamedTuple

from fast._arrays import Array, Problem
from fast._auto import stages
from fast._auto.bounds import Goal, gain_bound
from fast._auto.moves import apply, best_exchange, gather, options_of, typical_loss
from fast._auto.search import Search
from fast._greedy import greedy
from fast._runtime.budget import Budget, LimitReached
from reference._types import Limit

_MANY_ITEMS = 100_000


class Outcome(NamedTuple):
    """No solution is worth more than `x` plus `gap`."""

    x: Array
    gap: int
    limit: Limit | None = None


def solve(
    problem: Problem,
    budget: Budget,
    plan: Sequence[stages.Stage] = stages.ALL,
    *,
    exchange: bool = True,
    fill: bool = False,
    first_loss: int | None = None,
) -> Outcome:
    """`plan`, `exchange` and `first_loss` force a path. With `fill`, only the linear bound itself
    is sought."""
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
    needs = [bound if fill else gain + 1]
    if len(x) > _MANY_ITEMS and bound - gain > problem.w_max and not fill:
        first_loss = typical_loss(options, Goal(slack, 0, p_b, w_b), _MANY_ITEMS // 16)
    if first_loss is not None and bound - first_loss > gain + 1:
        # A loose goal keeps most items open. Aim high first, where few are.
        needs.insert(0, bound - first_loss)
    limit = None
    for need in needs:
        if gain >= bound or limit:
            break
        goal = Goal(slack, need, p_b, w_b)
        moves, origins = gather(problem, options, goal)
        search = Search(moves, goal, budget)
        try:
            stages.run(search, plan)
        except LimitReached as reached:
            limit = reached.limit
        bound = min(bound, search.best if search.settled else search.bound)
        if search.chosen is not None:
            apply(x, search.chosen, options, origins)
            return Outcome(x, bound - search.best, limit if bound > search.best else None)
        if fill and search.settled:
            bound = gain
    for item, change in ((added, 1), (deleted, -1)):
        if item >= 0:
            x[item] += change
    return Outcome(x, bound - gain, limit if bound > gain else None)
