"""Hypothesis strategies for instances, as keywords for `solve_knapsack` and `solve_subset_sum`."""

from functools import cache as _cache

from hypothesis import strategies as st

from knapcheck._oracle.cases import threshold_cases as _threshold_cases
from knapcheck._oracle.problems.knapsack import KnapsackProblem as _KnapsackProblem
from knapcheck._oracle.support import Support as _Support
from reference import InputError, KnapsackInstance, SubsetSumInstance
from reference._ground_truth import dot as _dot
from reference._types import Knapsack as _Knapsack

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
    """Return a Hypothesis strategy for knapsacks within these limits.

    Many have profits close to their weights, which makes ties, and some are the judge's threshold
    cases. `positive` rules out every 0.
    """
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

    def from_the_judge() -> st.SearchStrategy[KnapsackInstance]:
        within = () if 0 in limits.values() else _thresholds(*limits.values(), zero_one, positive)
        return st.sampled_from(within).map(_Knapsack.arguments) if within else instances()

    thresholds = st.deferred(from_the_judge)
    return st.integers(0, 7).flatmap(lambda k: thresholds if k == 7 else instances())


@_cache
def _thresholds(
    items: int, weight: int, profit: int, count: int, zero_one: bool, positive: bool
) -> tuple[_Knapsack, ...]:
    support = _Support(
        max_items=items,
        max_weight=weight,
        max_profit=profit,
        max_count=count,
        zero_one=zero_one,
        positive=positive,
    )
    problems = (case.problem for case in _threshold_cases(_KnapsackProblem, support))
    found = (problem.given for problem in problems if isinstance(problem, _KnapsackProblem))
    return tuple(k for k in found if k.capacity <= _dot(k.weights, k.counts) + 1)


def subset_sum_instances(
    *,
    max_items: int = 8,
    max_weight: int = 30,
    max_count: int = 5,
    zero_one: bool = False,
    positive: bool = False,
) -> st.SearchStrategy[SubsetSumInstance]:
    """Return a Hypothesis strategy for subset sums, with targets from 0 to one past the total."""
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
