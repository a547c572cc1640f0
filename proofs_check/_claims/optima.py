"""The particular optima that the lemmas speak of, by `auto`, which uses no exchange lemma."""

from collections.abc import Sequence

import fast
from reference._ground_truth import Counts
from reference._knapsack.prefix import Prefix


def _cheapest_optimum(prefix: Prefix, costs: Sequence[int], seconds: float | None) -> Counts | None:
    """Changing a copy of item i costs costs[i]. Profits are scaled until one unit outweighs the
    cost of the 2w changes that such an optimum makes at most, so the costs only break ties."""
    items = prefix.items
    scale = 1 + max(costs, default=0) * min(2 * prefix.w_max, sum(item.u for item in items))
    best = fast.solve_knapsack(
        weights=[item.w for item in items],
        profits=[
            scale * item.p + (cost if i < prefix.b else -cost)
            for i, (item, cost) in enumerate(zip(items, costs, strict=True))
        ],
        counts=[item.u for item in items],
        capacity=prefix.problem.capacity,
        time_limit=seconds,
    )
    return best.counts if best.optimal else None


def closest_optimum(prefix: Prefix, seconds: float | None = None) -> Counts | None:
    return _cheapest_optimum(prefix, [1] * len(prefix.items), seconds)


def innermost_optimum(prefix: Prefix) -> Counts | None:
    """The least weight times distance from the break changes, so it serves every cut."""
    ranks = (prefix.b - i if i < prefix.b else i + 1 - prefix.b for i in range(len(prefix.items)))
    costs = [rank * item.w for rank, item in zip(ranks, prefix.items, strict=True)]
    return _cheapest_optimum(prefix, costs, None)
