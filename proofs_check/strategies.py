"""Another name for `knapcheck.strategies`."""

from knapcheck.strategies import knapsack_instances, subset_sum_instances

__all__ = ["knapsack_instances", "subset_sum_instances"]
