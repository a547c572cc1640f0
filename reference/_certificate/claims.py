"""Each claim is a witness to add up, and a case that must have no solution.

The case is always the same question: do some copies weigh at most so much, and gain at least so
much? Its weights and profits have any sign.
"""

from collections.abc import Sequence

from reference._certificate.cases import Case, Limits, Row, demand, dot, largest
from reference._certificate.format import Claim
from reference._certificate.model import Counts


def _negated(numbers: Sequence[int]) -> list[int]:
    return [-a for a in numbers]


def _case(w: Sequence[int], p: Sequence[int], u: Sequence[int], room: int, goal: int) -> Case:
    """Equal items become one."""
    merged: dict[tuple[int, int], int] = {}
    for w_i, p_i, u_i in zip(w, p, u, strict=True):
        if u_i:
            merged[w_i, p_i] = merged.get((w_i, p_i), 0) + u_i
    rows = [Row([w_i for w_i, _ in merged], room), Row([-p_i for _, p_i in merged], -goal)]
    return Case(list(merged.values()), rows)


def _capped(claim: Claim, cap: int) -> list[int]:
    return [cap if u is None else u for u in claim.copies]


def _weight_of(claim: Claim, x: Counts) -> int:
    for i, (k, u) in enumerate(zip(x, claim.copies, strict=True)):
        if k < 0 or (u is not None and k > u):
            demand(False, f"it takes a number of copies that item {i} does not have")
    return dot(claim.weights, x)


def _unlimited(claim: Claim, column: Sequence[int]) -> list[int]:
    return [a for a, u in zip(column, claim.copies, strict=True) if u is None]


def _nothing_at_most(claim: Claim, w: Sequence[int], t: int) -> bool:
    lightest = dot((min(0, w_i) for w_i in w), _capped(claim, 0))
    return min(_unlimited(claim, w), default=0) >= 0 and lightest > t


def _enough(claim: Claim, reach: int) -> list[int]:
    """Copies that make any sum up to `reach` in size, and with no more copies than before.

    Were unlimited weights of both signs each taken w_max times, some of those would cancel.
    """
    sizes = list(map(abs, claim.weights))
    return _capped(claim, reach + dot(sizes, _capped(claim, largest(sizes))))


def _knapsack(claim: Claim, x: Counts) -> Case:
    _, w, p, _, t, *_ = claim
    demand(min(w, default=0) >= 0, "a weight is negative")
    demand(_weight_of(claim, x) <= t, "the counts weigh more than the capacity")
    demand(dot(p, x) == claim.value, "the counts are not worth the value")
    free = zip(_unlimited(claim, w), _unlimited(claim, p), strict=True)
    demand(all(w_i > 0 or p_i <= 0 for w_i, p_i in free), "the optimum is infinite")
    return _case(w, p, _capped(claim, t), t, claim.bound + 1)


def _cover(claim: Claim, x: Counts) -> Case:
    _, w, costs, _, needed, *_ = claim
    demand(min((needed, *w)) >= 0, "a weight or the demand is negative")
    demand(_weight_of(claim, x) >= needed, "the counts weigh less than the demand")
    demand(dot(costs, x) == claim.value, "the counts do not cost the value")
    demand(min(_unlimited(claim, costs), default=0) >= 0, "the optimum is infinite")
    return _case(_negated(w), _negated(costs), _capped(claim, needed), -needed, 1 - claim.bound)


def _between(claim: Claim, low: int, high: int) -> Case:
    w = claim.weights
    return _case(w, w, _enough(claim, abs(low) + abs(high)), high, low)


def _nearest(claim: Claim) -> Case:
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


def _fewer(claim: Claim, copies: int) -> Case:
    """A unit of weight gains `copies`, and each copy loses one."""
    w, t = claim.weights, claim.capacity
    p = [copies * w_i - 1 for w_i in w]
    return _case(w, p, _capped(claim, copies), t, copies * t - copies + 1)


def cases_of(claim: Claim, limits: Limits) -> list[Case]:
    """If none has a solution, the claim is true."""
    w, t, x = claim.weights, claim.capacity, claim.counts
    if claim.question == "nearest":
        return [_nearest(claim)]
    if x is None and claim.question == "cover":
        demand(_nothing_at_most(claim, _negated(w), -t), "the items can meet the demand")
        return []
    if x is None:
        return [_between(claim, t, t)]
    if claim.question in ("knapsack", "cover"):
        return [(_knapsack if claim.question == "knapsack" else _cover)(claim, x)]
    demand(_weight_of(claim, x) == t, "the counts do not sum to the target")
    if claim.question == "fewest":
        limits.allow(len(w), sum(x) * largest(w))
        return [_fewer(claim, sum(x))]
    return []
