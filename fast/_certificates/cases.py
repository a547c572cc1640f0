"""The checker's cases as arrays, and what its cheap rules make of them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from fast._arrays import Array, dot, sized

WEIGHT, PROFIT = 0, 1  # the first two rows of a case; the profits are negated


def gcd_of(values: Array) -> int:
    return abs(int(np.gcd.reduce(values, initial=0)))


def size_of(values: Array) -> int:
    """As `magnitude`, but no kernel: so many calls would make a small solve load the compiler."""
    return int(max(values.max(initial=0), -values.min(initial=0)))


class Row(NamedTuple):
    """coefficients · x ≤ limit."""

    coefficients: Array
    limit: int
    size: int  # the largest |coefficient|

    @staticmethod
    def of(coefficients: Array, limit: int) -> "Row":
        size = size_of(coefficients)
        return Row(sized(coefficients, size), limit, size)

    def at(self, x: Array) -> int:
        return dot(self.coefficients, self.size, x, size_of(x))


class Case(NamedTuple):
    copies: Array
    rows: tuple[Row, ...]

    def only(self, multipliers: Mapping[int, int]) -> list[int]:
        """One for each row: 0 for those not named."""
        return [multipliers.get(j, 0) for j in range(len(self.rows))]

    def spread(self, row: Row) -> int:
        """More than the left side can differ from the limit."""
        return (
            abs(row.limit) + row._replace(coefficients=np.abs(row.coefficients)).at(self.copies) + 1
        )

    def weighted(self, multipliers: Sequence[int], offset: int = 0) -> Row:
        terms = [(m, row) for m, row in zip(multipliers, self.rows, strict=True) if m]
        size = abs(offset) + sum(abs(m) * max(1, row.size) for m, row in terms)
        total = sized(np.zeros(len(self.copies), np.int64), size) + offset
        for m, row in terms:
            total += m * sized(row.coefficients, size)
        return Row.of(total, sum(m * row.limit for m, row in terms))

    def gap(self, costs: Row) -> int:
        return costs.limit - costs.at(self.copies * (costs.coefficients < 0))

    def free(self, costs: Row) -> Array:
        """The copies of each item that the gap leaves in doubt."""
        gap, c = self.gap(costs), costs.coefficients
        affordable = gap // np.maximum(1, np.abs(sized(c, max(gap, costs.size))))
        return np.where(c == 0, self.copies, np.minimum(self.copies, affordable))

    def reduced(self, costs: Row) -> "Case":
        free = self.free(costs)
        fixed, stays = (self.copies - free) * (costs.coefficients < 0), free > 0
        rows = (Row.of(row.coefficients[stays], row.limit - row.at(fixed)) for row in self.rows)
        return Case(sized(free[stays], size_of(free)), tuple(rows))

    def rounded(self, divisors: Sequence[int]) -> "Case":
        rows = zip(self.rows, divisors, strict=True)
        return Case(self.copies, tuple(row._replace(limit=row.limit // d * d) for row, d in rows))

    def sides(self, form: Row) -> tuple["Case", "Case"]:
        beyond = Row(-form.coefficients, -form.limit - 1, form.size)
        return Case(self.copies, (*self.rows, form)), Case(self.copies, (*self.rows, beyond))


def first_case(w: Array, p: Array, u: Array, room: int, goal: int) -> Case:
    """Some copies weigh at most `room`, and gain at least `goal`. Equal items become one."""
    w, p, u = (values[u > 0] for values in (w, p, u))
    spread = 2 * size_of(p) + 1
    size = (size_of(w) + 1) * spread
    keys = sized(w, size) * spread + sized(p, size)
    _, firsts, places = np.unique(keys, return_index=True, return_inverse=True)
    u = sized(u, len(u) * size_of(u))
    copies = np.zeros(len(firsts), u.dtype)
    np.add.at(copies, places, u)
    return Case(
        sized(copies, size_of(copies)), (Row.of(w[firsts], room), Row.of(-p[firsts], -goal))
    )
