"""Moves as 0-1 rows for a table, cheapest first, with what the rows ahead can still offer."""

from collections.abc import Iterable
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from fast._arrays import Array, Floats
from fast._auto.bounds import Goal, most_copies, promising, worth_taking
from fast._auto.moves import Moves
from fast._auto.search import Search
from fast._runtime.kernel import Kernel, helper, product_at_least


class Outlook(NamedTuple):
    """Of the rows ahead: the best rate for adding and for deleting, the cheapest row, all the
    weight that they can delete, and all that they can gain."""

    add_p: int
    add_w: int
    delete_p: int
    delete_w: int
    cheap_d: int
    cheap_v: int
    deletable: int
    gainable: int


@Kernel
def bundle_into(moves: Moves, goal: Goal, cap: int, out: Moves) -> int:
    """Split each move into 1, 2, 4, … copies and a remainder, while those are worth taking."""
    size = 0
    for j in range(len(moves.d)):
        left, copies = min(moves.copies[j], cap), 1
        while left > 0 and worth_taking(copies * moves.d[j], copies * moves.v[j], goal):
            out.d[size], out.v[size] = copies * moves.d[j], copies * moves.v[j]
            out.copies[size], out.ids[size] = copies, moves.ids[j]
            size += 1
            left -= copies
            copies = min(2 * copies, left)
    return size


def rows_of(search: Search, cheapest: int | None = None) -> Moves:
    """Each row is taken whole or not at all. The order affects speed only."""
    moves, known = search.moves, search.known_rows
    if known and known[0] is moves and known[1] is search.favoured:
        return known[2].only(slice(cheapest))
    if cheapest is not None and cheapest < len(moves.d):
        keys = _keys(search, moves, bundled=False)
        near = np.flatnonzero(keys <= np.partition(keys, cheapest)[cheapest])
        moves = moves.only(near[np.argsort(keys[near], kind="stable")[:cheapest]])
    room = len(moves.d) * int(moves.copies.max()).bit_length()
    search.budget.reserve(160 * room)
    d, v, copies = (np.empty(room, moves.d.dtype) for _ in range(3))
    rows = Moves(d, v, copies, np.empty(room, np.int64))
    rows = rows.only(slice(bundle_into(moves, search.goal, most_copies(search.w), rows)))
    rows = rows.only(np.argsort(_keys(search, rows, bundled=True), kind="stable"))
    search.known_rows = (moves, search.favoured, rows)
    return rows.only(slice(cheapest))


def _keys(search: Search, moves: Moves, bundled: bool) -> Array | Floats:
    """The loss. Among equals, small bundles go first, and additions mix with deletions."""
    losses, shuffled = search.losses(moves, bundled), moves.ids * 40503 % 65536 + 65536
    bundle = moves.copies if bundled else 1
    if search.favoured:
        losses[np.isin(moves.ids, search.favoured)] = -1
    if losses.dtype == object:
        return np.asarray(losses * 131072 - shuffled.astype(object) // bundle)
    return np.asarray(losses - shuffled / 131072 / bundle)


def by_rate(search: Search) -> Moves:
    """The rows that lose least for their weight go first, and a move's largest bundle before its
    others. Where copies are many, that sharpens the outlook far sooner than the order by loss."""
    rows = rows_of(search)
    losses, sizes = search.losses(rows, bundled=True) // rows.copies, np.abs(rows.d) // rows.copies
    wide = losses.dtype.hasobject or sizes.dtype.hasobject
    rates = (
        (losses.astype(object) << 2 * search.w.bit_length()) // sizes if wide else losses / sizes
    )
    return rows.only(np.argsort(-rates, kind="stable")[::-1])


@Kernel
def outlooks(rows: Moves, goal: Goal) -> Array:
    """Line k is the `Outlook` on the rows after row k; after the last, nothing is promising."""
    lines = np.empty((len(rows.d), 8), rows.d.dtype)
    add_p, add_w, delete_p, delete_w, cheap_d, cheap_v = 0, 1, 1, 0, goal.slack + 1, 0
    deletable = gainable = 0
    for k in range(len(rows.d) - 1, -1, -1):
        line = lines[k]
        line[0], line[1], line[2], line[3] = add_p, add_w, delete_p, delete_w
        line[4], line[5], line[6], line[7] = cheap_d, cheap_v, deletable, gainable
        d, v = rows.d[k], rows.v[k]
        deletable, gainable = deletable - min(d, 0), gainable + max(v, 0)
        if d > 0 and product_at_least(v, add_w, add_p, d):
            add_p, add_w = v, d
        if d < 0 and product_at_least(delete_p, -d, -v, delete_w):
            delete_p, delete_w = -v, -d
        if product_at_least(v - cheap_v, goal.w_b, d - cheap_d, goal.p_b):
            cheap_d, cheap_v = d, v
    return lines


@helper
def outlook_at(lines: Array, k: int) -> Outlook:
    line = lines[k]
    return Outlook(line[0], line[1], line[2], line[3], line[4], line[5], line[6], line[7])


@helper
def alive(d: int, v: int, goal: Goal, ahead: Outlook) -> bool:
    """Can the state (d, v) reach the goal with at least one of the rows ahead?"""
    profit, weight = ahead.add_p, ahead.add_w
    if d > goal.slack:
        profit, weight = ahead.delete_p, ahead.delete_w
    by_rate = promising(d, v, goal.slack, goal.need, profit, weight)
    in_reach = (d - ahead.deletable <= goal.slack) & (v + ahead.gainable >= goal.need)
    return by_rate & in_reach & worth_taking(d + ahead.cheap_d, v + ahead.cheap_v, goal)


def alive_among(d: Array, v: Array, goal: Goal, ahead: Outlook) -> NDArray[np.bool_]:
    """`alive` of many states at once."""
    x, y = cast(tuple[int, int], (d, v))
    adding = promising(x, y, goal.slack, goal.need, ahead.add_p, ahead.add_w)
    deleting = promising(x, y, goal.slack, goal.need, ahead.delete_p, ahead.delete_w)
    paid = worth_taking(x + ahead.cheap_d, y + ahead.cheap_v, goal)
    in_reach = (d - ahead.deletable <= goal.slack) & (v + ahead.gainable >= goal.need)
    return np.asarray(np.where(d > goal.slack, deleting, adding) & in_reach & paid, np.bool_)


def balanced(rows: Moves) -> Moves:
    """Two deletions, two additions and so on, so that the first rows' sums stay near the slack."""
    adds = rows.d > 0
    ranks = np.where(adds, np.cumsum(adds), np.cumsum(~adds)) - 1
    return rows.only(np.argsort(ranks // 2 * 2 + adds, kind="stable"))


def taken(rows: Moves, which: Iterable[int]) -> list[tuple[int, int]]:
    places = list(which)
    return list(zip(rows.ids[places].tolist(), rows.copies[places].tolist(), strict=True))
