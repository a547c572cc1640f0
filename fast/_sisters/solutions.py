"""Every solution of a subset sum, each once."""

import heapq
import itertools
from collections.abc import Iterator
from operator import add, mul
from typing import NamedTuple

from fast._arrays import sized
from fast._limits.budget import Budget, LimitReached
from fast._sisters import short_matches
from fast._sisters.bounded import Amounts, read_counts, signed
from fast._sisters.shortest import any_solution, short_sizes, shortest
from fast._sisters.terms import size_of
from fast._sisters.tracing import by_tables
from fast._types import Array

TRACED_AT_ONCE = 1 << 17  # counts, in all solutions; they take a fraction of a second
_OVERHEAD = 8  # of a solution, as so many more counts
_BYTES_AN_ITEM = 32  # of a box that waits with its solution


class _Box(NamedTuple):
    """The least and the most copies of each item."""

    low: list[int]
    high: list[int | None]


def _boxes_without(x: list[int], box: _Box) -> Iterator[_Box]:
    """The rest of a box, cut by the first item with fewer copies than in x, and what is then left
    by the first with more; or the other way round. The first cut's boxes hold nearly all
    solutions, so it is the one that makes fewer."""
    low, high = list(box.low), list(box.high)
    fewer = [(i, False) for i, least in enumerate(low) if least < x[i]]
    more = [(i, True) for i, most in enumerate(high) if most is None or x[i] < most]
    for i, above in itertools.chain(*sorted((fewer, more), key=len)):
        if above:
            yield _Box([*low[:i], x[i] + 1, *low[i + 1 :]], high.copy())
            high[i] = x[i]
        else:
            yield _Box(low.copy(), [*high[:i], x[i] - 1, *high[i + 1 :]])
            low[i] = x[i]


def _inside(box: _Box, asked: Amounts) -> Amounts | None:
    """What is left to choose, once the box's least copies are taken."""
    (low, high), (_, least, most), taken = box, asked.terms, sum(box.low)
    if most is not None and taken > most:
        return None
    free = [None if b is None else b - a for a, b in zip(low, high, strict=True)]
    rest = asked.target - sum(map(mul, low, asked.w.values.tolist()))
    inner = Amounts(asked.w, *read_counts(free, asked.w), rest, asked.terms)
    return inner.of_sizes(max(0, least - taken), None if most is None else most - taken)


def _by_boxes(asked: Amounts, budget: Budget, by_size: bool, floor: int = 0) -> Iterator[Array]:
    """Lawler's procedure: solve within a box of counts, then within each part of it that lacks
    that solution. Parts are solved only when no shorter solution can be left elsewhere."""
    n = len(asked.w.values)
    whole = _Box([0] * n, [None if u < 0 else u for u in asked.capped(-1).tolist()])
    newest_first = itertools.count(0, -1)
    # Under a size: boxes with no shorter solution, and the first one's solution if it is known.
    queue: list[tuple[int, int, Iterator[_Box], list[int] | None]] = [
        (floor, 1, iter([whole]), None)
    ]
    while queue:
        budget.check("solutions")
        budget.reserve(len(queue) * n * _BYTES_AN_ITEM)
        size, _, boxes, x = queue[0]
        if (box := next(boxes, None)) is None:
            heapq.heappop(queue)
        elif x is not None:
            yield sized(x, max(x, default=0))
            heapq.heapreplace(queue, (size, next(newest_first), _boxes_without(x, box), None))
        elif by_size and sum(box.low) > size:
            heapq.heappush(queue, (sum(box.low), next(newest_first), iter([box]), None))
        elif inner := _inside(box, asked):
            more = (
                _shortest(inner, budget, size - sum(box.low))
                if by_size
                else any_solution(inner, budget)
            )
            if more is not None:
                x = list(map(add, box.low, more.tolist()))
                heapq.heappush(queue, (sum(x) * by_size, next(newest_first), iter([box]), x))


def _shortest(asked: Amounts, budget: Budget, floor: int) -> Array | None:
    x, limit = shortest(asked, budget, floor)
    if limit:
        raise LimitReached(limit)
    return x


def in_any_order(asked: Amounts, budget: Budget) -> Iterator[Array]:
    return by_tables(signed(asked), budget) or _by_boxes(asked, budget, by_size=False)


def _if_few(asked: Amounts, budget: Budget) -> list[Array] | None:
    """All solutions of any size, if tables can trace them at once."""
    plain = asked.of_sizes(0, None)
    if plain.endless or (traced := by_tables(signed(plain), budget)) is None:
        return None
    few = list(itertools.islice(traced, TRACED_AT_ONCE // (len(asked.w.values) + _OVERHEAD)))
    return None if next(traced, None) is not None else few


def shortest_first(asked: Amounts, budget: Budget) -> Iterator[Array]:
    """`asked` keeps to the sizes that are not listed yet, and none is below `floor`."""
    floor, most = asked.terms.min_items, asked.terms.max_items
    for size in list(short_sizes(asked)):
        floor = size + 1
        for x in short_matches.matches(asked, size, budget):
            asked = asked.of_sizes(floor, most)
            yield x
    if not asked.terms.admits(floor):
        return
    if (few := _if_few(asked, budget)) is not None:
        yield from sorted((x for x in few if asked.terms.admits(size_of(x))), key=size_of)
        return
    while asked.terms.admits(floor) and (first := _shortest(asked, budget, floor)) is not None:
        floor = size_of(first)
        if (traced := by_tables(signed(asked.of_sizes(floor, floor)), budget)) is None:
            yield from _by_boxes(asked, budget, True, floor)
            return
        yield from traced
        floor += 1
        asked = asked.of_sizes(floor, most)
