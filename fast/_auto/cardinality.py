"""A bound from the number of items: a solution holds more of them than greedy, or it does not.

The linear bound falls between the two cases. In each, any price for weight and any price for an
item give a bound. Floating point looks for good prices; the bound is then evaluated exactly.
"""

import math
from fractions import Fraction

import numpy as np

from fast._arrays import Array, Floats, dot, magnitude, sized
from fast._auto.search import Search
from fast._greedy import break_key
from fast._runtime.kernel import helper, kernel_costing

_ROUNDS = 12
_FLOAT_RANGE = 1 << 300


@helper
def _relax(w: Floats, p: Floats, u: Floats, room: float, toll: float) -> tuple[float, float, float]:
    """The linear relaxation with `toll` off each profit: its rate, profit and number of items."""
    keys, mass = np.empty(len(w)), np.empty(len(w))
    for j in range(len(w)):
        keys[j], mass[j] = (p[j] - toll) / w[j], w[j] * u[j]
    rate, room = break_key(keys, mass, room)
    profit = items = 0.0
    for j in range(len(w)):
        key = (p[j] - toll) / w[j]
        copies = u[j] * (key > rate)
        if key == rate and rate > 0:
            copies = min(u[j], room / w[j])
            room -= copies * w[j]
        profit += copies * p[j]
        items += copies
    return rate, profit, items


@kernel_costing(lambda w, *_: 4 * _ROUNDS * len(w))
def _prices(
    w: Floats, p: Floats, u: Floats, room: float, items: float, far: float
) -> tuple[float, float]:
    """The rate and the toll between 0 and `far` with the least bound, by cutting planes."""
    _, near_profit, near_items = _relax(w, p, u, room, 0.0)
    rate, far_profit, far_items = _relax(w, p, u, room, far)
    toll = far
    for _ in range(_ROUNDS):
        if (near_items - items) * (far_items - items) > 0 or near_items == far_items:
            break
        crossing = (near_profit - far_profit) / (near_items - far_items)
        if abs(crossing - toll) <= 1e-9 * abs(toll):
            break
        toll = crossing
        rate, profit, count = _relax(w, p, u, room, toll)
        if (count - items) * far > 0:
            near_profit, near_items = profit, count
        else:
            far_profit, far_items = profit, count
    return rate, toll


def _case(search: Search, rate: Fraction, toll: Fraction, extra: int) -> tuple[int, Array]:
    """The bound if toll·(items gained) ≤ toll·extra, and the copies that each move then allows."""
    d, v, copies, _ = search.moves
    scale = math.lcm(rate.denominator, toll.denominator)
    per_weight, per_item = int(rate * scale), int(toll * scale)
    largest = scale * search.p + (per_weight + 1) * search.w + abs(per_item)
    d, v = sized(d, largest), sized(v, largest)
    surplus = scale * v - per_weight * d - per_item * np.sign(d)
    total = per_weight * search.slack + per_item * extra
    total += dot(np.maximum(surplus, 0), largest, copies, magnitude(copies))
    spare = total - scale * search.goal.need
    if spare < 0:
        return total // scale, np.zeros_like(copies)
    affordable = spare // np.maximum(-sized(surplus, max(spare, largest)), 1)
    limited = np.where(surplus < 0, np.minimum(copies, affordable), copies)
    return total // scale, limited.astype(copies.dtype)


def bound_by_cardinality(search: Search) -> None:
    if search.largest >= _FLOAT_RANGE:
        return
    d, v, u = (values.astype(np.float64) for values in search.moves[:3])
    w, p, held = np.abs(d), np.abs(v), u * (d < 0)
    room, items = search.slack + float((w * held).sum()), float(held.sum())
    cases = []
    for extra, far in ((0, search.p + 1.0), (1, -4.0 * search.p * search.w)):
        rate, toll = _prices(w, p, u, room, items + extra, far)
        toll = max(toll, 0.0) if extra == 0 else min(toll, 0.0)
        grain = 1 if toll == far else search.w
        exact_rate, exact_toll = (Fraction(x).limit_denominator(grain) for x in (rate, toll))
        if toll == far:
            exact_toll = Fraction(round(toll))
        cases.append(_case(search, exact_rate, exact_toll, extra))
    search.limit(max(cases[0][0], cases[1][0]))
    search.moves = search.moves._replace(copies=np.maximum(cases[0][1], cases[1][1]))
