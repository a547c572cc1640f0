"""The particular optima that the lemmas speak of. They are there to judge the partition lemmas,
so they are found by methods that assume Lemma 2.1, but none of those."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from fast import _solver
from fast._arrays import Problem, column, problem_of, profit_of, sized
from fast._limits.budget import Budget, LimitReached, limit_error
from fast._paper.knapsack import algorithm_1
from fast._paper.plans import Stage, trimmed
from fast._paper.sides import Side, Split
from fast._portfolio import CLOSED, Attempt, Wait, Work
from fast._safety_net import by_proved_methods
from fast._types import Array
from fast._witness import as_tuple
from reference._errors import ensure
from reference._prefix import Prefix, checked

if TYPE_CHECKING:
    from fast._engine.nodes import Node


def _with_profits(prefix: Prefix, profits: Sequence[int]) -> Problem:
    weights, counts = [item.w for item in prefix.items], [item.u for item in prefix.items]
    w, p, u = (column(values, "", signed=True) for values in (weights, profits, counts))
    return problem_of(w, p, u, prefix.problem.capacity)


def _optimum(problem: Problem, budget: Budget, safety_net: _solver.SafetyNet) -> Array:
    x, _, limit = _solver.solve(problem, budget, safety_net=safety_net)
    if limit:
        raise LimitReached(limit)
    return x


def _best_within(prefix: Prefix, problem: Problem, limit: int, budget: Budget) -> Array:
    """The best solution that adds at most this weight to g, and deletes at most as much."""
    order = np.flatnonzero(problem.p >= 0)
    left, right = (
        Side(items, problem.w[items], problem.u[items])
        for items in (order[order < prefix.b][::-1], order[order >= prefix.b])
    )
    split = Split(sized(prefix.g, problem.u_max), prefix.slack, prefix.w_max, left, right)
    deleted, added = (trimmed(Stage(s, limit, limit), 2 * prefix.w_max) for s in (left, right))
    return algorithm_1(problem, split, [deleted], [added], budget)


def _scaled(prefix: Prefix, costs: Sequence[int]) -> Problem:
    """Profits are scaled until one unit outweighs the cost of the 2w changes that a closest optimum
    makes at most, so the costs only break ties."""
    items = prefix.items
    scale = 1 + max(costs, default=0) * min(2 * prefix.w_max, sum(item.u for item in items))
    signed = (cost if i < prefix.b else -cost for i, cost in enumerate(costs))
    return _with_profits(prefix, [scale * it.p + c for it, c in zip(items, signed, strict=True)])


def by_growing_tables(prefix: Prefix, costs: Sequence[int], budget: Budget) -> Work[Array]:
    """Find the cheapest optimum by tables around g, which double until they must hold it.

    The costs spoil the divisors and ties from which the search takes its bounds. But any optimum
    for the true profits bounds the weight that the cheapest one changes, and that is mostly small.
    """
    yield Wait(budget.schedule.proved_delay)
    scaled, w = _scaled(prefix, costs), prefix.w_max
    plain = _with_profits(prefix, [item.p for item in prefix.items])
    best = _optimum(plain, budget, partial(by_proved_methods, names=("bellman",)))
    optimum, limit = prefix.profit(best.tolist()), w
    most_weight_per_cost = max(map(Fraction, (item.w for item in prefix.items), costs))
    rows = sum(min(item.u, 2 * w).bit_length() for item in prefix.items)

    def most_changed(x: Array) -> int:
        cost = sum(c * abs(k - g) for c, k, g in zip(costs, x.tolist(), prefix.g, strict=True))
        return min(int(most_weight_per_cost * cost), 2 * w * w)

    while True:
        limit = min(2 * limit, most_changed(best))
        yield Wait(rows * limit // budget.schedule.cells_a_step)
        x = _best_within(prefix, scaled, limit, budget)
        if prefix.profit(x.tolist()) == optimum:
            best = x
            if most_changed(best) <= limit:
                return best


def cheapest_optimum(
    prefix: Prefix, costs: Sequence[int], time_limit: float | None = None
) -> tuple[int, ...]:
    """The optimum whose changes to g cost least, where a copy of item i costs costs[i]. Of two
    items of one weight, the farther from the break must cost no less."""
    budget, scaled, items = Budget(time_limit), _scaled(prefix, costs), prefix.items

    def safety_net(node: "Node") -> Attempt:
        x = yield from by_growing_tables(prefix, costs, budget)
        node.search.offer_counts(profit_of(scaled, x), x.tolist())
        return CLOSED

    try:
        z = as_tuple(_optimum(scaled, budget, safety_net))
    except LimitReached as reached:
        raise limit_error(reached.limit, "no closest optimum was found") from None
    allowed = all(0 <= k <= item.u for k, item in zip(z, items, strict=True))
    ensure(allowed and prefix.weight(z) <= prefix.problem.capacity, "the witness fits", z=z)
    return z


def closest_optimum(prefix: Prefix) -> tuple[int, ...]:
    """Find an optimum z with the least ‖z − g‖₁, in the order of `prefix.items` (Lemma 2.1).

    Of several, it may choose another than `reference` does. It assumes Lemma 2.1's bound of
    2·w_max, but none of the partition lemmas.
    """
    return cheapest_optimum(prefix, [1] * len(checked(prefix).items))
