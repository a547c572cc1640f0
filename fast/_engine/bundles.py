"""Copies in bundles that a list takes whole or not at all, and the orders in which it can."""

from collections.abc import Sequence
from operator import add
from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, alike, magnitude
from fast._engine import schedule
from fast._engine.cases import Case
from fast._engine.portfolio import Work
from fast._engine.search import Centre, Node
from fast._kernels import bundles as kernel
from fast._types import Array, Floats, Places

# The rows of a table of bundles: so many more COPIES of an ITEM add A and B to two rows of a case,
# at a reduced COST. With the rows of weight and profit, B is the profit negated.
A, B, COST, ITEM, COPIES = range(5)


class Bundles(NamedTuple):
    """Wanted: some columns of the table, whose A, B and COST add up to at most the limits."""

    table: Array  # its dtype holds each row's total
    limits: tuple[int, int, int]

    def by_falling(self, row: int) -> "Bundles":
        order = (-abs(self.table[row])).argsort(kind="stable")
        return Bundles(self.table.take(order, axis=1), self.limits)

    def heaviest_first(self) -> "Bundles":
        """Few heavy bundles fit together, and light ones would multiply every sum of them."""
        return self.by_falling(A)

    def dearest_first(self) -> "Bundles":
        """Few dear bundles go together, so a list that starts with them stays short."""
        return self.by_falling(COST)

    def by_layers(self) -> "Bundles":
        """The paper's layers: after those of 2^k copies, few multiples of 2^k can be completed."""
        return self.dearest_first().by_falling(COPIES)


def _cheapest(
    columns: Sequence[Array], nudges: Floats, gap: int, room: int, cap: int
) -> tuple[Places, Array, bool]:
    """Their items and copies, the dearest first; and whether they are all."""
    costs, copies, x = columns
    keys, slots = np.empty((2, room)), np.empty((2, room), np.intp)
    found = np.empty((2, 2 * room), x.dtype)
    size, complete = kernel.cheapest(costs, copies, x, nudges, gap, cap, keys, slots, found)
    order = slots.take(keys.argsort(axis=None, kind="stable")[:size][::-1])
    return found[0][order].astype(np.intp, copy=False), found[1][order], complete


def _table(columns: Sequence[Array], items: Places, copies: Array, largest: int) -> Array:
    """Of a, b and the costs. Each row's total fits its column's dtype, or is below `largest`."""
    rows = [values[items] for values in columns]
    is_wide = largest >= NARROW or any(row.dtype.hasobject for row in rows)
    table = np.array((*rows, items, copies), object if is_wide else np.int64)
    table[:ITEM] *= table[COPIES]
    return table


def _room_for_all(copies: Array) -> tuple[int, int]:
    """More than the bundles of these counts, and the largest count."""
    cap = magnitude(copies)
    return len(copies) * (2 * cap.bit_length() - 1 if cap else 0) + 1, cap


def wait_to_bundle(node: Node) -> Work[None]:
    """Until the other methods have spent what it takes to make every bundle. The case may shrink
    meanwhile."""
    waited = 0
    while (steps := _steps_to_bundle(node.case)) > waited:
        yield -(wait := min(steps - waited, max(waited, schedule.TURN_STEPS)))
        waited += wait


def _steps_to_bundle(case: Case) -> int:
    n = len(case.copies)
    bundles = n * (2 * (case.all_copies // (n or 1)).bit_length() - 1)
    return schedule.BUNDLE_STEPS * bundles


def near(centre: Centre, most: int | None = None) -> tuple[Bundles, bool]:
    """The cheapest additions and deletions, up to `most` of either and of an item's copies; the
    dearest first. And whether those are all that the gap can pay for."""
    columns, gap = [centre.costs, centre.copies, centre.x], centre.gap
    if gap >= NARROW or centre.costs.dtype != centre.x.dtype or centre.x.dtype != columns[1].dtype:
        columns = alike(NARROW, *columns)
    if most and most <= len(centre.copies):
        room = cap = most
    else:
        room, cap = (min(size, most or size) for size in _room_for_all(centre.copies))
    nudges = centre.tie_breaks(2 * (most or 1))
    items, copies, complete = _cheapest(columns, nudges, gap, room, cap)
    table = _table((centre.w, centre.p, centre.costs), items, copies, gap * len(items))
    table[B] *= -1
    return Bundles(table, (centre.room, -centre.need, gap)), complete


def of_two_rows(case: Case, first: list[int], second: list[int], units: tuple[int, int]) -> Bundles:
    """The checker's: from no copies, and each row in its own unit. They come in the checker's
    order, and ITEM is their place in it."""
    nothing, both = np.zeros_like(case.copies), list(map(add, first, second))
    items, copies, _ = _cheapest(
        (nothing, case.copies, nothing), np.empty(0), 0, *_room_for_all(case.copies)
    )
    rows = [
        [m // unit for m in row]
        for row, unit in zip((first, second, both), (*units, 1), strict=True)
    ]
    columns = [case.weighted(row) for row in rows]
    table = _table(columns, items, copies, max(map(magnitude, columns)) * case.all_copies)
    for row in (B, A):
        table = table.take(table[row].argsort(kind="stable"), axis=1)
    table[ITEM] = np.arange(len(items))
    limits = (
        case.limit_of(first) // units[0],
        case.limit_of(second) // units[1],
        case.limit_of(both),
    )
    return Bundles(table, limits)
