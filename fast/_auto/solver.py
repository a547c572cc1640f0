"""From a problem to a search over moves, and from its result back to counts."""

import contextlib
import operator
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, Array, Problem, column, problem_of, profit_of
from fast._auto import stages
from fast._auto.bounds import Goal, gain_bound, most_copies
from fast._auto.folding import fold, unfold
from fast._auto.moves import (
    Options,
    apply,
    best_exchange,
    gather,
    options_of,
    shared_out,
    typical_loss,
)
from fast._auto.race import after
from fast._auto.search import Search
from fast._auto.sprint import sprint
from fast._greedy import greedy
from fast._runtime.budget import Budget, LimitReached
from reference._types import Limit

MANY_ITEMS = 100_000
SPRINT_WORK = 50_000
_NOTHING = np.empty(0, np.int64)


class Outcome(NamedTuple):
    """No solution is worth more than `x` plus `gap`."""

    x: Array
    gap: int
    limit: Limit | None = None


def folded(search: Search) -> None:
    """If doubled items fold into far fewer, solve those instead."""
    d, v, copies = (values.tolist() for values in search.moves[:3])
    items = fold([abs(x) for x in d], [abs(x) for x in v], copies)
    if 4 * len(items) > 3 * len(d):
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
PLAN = (stages.tables_first, _race, stages.widening_table, stages.whole_list)


def _first_attempt(
    problem: Problem, options: Options, goal: Goal, budget: Budget
) -> tuple[bool, int, Array, Array]:
    """Whether the gain is the best, the gain, and the entries and copies that make it."""
    n, cap = len(problem.w), most_copies(problem.w_max)
    largest = max(problem.w_max, problem.p_max) * (n + 2) * min(cap, problem.u_max)
    if max(largest, problem.w_max * problem.p_max) < NARROW and n <= MANY_ITEMS:
        with contextlib.suppress(LimitReached):  # the search will meet the limit again, and name it
            work = SPRINT_WORK + 4 * n
            budget.check("first attempt")
            budget.reserve(8 * work)
            return sprint(options, goal, cap, work)
    shift = max(0, problem.w_max.bit_length() - n.bit_length() - 2)
    gain, added, deleted = best_exchange(options, goal.slack, problem.w_max, shift)
    entries = [entry for entry in (added, n if deleted == options.b else deleted) if entry >= 0]
    return False, gain, np.array(entries, np.int64), np.ones(len(entries), np.int64)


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
    w_b, p_b = int(problem.w[b]), int(problem.p[b])
    options, bound = options_of(problem, start), gain_bound(slack, 0, p_b, w_b)
    settled, gain, entries, copies = False, 0, _NOTHING, _NOTHING
    if exchange:
        settled, gain, entries, copies = _first_attempt(
            problem, options, Goal(slack, 1, p_b, w_b), budget
        )
    bound = gain if settled else bound
    needs = [bound if fill else gain + 1]
    if len(x) > MANY_ITEMS and bound - gain > problem.w_max and not fill:
        first_loss = typical_loss(options, Goal(slack, 0, p_b, w_b), MANY_ITEMS // 16)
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
            gain, (entries, copies) = search.best, shared_out(search.chosen, options, origins)
            break
        if fill and search.settled:
            bound = gain
    apply(x, options, entries, copies)
    return Outcome(x, bound - gain, limit if bound > gain else None)
