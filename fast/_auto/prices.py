"""Floating point's guess at good prices for a unit of weight and for an item.

Any prices give a true bound, so nothing here needs to be exact.
"""

from typing import NamedTuple

import numpy as np

from fast._arrays import Floats
from fast._greedy import break_key
from fast._runtime.kernel import helper, kernel_costing

_ROUNDS = 12


class Market(NamedTuple):
    """The moves, and how many items each is `counted` as adding."""

    d: Floats
    v: Floats
    copies: Floats
    counted: Floats


class _Items(NamedTuple):
    w: Floats
    p: Floats
    u: Floats
    counted: Floats


@helper
def _taken_above(items: _Items, keys: Floats, rate: float) -> tuple[float, float]:
    profit = count = 0.0
    for j in range(len(keys)):
        copies = items.u[j] if keys[j] > rate else 0.0
        profit, count = profit + copies * items.p[j], count + copies * items.counted[j]
    return profit, count


@helper
def _relax(items: _Items, room: float, toll: float) -> tuple[float, float, float]:
    """The linear relaxation with `toll` off each profit: its rate, profit and number of items."""
    w, p, u, counted = items
    keys, mass = np.empty_like(w), np.empty_like(w)
    for j in range(len(w)):
        keys[j], mass[j] = (p[j] - toll * counted[j]) / w[j], w[j] * u[j]
    rate, room = break_key(keys.copy(), mass, room)
    profit, count = _taken_above(items, keys, rate)
    for j in range(len(w) if rate > 0 else 0):
        if keys[j] == rate:
            copies = min(u[j], room / w[j])
            room -= copies * w[j]
            profit, count = profit + copies * p[j], count + copies * counted[j]
            if copies < u[j]:
                break
    return rate, profit, count


@helper
def _cutting_planes(items: _Items, room: float, wanted: float, far: float) -> tuple[float, float]:
    rate, far_profit, far_count = _relax(items, room, far)
    if (far_count - wanted) * far > 0:
        return rate, far
    near_rate, near_profit, near_count = _relax(items, room, 0.0)
    if (near_count - wanted) * far <= 0:
        return near_rate, 0.0
    toll = far
    for _ in range(_ROUNDS):
        crossing = (near_profit - far_profit) / (near_count - far_count)
        if abs(crossing - toll) <= 1e-9 * abs(toll):
            break
        toll = crossing
        rate, profit, count = _relax(items, room, toll)
        if (count - wanted) * far > 0:
            near_profit, near_count = profit, count
        else:
            far_profit, far_count = profit, count
    return rate, toll


@helper
def _as_fraction(x: float, most: float) -> tuple[float, float]:
    """Its last convergent with a denominator up to `most`, so that a tie stays a tie."""
    top, bottom, last_top, last_bottom = np.floor(x), 1.0, 1.0, 0.0
    rest = x - top
    while abs(x * bottom - top) > 1e-13 * top and rest > 0:
        whole = np.floor(1 / rest)
        if whole * bottom + last_bottom > most:
            break
        rest = 1 / rest - whole
        top, last_top = whole * top + last_top, top
        bottom, last_bottom = whole * bottom + last_bottom, bottom
    return top, bottom


@kernel_costing(lambda market, *_: 4 * _ROUNDS * len(market.d))
def good_prices(
    market: Market, slack: float, extra: float, far: float, finest: float
) -> tuple[float, float, float]:
    """A scale up to `finest`, and in its units a rate and a toll between 0 and `far`, that about
    minimize the bound on solutions with `extra` more items than greedy."""
    d, v, u, counted = market
    items = _Items(np.empty_like(d), np.empty_like(d), u, np.empty_like(d))
    room, wanted = slack, extra
    for j in range(len(d)):
        items.w[j], items.p[j], items.counted[j] = abs(d[j]), abs(v[j]), abs(counted[j])
        room, wanted = room - min(d[j], 0.0) * u[j], wanted - min(counted[j], 0.0) * u[j]
    rate, toll = _cutting_planes(items, room, wanted, far)
    rate, scale = _as_fraction(rate, 1.0 if toll == far else finest)
    return scale, rate, toll * scale if toll * far > 0 else 0.0
