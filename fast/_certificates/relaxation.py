"""The linear relaxation of a case: the dual simplex method with long steps, on a few rows.

The basis is exact, so that a tie stays a tie. Floating point only orders the ratios.
"""

import itertools
import math
import operator
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fast._arrays import Array, Floats, sized
from fast._certificates.cases import PROFIT, Case, Row, size_of

_MOST_PIVOTS = 40  # about five a row are usual; rounding could make it cycle
_GOLDEN = (5**0.5 - 1) / 2


class Basic(NamedTuple):
    """An item in the basis. Its row of the tableau is `multipliers` of the rows, over `divisor`."""

    item: int
    value: Fraction
    multipliers: list[int]
    divisor: int


class Relaxation(NamedTuple):
    """A negative `gap` closes the case. The optimum is `whole`, plus the basic items' values."""

    multipliers: list[int]
    costs: Row
    gap: int
    whole: Array
    basis: list[Basic]
    pivots: int

    @property
    def spare_profit(self) -> Fraction:
        return Fraction(self.gap, self.multipliers[PROFIT]) if self.gap >= 0 else Fraction(-1)

    def value_of(self, form: Row) -> Fraction:
        parts = (b.value * int(form.coefficients[b.item]) for b in self.basis)
        return sum(parts, Fraction(form.at(self.whole)))


def _integral(numbers: Sequence[Fraction]) -> tuple[list[int], int]:
    scale = math.lcm(*(x.denominator for x in numbers))
    return [int(x * scale) for x in numbers], scale


def _by_ratio(costs: Array, slopes: Array, ties: Floats) -> NDArray[np.intp]:
    order = np.argsort(ties)
    costs, slopes = np.abs(costs[order]), np.abs(slopes[order])
    if costs.dtype.hasobject or slopes.dtype.hasobject:
        exact = (costs.astype(object) << 2 * size_of(slopes).bit_length()) // slopes
        return order[np.argsort(exact, kind="stable")]
    return order[np.argsort(costs / slopes, kind="stable")]


def _times(matrix: Sequence[Sequence[Fraction]], column: Sequence[int]) -> list[Fraction]:
    return [sum(map(operator.mul, row, column), Fraction()) for row in matrix]


class _Tableau:
    """Each row has a slack, an item of any number of copies. That of the profit stays basic.

    Invariant: an item outside the basis is at its upper bound if its reduced cost is negative, and
    at 0 if that is positive.
    """

    def __init__(self, case: Case) -> None:
        self.items, m = len(case.copies), len(case.rows)
        unit = np.eye(m, dtype=np.int64)
        rows = (Row.of(np.append(a, unit[k]), limit) for k, (a, limit, _) in enumerate(case.rows))
        self.case = Case(np.append(case.copies, [0] * m), tuple(rows))
        self.basis = list(range(self.items, self.items + m))
        self.inverse = [[Fraction(int(entry)) for entry in row] for row in unit]
        self.upper = self.case.rows[PROFIT].coefficients < 0
        # A second cost breaks ties, on which the method would stall.
        self.nudges = np.arange(1, self.items + m + 1) * _GOLDEN % 1

    @property
    def multipliers(self) -> list[int]:
        return _integral(self.inverse[PROFIT])[0]

    def values(self) -> list[Fraction]:
        whole = self.case.copies * self.upper
        return _times(self.inverse, [row.limit - row.at(whole) for row in self.case.rows])

    def excess(self, r: int, value: Fraction) -> Fraction:
        """By how much the basic variable of row r is beyond a bound."""
        if r == PROFIT or (value >= 0 and self.basis[r] >= self.items):
            return Fraction()
        return value - min(max(value, Fraction()), Fraction(int(self.case.copies[self.basis[r]])))

    def repair(self, r: int, excess: Fraction) -> list[int] | None:
        """Flip items, the cheapest first, until one can enter in row r. If none can, the result
        is the multipliers that show it."""
        ray, scale = _integral([x if excess < 0 else -x for x in self.inverse[r]])
        slopes, _, size = self.case.weighted(ray)
        helps = np.where(self.upper, slopes > 0, slopes < 0)
        helps[self.basis] = False
        places, costs = np.flatnonzero(helps), self.case.weighted(self.multipliers).coefficients
        shares = (slopes / sized([size], size)).astype(np.float64)
        places = places[
            _by_ratio(costs[places], slopes[places], -self.nudges[places] / shares[places])
        ]
        wanted, copies = math.ceil(abs(excess) * scale), self.case.copies[places]
        most = wanted + size * (1 + len(places) * size_of(copies))
        masses = np.abs(sized(slopes[places], most)) * copies
        stops = np.flatnonzero((np.cumsum(masses) >= wanted) | (places >= self.items))
        if not len(stops):
            return ray
        entering = int(places[stops[0]])
        self.nudges -= self.nudges[entering] / shares[entering] * shares
        self.upper[places[: stops[0]]] ^= True
        self.upper[self.basis[r]], self.upper[entering] = excess > 0, False
        self._pivot(r, entering)
        return None

    def _pivot(self, r: int, entering: int) -> None:
        factors = _times(self.inverse, [int(row.coefficients[entering]) for row in self.case.rows])
        pivot = [x / factors[r] for x in self.inverse[r]]
        self.inverse = [
            pivot if k == r else [x - factors[k] * y for x, y in zip(row, pivot, strict=True)]
            for k, row in enumerate(self.inverse)
        ]
        self.basis[r] = entering


def relax(case: Case) -> Relaxation:
    tableau, ray, pivots = _Tableau(case), None, 0
    while not ray and (pivots := pivots + 1) < _MOST_PIVOTS:
        excesses = enumerate(map(tableau.excess, itertools.count(), tableau.values()))
        r, excess = max(excesses, key=lambda pair: abs(pair[1]))
        if not excess:
            break
        with np.errstate(all="ignore"):  # a share may be too small for a float
            ray = tableau.repair(r, excess)
    multipliers = [max(0, m) for m in ray or tableau.multipliers]
    costs, whole = case.weighted(multipliers), case.copies * tableau.upper[: tableau.items]
    basis = [
        Basic(j, value, *_integral(row))
        for j, value, row in zip(tableau.basis, tableau.values(), tableau.inverse, strict=True)
        if j < tableau.items
    ]
    return Relaxation(multipliers, costs, case.gap(costs), whole, basis, pivots)
