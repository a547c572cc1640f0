"""The two widths of integer for which each kernel is compiled, and passes over whole columns."""

import cython

from fast._types import Array

if not cython.compiled:
    Number = object  # interpreted code may assume nothing of the width


def quotient(a: int, b: int) -> float:
    """Roughly, for b > 0; at most about 10^145, so that the product of two is still a float."""
    if Number is object:  # noqa: SIM102 (Cython drops only a branch of its own)
        if a >> 480 > b:
            return 1e145
    return a / b


def extremes(values: Array) -> tuple[int, int]:
    """Of the values and 0."""
    low = high = 0
    for i in range(len(values)):
        low, high = min(low, values[i]), max(high, values[i])
    return int(low), int(high)


def add_up(x: Array, w: Array, p: Array, u: Array) -> tuple[bool, int, int]:
    """Whether 0 ≤ x ≤ u, the weight and the profit."""
    signs = weight = profit = 0
    for i in range(len(x)):
        signs |= x[i] | u[i] - x[i]
        weight += w[i] * x[i]
        profit += p[i] * x[i]
    return bool(signs >= 0), int(weight), int(profit)


def gcd_of(values: Array) -> int:
    common = 0
    for i in range(len(values)):
        rest = max(values[i], -values[i])
        while common:
            rest, common = common, rest % common
        common = rest
        if common == 1:
            break
    return int(common)
