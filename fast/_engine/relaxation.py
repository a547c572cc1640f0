"""The linear relaxation of a case: the dual simplex method with long steps, on a few rows.

Its multipliers give the Lagrangian bound and the reduced costs. The basis is exact, so that a tie
stays a tie; floating point only orders the ratios.
"""

import math
from operator import mul
from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, alike
from fast._engine import schedule
from fast._engine.cases import PROFIT, Case
from fast._kernels import simplex
from fast._types import Array, Floats, Places

_GOLDEN = (5**0.5 - 1) / 2
_FLOAT_BITS = 960


def _scattered(n: int) -> Floats:
    """Over 0..1."""
    multiples: Floats = np.arange(1, n + 1, dtype=np.float64) * _GOLDEN
    multiples -= np.floor(multiples)
    return multiples


class Basis(NamedTuple):
    """The columns are the items and then each row's slack. That of the profit stays basic."""

    columns: list[int]  # the basic one of each row
    inverse: list[list[int]]  # over `determinant`, which is positive
    determinant: int
    sides: Places
    nudges: Floats  # the reduced costs of a second, arbitrary objective, which breaks ties

    @staticmethod
    def of_slacks(case: Case) -> "Basis":
        n, m = len(case.copies), len(case.limits)
        sides, nudges = np.ones(n + m, np.intp), _scattered(n + m)
        sides[n:] = nudges[n:] = 0
        inverse = [[int(j == k) for j in range(m)] for k in range(m)]
        return Basis(list(range(n, n + m)), inverse, 1, sides, nudges)

    def with_row(self, row: Array) -> "Basis":
        negated = [-int(row[j]) if j < len(row) else 0 for j in self.columns]
        last = [sum(map(mul, negated, column)) for column in zip(*self.inverse, strict=True)]
        return Basis(
            [*self.columns, len(self.sides)],
            [*([*line, 0] for line in self.inverse), [*last, self.determinant]],
            self.determinant,
            np.concatenate((self.sides, (0,))),
            np.concatenate((self.nudges, (0.0,))),
        )

    def among(self, kept: Places) -> "Basis":
        """Those must include every basic item."""
        end = len(self.sides)
        places = np.concatenate((kept, range(end - len(self.columns), end)))
        columns = places.searchsorted(self.columns).tolist()
        return self._replace(columns=columns, sides=self.sides[places], nudges=self.nudges[places])


class Relaxation(NamedTuple):
    """Its optimum is `whole`, and `values` over the determinant for the basic columns."""

    multipliers: list[int]
    costs: Array
    lowest: int  # the least that costs · x can be
    whole: Array
    values: list[int]
    basis: Basis
    steps: int

    def gap(self, case: Case) -> int:
        """Negative if the case has no solution."""
        return case.limit_of(self.multipliers) - self.lowest

    def value_of(self, row: Array) -> tuple[int, bool]:
        """At the optimum, rounded down; and whether that dropped a fraction."""
        parts = sum(int(row[j]) * self.values[r] for j, r in self.basic_items())
        whole, fraction = divmod(parts, self.basis.determinant)
        return whole + int(row @ self.whole), fraction > 0

    def staying_near(self, gap: int) -> Basis:
        """Its basis, with ties to be broken by the squares of the reduced costs. Of the optima with
        one more row, that picks one which makes many small departures from this one. A core
        around it has many solutions; one around a few large departures has hardly any."""
        n, nudges = len(self.costs), self.basis.nudges / (1 << 30)
        if self.costs.dtype.hasobject or gap >= NARROW:
            shares = (np.clip(self.costs.astype(object), -8 * gap, 8 * gap) / (gap + 1)).astype(
                float
            )
        else:
            shares = self.costs / (gap + 1)
        nudges[:n] += shares * np.abs(shares) * (1 + _scattered(n))
        return Basis(*self.basis[:4], nudges)

    def basic_items(self) -> list[tuple[int, int]]:
        """Each with its row of the basis."""
        return [(j, r) for r, j in enumerate(self.basis.columns) if j < len(self.whole)]


def _coprime(numbers: list[int]) -> tuple[list[int], int]:
    common = math.gcd(*numbers)
    return [x // common for x in numbers], common


def _pivoted(basis: Basis, r: int, entering: int, column: list[int]) -> Basis:
    """Edmonds's integer pivot: each division is exact."""
    columns, inverse, determinant, sides, nudges = basis
    factors = [sum(map(mul, line, column)) for line in inverse]
    sign = 1 if factors[r] > 0 else -1
    own, pivot = [sign * x for x in inverse[r]], sign * factors[r]
    inverse = [
        [(x * pivot - factor * y) // determinant for x, y in zip(line, own, strict=True)]
        for line, factor in zip(inverse, factors, strict=True)
    ]
    inverse[r], sides[entering] = own, 0
    return Basis([*columns[:r], entering, *columns[r + 1 :]], inverse, pivot, sides, nudges)


def _priced(case: Case, basis: Basis, multipliers: list[int], steps: int) -> Relaxation:
    """The costs include the slacks'."""
    costs, (rows, limits, copies, _, _) = case.weighted(multipliers, 0, len(multipliers)), case
    if costs.dtype != rows.dtype:
        rows, copies = alike(NARROW, rows, copies)
        steps *= schedule.WIDE_STEPS
    whole = np.empty_like(copies)
    used = simplex.settle(rows, copies, costs, basis.sides, whole)
    left = [limit - total for limit, total in zip(limits, used, strict=True)]
    values = [sum(map(mul, line, left)) for line in basis.inverse]
    whole = whole.astype(case.copies.dtype, copy=False)
    lowest = sum(map(mul, multipliers, used))
    return Relaxation(multipliers, costs, lowest, whole, values, basis, steps)


def _worst_excess(case: Case, relaxed: Relaxation) -> tuple[int, int]:
    """The row whose basic value is farthest beyond a bound, and by how much."""
    worst = 0, 0
    for r, (j, value) in enumerate(zip(relaxed.basis.columns, relaxed.values, strict=True)):
        excess = min(0, value)
        if value > 0 and j < len(case.copies):
            excess = max(0, value - int(case.copies[j]) * relaxed.basis.determinant)
        if r != PROFIT and abs(excess) > abs(worst[1]):
            worst = r, excess
    return worst


def relax(case: Case, basis: Basis | None = None) -> Relaxation:
    """It goes on from the basis, if one is given."""
    n, m = len(case.copies), len(case.limits)
    if basis:
        basis = Basis(*basis[:3], basis.sides.copy(), basis.nudges.copy())
    else:
        basis = Basis.of_slacks(case)
    work, places = np.empty((5, n + m)), np.empty(n + m, np.intp)
    each = schedule.PIVOT_STEPS + n * schedule.ITEM_STEPS
    endless = min(case.all_copies, 1 << _FLOAT_BITS)
    for pivots in range(1, schedule.MOST_PIVOTS + 1):
        relaxed = _priced(case, basis, _coprime(basis.inverse[PROFIT])[0], pivots * each)
        r, excess = _worst_excess(case, relaxed)
        if not excess or (min(relaxed.multipliers) >= 0 and relaxed.gap(case) < 0):
            break
        ray, common = _coprime([x if excess < 0 else -x for x in basis.inverse[r]])
        slopes, unit = case.weighted(ray, 0, m), case.size_of(ray)
        columns = [slopes, relaxed.costs, case.copies]
        if not slopes.dtype == relaxed.costs.dtype == case.copies.dtype:
            columns = alike(NARROW, *columns)
        # A little less than all: an item that makes up just the excess enters, and is not flipped.
        wanted = min(abs(excess), common * unit << _FLOAT_BITS) / (common * unit) * (1 - 1e-13)
        entering = simplex.long_step(
            columns[0], columns[1], columns[2], unit, endless, wanted, *basis[3:], work, places
        )
        if entering < 0:  # nothing can make it up; the ray shows that, unless rounding misled
            by_ray = _priced(case, Basis.of_slacks(case), ray, relaxed.steps)
            relaxed = by_ray if by_ray.gap(case) < 0 else relaxed
            break
        basis.sides[basis.columns[r]] = 1 if excess < 0 else -1
        unit_column = [int(k == entering - n) for k in range(m)]
        column = case.rows[:, entering].tolist() if entering < n else unit_column
        basis = _pivoted(basis, r, entering, column)
    else:
        relaxed = _priced(case, basis, _coprime(basis.inverse[PROFIT])[0], relaxed.steps)
    if min(relaxed.multipliers) < 0:  # rounding has misordered two ratios
        multipliers = [max(0, x) for x in relaxed.multipliers]
        relaxed = _priced(case, Basis.of_slacks(case), multipliers, relaxed.steps)
    return Relaxation(relaxed.multipliers, relaxed.costs[:n], *relaxed[2:])
