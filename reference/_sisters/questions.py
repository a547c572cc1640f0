"""The nearest sums, all solutions, and the cheapest cover."""

import heapq
import itertools
from collections.abc import Iterator
from dataclasses import replace
from operator import add
from typing import SupportsIndex

from reference import _inputs
from reference._api import solve_knapsack, solve_subset_sum
from reference._errors import ensure
from reference._ground_truth import Counts, dot
from reference._sisters.bounded import Signed, signed
from reference._types import Copies, CoverSolution, Integers, NearestSums, ReachedSum, Terms


def _at_most(asked: Signed) -> Counts | None:
    problem = asked.positive
    if problem.target < 0:
        return None
    return asked.restored(solve_knapsack(**problem.as_knapsack().arguments()).counts)


def nearest_sums(
    *, weights: Integers, target: SupportsIndex, counts: Copies | None = None
) -> NearestSums:
    """The largest reachable sum ≤ `target` and the least ≥ it."""
    asked = signed(weights, counts, target)
    mirrored = replace(asked, weights=tuple(-w for w in asked.weights), target=-asked.target)
    below, above = (
        None if x is None else ReachedSum(dot(asked.weights, x), x)
        for x in (_at_most(asked), _at_most(mirrored))
    )
    ensure(not below or below.sum <= asked.target, "below is at most the target", below=below)
    ensure(not above or above.sum >= asked.target, "above is at least the target", above=above)
    return NearestSums(below, above)


Box = tuple[Counts, tuple[int | None, ...]]  # the least and the most copies of each item


def _shortest_in(box: Box, asked: Signed, terms: Terms) -> Counts | None:
    low, high = box
    if terms.max_items is not None and sum(low) > terms.max_items:
        return None
    x = solve_subset_sum(
        weights=asked.weights,
        counts=[None if b is None else b - a for a, b in zip(low, high, strict=True)],
        target=asked.target - dot(asked.weights, low),
        tolerance=terms.tolerance,
        min_items=max(0, terms.min_items - sum(low)),
        max_items=None if terms.max_items is None else terms.max_items - sum(low),
        fewest=True,
    ).counts
    return x and tuple(map(add, low, x))


def _without(x: Counts, box: Box) -> Iterator[Box]:
    """The rest of a box, by the first item that differs from x."""
    low, high = box
    for i, most in enumerate(high):
        if low[i] < x[i]:
            yield (*x[:i], *low[i:]), (*x[:i], x[i] - 1, *high[i + 1 :])
        if most is None or x[i] < most:
            yield (*x[:i], x[i] + 1, *low[i + 1 :]), (*x[:i], *high[i:])


def _solutions(asked: Signed, terms: Terms) -> Iterator[Counts]:
    """Lawler's procedure. A box waits under the size of its shortest solution, or while that is
    not known, under the size of the one that it was cut off from."""
    whole: Box = (0,) * len(asked.weights), asked.given
    newest_first = itertools.count(0, -1)
    queue: list[tuple[int, int, Box, Counts | None]] = [(0, 1, whole, None)]
    while queue:
        size, _, box, x = heapq.heappop(queue)
        if x is not None:
            yield x
            for part in _without(x, box):
                heapq.heappush(queue, (size, next(newest_first), part, None))
        elif (x := _shortest_in(box, asked, terms)) is not None:
            heapq.heappush(queue, (sum(x), next(newest_first), box, x))


def subset_sums(
    *,
    weights: Integers,
    target: SupportsIndex,
    counts: Copies | None = None,
    tolerance: SupportsIndex = 0,
    min_items: SupportsIndex | None = None,
    max_items: SupportsIndex | None = None,
) -> Iterator[tuple[int, ...]]:
    """The counts of every solution, each once, lazily, the shortest first. Unlimited copies may
    give endless ones."""
    terms = _inputs.terms(tolerance, min_items, max_items)
    return _solutions(signed(weights, counts, target), terms)


def solve_cover(
    *, weights: Integers, costs: Integers, demand: SupportsIndex, counts: Copies | None = None
) -> CoverSolution:
    """The least cost of a weight of at least `demand`: a knapsack of the copies left out."""
    w, c = _inputs.integers(weights, "weights"), _inputs.integers(costs, "costs", signed=True)
    given, needed = _inputs.copies(counts, len(w)), _inputs.integer(demand, "demand")
    _inputs.same_length(w, costs=c, counts=given)
    u = []
    for i, count in enumerate(given):
        if count is None and c[i] < 0:
            raise _inputs.infinite(i, "has a negative cost")
        u.append(count if count is not None else -(-needed // w[i]) if w[i] else 0)
    if dot(w, u) < needed:
        return CoverSolution(False, None, None, None, False, None)
    left_out = solve_knapsack(weights=w, profits=c, counts=u, capacity=dot(w, u) - needed).counts
    x = tuple(k - out for k, out in zip(u, left_out, strict=True))
    ensure(dot(w, x) >= needed, "the demand is met", x=x)
    return CoverSolution(True, dot(c, x), dot(w, x), x, True, dot(c, x))
