"""The linear relaxation of a case, whose multipliers give a bound and the reduced costs."""

import math

import cython

from fast._proof_steps import PROFIT

from .simplex import LARGEST_FLOAT

if not cython.compiled:
    from .cases import Case, Restriction
    from .numbers import clamped, copy_of, dot, gathered, new_numbers, quotient
    from .simplex import Basis, basis_of_slacks, inner_product, scattered
    from .width import Index, Numbers


class Relaxation:
    """Multipliers for the rows of a case, with the basis and the optimum that go with them."""

    multipliers: list[int]
    costs: Numbers  # the reduced cost of each item, and then of each row's slack
    lowest: int  # the least that the reduced costs of any counts add up to
    basis: Basis
    whole: Numbers  # the optimum's count of each item outside the basis, and 0 for the others
    values: list[int]  # the optimum's basic values, times the determinant
    pivots: Index  # that it took to find

    def __init__(self, basis: Basis) -> None:
        self.basis, self.values, self.pivots = basis, [], 0

    def _price(self, case: Case, multipliers: list[int]) -> list[int]:
        """Adopt some multipliers, and put each item at the bound that its reduced cost calls for.

        Returns what those items add to each row.
        """
        self.multipliers, self.costs = multipliers, case.weighted(multipliers, True)
        costs, sides, whole = self.costs, self.basis.sides, new_numbers(case.size)
        for j in range(case.size):
            sign: Index = (costs[j] > 0) * 1 - (costs[j] < 0)
            sides[j] = sign + (sign == 0) * sides[j]
            whole[j] = case.copies[j] * (1 if sides[j] < 0 else 0)
        self.whole = whole
        used = case.totals(whole)
        self.lowest = inner_product(multipliers, used)
        return used

    def gap(self, case: Case) -> int:
        """Return the reduced cost that a solution can pay. If it is negative, there is none."""
        return case.limit_of(self.multipliers) - self.lowest

    def value_of(self, row: Numbers) -> tuple[int, bool]:
        """Return a row's value at the optimum, rounded down, and whether it had a fraction."""
        parts: int = 0
        for j, k in self.basis.basic_items():
            parts += self.values[k] * row[j]
        whole, fraction = divmod(parts, self.basis.determinant())
        return whole + dot(row, self.whole), fraction > 0

    def rounded_optimum(self, case: Case) -> Numbers:
        """Return the counts of the optimum, with the basic ones rounded down."""
        counts = copy_of(self.whole)
        for j, k in self.basis.basic_items():
            counts[j] = max(0, min(self.values[k] // self.basis.determinant(), case.copies[j]))
        return counts

    def staying_near(self, gap: int) -> Basis:
        """Return the basis, with ties to be broken by the squares of the reduced costs.

        Of the optima with one more row, that picks one which makes many small departures from this
        one. A core around it has many solutions; one around a few large departures has hardly any.
        """
        basis = self.basis.copy()
        unit = clamped(max(0, gap) + 1)
        for j in range(len(basis.sides)):
            basis.perturbations[j] /= 1 << 30
        for j in range(len(self.whole)):
            share = min(quotient(max(self.costs[j], -self.costs[j]), unit), 8.0)
            sign = 1.0 if self.costs[j] > 0 else -1.0
            basis.perturbations[j] += sign * share * share * (1 + scattered(j))
        return basis

    def after_reduction(self, rest: Restriction, gap: int) -> "Relaxation":
        """Return the same optimum for what its own reduced costs leave of its case."""
        kept, rows = rest.kept, len(self.multipliers)
        relaxed = Relaxation(self.basis.among(kept))
        relaxed.multipliers, relaxed.values = self.multipliers, self.values
        relaxed.lowest = rest.case.limit_of(self.multipliers) - gap
        relaxed.costs, relaxed.whole = new_numbers(len(kept) + rows), gathered(self.whole, kept)
        for k in range(len(kept)):
            relaxed.costs[k] = self.costs[kept[k]]
            relaxed.whole[k] = relaxed.whole[k] - rest.fixed[kept[k]]
        for k in range(rows):
            relaxed.costs[len(kept) + k] = self.multipliers[k]
        return relaxed


@cython.cfunc
def _coprime(numbers: list[int], sign: int) -> list[int]:
    common = sign * math.gcd(*numbers)
    return [number // common for number in numbers]


@cython.cfunc
def _worst_excess(case: Case, relaxed: Relaxation) -> tuple[int, int]:
    """Return the row whose basic value is farthest beyond a bound, and by how much."""
    worst: int = 0
    most: int = 0
    for k in range(len(relaxed.values)):
        value = relaxed.values[k]
        j: Index = relaxed.basis.columns[k]
        excess = min(0, value)
        if value > 0 and j < case.size:
            excess = max(0, value - relaxed.basis.determinant() * case.copies[j])
        if k != PROFIT and abs(excess) > abs(most):
            worst, most = k, excess
    return worst, most


@cython.cfunc
def _without_a_basis(case: Case, multipliers: list[int], pivots: Index) -> Relaxation:
    """Return the bound of some multipliers that no basis stands behind."""
    relaxed = Relaxation(basis_of_slacks(case))
    relaxed._price(case, multipliers)
    relaxed.pivots = pivots
    return relaxed


def relax(case: Case, start: Basis, most_pivots: Index) -> Relaxation:
    """Run the dual simplex method from a basis, which it changes. The bound is true however early
    that stops."""
    relaxed = Relaxation(start)
    while True:
        used = relaxed._price(case, _coprime(start.inverse[PROFIT], 1))
        relaxed.values = start.values_for(case.limits, used)
        row, excess = _worst_excess(case, relaxed)
        is_refuted = relaxed.values[PROFIT] < 0 <= min(relaxed.multipliers)
        if not excess or is_refuted or relaxed.pivots == most_pivots:
            break
        ray = _coprime(start.inverse[row], 1 if excess < 0 else -1)
        unit = case.magnitude_of(ray)
        whole = math.gcd(*start.inverse[row]) * unit
        # A little less than all: an item that makes up just the excess enters, and is not passed.
        wanted: float = min(abs(excess), whole * LARGEST_FLOAT) / whole * (1 - 1e-13)
        entering = start.long_step(case, relaxed.costs, case.weighted(ray, True), unit, wanted)
        if entering < 0:
            refuted = _without_a_basis(case, ray, relaxed.pivots)
            if refuted.gap(case) < 0:
                return refuted
            break
        start.pivot(case, row, entering, 1 if excess < 0 else -1)
        relaxed.pivots += 1
    if min(relaxed.multipliers) < 0:  # rounding has misordered two ratios
        return _without_a_basis(case, [max(0, m) for m in relaxed.multipliers], relaxed.pivots)
    return relaxed
