"""A bound from the number of items: a solution holds more of them than greedy, or it does not.

The linear bound falls between the two cases. In each, any price for weight and any price for an
item give a bound. Floating point looks for good prices; the bound is then evaluated exactly.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from fast._arrays import Array, Floats, dot, magnitude, sized
from fast._auto.moves import Moves
from fast._auto.search import Search
from fast._greedy import break_key
from fast._runtime.kernel import helper, kernel_costing

_ROUNDS = 12
_FLOAT_RANGE = 1 << 300
_TRIFLE_BITS = 10  # an item of so much less profit than the break would only blur the count


class Case(NamedTuple):
    """In units of 1/`scale`: no solution of this case gains more than `total`, and each copy of
    a move is worth its `surplus` beyond the prices."""

    scale: int
    total: int
    moves: Moves
    surplus: Array


class _Items(NamedTuple):
    w: Floats
    p: Floats
    u: Floats
    counted: Floats


@helper
def _relax(items: _Items, room: float, toll: float) -> tuple[float, float, float]:
    """The linear relaxation with `toll` off each profit: its rate, profit and number of items."""
    w, p, u, counted = items
    keys = (p - toll * counted) / w
    rate, room = break_key(keys.copy(), w * u, room)
    profit = count = 0.0
    for j in range(len(w)):
        copies = u[j] * (keys[j] > rate)
        if keys[j] == rate and rate > 0:
            copies = min(u[j], room / w[j])
            room -= copies * w[j]
        profit += copies * p[j]
        count += copies * counted[j]
    return rate, profit, count


@kernel_costing(lambda items, *_: 4 * _ROUNDS * len(items.w))
def _prices(items: _Items, room: float, wanted: float, far: float) -> tuple[float, float]:
    """The rate and the toll between 0 and `far` with the least bound, by cutting planes."""
    rate, far_profit, far_count = _relax(items, room, far)
    if (far_count - wanted) * far > 0:
        return rate, far
    _, near_profit, near_count = _relax(items, room, 0.0)
    toll = far
    for _ in range(_ROUNDS):
        if (near_count - wanted) * (far_count - wanted) > 0 or near_count == far_count:
            break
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


def _case(search: Search, counted: Array, rate: Fraction, per_item: int, extra: int) -> Case:
    """For solutions with per_item·(items gained) ≤ per_item·extra. Limits each move's copies."""
    d, v, copies, _ = search.moves
    per_weight, scale = rate.as_integer_ratio()
    largest = scale * search.p + (per_weight + 1) * search.w + abs(per_item)
    d, v, counted = (sized(values, largest) for values in (d, v, counted))
    surplus = scale * v - per_weight * d - per_item * counted
    total = per_weight * search.slack + per_item * extra
    total += dot(np.maximum(surplus, 0), largest, copies, magnitude(copies))
    spare = total - scale * search.goal.need
    if spare < 0:
        limited = np.zeros_like(copies)
    else:
        affordable = spare // np.maximum(-sized(surplus, max(spare, largest)), 1)
        limited = np.where(surplus < 0, np.minimum(copies, affordable), copies).astype(copies.dtype)
    return Case(scale, total, search.moves._replace(copies=limited), surplus)


def bound_by_cardinality(search: Search) -> list[Case]:
    """Returns the cases, one of which holds for each solution."""
    if search.largest >= _FLOAT_RANGE:
        return []
    moves = search.moves
    d, v, u = (values.astype(np.float64) for values in moves[:3])
    matters = np.abs(moves.v) > search.p_b >> _TRIFLE_BITS
    items, held = _Items(np.abs(d), np.abs(v), u, matters.astype(np.float64)), u * (d < 0)
    room, count = search.slack + float((items.w * held).sum()), float(held[matters].sum())
    counted, cases = np.sign(moves.d) * matters, []
    for extra, far in ((0, search.p + 1.0), (1, -4.0 * search.p * search.w)):
        rate, toll = _prices(items, room, count + extra, far)
        exact = Fraction(rate).limit_denominator(1 if toll == far else search.w)
        per_item = round((max(toll, 0.0) if extra == 0 else min(toll, 0.0)) * exact.denominator)
        cases.append(_case(search, counted, exact, per_item, extra))
    search.limit(max(case.total // case.scale for case in cases))
    search.moves = moves._replace(copies=np.maximum(*(case.moves.copies for case in cases)))
    return cases
