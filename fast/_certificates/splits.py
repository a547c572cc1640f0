"""Disjunctions that cut off the optimum of the linear relaxation."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from fast._arrays import sized
from fast._certificates.cases import PROFIT, WEIGHT, Case, Row, gcd_of
from fast._certificates.relaxation import Relaxation, relax
from reference._certificate.model import Step

_TRIFLE_BITS = 10  # an item of so much less profit than the best would only blur the count


class Form(NamedTuple):
    """An item's coefficient is ⌊(its weighted rows + offset) / divisor⌋."""

    multipliers: list[int]
    offset: int
    divisor: int

    def row(self, case: Case) -> Row:
        total = case.weighted(self.multipliers, self.offset)
        return Row.of(sized(total.coefficients, max(total.size, self.divisor)) // self.divisor, 0)

    def step(self, at_most: int) -> Step:
        return {"rule": "split", **self._asdict(), "at_most": at_most}


class Split(NamedTuple):
    step: Step
    sides: list[tuple[Case, Relaxation]]

    @property
    def spare_profits(self) -> list[Fraction]:
        """The worse side's first."""
        return sorted((relaxed.spare_profit for _, relaxed in self.sides), reverse=True)


def count(case: Case) -> Form:
    return Form(case.only({}), 1, 1)


def forms(case: Case, relaxed: Relaxation) -> Iterator[Form]:
    # The cardinality bound: all items, and then those that are no trifles.
    yield count(case)
    profits = case.rows[PROFIT]
    trifle = max(int(np.abs(profits.coefficients).min()), profits.size >> _TRIFLE_BITS)
    sign = -1 if profits.coefficients.min() < 0 else 1
    yield Form(case.only({PROFIT: sign}), profits.size - trifle, profits.size + 1)
    # Each profit may be a multiple of the weight, plus a few of one bonus. Count the bonuses.
    slope = relaxed.multipliers[WEIGHT] // relaxed.multipliers[PROFIT]
    for multipliers in (case.only({WEIGHT: -k, PROFIT: -1}) for k in (slope, slope + 1)):
        yield Form(multipliers, 0, gcd_of(case.weighted(multipliers).coefficients) or 1)
    # The splits behind Gomory's mixed-integer cuts: rows of the tableau, rounded.
    for basic in relaxed.basis:
        share = basic.value % 1
        for offset in (Fraction(1, 2), share, 1 - share) if share else ():
            yield Form(basic.multipliers, int(offset * basic.divisor), basic.divisor)


def splits(case: Case, relaxed: Relaxation, candidates: Iterable[Form]) -> Iterator[Split]:
    seen = set()
    for form in candidates:
        row = form.row(case)
        value, key = relaxed.value_of(row), tuple(row.coefficients.tolist())
        if value % 1 and key not in seen:
            seen.add(key)
            sides = case.sides(row._replace(limit=math.floor(value)))
            yield Split(form.step(math.floor(value)), [(side, relax(side)) for side in sides])
