"""The questions that reduce to knapsack and subset sum."""
