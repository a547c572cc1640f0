"""Sharper bounds, from disjunctions that cut off the optimum of the linear relaxation.

An integer form is at most some number, or else at least the next. On the number of items that is
Martello and Toth's cardinality bound; on a rounded row of the tableau, Gomory's mixed-integer cut.
"""

from collections.abc import Iterator
from typing import NamedTuple

from fast._arrays import magnitude, sized
from fast._engine import schedule
from fast._engine.cases import PROFIT, WEIGHT, Case
from fast._engine.core_heuristic import next_core
from fast._engine.portfolio import Work
from fast._engine.relaxation import Relaxation
from fast._engine.search import Node
from fast._kernels import numbers
from fast._types import Array
from reference._certificate.model import Step


class Form(NamedTuple):
    """An item's coefficient is ⌊(its weighted rows + offset) / divisor⌋."""

    multipliers: list[int]
    offset: int
    divisor: int

    def row(self, case: Case) -> Array:
        total = case.weighted(self.multipliers, abs(self.offset) + self.divisor)
        return (total + self.offset) // self.divisor

    def step(self, at_most: int) -> Step:
        return {"rule": "split", **self._asdict(), "at_most": at_most}


class Split(NamedTuple):
    step: Step
    sides: list[Node]

    def spare_profits(self) -> list[int]:
        """The worse side's first."""
        return sorted(map(_spare_profit, self.sides), reverse=True)


def count(case: Case) -> Form:
    return Form(case.only({}), 1, 1)


def _near_divisor(values: Array) -> int:
    """A part of the least value of which every one is nearly a small multiple; or 0."""
    least, largest = int(abs(values).min()), magnitude(values)
    for parts in range(1, schedule.MOST_PARTS + 1):
        unit = (least + parts // 2) // parts
        if not unit or largest > schedule.MOST_BONUSES * unit:
            break
        if magnitude((values + unit // 2) % unit - unit // 2) <= unit // (2 * schedule.MOST_PARTS):
            return unit
    return 0


def _divisor_of_the_cheapest(weights: Array, costs: Array) -> int:
    """The gcd of the half of the items that cost least, if the others spoil it; or 0."""
    half = len(weights) // 2
    divisor = numbers.gcd_of(weights[abs(costs).argpartition(half)[:half]]) if half > 1 else 0
    return divisor if divisor > numbers.gcd_of(weights) else 0


def forms(case: Case, relaxed: Relaxation) -> Iterator[Form]:
    """The likeliest first."""
    # The items that are no trifles, and all items.
    largest, least = magnitude(case.rows[PROFIT]), int(abs(case.rows[PROFIT]).min())
    sign, trifle = -1 if case.rows[PROFIT].min() < 0 else 1, largest >> schedule.TRIFLE_BITS
    counts = [
        count(case),
        Form(case.only({PROFIT: sign}), largest - max(least, trifle), largest + 1),
    ]
    yield from counts[:: -1 if least <= trifle else 1]
    # Each profit may be a multiple of the weight, plus a few of one bonus. Count the bonuses.
    slope = relaxed.multipliers[WEIGHT] // relaxed.multipliers[PROFIT]
    for multipliers in (case.only({WEIGHT: -k, PROFIT: -1}) for k in {1, slope, slope + 1}):
        bonuses = case.weighted(multipliers)
        if 0 < magnitude(bonuses) <= schedule.MOST_BONUSES * (bonus := numbers.gcd_of(bonuses)):
            yield Form(multipliers, 0, bonus)
        elif bonus := _near_divisor(bonuses):
            yield Form(multipliers, bonus // 2, bonus)
    # The weights may all be near multiples of one number, or most be exact multiples.
    weights = case.rows[WEIGHT]
    if unit := _near_divisor(weights) or _divisor_of_the_cheapest(weights, relaxed.costs):
        yield Form(case.only({WEIGHT: 1}), unit // 2, unit)
    # Gomory's.
    determinant = relaxed.basis.determinant
    for _, r in relaxed.basic_items():
        share = relaxed.values[r] % determinant
        for offset in (determinant // 2, share, determinant - share - 1) if share else ():
            yield Form(relaxed.basis.inverse[r], offset, determinant)


def _spare_profit(node: Node) -> int:
    """In 256ths, beyond the search's goal; −1 if there is none."""
    gap, scale = -1 if node.closed else node.gap, node.relaxed.multipliers[PROFIT]
    return max(-1, (gap << 8) // scale + (node.goal - node.search.goal << 8)) if gap >= 0 else -1


def splits(node: Node) -> Iterator[Split]:
    """Each of the case as it then is, with both sides tightened."""
    seen = set()
    for form in forms(node.case, node.relaxed):
        case, relaxed = node.case, node.relaxed
        size = magnitude(row := form.row(case))
        row = sized(row, (size + 1) * (case.all_copies + 1))
        at_most, fraction = relaxed.value_of(row)
        key = tuple(row.tolist()) if row.dtype.hasobject else row.tobytes()
        if fraction and key not in seen:
            seen.add(key)
            yield Split(form.step(at_most), node.sides_of(row, at_most, size))


def best_split(node: Node) -> Work[tuple[Split, float] | None]:
    """Strong branching: the first split that halves the gap, or else the one whose worse side has
    the best bound. With it comes the share of the turns that it deserves.

    A poor solution makes every split look poor, so a core is solved in each that might be the
    best. That core lies around another optimum of the relaxation, and may gain much.
    """
    best, share = None, 0.0
    for split in splits(node):
        higher, before = max(split.sides, key=_spare_profit), _spare_profit(node)
        if best is None or split.spare_profits()[0] <= best.spare_profits()[0]:
            goal = node.search.goal
            if not node.search.proving and _spare_profit(higher) >= 0:
                yield from next_core(higher)
            gains = node.search.goal > goal and 2 * _spare_profit(node) < before
            for side in split.sides:
                side.tighten()
            own, whole = split.spare_profits()[0], _spare_profit(node)
            if 2 * own < whole:
                return split, min((whole + 2) // (max(0, own) + 1), schedule.MOST_SHARE)
            if best is None or gains or split.spare_profits() < best.spare_profits():
                helps = gains or (whole - own) * schedule.NOTABLE_PART > whole
                best, share = split, 1 if helps else schedule.UNLIKELY
        yield sum(side.count_steps() for side in split.sides)
    return best and (best, share)
