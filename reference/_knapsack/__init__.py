"""Bounded Knapsack: Sections 2.1-2.3, 4 and 5, and Appendices A and C."""
