"""The nearest sums, all solutions, and the cheapest cover."""

import itertools
from collections.abc import Iterator
from dataclasses import replace
from typing import SupportsIndex

from reference import _inputs
from reference._api import solve_knapsack, solve_subset_sum
from reference._errors import ensure
from reference._ground_truth import Counts, dot
from reference._sisters.bounded import Signed, signed
from reference._types import Copies, CoverSolution, Integers, NearestSums, ReachedSum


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


def _within(w: Counts, u: Counts, t: int) -> Iterator[Counts]:
    """Halve the range of one item after another, and leave each half that has no solution."""
    boxes = [((0,) * len(w), u)]
    while boxes:
        low, high = boxes.pop()
        room = [b - a for a, b in zip(low, high, strict=True)]
        if solve_subset_sum(weights=w, counts=room, target=t - dot(w, low)).feasible:
            if not any(room):
                yield low
                continue
            i = next(i for i, k in enumerate(room) if k)
            middle = (low[i] + high[i]) // 2
            boxes.append(((*low[:i], middle + 1, *low[i + 1 :]), high))
            boxes.append((low, (*high[:i], middle, *high[i + 1 :])))


def _solutions(asked: Signed) -> Iterator[Counts]:
    w, u, t = asked.weights, asked.counts, asked.target
    unlimited = [w_i for w_i, u_i in zip(w, asked.given, strict=True) if u_i is None]
    some = False
    for x in _within(w, u, t):
        some = True
        yield x
    endless = some and bool(unlimited) and min(unlimited) <= 0 <= max(unlimited)
    for _ in itertools.count() if endless else ():
        old, u = (
            u,
            tuple(
                2 * k + 1 if given is None else k for k, given in zip(u, asked.given, strict=True)
            ),
        )
        yield from (x for x in _within(w, u, t) if any(map(int.__gt__, x, old)))


def subset_sums(
    *, weights: Integers, target: SupportsIndex, counts: Copies | None = None
) -> Iterator[tuple[int, ...]]:
    """The counts of every solution, each once, lazily. Unlimited copies may give endless ones."""
    return _solutions(signed(weights, counts, target))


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
