"""The greedy solution and its break item, by selection.

Floating point only guesses the break; the guess is checked exactly, and an exact sort replaces it
when it is wrong.
"""

from typing import NamedTuple

import numpy as np

from fast._arrays import Array, Floats, Problem, profit_of, weight_of
from fast._jit import Kernel, helper, product_at_least, summing_helper

_FLOAT_RANGE = 1 << 900


class Greedy(NamedTuple):
    """`g` takes every copy more efficient than item b, and none less. b is −1 if all fit."""

    g: Array
    b: int
    slack: int


@summing_helper
def _mass_above(keys: Floats, mass: Floats, size: int, pivot: float) -> tuple[float, float]:
    above = tied = 0.0
    for i in range(size):
        above += mass[i] if keys[i] > pivot else 0.0
        tied += mass[i] if keys[i] == pivot else 0.0
    return above, tied


@helper
def break_key(keys: Floats, mass: Floats, room: float) -> tuple[float, float]:
    """The key at which the mass of the largest keys passes `room`, and the room left for its ties.

    The key is 0 if all positive keys fit. Both arrays are overwritten.
    """
    size, state = len(keys), 1
    while size > 0:
        state = state * 48271 % 2147483647
        a, b, c = keys[state % size], keys[state // 7 % size], keys[state // 49 % size]
        pivot = max(min(a, b), min(max(a, b), c))
        above, tied = _mass_above(keys, mass, size, pivot)
        if above <= room and (above + tied > room or pivot <= 0):
            return max(pivot, 0.0), room - above
        side = 1.0 if above > room else -1.0
        if above <= room:
            room -= above + tied
        kept = 0
        for i in range(size):
            key = keys[i]
            keys[kept], mass[kept] = key, mass[i]
            kept += side * key > side * pivot
        size = kept
    return 0.0, room


@Kernel
def _guess(w: Array, p: Array, u: Floats, heaviest: int, capacity: float) -> tuple[Array, int]:
    """Which items greedy takes whole, and b: −1 if there is none, −2 if rounding misordered any."""
    n = len(w)
    keys, mass = np.empty(n), np.empty(n)
    for i in range(n):
        useful = (p[i] > 0) & (w[i] > 0) & (w[i] <= heaviest)
        keys[i] = useful * p[i] / max(w[i], 1)
        mass[i] = useful * w[i] * u[i]
    key, room = break_key(keys, mass, capacity)
    whole, b = np.empty(n, np.int64), -1
    for i in range(n):
        keys[i] = ((p[i] > 0) & (w[i] <= heaviest)) * p[i] / w[i]  # NaN is never taken
        whole[i] = keys[i] > key
    for i in range(n if key > 0 else 0):
        if keys[i] == key:
            room -= w[i] * u[i]
            if room < 0:
                b = i
                break
            whole[i] = 1
    if b < 0:
        return whole, -1 if key == 0 else -2
    ordered = True
    for i in range(n):
        sign = 2 * whole[i] - 1
        useless = (p[i] <= 0) | (w[i] > heaviest)
        ordered &= useless | product_at_least(sign * p[i], w[b], sign * p[b], w[i])
    return whole, b if ordered else -2


def _by_selection(problem: Problem) -> Greedy | None:
    w, p, u, capacity = problem[:4]
    if w.dtype == object or max(capacity, problem.u_max) >= _FLOAT_RANGE:
        return None
    whole, b = _guess(w, p, u.astype(np.float64), min(capacity, problem.w_max), float(capacity))
    g = whole.astype(u.dtype, copy=False)
    g *= u
    room = capacity - weight_of(problem, g)
    if b == -2 or room < 0:
        return None
    if b >= 0:
        copies, room = divmod(room, int(w[b]))
        if copies >= int(u[b]):
            return None
        g[b] = copies
    return Greedy(g, b, room)


def efficiency_keys(w: Array, p: Array, w_max: int) -> list[int]:
    """Integers ordered and tied exactly as p/w is, since unequal ratios differ by 1/w_max²."""
    shift = 2 * w_max.bit_length()
    return [
        (profit << shift) // weight for weight, profit in zip(w.tolist(), p.tolist(), strict=True)
    ]


def by_sorting(problem: Problem) -> Greedy:
    w, p, u, room = problem[:4]
    g = np.where((w == 0) & (p > 0), u, 0)
    useful = np.flatnonzero((w > 0) & (p > 0) & (w <= min(room, problem.w_max)))
    keys = efficiency_keys(w[useful], p[useful], problem.w_max)
    for i in useful[sorted(range(len(keys)), key=keys.__getitem__, reverse=True)].tolist():
        weight, copies = int(w[i]), int(u[i])
        g[i] = taken = min(copies, room // weight)
        room -= taken * weight
        if taken < copies:
            return Greedy(g, i, room)
    return Greedy(g, -1, room)


def greedy(problem: Problem) -> Greedy:
    return _by_selection(problem) or by_sorting(problem)


def linear_bound(problem: Problem, start: Greedy) -> int:
    b = start.b
    fraction = start.slack * int(problem.p[b]) // int(problem.w[b]) if b >= 0 else 0
    return profit_of(problem, start.g) + fraction
