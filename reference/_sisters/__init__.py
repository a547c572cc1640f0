"""The questions that reduce to knapsack and subset sum. The paper does not ask them."""
