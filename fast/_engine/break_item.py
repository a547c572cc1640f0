"""The greedy solution and its break item, by selection.

Floating point only guesses the break. The guess is checked exactly, and an exact sort replaces it
when it is wrong.
"""

import math
from typing import NamedTuple

import numpy as np

from fast._arrays import Problem, alike
from fast._engine import schedule
from fast._kernels import selection
from fast._types import Array

_FLOAT_RANGE = 1 << 300
_ROUNDING, _ENDLESS = 2.0**-51, 1e100  # of an efficiency


class Greedy(NamedTuple):
    """`g` takes every copy more efficient than item b, and none less. b is −1 if all fit.

    An item's reduced cost is rate·w − scale·p. The five arrays share a dtype that holds any total.
    """

    g: Array
    b: int
    slack: int
    profit: int
    rate: int
    scale: int
    costs: Array
    w: Array
    p: Array
    u: Array

    @property
    def bound(self) -> int:
        """Dantzig's: the optimum of the linear relaxation, rounded down."""
        return self.profit + self.slack * self.rate // self.scale


def _guess(w: Array, p: Array, u: Array, capacity: float) -> int:
    work, places = np.empty((4, len(w))), np.empty(len(w), np.intp)
    bands = [(0.0, _ENDLESS)]
    if len(w) >= schedule.SAMPLED_FROM:  # a narrow band first, that likely holds the break
        stride = int(len(w) ** (1 / 3)) | 1
        size, _ = selection.in_band(w, p, u, stride, *bands[0], work, places)
        room, doubt = (
            capacity / stride,
            schedule.BAND_WIDTH * math.sqrt(work[1, :size] @ work[1, :size]),
        )
        low = -selection.critical(work, size, room + doubt)[0]
        high = -selection.critical(work, size, room - doubt)[0] if room > doubt else _ENDLESS
        bands.insert(0, (max(0.0, low) * (1 - _ROUNDING), max(0.0, high) * (1 + _ROUNDING)))
    for low, high in bands:
        size, above = selection.in_band(w, p, u, 1, low, high, work, places)
        if above <= capacity and (k := selection.overflowing(work, size, capacity - above)) >= 0:
            return int(places[k])
    return -1


def efficiency_keys(w: Array, p: Array, w_max: int) -> list[int]:
    """Integers ordered and tied exactly as p/w is, since unequal ratios differ by 1/w_max²."""
    shift = 2 * w_max.bit_length()
    return [
        (profit << shift) // weight for weight, profit in zip(w.tolist(), p.tolist(), strict=True)
    ]


def by_sorting(problem: Problem) -> int:
    w, p, u, room = problem[:4]
    useful = np.flatnonzero((w > 0) & (p > 0))
    keys = efficiency_keys(w[useful], p[useful], problem.w_max)
    for i in useful[sorted(range(len(keys)), key=keys.__getitem__, reverse=True)].tolist():
        if (room := room - int(w[i]) * int(u[i])) < 0:
            return int(i)
    return -1


def _broken_at(problem: Problem, b: int) -> Greedy | None:
    """None if b is not the break item."""
    w, p, u, capacity, w_max, p_max, u_max = problem
    w_b, p_b = (int(w[b]), int(p[b])) if b >= 0 else (1, 0)
    if b >= 0 and min(w_b, p_b) <= 0:
        return None
    common = math.gcd(w_b, p_b)
    rate, scale = p_b // common, w_b // common
    largest = max(rate * w_max + scale * p_max, len(w) * max(w_max, p_max, 1) * (u_max + 1))
    w, p, u = alike(largest, w, p, u)
    g, costs = np.empty_like(w), np.empty_like(w)
    weight, profit = selection.take_before(w, p, u, b, rate, scale, g, costs)
    copies, slack = divmod(capacity - weight, w_b) if b >= 0 else (0, capacity - weight)
    if weight > capacity or (b >= 0 and copies >= int(u[b])):
        return None
    if b >= 0:
        g[b] = copies
    return Greedy(g, b, slack, profit + copies * p_b, rate, scale, costs, w, p, u)


def linear_relaxation(problem: Problem) -> Greedy:
    w, p, u, capacity, *maxima = problem
    if max(capacity, *maxima) < _FLOAT_RANGE:
        if w.dtype.hasobject or u.dtype.hasobject:
            w, p, u = (values.astype("f8") for values in (w, p, u))  # the kernel takes these too
        if found := _broken_at(problem, _guess(w, p, u, float(capacity))):
            return found
    found = _broken_at(problem, by_sorting(problem))
    if found is None:
        raise ArithmeticError("an exact sort did not find the break item")
    return found


def greedy(problem: Problem) -> Greedy:
    """Without the items that do not fit."""
    if problem.w_max > problem.capacity:
        problem = problem._replace(u=problem.u * (problem.w <= problem.capacity))
    return linear_relaxation(problem)
