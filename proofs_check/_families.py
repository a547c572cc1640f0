"""Seeded instances of the hard families, for the oracle and the benchmarks.

The profit rules are from Pisinger, "Where are the hard knapsack problems?" (2005). The random
numbers are our own arithmetic, so that a seed means the same under every NumPy.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.int64]
Draw = Callable[[int, int], Array]  # one number of low..high for each item


def _drawer(n: int, seed: int) -> Draw:
    """SplitMix64 on a counter."""
    calls = 0

    def draw(low: int, high: int) -> Array:
        nonlocal calls
        calls += 1
        start = np.uint64(((seed * 16 + calls) << 32) % (1 << 64))
        z = (np.arange(n, dtype=np.uint64) + start) * np.uint64(0x9E3779B97F4A7C15)
        for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
            z = (z ^ z >> np.uint64(shift)) * np.uint64(factor)
        return np.asarray((z ^ z >> np.uint64(31)) % np.uint64(high - low + 1), np.int64) + low

    return draw


def _circle(w: Array, top: int, draw: Draw) -> Array:
    return np.asarray(np.sqrt(w * (4.0 * top - w)), np.int64) * 2 // 3


_PROFITS: dict[str, Callable[[Array, int, Draw], Array]] = {
    "uncorrelated": lambda w, top, draw: draw(1, top),
    "weak": lambda w, top, draw: w + draw(-(top // 10), top // 10),
    "strong": lambda w, top, draw: w + top // 10,
    "inverse-strong": lambda w, top, draw: w - top // 10,
    "almost-strong": lambda w, top, draw: w + top // 10 + draw(-(top // 500), top // 500),
    "multiple-strong": lambda w, top, draw: w + np.where(w % 6, 2, 3) * top // 10,
    "ceiling": lambda w, top, draw: w + -w % 3,
    "circle": _circle,
    "subset-sum": lambda w, top, draw: w,
    "even-odd": lambda w, top, draw: w,
    "even-odd-strong": lambda w, top, draw: w + top // 10,
    "near-tied": lambda w, top, draw: 10**6 * w + draw(0, 1000),
    "almost-divisor": lambda w, top, draw: w,
}
FAMILIES = tuple(_PROFITS)
_UNITS = {"even-odd": 2, "even-odd-strong": 2, "almost-divisor": 6}


def generate(
    family: str, n: int, w_max: int, u_max: int, seed: int
) -> tuple[Array, Array, Array, int]:
    """Weights, profits, counts and capacity."""
    draw, unit = _drawer(n, seed), min(w_max, _UNITS.get(family, 1))
    w = unit * draw(w_max - w_max // 10 if family == "near-tied" else 1, w_max // unit)
    u = draw(1, u_max)
    if family == "almost-divisor":
        # Two items of residue 1 break the gcd, and still nothing reaches residue 5.
        odd = np.unique(draw(0, n - 1)[:2])
        w[odd], u[odd] = w[odd] - (unit - 1), 1
    total = int(w @ u) if n * w_max * u_max < 1 << 63 else int(w.astype(object) @ u.astype(object))
    capacity = total * int(draw(30, 70)[0]) // 100
    capacity += unit - 1 - capacity % unit
    return w, np.maximum(1, _PROFITS[family](w, w_max, draw)), u, capacity
