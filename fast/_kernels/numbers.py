"""Passes over whole columns, on the way into a solve and out of it."""

from collections.abc import Sequence

import cython

from fast._types import Array


def extremes(values: Array) -> tuple[int, int]:
    """Return the least and the largest of 0 and some 64-bit integers."""
    low = high = 0
    for i in range(len(values)):
        low, high = min(low, values[i]), max(high, values[i])
    return int(low), int(high)


@cython.boundscheck(True)  # another thread may shorten the caller's list
def copy_integers(values: Sequence[object], out: Array) -> bool:
    """Copy Python's integers into an array, and return False at anything else.

    Raises `OverflowError` at one that needs more than 64 bits.
    """
    for i in range(len(out)):
        value = values[i]
        if type(value) is not int:
            return False
        out[i] = value
    return True


def add_up(x: Array, w: Array, p: Array, u: Array) -> tuple[bool, int, int]:
    """Return whether 0 ≤ x ≤ u, and the weight and the profit of x."""
    signs = weight = profit = 0
    for i in range(len(x)):
        signs |= x[i] | u[i] - x[i]
        weight += w[i] * x[i]
        profit += p[i] * x[i]
    return bool(signs >= 0), int(weight), int(profit)
