"""Copies in bundles that a list takes whole or not at all, and the orders in which it can."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, alike, magnitude
from fast._engine import schedule
from fast._engine.cases import Case
from fast._engine.portfolio import Work
from fast._engine.search import Centre, Node
from fast._kernels import bundles as kernel
from fast._types import Array, Floats


class Bundle(NamedTuple):
    """So many more copies of an item add a and b to two rows, at a reduced cost."""

    a: int
    b: int
    cost: int
    item: int
    copies: int


class Bundles(NamedTuple):
    """Wanted: some of them, whose a, b and cost add up to at most the three limits."""

    each: list[Bundle]
    limits: tuple[int, int, int]

    def heaviest_first(self) -> "Bundles":
        """Few heavy bundles fit together, and light ones would multiply every sum of them."""
        return self._replace(each=sorted(self.each, key=lambda bundle: -abs(bundle.a)))

    def dearest_first(self) -> "Bundles":
        """Few dear bundles go together, so a list that starts with them stays short."""
        return self._replace(each=sorted(self.each, key=lambda bundle: -abs(bundle.cost)))

    def by_layers(self) -> "Bundles":
        """The paper's layers: after those of 2^k copies, few multiples of 2^k can be completed."""
        each = self.dearest_first().each
        return self._replace(each=sorted(each, key=lambda bundle: -abs(bundle.copies)))


def _cheapest(
    columns: Sequence[Array], nudges: Floats, direction: int, gap: int, most: int, cap: int
) -> tuple[list[tuple[float, int, int]], bool]:
    costs, copies, x = columns
    keys, (slots, items) = np.empty(most), np.empty((2, most), np.intp)
    amounts = np.empty(most, x.dtype)
    size, complete = kernel.cheapest(
        costs, copies, x, nudges, direction, gap, cap, keys, slots, items, amounts
    )
    slots = slots[:size]
    found = zip(keys.tolist(), items[slots].tolist(), amounts[slots].tolist(), strict=False)
    return list(found), complete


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
    added, all_added = _cheapest(columns, nudges, 1, gap, room, cap)
    deleted, all_deleted = _cheapest(columns, nudges, -1, gap, room, cap)
    found = sorted(added + deleted, reverse=True)
    items = np.array([item for _, item, _ in found], np.intp)
    values = (column[items].tolist() for column in (centre.w, centre.p, centre.costs))
    each = [
        Bundle(k * w, -k * p, k * cost, item, k)
        for (_, item, k), w, p, cost in zip(found, *values, strict=True)
    ]
    return Bundles(each, (centre.room, -centre.need, gap)), all_added and all_deleted


def of_two_rows(case: Case, first: list[int], second: list[int], units: tuple[int, int]) -> Bundles:
    """The checker's, in its order: from no copies, and each row in its own unit."""
    nothing, copies = np.zeros_like(case.copies), case.copies
    found, _ = _cheapest((nothing, copies, nothing), np.empty(0), 1, 0, *_room_for_all(copies))
    (unit_a, unit_b), limits = units, (case.limit_of(first), case.limit_of(second))
    a, b = (
        case.weighted([m // unit for m in multipliers]).tolist()
        for multipliers, unit in ((first, unit_a), (second, unit_b))
    )
    each = sorted(
        Bundle(k * a[j], k * b[j], k * (unit_a * a[j] + unit_b * b[j]), j, k) for _, j, k in found
    )
    return Bundles(each, (limits[0] // unit_a, limits[1] // unit_b, sum(limits)))
