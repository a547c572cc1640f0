"""Hypothesis strategies for instances, as keywords for `solve_knapsack` and `solve_subset_sum`."""

from hypothesis import strategies as st

from reference import InputError, KnapsackInstance, SubsetSumInstance
from reference._ground_truth import dot as _dot

__all__ = ["knapsack_instances", "subset_sum_instances"]


def knapsack_instances(
    *,
    max_items: int = 8,
    max_weight: int = 30,
    max_profit: int = 100,
    max_count: int = 5,
    zero_one: bool = False,
    positive: bool = False,
) -> st.SearchStrategy[KnapsackInstance]:
    """Half have profits close to their weights, which makes ties. `positive` rules out every 0."""
    low = int(positive)
    limits = {"items": max_items, "weight": max_weight, "profit": max_profit, "count": max_count}
    for name, limit in limits.items():
        if limit < low:
            raise InputError(f"max_{name} is {limit}: expected at least {low}")

    @st.composite
    def instances(draw: st.DrawFn) -> KnapsackInstance:
        correlated = draw(st.booleans())
        item = st.tuples(
            st.integers(low, max_weight),
            st.integers(0, 2) if correlated else st.integers(low, max_profit),
            st.just(1) if zero_one else st.integers(low, max_count),
        )
        items = draw(st.lists(item, min_size=low, max_size=max_items))
        weights, counts = [w for w, _, _ in items], [u for _, _, u in items]
        profits = [min(max_profit, w * correlated + p) for w, p, _ in items]
        capacity = draw(st.integers(low, _dot(weights, counts) + 1))
        return {"weights": weights, "profits": profits, "counts": counts, "capacity": capacity}

    return instances()


def subset_sum_instances(
    *,
    max_items: int = 8,
    max_weight: int = 30,
    max_count: int = 5,
    zero_one: bool = False,
    positive: bool = False,
) -> st.SearchStrategy[SubsetSumInstance]:
    """Targets run from 0 to one past the total."""
    instances = knapsack_instances(
        max_items=max_items,
        max_weight=max_weight,
        max_count=max_count,
        zero_one=zero_one,
        positive=positive,
    )
    return instances.map(_without_profits)


def _without_profits(given: KnapsackInstance) -> SubsetSumInstance:
    return {"weights": given["weights"], "counts": given["counts"], "target": given["capacity"]}
