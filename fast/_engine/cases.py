"""A case, as the checker has it: some copies, and rows that every wanted solution meets."""

import itertools
from collections.abc import Iterable, Sequence

import cython

from fast._proof_steps import PROFIT, WEIGHT, Form

if not cython.compiled:
    from .numbers import (
        as_list,
        clamped,
        dot,
        gathered,
        magnitude,
        new_indices,
        new_numbers,
        numbers_of,
        require_width,
        total_magnitude,
    )
    from .width import Index, Indices, Number, Numbers


class Case:
    """The integer vectors 0 ≤ x ≤ copies with rows · x ≤ limits. It never changes once it is made.

    A `Number` holds the total of each row.
    """

    size: Index  # the number of items
    copies: Numbers
    limits: list[int]
    magnitudes: list[int]  # each row's largest absolute coefficient, or 1
    all_copies: int

    def __init__(self, limits: list[int]) -> None:
        """Start a case that has no items yet; `new_case` makes a whole one."""
        self.limits = limits

    def _set_items(self, cells: Numbers, copies: Numbers) -> None:
        self._cells, self.copies, self.size = cells, copies, len(copies)
        self.all_copies, self._most_copies = total_magnitude(copies), magnitude(copies)
        self.magnitudes = [max(1, magnitude(self.row(k))) for k in range(len(self.limits))]
        require_width(max(self.magnitudes) * (self.all_copies + 1))

    def row(self, k: Index) -> Numbers:
        return self._cells[k * self.size : (k + 1) * self.size]

    def column(self, item: Index) -> list[int]:
        """Return an item's coefficient in each row. The rows' slacks follow the items."""
        if item >= self.size:
            return self.only({item - self.size: 1})
        return [self._cells[k * self.size + item] for k in range(len(self.limits))]

    def only(self, multipliers: dict[int, int]) -> list[int]:
        """Return a multiplier for each row, which is 0 for the rows that are not named."""
        return [multipliers.get(k, 0) for k in range(len(self.limits))]

    def magnitude_of(self, multipliers: list[int]) -> int:
        """Bound the multipliers, and every coefficient of the row that they make."""
        total: int = 0
        for k in range(len(multipliers)):
            total += abs(multipliers[k]) * self.magnitudes[k]
        return total

    def limit_of(self, multipliers: list[int]) -> int:
        """Return the limit of the row that some multipliers make."""
        total: int = 0
        for k in range(len(multipliers)):
            total += multipliers[k] * self.limits[k]
        return total

    def weighted(self, multipliers: list[int], with_slacks: bool = False) -> Numbers:
        """Return the sum of the rows, each times its multiplier. Its total may be too wide."""
        require_width(self.magnitude_of(multipliers))
        size = self.size
        combined = new_numbers(size + len(multipliers) * with_slacks)
        for j in range(size):
            combined[j] = 0
        for k in range(len(multipliers)):
            multiplier: Number = multipliers[k]
            if with_slacks:
                combined[size + k] = multiplier
            if multiplier:
                row = self.row(k)
                for j in range(size):
                    combined[j] = combined[j] + multiplier * row[j]
        return combined

    def row_of(self, form: Form) -> Numbers:
        """Return each item's coefficient in an integer form."""
        require_width(abs(form.offset) + form.divisor)
        offset: Number = form.offset
        divisor: Number = form.divisor
        row = self.weighted(form.multipliers)
        for j in range(self.size):
            row[j] = (row[j] + offset) // divisor if divisor > 1 else row[j] + offset
        require_width((magnitude(row) + 1) * (self.all_copies + 1))
        return row

    def totals(self, counts: Numbers) -> list[int]:
        """Return what some counts add to each row."""
        return [dot(self.row(k), counts) for k in range(len(self.limits))]

    def lowest(self, row: Numbers) -> Number:
        """Return the least that any counts can add to a row, whose total a `Number` must hold."""
        total: Number = 0
        for j in range(self.size):
            total += min(row[j], 0) * self.copies[j]
        return total

    def is_reduced_by(self, costs: Numbers, gap: int) -> bool:
        """Tell whether the gap pays for at most seven eighths of some item's copies.

        If any loss counted, two rows could take turns at shaving vast counts, and never end.
        """
        allowed = clamped(gap)
        always_paid = allowed // max(self._most_copies, 1)  # saves most of the divisions
        for j in range(self.size):
            cost, most = max(costs[j], -costs[j]), self.copies[j] - (self.copies[j] >> 3)
            if cost > always_paid and cost > allowed // most:
                return True
        return False

    def with_limits(self, limits: list[int]) -> "Case":
        """Return the same items under other limits. With fewer limits, the last rows are gone."""
        case = Case(limits)
        case._cells, case.copies, case.size = self._cells, self.copies, self.size
        case.all_copies, case._most_copies = self.all_copies, self._most_copies
        case.magnitudes = self.magnitudes[: len(limits)]
        return case

    def with_limit(self, k: Index, limit: int) -> "Case":
        limits = self.limits.copy()
        limits[k] = limit
        return self.with_limits(limits)

    def with_row(self, row: Numbers, limit: int) -> "Case":
        known: Index = len(self.limits) * self.size
        cells = new_numbers(known + self.size)
        for j in range(known):
            cells[j] = self._cells[j]
        for j in range(self.size):
            cells[known + j] = row[j]
        return new_case(cells, [*self.limits, limit], self.copies)

    def rows(self) -> list[list[int]]:
        """Return the rows as lists of Python's integers."""
        return [as_list(self.row(k)) for k in range(len(self.limits))]

    def items(self) -> tuple[list[int], list[int], list[int]]:
        """Return the weights, the profits and the copies as lists of Python's integers."""
        profits = [-loss for loss in as_list(self.row(PROFIT))]
        return as_list(self.row(WEIGHT)), profits, as_list(self.copies)

    def in_checkers_order(self, hints: Iterable[int]) -> list[int]:
        """Sort one number for each item by the items' weights, and then by their profits."""
        weights, profits, _ = self.items()
        return [hint for _, _, hint in sorted(zip(weights, profits, hints, strict=True))]


def new_case(cells: Numbers, limits: list[int], copies: Numbers) -> Case:
    """Make a case of rows that stand one after the other in `cells`."""
    case = Case(limits)
    case._set_items(cells, copies)
    return case


def case_of(rows: Iterable[Iterable[int]], limits: Sequence[int], copies: Iterable[int]) -> Case:
    """Make a case of Python's integers."""
    return new_case(numbers_of(itertools.chain(*rows)), list(limits), numbers_of(copies))


class Restriction:
    """What is left of a case once some copies are taken for certain, and others are ruled out."""

    fixed: Numbers  # the copies taken of each item of the larger case
    kept: Indices  # the items of the larger case that remain
    case: Case


def restricted(case: Case, fixed: Numbers, free: Numbers) -> Restriction:
    """Take `fixed` copies of each item, and leave only `free` more in doubt."""
    kept = new_indices(case.size)
    size: Index = 0
    for j in range(case.size):
        kept[size] = j
        size += free[j] != 0
    cells = new_numbers(len(case.limits) * size)
    limits = []
    for k in range(len(case.limits)):
        row = case.row(k)
        limits.append(case.limits[k] - dot(row, fixed))
        for j in range(size):
            cells[k * size + j] = row[kept[j]]
    rest = Restriction()
    rest.fixed, rest.kept = fixed, kept[:size]
    rest.case = new_case(cells, limits, gathered(free, rest.kept))
    return rest


def reduced(case: Case, costs: Numbers, gap: int) -> Restriction:
    """Leave in doubt only the copies whose reduced cost the gap can pay (Dembo and Hammer)."""
    require_width(gap)
    allowed: Number = gap
    fixed, free = new_numbers(case.size), new_numbers(case.size)
    for j in range(case.size):
        cost, left = max(costs[j], -costs[j]), case.copies[j]
        if cost > allowed:
            left = 0
        elif cost and left > 1:
            left = min(left, allowed // cost)
        free[j], fixed[j] = left, (case.copies[j] - left) * (costs[j] < 0)
    return restricted(case, fixed, free)
