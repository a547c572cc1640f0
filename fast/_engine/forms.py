"""The integer forms on which a case may be split.

On the number of items, a split is Martello and Toth's cardinality bound. On a rounded row of the
tableau, it is Gomory's mixed-integer cut.
"""

from collections.abc import Iterator

import cython

from fast._proof_steps import PROFIT, WEIGHT, Form
from fast._schedule import Schedule

if not cython.compiled:
    from .cases import Case
    from .numbers import gcd_of, magnitude, new_floats, new_numbers, quotient
    from .relaxation import Relaxation
    from .selection import smallest_but
    from .width import Index, Number, Numbers


@cython.cfunc
def _least_magnitude(values: Numbers) -> Number:
    least = max(values[0], -values[0])
    for j in range(len(values)):
        least = min(least, max(values[j], -values[j]))
    return least


@cython.cfunc
def _near_divisor(values: Numbers, schedule: Schedule) -> Number:
    """Return a part of the least value of which every one is nearly a small multiple, or 0."""
    least, largest = _least_magnitude(values), magnitude(values)
    most_parts: Index = schedule.most_parts
    for parts in range(1, most_parts + 1):
        unit = (least + parts // 2) // parts
        if not unit or largest > schedule.most_bonuses * int(unit):
            break
        half, allowed = unit // 2, unit // (2 * most_parts)
        j: Index = 0
        while j < len(values) and -allowed <= (values[j] + half) % unit - half <= allowed:
            j += 1
        if j == len(values):
            return unit
    return 0


@cython.cfunc
def _divisor_of_the_cheapest(weights: Numbers, costs: Numbers) -> Number:
    """Return the gcd of the half of the items that cost least, if the others spoil it; or 0."""
    half: Index = len(weights) // 2
    if half <= 1:
        return 0
    keys, cheapest = new_floats(len(weights)), new_numbers(half)
    for j in range(len(weights)):
        keys[j] = quotient(max(costs[j], -costs[j]), 1)
    median = smallest_but(keys, half - 1)
    size: Index = 0
    for j in range(len(weights)):
        if keys[j] <= median and size < half:
            cheapest[size] = weights[j]
            size += 1
    divisor = gcd_of(cheapest[:size])
    return divisor if divisor > gcd_of(weights) else 0


@cython.cfunc
def _counts_of_items(case: Case, schedule: Schedule) -> list[Form]:
    """Return the count of all items, and that of the items whose profit is no trifle."""
    losses = case.row(PROFIT)
    largest: int = magnitude(losses)
    least: int = _least_magnitude(losses)
    trifle = largest >> schedule.trifle_bits
    sign = -1 if case.lowest(losses) < 0 else 1
    every = Form(case.only({}), 1, 1)
    notable = Form(case.only({PROFIT: sign}), largest - max(least, trifle), largest + 1)
    return [notable, every] if least <= trifle else [every, notable]


def forms(case: Case, relaxed: Relaxation, schedule: Schedule) -> Iterator[Form]:
    """Yield the forms that may be worth a split, the likeliest first. The case must have items."""
    yield from _counts_of_items(case, schedule)

    # Each profit may be a multiple of the weight, plus a few of one bonus. Count the bonuses.
    slope = relaxed.multipliers[WEIGHT] // relaxed.multipliers[PROFIT]
    for times in {1, slope, slope + 1}:
        multipliers = case.only({WEIGHT: -times, PROFIT: -1})
        bonuses = case.weighted(multipliers)
        bonus: int = gcd_of(bonuses)
        if 0 < magnitude(bonuses) <= schedule.most_bonuses * bonus:
            yield Form(multipliers, 0, bonus)
        elif bonus := _near_divisor(bonuses, schedule):
            yield Form(multipliers, bonus // 2, bonus)

    # The weights may all be near multiples of one number, or most be exact multiples.
    weights = case.row(WEIGHT)
    unit: int = _near_divisor(weights, schedule) or _divisor_of_the_cheapest(weights, relaxed.costs)
    if unit:
        yield Form(case.only({WEIGHT: 1}), unit // 2, unit)

    # Gomory's: the row of the tableau of each fractional item, rounded in three ways.
    determinant = relaxed.basis.determinant()
    for _, row in relaxed.basis.basic_items():
        if fraction := relaxed.values[row] % determinant:
            for offset in (determinant // 2, fraction, determinant - fraction - 1):
                yield Form(relaxed.basis.inverse[row], offset, determinant)
