"""From a problem to a search over moves, and from its result back to counts."""

import operator
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fast._arrays import Array, Problem, column, problem_of, profit_of
from fast._auto import stages
from fast._auto.at_once import Begun
from fast._auto.bounds import Goal, gain_bound
from fast._auto.entrants import the_race
from fast._auto.folding import fold, unfold
from fast._auto.moves import (
    gather,
    in_lowest_terms,
    shared_out,
    survivors,
    typical_loss,
)
from fast._auto.opening import Attempt, opening, resumed
from fast._auto.race import after
from fast._auto.search import Search
from fast._runtime.budget import Budget, LimitReached
from reference._types import Limit

CROWD = 3000  # of open items


class Outcome(NamedTuple):
    """No solution is worth more than `x` plus `gap`."""

    x: Array
    gap: int
    limit: Limit | None = None


def folded(search: Search) -> None:
    """If the items fold into far fewer, solve those instead."""
    d, v, copies = (values.tolist() for values in search.moves[:3])
    weights, profits = [abs(x) for x in d], [abs(x) for x in v]
    items = fold(weights, profits, copies)
    # The break item is two moves. Were that a saving, the same items would come back for ever.
    if 4 * len(items) > 3 * len(set(zip(weights, profits, strict=True))):
        return
    held = [k * (weight < 0) for weight, k in zip(d, copies, strict=True)]
    capacity = search.slack - sum(map(operator.mul, d, held))
    w, p, u = (column([item[k] for item in items], "") for k in range(3))
    problem = problem_of(w, p, u, capacity)
    x, gap, limit = solve(problem, search.budget)
    gain = profit_of(problem, x) + sum(map(operator.mul, v, held))
    if gain > search.best:
        changes = map(abs, map(operator.sub, unfold(items, x.tolist(), copies), held))
        search.improve(gain, zip(search.moves.ids, changes, strict=True))
    search.limit(max(search.best, gain + gap))
    if limit:
        raise LimitReached(limit)


def _race(search: Search) -> None:
    the_race(search, after(100_000 + 300 * len(search.moves.d), folded, search))


# The last two are for when the race has run out of memory: alone, either may still fit.
PLAN = (
    stages.tables_first,
    stages.early_differencing,
    _race,
    stages.widening_table,
    stages.whole_list,
)


def _needs(attempt: Attempt, first_loss: int | None) -> list[int]:
    """A loose goal keeps most items open. So aim high first, where few are."""
    options, goal = attempt[:2]
    items = len(options.w if attempt.still_open is None else attempt.still_open)
    if first_loss is None and items > CROWD:
        first_loss = typical_loss(options, goal, min(items // 8, 2 * CROWD))
    high = 0 if first_loss is None else gain_bound(goal.slack, 0, goal.p_b, goal.w_b) - first_loss
    return (
        [high, attempt.gain + 1] if attempt.gain + 1 < high <= attempt.bound else [attempt.gain + 1]
    )


def solve(
    problem: Problem,
    budget: Budget,
    plan: Sequence[stages.Stage] = PLAN,
    *,
    exchange: bool = True,
    fill: bool = False,
    first_loss: int | None = None,
    begun: Begun | None = None,
) -> Outcome:
    """`plan`, `exchange` and `first_loss` force a path. With `fill`, only the linear bound itself
    is sought."""
    x, attempt = resumed(begun) if begun else opening(problem, budget, exchange)
    if attempt is None:
        return Outcome(x, 0)
    options, (slack, _, p_b, w_b), gain, bound, changes, still_open = attempt
    needs, limit = [bound] if fill else _needs(attempt, first_loss), None
    for need in needs:
        if gain >= bound or limit:
            break
        goal = Goal(slack, need, p_b, w_b)
        wanted = survivors(options, goal) if still_open is None or len(needs) > 1 else still_open
        moves, origins = gather(problem, options, wanted)
        search = Search(*in_lowest_terms(moves, goal), budget)
        try:
            stages.run(search, plan)
        except LimitReached as reached:
            limit = reached.limit
        bound = min(bound, search.best if search.settled else search.bound)
        if search.chosen is not None:
            gain, changes = search.best, shared_out(search.chosen, options, origins)
            break
        if fill and search.settled:
            bound = gain
    np.add.at(x, changes.items, changes.copies.astype(x.dtype, copy=False))
    return Outcome(x, bound - gain, limit if bound > gain else None)
