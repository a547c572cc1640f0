"""Every solution of a subset sum, each once."""

import heapq
import itertools
from collections.abc import Iterator
from dataclasses import replace
from operator import add, mul
from typing import NamedTuple

from fast._arrays import Column, column, size_of, sized
from fast._limits.budget import Budget, LimitReached
from fast._sisters import short_matches
from fast._sisters.copies import has_cycles
from fast._sisters.shortest import any_solution, short_sizes, shortest
from fast._sisters.standard_form import Posed, exact_sum
from fast._sisters.tracing import by_tables
from fast._types import Array
from reference._question import Question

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


def _inside(box: _Box, question: Question[Column]) -> Question[Column] | None:
    """Return what is left to choose, once the box's least copies are taken."""
    (low, high), (_, least, most), taken = box, question.terms, sum(box.low)
    if most is not None and taken > most:
        return None
    free = [0 if b is None else b - a for a, b in zip(low, high, strict=True)]
    return replace(
        question.of_sizes(max(0, least - taken), None if most is None else most - taken),
        counts=column(free, "counts"),
        unlimited=tuple(i for i, b in enumerate(high) if b is None),
        amount=question.amount - sum(map(mul, low, question.weights)),
    )


def _by_boxes(
    question: Question[Column], budget: Budget, by_size: bool, floor: int = 0
) -> Iterator[Array]:
    """Lawler's procedure: solve within a box of counts, then within each part of it that lacks
    that solution. Parts are solved only when no shorter solution can be left elsewhere."""
    n = len(question.weights)
    whole = _Box([0] * n, question.copies())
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
        elif inner := _inside(box, question):
            more = (
                _shortest(inner, budget, size - sum(box.low))
                if by_size
                else any_solution(inner, budget)
            )
            if more is not None:
                x = list(map(add, box.low, more.tolist()))
                heapq.heappush(queue, (sum(x) * by_size, next(newest_first), iter([box]), x))


def _shortest(question: Question[Column], budget: Budget, floor: int) -> Array | None:
    x, limit = shortest(question, budget, floor)
    if limit:
        raise LimitReached(limit)
    return x


def _traced(question: Question[Column], budget: Budget) -> Iterator[Array] | None:
    return by_tables(Posed.of(exact_sum(question)), budget)


def in_any_order(question: Question[Column], budget: Budget) -> Iterator[Array]:
    return _traced(question, budget) or _by_boxes(question, budget, by_size=False)


def _if_few(question: Question[Column], budget: Budget) -> list[Array] | None:
    """Return all solutions of any size, if tables can trace them at once."""
    plain = question.of_sizes(0, None)
    if has_cycles(plain) or (traced := _traced(plain, budget)) is None:
        return None
    most = budget.schedule.traced_at_once // (len(question.weights) + _OVERHEAD)
    few = list(itertools.islice(traced, most))
    return None if next(traced, None) is not None else few


def shortest_first(question: Question[Column], budget: Budget) -> Iterator[Array]:
    """Yield every solution in order of size."""
    # The question keeps to the sizes that are not listed yet, and none is below `floor`.
    floor, most = question.terms.min_items, question.terms.max_items
    for size in list(short_sizes(question, budget)):
        floor = size + 1
        for x in short_matches.matches(question, size, budget):
            question = question.of_sizes(floor, most)
            yield x
    if not question.terms.admits(floor):
        return
    if (few := _if_few(question, budget)) is not None:
        yield from sorted((x for x in few if question.terms.admits(size_of(x))), key=size_of)
        return
    while (
        question.terms.admits(floor) and (first := _shortest(question, budget, floor)) is not None
    ):
        floor = size_of(first)
        if (traced := _traced(question.of_sizes(floor, floor), budget)) is None:
            yield from _by_boxes(question, budget, True, floor)
            return
        yield from traced
        floor += 1
        question = question.of_sizes(floor, most)
