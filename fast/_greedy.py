"""The greedy solution and its break item, by selection.

Floating point only guesses the break; the guess is checked exactly, and an exact sort replaces it
when it is wrong.
"""

from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, Array, Floats, Problem, profit_of, weight_of
from fast._runtime.kernel import helper, kernel_costing, product_at_least, summing_helper

_FLOAT_RANGE = 1 << 400
_SAMPLED_FROM = 4000
_CHUNK = 1024  # items whose keys stay in the first-level cache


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


class _Items(NamedTuple):
    w: Array
    p: Array
    u: Array | Floats  # floats where the counts are too large for 64 bits
    heaviest: int


@helper
def _key_and_mass(w: int, p: int, u: float, heaviest: int) -> tuple[float, float]:
    """Both are 0 for an item that needs no decision."""
    useful = (p > 0) & (w > 0) & (w <= heaviest)
    return useful * p / max(w, 1), useful * w * float(u)


@helper
def _fill(items: _Items, keys: Floats, masses: Floats) -> None:
    w, p, u, heaviest = items
    for i in range(len(w)):
        keys[i], masses[i] = _key_and_mass(w[i], p[i], u[i], heaviest)


@helper
def _key_among(items: _Items, which: Array, room: float) -> tuple[float, float]:
    keys, mass = np.empty(len(which)), np.empty(len(which))
    w, p, u, heaviest = items
    for k, i in enumerate(which):
        keys[k], mass[k] = _key_and_mass(w[i], p[i], u[i], heaviest)
    return break_key(keys, mass, room)


@helper
def _bracket(items: _Items, capacity: float) -> tuple[float, float]:
    """Keys that very likely enclose the break's, judged from a sample."""
    w, p, u, heaviest = items
    stride = int(len(w) ** (1 / 3)) | 1
    sample, squares = np.arange(0, len(w), stride), 0.0
    for i in sample:
        squares += _key_and_mass(w[i], p[i], u[i], heaviest)[1] ** 2
    room, doubt = capacity / stride, 3 * squares**0.5
    high = _key_among(items, sample, room - doubt)[0] if room > doubt else np.inf
    return _key_among(items, sample, room + doubt)[0], high


@helper
def _break_between(items: _Items, room: float, low: float, high: float, inside: Array) -> int:
    """The break item if its key is in low..high, or else −1. `inside` is room to work in."""
    w, p, u, heaviest = items
    keys, masses, size = np.empty(_CHUNK), np.empty(_CHUNK), 0
    for start in range(0, len(w), _CHUNK):
        stop = min(len(w), start + _CHUNK)
        _fill(_Items(w[start:stop], p[start:stop], u[start:stop], heaviest), keys, masses)
        room -= _mass_above(keys, masses, stop - start, high)[0]
        for k in range(stop - start):
            inside[size] = start + k
            size += (low <= keys[k]) & (keys[k] <= high)
    if room < 0:
        return -1
    wanted, room = (low, room) if low == high else _key_among(items, inside[:size], room)
    for i in inside[:size]:
        key, mass = _key_and_mass(w[i], p[i], u[i], heaviest)
        room -= mass * (key == wanted)
        if room < 0:
            return int(i)
    return -1


@kernel_costing(lambda items, *_: 10 * len(items.w))
def _guess(items: _Items, capacity: float, narrow: bool, before: Array) -> int:
    """A likely break item b, or −1. Marks in `before`, exactly, the items that come before it:
    those more efficient, and the earlier of its ties. `narrow` says that w·p fits 64 bits."""
    w, p, _, heaviest = items
    b = -1
    if len(w) >= _SAMPLED_FROM:
        low, high = _bracket(items, capacity)
        b = _break_between(items, capacity, low, high, before)
    if b < 0:
        b = _break_between(items, capacity, 0.0, np.inf, before)
    w_b, p_b = (w[b], p[b]) if b >= 0 else (1, 0)
    for i in range(len(w) if narrow else 0):
        before[i] = (p[i] * w_b + (i < b) > p_b * w[i]) & (p[i] > 0) & (w[i] <= heaviest)
    for i in range(0 if narrow else len(w)):
        sign = 1 if i < b else -1
        ahead = product_at_least(sign * p[i], w_b, sign * p_b, w[i]) == (i < b)
        before[i] = ahead & (p[i] > 0) & (w[i] <= heaviest)
    return b


def _by_selection(problem: Problem) -> Greedy | None:
    w, p, u, capacity = problem[:4]
    if w.dtype == object or max(capacity, problem.u_max) >= _FLOAT_RANGE:
        return None
    counts = u.astype(np.float64) if u.dtype == object else u
    items, before = _Items(w, p, counts, min(capacity, problem.w_max)), np.empty(len(w), np.int64)
    b = _guess(items, float(capacity), problem.w_max * problem.p_max < NARROW, before)
    g = before.astype(u.dtype, copy=False)
    g *= u
    room = capacity - weight_of(problem, g)
    if room < 0:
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
