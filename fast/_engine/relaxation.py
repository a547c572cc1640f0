"""The linear relaxation of a case: the dual simplex method with long steps, on a few rows.

Its multipliers give the Lagrangian bound and the reduced costs. The basis is exact, so that a tie
stays a tie; floating point only orders the ratios.
"""

from operator import mul
from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, alike
from fast._engine import schedule
from fast._engine.cases import PROFIT, WEIGHT, Case
from fast._engine.portfolio import slowness
from fast._kernels import simplex
from fast._types import Array, Floats, Places

_GOLDEN = (5**0.5 - 1) / 2


def _scattered(n: int) -> Floats:
    """Over 0..1."""
    multiples: Floats = np.arange(1, n + 1, dtype=np.float64) * _GOLDEN
    multiples -= np.floor(multiples)
    return multiples


class Basis(NamedTuple):
    """The columns are the items and then each row's slack. That of the profit stays basic."""

    columns: list[int]  # the basic one of each row
    inverse: list[list[int]]  # times the determinant
    sides: Places
    nudges: Floats  # the reduced costs of a second, arbitrary objective, which breaks ties

    @staticmethod
    def of_slacks(case: Case) -> "Basis":
        n, m = len(case.copies), len(case.limits)
        sides, nudges = np.ones(n + m, np.intp), _scattered(n + m)
        sides[n:] = nudges[n:] = 0
        inverse = [[int(j == k) for j in range(m)] for k in range(m)]
        return Basis(list(range(n, n + m)), inverse, sides, nudges)

    @staticmethod
    def of_item(case: Case, item: int) -> "Basis":
        """With that item basic in the row of the weights."""
        basis = Basis.of_slacks(case)
        simplex.pivot(basis.inverse, WEIGHT, case.rows[:, item].tolist())
        basis.sides[basis.columns[WEIGHT]], basis.sides[item], basis.nudges[item] = 1, 0, 0
        basis.columns[WEIGHT] = item
        return basis

    @property
    def determinant(self) -> int:
        """It is positive."""
        return self.inverse[PROFIT][PROFIT]

    def with_row(self, row: Array) -> "Basis":
        negated = [-int(row[j]) if j < len(row) else 0 for j in self.columns]
        last = [sum(map(mul, negated, column)) for column in zip(*self.inverse, strict=True)]
        return Basis(
            [*self.columns, len(self.sides)],
            [*([*line, 0] for line in self.inverse), [*last, self.determinant]],
            np.concatenate((self.sides, (0,))),
            np.concatenate((self.nudges, (0.0,))),
        )

    def among(self, kept: Places) -> "Basis":
        """Those must include every basic item."""
        end = len(self.sides)
        places = np.concatenate((kept, range(end - len(self.columns), end)))
        columns = places.searchsorted(self.columns).tolist()
        return Basis(columns, self.inverse, self.sides[places], self.nudges[places])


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
        return Basis(*self.basis[:3], nudges)

    def basic_items(self) -> list[tuple[int, int]]:
        """Each with its row of the basis."""
        return [(j, r) for r, j in enumerate(self.basis.columns) if j < len(self.whole)]


def _bound_by(case: Case, multipliers: list[int], steps: int) -> Relaxation:
    """By multipliers that no basis stands behind."""
    costs = case.weighted(multipliers)
    whole = case.copies * (costs < 0)
    lowest = sum(map(mul, multipliers, (case.rows @ whole).tolist()))
    return Relaxation(multipliers, costs, lowest, whole, [], Basis.of_slacks(case), steps)


def relax(case: Case, start: Basis | None = None) -> Relaxation:
    """It goes on from a basis, if one is given."""
    (rows, limits, copies, sizes, _), start = case, start or Basis.of_slacks(case)
    basis = Basis([*start.columns], [*start.inverse], start.sides.copy(), start.nudges.copy())
    n, width = len(copies), len(basis.sides)
    work, places = np.empty((5, width)), np.empty(width, np.intp)
    while True:
        numbers, widest = np.empty((4, width), rows.dtype), 0 if rows.dtype.hasobject else NARROW
        given = rows, copies, list(limits), list(sizes), widest
        if found := simplex.optimise(*given, *basis, numbers, work, places, schedule.MOST_PIVOTS):
            break
        rows, copies = alike(NARROW, rows, copies)
    multipliers, lowest, values, ray, pivots = found
    steps = schedule.RELAXATION_STEPS + (pivots + 1) * n * schedule.ITEM_STEPS * slowness(rows)
    if ray and (refuted := _bound_by(case, ray, steps)).gap(case) < 0:
        return refuted
    if min(multipliers) < 0:  # rounding has misordered two ratios
        return _bound_by(case, [max(0, x) for x in multipliers], steps)
    whole = numbers[1, :n].astype(case.copies.dtype, copy=False)
    return Relaxation(multipliers, numbers[0, :n], lowest, whole, values, basis, steps)
