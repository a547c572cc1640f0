"""A basis of the dual simplex method on a few rows and many items, and the step to the next.

The basis is exact, so that a tie stays a tie. Floating point only orders the ratios.
"""

import cython

from fast._proof_steps import PROFIT

if not cython.compiled:
    from .cases import Case
    from .numbers import clamped, new_floats, new_indices, quotient
    from .selection import critical_key
    from .width import Floats, Index, Indices, Number, Numbers

LARGEST_FLOAT = 10**289  # with room for sums


def scattered(k: Index) -> float:
    """Return the k-th of a sequence of numbers that spread evenly over 0..1."""
    return ((k + 1) * 1327217885 & 0x7FFFFFFF) / 2.0**31  # by the golden ratio


def inner_product(first: list[int], second: list[int]) -> int:
    total: int = 0
    for k in range(len(first)):
        total += first[k] * second[k]
    return total


class Basis:
    """One basic column for each row of a case. The columns are the items, and then each row's
    slack. The slack of the profit is what is maximized, and always stays basic."""

    columns: list[int]  # the basic column of each row
    inverse: list[list[int]]  # times the determinant
    sides: Indices  # of each column: 1 at its lower bound, −1 at its upper bound, 0 if basic
    perturbations: Floats  # the reduced costs of a second, arbitrary objective, which breaks ties

    def __init__(self, columns: list[int], inverse: list[list[int]], width: Index) -> None:
        """Make a basis among `width` columns, whose sides and perturbations are not yet set."""
        self.columns, self.inverse = columns, inverse
        self.sides, self.perturbations = new_indices(width), new_floats(width)

    def determinant(self) -> int:
        """Return the absolute determinant of the basic columns."""
        return self.inverse[PROFIT][PROFIT]

    def basic_items(self) -> list[tuple[int, int]]:
        """Return each basic item with its row."""
        items: Index = len(self.sides) - len(self.columns)
        return [(j, row) for row, j in enumerate(self.columns) if j < items]

    def values_for(self, limits: list[int], used: list[int]) -> list[int]:
        """Return the basic values, times the determinant, that fill up what the other columns
        leave of each limit."""
        left = [limits[k] - used[k] for k in range(len(limits))]
        return [inner_product(line, left) for line in self.inverse]

    def copy(self) -> "Basis":
        basis = Basis(self.columns.copy(), self.inverse.copy(), len(self.sides))
        for j in range(len(self.sides)):
            basis.sides[j], basis.perturbations[j] = self.sides[j], self.perturbations[j]
        return basis

    def with_row(self, row: Numbers) -> "Basis":
        """Return this basis for a case with one more row, whose slack is basic."""
        width: Index = len(self.sides)
        last = [0] * len(self.columns)
        for j, k in self.basic_items():
            for i in range(len(last)):
                last[i] -= self.inverse[k][i] * row[j]
        inverse = [[*line, 0] for line in self.inverse]
        inverse.append([*last, self.determinant()])
        basis = Basis([*self.columns, width], inverse, width + 1)
        for column in range(width):
            basis.sides[column] = self.sides[column]
            basis.perturbations[column] = self.perturbations[column]
        basis.sides[width], basis.perturbations[width] = 0, 0.0
        return basis

    def among(self, kept: Indices) -> "Basis":
        """Return this basis for a case of fewer items, which must include the basic ones."""
        rows: Index = len(self.columns)
        dropped: Index = len(self.sides) - rows - len(kept)
        basis = Basis(self.columns.copy(), self.inverse, len(kept) + rows)
        for new in range(len(kept) + rows):
            old: Index = kept[new] if new < len(kept) else new + dropped
            basis.sides[new], basis.perturbations[new] = self.sides[old], self.perturbations[old]
            if self.sides[old] == 0 and old in self.columns:
                basis.columns[self.columns.index(old)] = new
        return basis

    def pivot(self, case: Case, row: Index, entering: Index, leaving_side: Index) -> None:
        """Make a column basic in a row, by Edmonds's pivot, in which each division is exact."""
        column, inverse, determinant = case.column(entering), self.inverse, self.determinant()
        factor = inner_product(inverse[row], column)
        if factor < 0:
            factor, inverse[row] = -factor, [-entry for entry in inverse[row]]
        own: list[int] = inverse[row]
        for k in range(len(inverse)):
            if k != row:
                line: list[int] = inverse[k]
                times = inner_product(line, column)
                inverse[k] = [
                    (line[i] * factor - times * own[i]) // determinant for i in range(len(own))
                ]
        leaving: Index = self.columns[row]
        self.columns[row] = entering
        self.sides[leaving], self.sides[entering] = leaving_side, 0

    def long_step(
        self, case: Case, costs: Numbers, slopes: Numbers, unit: int, wanted: float
    ) -> Index:
        """Choose the column that enters, to bring one basic value back within its bounds.

        The columns that help are passed, the cheapest for its slope first, until they have made up
        `wanted` times the `unit`. Returns the column at which that happens, or −1 if it never does.
        The passed columns that tie with it change sides here. The reduced costs of the others
        change sign, and that moves them later.
        """
        sides, perturbations = self.sides, self.perturbations
        divisor: Number = unit
        endless = clamped(LARGEST_FLOAT)
        helping = new_indices(len(slopes))
        size: Index = 0
        for j in range(len(slopes)):
            helping[size] = j
            size += ((slopes[j] > 0) * 1 - (slopes[j] < 0)) * sides[j] < 0
        ratios, masses = new_floats(size), new_floats(size)
        for k in range(size):
            j = helping[k]
            slope = max(slopes[j], -slopes[j])
            ratios[k] = quotient(max(costs[j], -costs[j]), slope)
            if j < case.size:
                masses[k] = max(1e-150, slope / divisor) * min(case.copies[j], endless)
            else:  # a slack has no upper bound
                masses[k] = 1e300
        ratio, wanted = critical_key(ratios, masses, wanted)
        if ratio == float("inf"):
            return -1

        # The perturbations choose among the ties, in the same way.
        ties: Index = 0
        for k in range(size):
            if ratios[k] == ratio:
                j = helping[k]
                share: float = max(1e-150, max(slopes[j], -slopes[j]) / divisor)
                helping[ties], masses[ties] = j, masses[k]
                ratios[ties] = perturbations[j] * sides[j] / share
                ties += 1
        ratio, wanted = critical_key(ratios[:ties], masses[:ties], wanted)
        entering: Index = -1
        for k in range(ties):
            if ratios[k] < ratio:
                sides[helping[k]] = -sides[helping[k]]
            elif ratios[k] == ratio:
                entering = helping[k]
        if entering < 0:  # the two selections rounded their sums differently
            return helping[0]
        for j in range(len(slopes)):
            perturbations[j] += ratio * (slopes[j] / divisor)
        return entering


def basis_of_slacks(case: Case) -> Basis:
    """Return the basis in which every item is at 0, and each row's slack is basic."""
    rows: Index = len(case.limits)
    identity = [case.only({k: 1}) for k in range(rows)]
    basis = Basis(list(range(case.size, case.size + rows)), identity, case.size + rows)
    for j in range(case.size + rows):
        basis.sides[j] = 1 if j < case.size else 0
        basis.perturbations[j] = scattered(j) if j < case.size else 0.0
    return basis
