"""A bound from the number of items: a solution holds more of them than greedy, or it does not.

The linear bound falls between the two cases. In each, any price for weight and any price for an
item give a bound. Floating point looks for good prices; the bound is then evaluated exactly.
"""

from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, Array, Floats, dot, magnitude, sized
from fast._auto.bounds import Goal
from fast._auto.lists import one_list
from fast._auto.moves import Moves
from fast._auto.prices import Market, good_prices
from fast._auto.race import race, within
from fast._auto.search import Search, gcd
from fast._runtime.kernel import Kernel, helper

_FLOAT_RANGE = 1 << 300
MOST_COUNTED = 16  # items that one move counts as
NEAR_MOVES = 500
_TALLY_STEPS = 100_000
_TRIFLE_BITS = 10  # an item of so much less profit than the break would only blur the count


class Prices(NamedTuple):
    """For solutions with toll·(items gained) ≤ toll·extra."""

    scale: int
    rate: int
    toll: int
    extra: int


class Case(NamedTuple):
    """In units of 1/`scale`: no solution of this case gains more than `total`, and each copy of
    a move is worth its `surplus` beyond the prices."""

    scale: int
    total: int
    moves: Moves
    surplus: Array

    @property
    def bound(self) -> int:
        return self.total // self.scale


@Kernel
def surpluses(moves: Moves, counted: Array, prices: Prices) -> tuple[Array, int]:
    """And the sum of the positive ones over all copies, modulo 2⁶⁴ if it is compiled."""
    surplus, total = np.empty_like(moves.d), 0
    for j in range(len(surplus)):
        own = prices.scale * moves.v[j] - prices.rate * moves.d[j] - prices.toll * counted[j]
        surplus[j] = own
        total += max(own, 0) * moves.copies[j]
    return surplus, total


@Kernel
def affordable_copies(surplus: Array, copies: Array, spare: int) -> Array:
    limited = np.empty_like(copies)
    for j in range(len(copies)):
        limited[j] = copies[j] if max(0, -surplus[j]) <= spare else 0
    for j in range(len(copies)):
        if limited[j] > 1 and surplus[j] < 0:
            limited[j] = min(limited[j], spare // -surplus[j])
    return limited


def _case(search: Search, counted: Array, prices: Prices) -> Case:
    """Limits each move's copies."""
    moves, (scale, rate, toll, extra) = search.moves, prices
    largest, given = scale * search.p + (rate + 1) * search.w + MOST_COUNTED * abs(toll), moves
    if largest >= NARROW or moves.d.dtype.hasobject:
        d, v, copies, counted = (values.astype(object) for values in (*moves[:3], counted))
        given = Moves(d, v, copies, moves.ids)
    surplus, total = surpluses(given, counted, prices)
    if largest * search.all_copies >= NARROW:
        total = dot(np.maximum(surplus, 0), largest, moves.copies, magnitude(moves.copies))
    total += rate * search.slack + toll * extra
    spare = max(-1, total - scale * search.goal.need)
    limited = affordable_copies(
        sized(surplus, NARROW) if spare >= NARROW else surplus, given.copies, spare
    )
    limited = limited.astype(moves.copies.dtype, copy=False)
    return Case(scale, total, Moves(moves.d, moves.v, limited, moves.ids), surplus)


class _Counts(NamedTuple):
    """No solution adds more than `most` items, unless it adds more than `whole`."""

    counted: Array  # how many items each move counts as adding
    whole: int  # how many the linear bound adds, rounded down
    most: int


def _most_bonuses(search: Search, counted: Array, of_break: int) -> int:
    """A bound on how many fit: a knapsack of such small profits that its list is short."""
    goal = Goal(search.slack, 1, of_break, search.w_b)
    tally = Search(search.moves._replace(v=counted), goal, search.budget)
    tally.tighten()
    race(tally, [within(_TALLY_STEPS + 30 * len(counted), one_list(tally))])
    return tally.best if tally.settled else tally.bound


@helper
def _bonus(moves: Moves, slope: int, of_break: int, counted: Array) -> int:
    """What each profit has a few of beyond `slope` times its weight, or 0; and how many."""
    size = abs(of_break)
    for j in range(len(counted)):
        counted[j] = moves.v[j] - slope * moves.d[j]
        if abs(counted[j]) != size:
            size = gcd(abs(counted[j]), size)
        if abs(of_break) > MOST_COUNTED * size:
            return 0
    bonus = size if of_break > 0 else -size
    for j in range(len(counted)):
        counted[j] //= bonus
        if not 0 <= (counted[j] if moves.d[j] > 0 else -counted[j]) <= MOST_COUNTED:
            return 0
    return bonus


@Kernel
def count_items(moves: Moves, goal: Goal, w: int) -> tuple[Array, int, int, int]:
    """How many items each move counts as adding, and the linear bound does, rounded down.

    Where each profit is a multiple of the weight plus a few of one bonus, those count, and the
    multiple and the bonus follow. `w` is at least every |d|.
    """
    counted = np.empty_like(moves.d)
    for slope in (goal.p_b // goal.w_b, goal.p_b // goal.w_b + 1):
        of_break, narrow = goal.p_b - slope * goal.w_b, max(slope, MOST_COUNTED) < NARROW // w
        bonus = _bonus(moves, slope, of_break, counted) if of_break and narrow else 0
        if bonus:
            return counted, of_break // bonus * goal.slack // goal.w_b, slope, bonus
    for j in range(len(counted)):
        counted[j] = (1 if moves.d[j] > 0 else -1) * (abs(moves.v[j]) > goal.p_b >> _TRIFLE_BITS)
    return counted, 0, 0, 0


def _counts(search: Search) -> _Counts:
    counted, whole, slope, bonus = count_items(search.moves, search.goal, search.w)
    in_doubt = search.best <= slope * search.slack + bonus * (whole - 1)
    if whole > 0 and bonus > 0 and in_doubt and counted.all():
        of_break = (search.p_b - slope * search.w_b) // bonus
        return _Counts(counted, whole, _most_bonuses(search, counted, of_break))
    return _Counts(counted, whole, whole)


def bound_by_cardinality(search: Search) -> list[Case]:
    """Returns the cases, one of which holds for each solution."""
    if search.largest >= _FLOAT_RANGE:
        return []
    counted, whole, most = _counts(search)
    columns = np.array((*search.moves[:3], counted), np.float64)

    def case(market: Floats, extra: int, far: float) -> Case:
        found = good_prices(
            Market(*market), float(search.slack), float(extra), far, float(search.w)
        )
        scale, rate, toll = map(round, found)
        return _case(search, counted, Prices(scale, rate, toll, extra))

    sides = ((most, search.p + 1.0), (whole + 1, -4.0 * search.p * search.w))
    if len(counted) <= 3 * NEAR_MOVES:
        cases = [case(columns, *side) for side in sides]
    else:  # the moves that lose least usually set the prices
        losses = columns[0] * search.p_b - columns[1] * search.w_b
        near = losses <= np.partition(losses, NEAR_MOVES)[NEAR_MOVES]
        market, cases = columns.compress(near, axis=1), []
        for side in sides:
            found = case(market, *side)
            stands = found.bound <= search.best or not ((found.surplus > 0) & ~near).any()
            cases.append(found if stands else case(columns, *side))
    search.limit(max(case.bound for case in cases))
    if not search.settled:
        copies = np.maximum(cases[0].moves.copies, cases[1].moves.copies)
        search.moves = search.moves._replace(copies=copies)
    return cases
