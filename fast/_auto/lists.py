"""Searches by lists of states: one list, or two that meet."""

from collections.abc import Callable

import numpy as np

from fast._auto.frontier import Frontier
from fast._auto.moves import Moves
from fast._auto.race import Runner
from fast._auto.rows import balanced, rows_of
from fast._auto.search import CALL_STEPS, Search

FIRST_TURN = 12_000
_LONGEST_TURN = 1 << 22


def _turn(spent: int) -> int:
    return min(_LONGEST_TURN, FIRST_TURN + spent // 2)


def one_list(
    search: Search,
    crowded: Callable[[Frontier], bool] = lambda _: False,
    order: Callable[[Search], Moves] = rows_of,
) -> Runner:
    """Complete, unless it gets `crowded`. Cheap rows go first, so the bounds grow ever sharper."""
    states, spent = Frontier(search, order(search)), 0
    while True:
        steps = states.advance(_turn(spent))
        states.pair_with_rows_ahead()
        if states.finished:
            search.exhaust()
        if search.settled or crowded(states):
            return
        spent += steps
        yield steps


def _fill_up(states: Frontier, adding: Moves, deleting: Moves) -> None:
    """Pair each state with the most copies of the break item that fit."""
    search, most, fewest = states.search, int(adding.copies.sum()), -int(deleting.copies.sum())
    fitting = (search.slack - states.d) // search.w_b
    copies = np.clip(fitting, fewest, most)
    gains = np.where(fitting >= fewest, states.v + copies * search.p_b, 0)
    if states.size and gains[at := int(gains.argmax())] > search.best:
        ids = (adding if copies[at] > 0 else deleting).ids.tolist()
        filling = [(move, abs(int(copies[at]))) for move in ids]
        search.improve(int(gains[at]), states.moves_of(at) + filling)


def break_item_last(search: Search) -> Runner:
    """Complete. Its copies lose nothing, so as rows they would multiply every state."""
    moves, rows, spent = search.moves, rows_of(search), 0
    adding, deleting = (
        moves.only(np.flatnonzero((moves.d == sign * search.w_b) & (moves.v == sign * search.p_b)))
        for sign in (1, -1)
    )
    last = np.isin(rows.ids, np.append(adding.ids, deleting.ids))
    states, others = (
        Frontier(search, rows.only(np.argsort(last, kind="stable"))),
        int((~last).sum()),
    )
    while not search.settled:
        steps = states.advance(min(_turn(spent), 4 * states.size + CALL_STEPS), others)
        _fill_up(states, adding, deleting)
        if states.k == others or states.size == 0:
            search.exhaust()
        spent += steps
        yield steps + states.size


def _from_both_ends(search: Search, rows: Moves) -> Runner:
    """Complete. One list starts at the first row and one at the last; the shorter one grows."""
    n, spent = len(rows.d), 0
    ends = [Frontier(search, rows), Frontier(search, rows.only(np.arange(n)[::-1]))]
    while not search.settled:
        steps = 0
        while steps < _turn(spent) and ends[0].k + ends[1].k < n and not search.settled:
            short, long = sorted(ends, key=lambda end: end.size)
            if short.size == 0:
                break
            steps += short.advance(2 * long.size + 200, n - long.k)
        ends[0].pair_with(ends[1])
        if ends[0].k + ends[1].k == n or min(end.size for end in ends) == 0:
            search.exhaust()
        spent += steps
        yield steps + (ends[0].size + ends[1].size) // 2


def _dealt(rows: Moves) -> Moves:
    """Each end gets every other row, in the order given."""
    places = np.arange(len(rows.d))
    return rows.only(np.append(places[::2], places[1::2][::-1]))


def two_halves(search: Search) -> Runner:
    """The cheapest rows go first. Pairs of their sums often hit a tight bound."""
    rows = rows_of(search)
    lossless = np.array_equal(rows.d, rows.v)
    yield from _from_both_ends(search, _dealt(balanced(rows) if lossless else rows))


def dearest_halves(search: Search) -> Runner:
    """Few dear rows go together, so lists that start with them stay short until their last rows.
    They finish far sooner, but find little on the way."""
    rows = rows_of(search)
    yield from _from_both_ends(search, _dealt(rows.only(np.arange(len(rows.d))[::-1])))


def light_halves(search: Search) -> Runner:
    """For rows that lose nothing. The lightest go first, as their sums are densest."""
    rows = rows_of(search)
    lightest_first = rows.only(np.argsort(np.abs(rows.d), kind="stable"))
    yield from _from_both_ends(search, _dealt(balanced(lightest_first)))


def heavy_and_light(search: Search) -> Runner:
    """Few heavy rows fit together, and light rows would multiply every sum of them."""
    rows = rows_of(search)
    order = np.argsort(-np.abs(rows.d), kind="stable")
    yield from _from_both_ends(search, rows.only(order))
