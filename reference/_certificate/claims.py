"""Each claim is a witness to add up, and a case that must have no solution."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from reference._certificate.cases import Case, Limits, Rejected, Row, demand, largest
from reference._certificate.format import Claim
from reference._certificate.model import Counts
from reference._ground_truth import dot


class _Better(NamedTuple):
    """What would refute a claim: copies that weigh at most `room`, and gain at least `goal`."""

    weights: Sequence[int]
    profits: Sequence[int]
    copies: Sequence[int]
    room: int
    goal: int


def _negated(numbers: Sequence[int]) -> list[int]:
    return [-a for a in numbers]


def _case(better: _Better, limits: Limits) -> Case:
    """Equal items become one."""
    limits.allow(3 * len(better.copies), largest(better.copies))
    merged: dict[tuple[int, int], int] = {}
    for w_i, p_i, u_i in zip(better.weights, better.profits, better.copies, strict=True):
        if u_i:
            merged[w_i, p_i] = merged.get((w_i, p_i), 0) + u_i
    fits = Row([w_i for w_i, _ in merged], better.room)
    gains = Row([-p_i for _, p_i in merged], -better.goal)
    return Case(list(merged.values()), [fits, gains])


def _capped(claim: Claim, cap: int) -> list[int]:
    return [cap if u is None else u for u in claim.copies]


def _weight_of(claim: Claim, x: Counts) -> int:
    for i, (k, u) in enumerate(zip(x, claim.copies, strict=True)):
        if k < 0 or (u is not None and k > u):
            raise Rejected(f"counts[{i}] is not a number of copies that the item has")
    return dot(claim.weights, x)


def _unlimited(claim: Claim, column: Sequence[int]) -> list[int]:
    return [a for a, u in zip(column, claim.copies, strict=True) if u is None]


def _nothing_at_most(claim: Claim, w: Sequence[int], t: int) -> bool:
    lightest = dot((min(0, w_i) for w_i in w), _capped(claim, 0))
    return min(_unlimited(claim, w), default=0) >= 0 and lightest > t


def _demand_its_size(claim: Claim, x: Counts) -> None:
    demand(claim.terms.admits(sum(x)), "the counts are too few or too many in all")


def _in_places(
    claim: Claim, better: _Better, added: Callable[[int], tuple[int, int]]
) -> _Better | None:
    """Bounds on the size become so many places, which copies of one more item fill up. Each place
    adds to the weight and to the profit of the copy in it. None if the copies are too few."""
    (w, p, u, room, goal), (_, least, most) = better, claim.terms
    if not claim.terms.counts_items:
        return better
    u = u if most is None else _capped(claim, most)
    places = sum(u) if most is None else min(sum(u), most)
    if places < least:
        return None
    M, P = added(places)
    w, p = ([a + extra for a in (0, *column)] for column, extra in ((w, M), (p, P)))
    return _Better(w, p, [places - least, *u], room + places * M, goal + places * P)


def _enough(claim: Claim, reach: int) -> list[int]:
    """Copies that make any sum up to `reach` in size, and with no more copies than before.

    Were unlimited weights of both signs each taken w_max times beyond the least number of items,
    some of those would cancel.
    """
    sizes, least = list(map(abs, claim.weights)), claim.terms.min_items
    return _capped(claim, reach + dot(sizes, _capped(claim, largest(sizes) + least)) + least)


def _knapsack(claim: Claim, x: Counts) -> _Better | None:
    _, w, p, _, t, *_ = claim
    demand(min(w, default=0) >= 0, "a weight is negative")
    demand(_weight_of(claim, x) <= t, "the counts weigh more than the capacity")
    _demand_its_size(claim, x)
    demand(dot(p, x) == claim.value, "the counts are not worth the value")
    free = zip(_unlimited(claim, w), _unlimited(claim, p), strict=True)
    finite = claim.terms.max_items is not None or all(w_i > 0 or p_i <= 0 for w_i, p_i in free)
    demand(finite, "the optimum is infinite")
    better = _Better(w, p, _capped(claim, t + claim.terms.min_items), t, claim.bound + 1)
    return _in_places(claim, better, lambda places: (t + 1, 2 * places * largest(p) + 1))


def _cover(claim: Claim, x: Counts) -> _Better:
    _, w, costs, _, needed, *_ = claim
    demand(min((needed, *w)) >= 0, "a weight or the demand is negative")
    demand(_weight_of(claim, x) >= needed, "the counts weigh less than the demand")
    demand(dot(costs, x) == claim.value, "the counts do not cost the value")
    demand(min(_unlimited(claim, costs), default=0) >= 0, "the optimum is infinite")
    return _Better(_negated(w), _negated(costs), _capped(claim, needed), -needed, 1 - claim.bound)


def _between(claim: Claim, low: int, high: int) -> _Better | None:
    w, reach = claim.weights, abs(low) + abs(high)

    def added(places: int) -> tuple[int, int]:
        unit = max(1, largest(w))  # so that the weights keep their common divisor
        return (M := (places + 2 + reach // unit) * unit), M

    return _in_places(claim, _Better(w, w, _enough(claim, reach), high, low), added)


def _nearest(claim: Claim) -> _Better | None:
    w, t = claim.weights, claim.capacity
    low = high = t
    if claim.below is None:
        demand(_nothing_at_most(claim, w, t), "some sum is at most the target")
    else:
        low = _weight_of(claim, claim.below) + 1
    if claim.above is None:
        demand(_nothing_at_most(claim, _negated(w), -t), "some sum is at least the target")
    else:
        high = _weight_of(claim, claim.above) - 1
    demand(low <= t <= high, "the two sums are not on either side of the target")
    return _between(claim, low, high)


def _fewer(claim: Claim, copies: int) -> _Better:
    """A unit of weight gains `copies`, and each copy loses one."""
    w, t = claim.weights, claim.capacity
    p = [copies * w_i - 1 for w_i in w]
    return _Better(w, p, _capped(claim, copies), t, copies * t - copies + 1)


def _no_sum(claim: Claim, limits: Limits) -> _Better | None:
    t, (tolerance, least, most) = claim.capacity, claim.terms
    if most is None or least or tolerance:
        return _between(claim, t - tolerance, t + tolerance)
    limits.allow(2 * len(claim.weights), (most + 1) * largest(claim.weights))
    return _fewer(claim, most + 1)


def _refuter(claim: Claim, limits: Limits) -> _Better | None:
    w, t, x = claim.weights, claim.capacity, claim.counts
    if claim.question == "nearest":
        return _nearest(claim)
    if x is None and claim.question == "cover":
        demand(_nothing_at_most(claim, _negated(w), -t), "the items can meet the demand")
        return None
    if x is None:
        return _no_sum(claim, limits)
    if claim.question in ("knapsack", "cover"):
        return (_knapsack if claim.question == "knapsack" else _cover)(claim, x)
    missed_by = abs(_weight_of(claim, x) - t)
    demand(missed_by <= claim.terms.tolerance, "the counts do not sum to the target")
    _demand_its_size(claim, x)
    shorter = claim._replace(terms=claim.terms._replace(max_items=sum(x) - 1))
    return _no_sum(shorter, limits) if claim.question == "fewest" else None


def cases_of(claim: Claim, limits: Limits) -> list[Case]:
    """If none has a solution, the claim is true."""
    if claim.terms.counts_items:  # each item gains about so much
        copies = claim.terms.max_items or sum(_enough(claim, abs(claim.capacity)))
        each = largest([*claim.weights, *claim.profits, claim.capacity, claim.terms.tolerance])
        limits.allow(2 * len(claim.weights), copies * each)
    better = _refuter(claim, limits)
    return [_case(better, limits)] if better else []
