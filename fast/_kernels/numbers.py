"""Passes over whole columns, on the way into a solve and out of it."""

from fast._types import Array


def extremes(values: Array) -> tuple[int, int]:
    """Return the least and the largest of the values and 0."""
    low = high = 0
    for i in range(len(values)):
        low, high = min(low, values[i]), max(high, values[i])
    return int(low), int(high)


def add_up(x: Array, w: Array, p: Array, u: Array) -> tuple[bool, int, int]:
    """Return whether 0 ≤ x ≤ u, and the weight and the profit of x."""
    signs = weight = profit = 0
    for i in range(len(x)):
        signs |= x[i] | u[i] - x[i]
        weight += w[i] * x[i]
        profit += p[i] * x[i]
    return bool(signs >= 0), int(weight), int(profit)
