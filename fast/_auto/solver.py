"""From a problem to a search over moves, and from its result back to counts."""

import operator
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, Array, Problem, column, problem_of, profit_of
from fast._auto import stages
from fast._auto.bounds import Goal, gain_bound, most_copies
from fast._auto.folding import fold, unfold
from fast._auto.moves import (
    Changes,
    Options,
    best_exchange,
    gather,
    in_lowest_terms,
    options_of,
    shared_out,
    survivors,
    typical_loss,
)
from fast._auto.race import after
from fast._auto.search import Search
from fast._auto.sprint import Effort, sprint
from fast._greedy import greedy
from fast._runtime.budget import Budget, LimitReached
from reference._types import Limit

MANY_ITEMS = 100_000
CROWD = 3000  # of open items
SPRINT_WORK = 250_000


class Outcome(NamedTuple):
    """No solution is worth more than `x` plus `gap`."""

    x: Array
    gap: int
    limit: Limit | None = None


def folded(search: Search) -> None:
    """If doubled items fold into far fewer, solve those instead."""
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
    stages.the_race(search, after(100_000 + 300 * len(search.moves.d), folded, search))


# The last two are for when the race has run out of memory: alone, either may still fit.
PLAN = (
    stages.tables_first,
    stages.early_differencing,
    _race,
    stages.widening_table,
    stages.whole_list,
)


class _Attempt(NamedTuple):
    gain: int
    bound: int
    changes: Changes
    still_open: Array | None  # every entry of any better solution, if those are known


def _first_attempt(problem: Problem, options: Options, goal: Goal, budget: Budget) -> _Attempt:
    n, cap = len(problem.w), most_copies(problem.w_max)
    largest = max(problem.w_max, problem.p_max) * (n + 2) * min(cap, problem.u_max)
    if max(largest, problem.w_max * problem.p_max) < NARROW:
        try:
            budget.check("first attempt")
            budget.reserve(16 * SPRINT_WORK)
            gain, bound, items, copies, still_open = sprint(
                options, goal, Effort(cap, SPRINT_WORK, MANY_ITEMS)
            )
            return _Attempt(gain, bound, Changes(items, copies), still_open)
        except LimitReached:
            pass  # the search will meet the limit again, and name it
    shift = max(0, problem.w_max.bit_length() - n.bit_length() - 2)
    gain, added, deleted = best_exchange(options, goal.slack, problem.w_max, shift)
    items = np.array([added, deleted])
    changes = Changes(items[items >= 0], np.array([1, -1])[items >= 0])
    return _Attempt(gain, gain_bound(goal.slack, 0, goal.p_b, goal.w_b), changes, None)


def _no_attempt(goal: Goal) -> _Attempt:
    nothing = Changes(np.empty(0, np.int64), np.empty(0, np.int64))
    return _Attempt(0, gain_bound(goal.slack, 0, goal.p_b, goal.w_b), nothing, None)


def _needs(options: Options, goal: Goal, attempt: _Attempt, first_loss: int | None) -> list[int]:
    """A loose goal keeps most items open. So aim high first, where few are."""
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
) -> Outcome:
    """`plan`, `exchange` and `first_loss` force a path. With `fill`, only the linear bound itself
    is sought."""
    start = greedy(problem)
    x, b, slack = start
    if b < 0 or slack == 0:
        return Outcome(x, 0)
    w_b, p_b = problem.w.item(b), problem.p.item(b)
    options, goal = options_of(problem, start), Goal(slack, 1, p_b, w_b)
    attempt = _first_attempt(problem, options, goal, budget) if exchange else _no_attempt(goal)
    gain, bound, changes, still_open = attempt
    needs, limit = [bound] if fill else _needs(options, goal, attempt, first_loss), None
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
