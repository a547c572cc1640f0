"""From the whole instance to its first case: the items that Dantzig's bound cannot fix (Dembo and
Hammer), with equal ones merged, and only the copies that proximity leaves in doubt."""

from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, magnitude
from fast._engine import schedule
from fast._engine.break_item import Greedy
from fast._engine.cases import PROFIT, WEIGHT, Case
from fast._engine.relaxation import Basis
from fast._engine.search import Lift, Node, Search, lifted
from fast._kernels import numbers, reduction
from fast._types import Array, Places


class Open(NamedTuple):
    case: Case
    g: Array  # what greedy takes of each of its items
    gained: int  # by the items that are fixed
    lift: Lift


def gap_of(start: Greedy, goal: int) -> int:
    """The reduced cost that a solution can pay, and still gain `goal`."""
    return start.rate * start.slack - start.scale * (goal - start.profit)


def open_places(start: Greedy, gap: int) -> Places:
    """The items of which the gap can pay for a copy."""
    places, gap = (
        np.empty(len(start.g), np.intp),
        gap if start.g.dtype.hasobject else min(gap, NARROW),
    )
    return places[: reduction.within_gap(start.costs, start.u, gap, places)]


def open_items(start: Greedy, places: Places, goal: int) -> Open:
    g, w, p, u, size = start.g, start.w, start.p, start.u, len(places)
    groups, room = np.empty(size, np.intp), schedule.FIRST_GROUPS
    while True:
        merged = np.empty((4, min(room, size)), g.dtype)
        slots = np.full(3 * min(room, size) + 1, -1, np.intp)
        if (found := reduction.merge_equal(w, p, u, g, places, groups, slots, merged)) >= 0:
            break
        room *= 8
    rows, (copies, taken) = merged[:2, :found], merged[2:, :found]
    sizes, (weight, profit) = [magnitude(row) for row in rows], (rows @ taken).tolist()
    rows[PROFIT] *= -1
    gained = start.profit - profit

    def lift(x: Array) -> Array:
        reduction.share_out(x.astype(g.dtype, copy=False) - taken, u, g, places, groups)
        return g

    case = Case.of(rows, (start.slack + weight, gained - goal), copies, sizes)
    return Open(case, taken.astype(case.copies.dtype, copy=False), gained, lift)


def most_changes(w: int) -> int:
    """Some optimum adds and deletes no more copies than this, if no weight exceeds w."""
    return 2 * w - 1


def first_basis(case: Case, start: Greedy) -> Basis | None:
    """That of the break item, if it is still there."""
    if start.b < 0:
        return None
    found = (
        (case.rows[WEIGHT] == start.w[start.b]) & (case.rows[PROFIT] == -start.p[start.b])
    ).nonzero()[0]
    return Basis.of_item(case, int(found[0])) if len(found) and start.w[start.b] > 0 else None


def node_of(search: Search, start: Greedy, places: Places) -> Node:
    case, g, gained, lift = open_items(start, places, search.goal)
    w = case.sizes[WEIGHT]
    cap = most_changes(w // numbers.gcd_of(case.rows[WEIGHT])) if case.all_copies > w else None
    if cap is not None and cap < magnitude(case.copies):
        fixed = np.maximum(g - cap, 0)
        near, kept = case.within(fixed, np.minimum(case.copies, g + cap) - fixed)
        gained += near.limits[PROFIT] - case.limits[PROFIT]
        case, lift = near, lifted(lift, fixed, kept)
    return Node(search, case, gained, lift, first_basis(case, start))
