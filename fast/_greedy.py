"""The greedy solution and its break item, by selection.

Floating point only guesses the break; the guess is checked exactly, and an exact sort replaces it
when it is wrong.
"""

from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, Array, Floats, Problem, profit_of, short_product, weight_of
from fast._places import places_of
from fast._runtime.kernel import (
    helper,
    kernel_costing,
    product_at_least,
    summing_helper,
)

_FLOAT_RANGE = 1 << 400
_SAMPLED_FROM = 800
_CHUNK = 1024  # items whose flags stay in the first-level cache
_ROUNDING, _ENDLESS = 2.0**-51, 2.0**64  # of a key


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
            key, at = keys[i], np.uint64(kept)
            keys[at], mass[at] = key, mass[i]
            kept += side * key > side * pivot
        size = kept
    return 0.0, room


class _Items(NamedTuple):
    w: Array
    p: Array
    u: Array | Floats  # floats where the counts are too large for 64 bits
    heaviest: int
    largest: float  # at least every |p|, w and u


class _Band(NamedTuple):
    """Of keys, which are profits for a unit of weight."""

    low: float
    high: float


@helper
def _is_useful(w: float, p: float, heaviest: float) -> bool:
    return (p > 0) & (w > 0) & (w <= heaviest)


@helper
def _masses(w: float, p: float, u: float, heaviest: float, band: _Band) -> tuple[float, float]:
    """An item's mass if it is above the band, and if it is within. Division would be slower."""
    mass, above = w * u if _is_useful(w, p, heaviest) else 0.0, p > band.high * w
    return mass if above else 0.0, mass if (p >= band.low * w) & (not above) else 0.0


@summing_helper
def _split(items: _Items, start: int, band: _Band, flags: Array) -> tuple[int, float, float]:
    """A chunk's length, and its masses above the band and within it. Flags the items within."""
    stop, heaviest, above, within = start + _CHUNK, float(items.heaviest), 0.0, 0.0
    w, p, u = items.w[start:stop], items.p[start:stop], items.u[start:stop]
    if items.largest < 2**31:  # 32-bit numbers convert in parallel
        for i in range(len(w)):
            a, b = _masses(
                float(np.int32(w[i])), float(np.int32(p[i])), float(np.int32(u[i])), heaviest, band
            )
            above, within, flags[i] = above + a, within + b, b > 0
    else:
        for i in range(len(w)):
            a, b = _masses(float(w[i]), float(p[i]), float(u[i]), heaviest, band)
            above, within, flags[i] = above + a, within + b, b > 0
    return len(w), above, within


@helper
def _keys_among(items: _Items, which: Array) -> tuple[Floats, Floats]:
    """And their masses. Both are 0 for an item that needs no decision."""
    keys, masses = np.empty(len(which)), np.empty(len(which))
    for k in range(len(which)):
        i = np.uint64(which[k])
        w, p, u = float(items.w[i]), float(items.p[i]), float(items.u[i])
        useful, key = _is_useful(w, p, float(items.heaviest)), p / max(w, 1.0)
        keys[k], masses[k] = key if useful else 0.0, w * u if useful else 0.0
    return keys, masses


@helper
def _bracket(items: _Items, capacity: float) -> tuple[float, float]:
    """Keys that likely enclose the break's, judged from a sample."""
    stride = int(len(items.w) ** (1 / 3)) | 1
    (keys, masses), squares = _keys_among(items, np.arange(0, len(items.w), stride)), 0.0
    for mass in masses:
        squares += mass * mass
    room, doubt = capacity / stride, 1.6 * squares**0.5
    high = break_key(keys.copy(), masses.copy(), room - doubt)[0] if room > doubt else _ENDLESS
    return break_key(keys, masses, room + doubt)[0], high


@helper
def _overflowing(keys: Floats, masses: Floats, key: float, room: float) -> int:
    """The place at which the mass with this key passes `room`, or −1."""
    for k in range(len(keys)):
        room -= masses[k] if keys[k] == key else 0.0
        if room < 0:
            return k
    return -1


@helper
def _break_at(items: _Items, room: float, band: _Band) -> int:
    """The break item if it is in this band of ties, or else −1."""
    flags, tied = np.empty(_CHUNK, np.int64), np.empty(len(items.w) // _CHUNK + 1)
    for chunk in range(len(tied)):
        _, above, tied[chunk] = _split(items, chunk * _CHUNK, band, flags)
        room -= above
    for chunk in range(len(tied)):
        if 0 <= room < tied[chunk]:
            for k in range(_split(items, chunk * _CHUNK, band, flags)[0]):
                i = chunk * _CHUNK + k
                room -= float(items.w[i]) * float(items.u[i]) * flags[k]
                if room < 0:
                    return i
            break
        room -= tied[chunk]
    return -1


@helper
def _break_between(items: _Items, room: float, band: _Band, inside: Array) -> int:
    """The break item if it is in the band, or else −1. `inside` is room to work in."""
    size = 0
    for start in range(0, len(items.w), _CHUNK):
        length, above, _ = _split(items, start, band, inside[size:])
        room, size = room - above, size + places_of(inside[size:], length, start)
    if room < 0:
        return -1
    keys, masses = _keys_among(items, inside[:size])
    key, room = break_key(keys.copy(), masses.copy(), room)
    place = _overflowing(keys, masses, key, room)
    return int(inside[place]) if place >= 0 else -1


@helper
def _take_those_before(items: _Items, b: int, narrow: bool, u: Array, g: Array) -> int:
    """Exactly: the more efficient items, and the earlier of b's ties. Returns their weight."""
    w, p, _, heaviest, largest = items
    w_b, p_b, weight = w[b] if b >= 0 else 1, p[b] if b >= 0 else 0, 0
    short = largest < 2**31  # what is not positive is left out, whatever its product
    for i in range(len(w) if short else 0):
        ahead = short_product(p[i], w_b) + (i < b) > short_product(p_b, w[i])
        g[i] = u[i] & -int(ahead & (p[i] > 0) & (w[i] <= heaviest))
        weight += short_product(w[i], g[i])
    for i in range(len(w) if narrow and not short else 0):
        ahead = p[i] * w_b + (i < b) > p_b * w[i]
        g[i] = u[i] & -int(ahead & (p[i] > 0) & (w[i] <= heaviest))
        weight += w[i] * g[i]
    for i in range(0 if narrow or short else len(w)):
        sign = 1 if i < b else -1
        ahead = product_at_least(sign * p[i], w_b, sign * p_b, w[i]) == (i < b)
        g[i] = u[i] & -int(ahead & (p[i] > 0) & (w[i] <= heaviest))
        weight += w[i] * g[i]
    return weight


@kernel_costing(lambda items, *_: 10 * len(items.w))
def _guess(items: _Items, capacity: float, narrow: bool, u: Array, g: Array) -> tuple[int, int]:
    """A likely break item or −1, and the weight modulo 2⁶⁴ of the items before it.

    `g` gets `u` copies of each of those. `narrow` says that w·p fits 64 bits.
    """
    b = -1
    if len(u) >= _SAMPLED_FROM:
        low, high = _bracket(items, capacity)
        band = _Band(low * (1 - _ROUNDING), high * (1 + _ROUNDING))
        b = (
            _break_at(items, capacity, band)
            if low == high
            else _break_between(items, capacity, band, g)
        )
    if b < 0:
        b = _break_between(items, capacity, _Band(0.0, _ENDLESS), g)
    return b, _take_those_before(items, b, narrow, u, g)


@helper
def _fill_with_break(problem: Problem, g: Array, b: int, room: int) -> int:
    """The slack, which is negative if b is not the break item."""
    if b < 0 or room < 0:
        return room
    w_b = int(problem.w[b])
    useful = problem.p[b] > 0 and 0 < w_b <= problem.capacity
    if not useful or room // w_b >= int(problem.u[b]):
        return -1
    g[b] = room // w_b
    return room % w_b


@helper
def select_narrow(problem: Problem, g: Array) -> tuple[int, int]:
    """The break item and the slack, or a negative slack. Every w·p and Σ w·u must fit 64 bits."""
    w, p, u, capacity, w_max, p_max, u_max = problem
    items = _Items(w, p, u, min(capacity, w_max), float(max(w_max, p_max, u_max)))
    b, weight = _guess(items, float(capacity), True, u, g)
    return b, _fill_with_break(problem, g, b, capacity - weight)


def _by_selection(problem: Problem) -> Greedy | None:
    w, p, u, capacity, w_max, p_max, u_max = problem
    if w.dtype.hasobject or max(capacity, u_max) >= _FLOAT_RANGE:
        return None
    wide, narrow = u.dtype.hasobject, w_max * p_max < NARROW
    counts, largest = u.astype(np.float64) if wide else u, float(max(w_max, p_max, u_max))
    items = _Items(w, p, counts, min(capacity, w_max), largest)
    g = np.empty_like(w)
    b, weight = _guess(items, float(capacity), narrow, np.ones_like(w) if wide else u, g)
    g = g * u if wide else g
    room = capacity - (
        weight_of(problem, g) if wide or len(w) * w_max * u_max >= NARROW else weight
    )
    slack = _fill_with_break(problem, g, b, room)
    return Greedy(g, b, slack) if slack >= 0 else None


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
