"""Karmarkar and Karp's differencing: an exact fill from many large rows that lose nothing.

The two largest numbers are tied to opposite sides, which leaves their difference. So n numbers
shed about log²n / 2 bits, and the last few meet in the middle. This only finds solutions.
"""

import heapq
import itertools
import math
from collections.abc import Iterator

import numpy as np

from fast._arrays import magnitude, sized
from fast._auto.bounds import Goal
from fast._auto.moves import Moves
from fast._auto.quarters import MOST_ROWS, meet_on
from fast._auto.race import Runner
from fast._auto.rows import balanced, rows_of, taken
from fast._auto.search import Search

FEWEST_LEFT = 22  # numbers; fewer meet no faster
_MOST_TIED = 1 << 14
_ROW_STEPS = 100
_ATTEMPTS = 5

Ties = list[tuple[int, int]]  # places: the larger number, and the one that it absorbed


def promising_ties(numbers: list[int]) -> Iterator[Ties]:
    """Those after which the numbers left have more subsets than sums, the longest first."""
    heap = sorted((-abs(number), place) for place, number in enumerate(numbers) if number)
    total, ties, stops = sum(map(abs, numbers)), Ties(), []
    while len(heap) >= FEWEST_LEFT:
        larger, kept = heapq.heappop(heap)
        if -2 * larger <= total and total.bit_length() <= len(heap) < MOST_ROWS:
            stops.append(len(ties))
        smaller, absorbed = heapq.heappop(heap)
        if larger != smaller:
            heapq.heappush(heap, (larger - smaller, kept))
        ties.append((kept, absorbed))
        total += 2 * smaller
    return (ties[:stop] for stop in stops[::-2])


def _fill(search: Search, rows: Moves, room: int, numbers: list[int], ties: Ties) -> Runner:
    """Tied numbers form a group, which changes sides as one. Each starts on its lighter side, and
    that of the last number, which stands for the room, stays where it must."""
    group, plus = list(range(len(numbers))), [False] * len(numbers)
    for kept, absorbed in reversed(ties):
        group[absorbed], plus[absorbed] = group[kept], not plus[kept]
    turned, sizes, chosen = plus[-1] != (numbers[-1] > 0), [0] * len(numbers), []
    for number, own, side in zip(numbers[:-1], group, plus, strict=False):
        chosen.append((side ^ (turned and own == group[-1])) == (number > 0))
        sizes[own] += 0 if own == group[-1] else -abs(number) if side else abs(number)
    room -= sum(itertools.compress(numbers, chosen))
    if room < 0:
        return
    ids = np.flatnonzero([size > 0 for size in sizes])
    d = sized([size for size in sizes if size], max(sizes))
    last = Search(Moves(d, d, np.ones_like(d), ids), Goal(room, 1, 1, 1), search.budget)
    for steps in meet_on(last, last.moves) if len(ids) else ():
        if last.settled:
            break
        yield steps // 16
    places = [k for k, take in enumerate(chosen) if take != (group[k] in (last.chosen or ()))]
    if (gain := sum(rows.v[places].tolist())) > search.best:
        search.improve(gain, taken(rows, places))


def _lossless_rows(search: Search, wanted: int) -> Moves:
    """About so many, that add about as much as they delete."""
    which = np.flatnonzero(search.losses(search.moves) == 0)
    copies = magnitude(search.moves.copies[which])
    if len(which) <= 2 or len(which) * copies.bit_length() < FEWEST_LEFT:  # the break item is two
        return search.moves.only(slice(0))
    moves = balanced(search.moves.only(which)).only(slice(wanted))
    most = min(copies, (1 << -(-wanted // len(moves.d))) - 1)
    moves = moves._replace(copies=np.minimum(moves.copies, most))
    return rows_of(Search(moves, search.goal, search.budget))


def by_differencing(search: Search) -> Runner:
    rows = _lossless_rows(search, min(_MOST_TIED, 1 << math.isqrt(3 * search.w.bit_length())))
    if len(rows.d) < FEWEST_LEFT:
        return
    yield _ROW_STEPS * len(rows.d)
    d = rows.d.tolist()
    unit = math.gcd(*d)
    room = min(search.slack, search.bound * search.w_b // search.p_b) // unit
    numbers = [*(weight // unit for weight in d), sum(d) // unit - 2 * room]
    for ties in itertools.islice(promising_ties(numbers), _ATTEMPTS):
        if search.best * search.w_b >= room * unit * search.p_b:
            return
        search.budget.check("differencing")
        yield from _fill(search, rows, room, numbers, ties)
        yield _ROW_STEPS * len(numbers)
