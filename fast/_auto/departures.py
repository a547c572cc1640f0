"""A list of states that starts from the solution that the cardinality bound's prices suggest.

That takes every move with a surplus. Each departure from it pays its surplus or deficit as a
fare, and a solution cannot pay more than the bound has to spare.
"""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, Array
from fast._auto.bounds import gain_bound
from fast._auto.cardinality import Case
from fast._auto.race import Runner
from fast._auto.search import Search
from fast._runtime.budget import slice_work
from fast._runtime.kernel import helper, kernel_costing

FIRST_WORK = 6000
_LONG_WORK = 1_000_000  # past this, other methods are likelier to win
_MOST_FREE = 64  # departures without a fare; more would leave this list with nothing to prune
_D, _V, _PAID, _NODE = range(4)


class Departures(NamedTuple):
    """Cheapest first. Each changes move `places[k]` by `copies[k]`."""

    fare: Array
    d: Array
    v: Array
    copies: Array
    places: Array


class Aim(NamedTuple):
    slack: int
    need: int
    total: int
    scale: int


@helper
def affordable(paid: int, need: int, total: int, scale: int) -> bool:
    return paid <= total - scale * need


@kernel_costing(lambda rows, d, v, aim, links, work: work)
def _search(
    rows: Departures, start_d: int, start_v: int, aim: Aim, links: Array, work: int
) -> tuple[bool, int, int]:
    """Whether it finished, the best gain, and its node. A node's link is its parent and row."""
    slack, need, total, scale = aim
    old, new = np.empty((len(links), 4), np.int64), np.empty((len(links), 4), np.int64)
    old[0, _D], old[0, _V], old[0, _PAID], old[0, _NODE] = start_d, start_v, 0, 0
    size, nodes, best, best_node = 1, 1, 0, 0
    if start_d <= slack and start_v >= need:
        best, need = start_v, start_v + 1
    for k in range(len(rows.fare)):
        fare, shift, gain = rows.fare[k], rows.d[k], rows.v[k]
        if size == 0 or not affordable(fare, need, total, scale):
            break
        if work < 0 or nodes + 2 * size > len(links):
            return False, best, best_node
        work -= size
        i = j = kept = 0
        for _ in range(2 * size):
            moved = i == size or (j < size and old[j, _D] + shift < old[i, _D])
            at = j if moved else i
            i, j = i + 1 - moved, j + moved
            d, v = old[at, _D] + moved * shift, old[at, _V] + moved * gain
            paid, node = old[at, _PAID] + moved * fare, old[at, _NODE]
            if not affordable(paid + (1 - moved) * fare, need, total, scale):
                continue
            if kept:
                same = new[kept - 1, _D] == d
                tied = same and v == new[kept - 1, _V] and paid < new[kept - 1, _PAID]
                if v <= new[kept - 1, _V] and not tied:
                    continue
                kept -= same
            if moved:
                links[nodes], node, nodes = node << 32 | k, nodes, nodes + 1
                if d <= slack and v >= need:
                    best, best_node, need = v, node, v + 1
            new[kept, _D], new[kept, _V], new[kept, _PAID], new[kept, _NODE] = d, v, paid, node
            kept += 1
        old, new, size = new, old, kept
    return True, best, best_node


def _departures(case: Case, spare: int) -> Departures:
    """Each move's copies in bundles of 1, 2, 4, … and a remainder."""
    fares = np.abs(case.surplus)
    place = ((fares <= spare) & (case.moves.copies > 0)).nonzero()[0]
    left, places, bundles = case.moves.copies[place] - 1, [place], [np.ones_like(place)]
    while (more := (left > 0) & (fares[place] <= spare >> len(places) - 1)).any():
        place, left = place[more], left[more]
        bundles.append(np.minimum(left, 1 << len(places)))
        places.append(place)
        left -= bundles[-1]
    place, bundle = np.concatenate(places), np.concatenate(bundles)
    order = np.argsort(fares[place] * bundle, kind="stable")
    place, bundle = place[order], bundle[order]
    copies = np.where(case.surplus[place] > 0, -bundle, bundle)
    d, v = case.moves.d[place] * copies, case.moves.v[place] * copies
    return Departures(fares[place] * bundle, d, v, copies, place)


def _closes(search: Search, case: Case, parts: int) -> bool:
    """Do the prices close one of so many parts of the gap that the linear bound leaves?"""
    linear = gain_bound(search.slack, 0, search.p_b, search.w_b)
    return parts * (linear - case.total // case.scale) >= linear - search.best


def _is_suited(search: Search, case: Case) -> bool:
    narrow = object not in (case.surplus.dtype, case.moves.d.dtype)
    if not narrow or case.total + case.scale >= NARROW:
        return False
    return int(case.moves.copies[case.surplus == 0].astype(bool).sum()) <= _MOST_FREE


def _settle(search: Search, case: Case) -> Generator[int, None, bool]:
    """Returns whether the case is known to hold nothing better."""
    moves, work = case.moves, FIRST_WORK
    start = np.where(case.surplus > 0, moves.copies, 0)
    if not _closes(search, case, 8):
        yield 20 * work + 30 * len(start)
    while (spare := case.total - case.scale * search.goal.need) >= 0:
        if work > slice_work(start) // 4:
            return False
        search.budget.check("list by prices")
        search.budget.reserve(72 * work)
        rows, links = _departures(case, spare), np.empty(work, np.int64)
        aim = Aim(search.slack, search.goal.need, case.total, case.scale)
        d, v = int(start @ moves.d), int(start @ moves.v)
        finished, gain, node = _search(rows, d, v, aim, links, work)
        if gain > search.best:
            chosen = start.copy()
            while node:
                node, k = divmod(int(links[node]), 1 << 32)
                chosen[rows.places[k]] += rows.copies[k]
            used = np.flatnonzero(chosen)
            search.improve(gain, zip(moves.ids[used].tolist(), chosen[used].tolist(), strict=True))
        if finished:
            return True
        yield work * (2 if work < _LONG_WORK and _closes(search, case, 2) else 40)
        work *= 4
    return True


def by_departures(search: Search, cases: list[Case]) -> Runner:
    """Complete, if every case that is still open is suited to it."""
    for case in sorted(cases, key=lambda case: -case.total // case.scale):
        if case.total >= case.scale * search.goal.need and not (
            _is_suited(search, case) and (yield from _settle(search, case))
        ):
            return
    if cases:
        search.exhaust()
