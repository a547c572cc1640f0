"""Schroeppel and Shamir's meeting in the middle: 2^(n/2) steps in 2^(n/4) memory.

Four short lists stand for two long ones, which are made a slice of weights at a time. The slices
hold numbers cut to 64 bits, rounded in the solution's favour; each hit is then redone exactly.
"""

import itertools
from typing import NamedTuple

import numpy as np

from fast._arrays import Array
from fast._auto.frontier import Frontier
from fast._auto.moves import Moves
from fast._auto.race import Runner
from fast._auto.rows import rows_of
from fast._auto.search import CALL_STEPS, Search
from fast._runtime.kernel import Kernel, kernel_costing, ones_if_less

FIRST_ROWS = 32
SLICE = 1 << 15  # sums that stay in the second-level cache
BITS = 58
BUCKETS_FROM = 1000  # sums; fewer are sorted
MOST_ROWS = 72
_BUCKET_BITS = 16
_LONGEST_CHAIN = 32
_SAMPLES_PER_SLICE = 16
_NONE = -(1 << 61)


class Half(NamedTuple):
    """All sums of one state of each of two lists. The second increases in weight."""

    d: Array
    v: Array
    second_d: Array
    second_v: Array


@kernel_costing(lambda half, starts, below: len(half.d) * len(half.second_d))
def _next_sums(half: Half, starts: Array, below: int) -> tuple[Array, Array, Array]:
    """The weights and gains of the sums from `starts` on that weigh less than `below`, and where
    each first state's run of them stops."""
    first_d, first_v, second_d, second_v = half
    stops, size = starts.copy(), 0
    for i in range(len(stops)):
        j, room = starts[i], below - first_d[i]
        while j < len(second_d) and second_d[np.uint64(j)] < room:
            j += 1
        stops[i] = j
        size += j - starts[i]
    d, v, size = np.empty(size, np.int64), np.empty(size, np.int64), 0
    for i in range(len(stops)):
        weight, gain = first_d[i], first_v[i]
        for j in range(starts[i], stops[i]):
            at, second = np.uint64(size), np.uint64(j)
            d[at], v[at], size = weight + second_d[second], gain + second_v[second], size + 1
    return d, v, stops


@Kernel
def _best_by_buckets(d: Array, v: Array, rooms: Array, low: int, shift: int, best: Array) -> bool:
    """Raise `best[k]` to the most gain within `rooms[k]`. False if a bucket is too full."""
    buckets = 1 << _BUCKET_BITS
    heads, chain = np.full(buckets, -1, np.int32), np.empty(len(d), np.int32)
    before = np.full(buckets + 1, _NONE)
    after, top = before[1:], _NONE
    for i in range(len(d)):
        bucket = np.uint64(d[i] - low >> shift)
        chain[i], heads[bucket] = heads[bucket], i
        after[bucket] = max(after[bucket], v[i])
    for place in range(buckets):
        after[place] = top = max(top, after[place])
    for k in range(len(rooms)):
        bucket = np.uint64(rooms[k] - low >> shift)
        top, i, length = max(best[k], before[bucket]), heads[bucket], 0
        while i >= 0:
            at = np.uint64(i)
            fits = ~ones_if_less(rooms[k], d[at])
            top, i, length = max(top, _NONE + (v[at] - _NONE & fits)), chain[at], length + 1
        if length > _LONGEST_CHAIN:
            return False
        best[k] = top
    return True


def _best_within(d: Array, v: Array, rooms: Array, low: int, high: int, earlier: int) -> Array:
    """All weights and rooms are in low..high − 1; `earlier` is the most gain below that."""
    best = np.full(len(rooms), earlier)
    shift = max(0, (high - low).bit_length() - _BUCKET_BITS)
    few = len(d) + len(rooms) < BUCKETS_FROM
    if few or not _best_by_buckets(d, v, rooms, low, shift, best):
        order = np.argsort(d)
        tops = np.maximum.accumulate(np.append(earlier, v[order]))
        return tops[d[order].searchsorted(rooms, side="right")]
    return best


def _edges(left: Half, right: Half) -> list[int]:
    """Weights that cut the sums of both halves into slices of about the same size."""
    points, ends = [], []
    for half in (left, right):
        size = len(half.d) * len(half.second_d)
        picks = np.arange(size * _SAMPLES_PER_SLICE // (2 * SLICE)) * 2654435761 % size
        points.append(half.d[picks % len(half.d)] + half.second_d[picks // len(half.d)])
        ends += [half.d.min() + half.second_d[0], half.d.max() + half.second_d[-1] + 1]
    inner = np.sort(np.concatenate(points))[::_SAMPLES_PER_SLICE]
    return sorted({*inner.tolist(), int(min(ends)), int(max(ends))})


def _complete(search: Search, lists: list[Frontier], third: int, fourth: int) -> None:
    """Exactly: the best states of the first two lists to go with these of the last two."""
    a, b, c, d = lists
    places = b.d.searchsorted(search.slack - c.d[third] - d.d[fourth] - a.d, side="right") - 1
    gains = np.where(places >= 0, a.v + b.v[places] + c.v[third] + d.v[fourth], 0)
    if gains[i := int(gains.argmax())] > search.best:
        chosen = zip(lists, (i, places[i], third, fourth), strict=True)
        search.improve(int(gains[i]), [move for part, k in chosen for move in part.moves_of(k)])


def _meet(search: Search, lists: list[Frontier]) -> Runner:
    """The best solution that has one state of each list."""
    weight_cut, gain_cut = (
        max(
            0,
            (4 * max(*(abs(int(x[end])) for x in xs for end in (0, -1)), most)).bit_length() - BITS,
        )
        for xs, most in (([x.d for x in lists], search.slack), ([x.v for x in lists], search.bound))
    )
    d = [(part.d >> weight_cut).astype(np.int64) for part in lists]
    v = [(-(-part.v >> gain_cut)).astype(np.int64) for part in lists]
    left = Half(d[0], v[0], d[1], v[1])
    # The right half's weights are the room that it leaves.
    right = Half((search.slack >> weight_cut) - d[2], v[2], -d[3][::-1], v[3][::-1].copy())
    starts, right_starts = np.zeros(len(d[0]), np.int64), np.zeros(len(d[2]), np.int64)
    edges, earlier = _edges(left, right), _NONE
    for done, (low, high) in enumerate(itertools.pairwise(edges)):
        search.budget.check("meeting in the middle", done / len(edges))
        weights, gains, starts = _next_sums(left, starts, high)
        rooms, totals, stops = _next_sums(right, right_starts, high)
        search.budget.reserve(64 * (len(weights) + len(rooms)))
        totals += _best_within(weights, gains, rooms, low, high, earlier)
        earlier = int(gains.max(initial=earlier))
        steps = len(weights) + len(rooms) + 4 * CALL_STEPS
        while len(totals) and totals[k := totals.argmax()] >= -(-search.goal.need >> gain_cut):
            runs = np.cumsum(stops - right_starts)
            third = int(runs.searchsorted(k, side="right"))
            _complete(search, lists, third, len(d[3]) - 1 - int(stops[third] - runs[third] + k))
            totals[k] = _NONE
            search.budget.check("meeting in the middle", done / len(edges))
            yield 40 * len(d[0]) + len(totals) + 2 * CALL_STEPS
        right_starts = stops
        yield steps


def _quarter(search: Search, rows: Moves, part: int) -> Frontier:
    own = np.arange(len(rows.d)) % 4 == part
    states = Frontier(search, rows.only(np.argsort(~own, kind="stable")), whole=True)
    states.advance(1 << 62, int(own.sum()))
    return states


def meet_on(search: Search, rows: Moves) -> Runner:
    """The best solution from these rows."""
    lists = [_quarter(search, rows, part) for part in range(4)]
    sizes = [part.size for part in lists]
    pairs = sizes[0] * sizes[1] + sizes[2] * sizes[3]
    yield 4 * sum(sizes) + 4 * pairs * _SAMPLES_PER_SLICE // SLICE  # the lists and the edges
    if not search.settled and all(sizes):
        yield from _meet(search, lists)


def four_quarters(search: Search) -> Runner:
    """On ever more of the cheapest rows; complete once that is all of them."""
    size = FIRST_ROWS
    while size <= MOST_ROWS and not search.settled:
        rows = rows_of(search)
        whole = len(rows.d) <= size + size // 4
        yield from meet_on(search, rows if whole else rows.only(slice(size)))
        if whole:
            search.exhaust()
        size += 4
