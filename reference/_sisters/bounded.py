"""From unlimited copies and negative weights to the problems that the paper solves."""

from collections.abc import Sequence
from dataclasses import dataclass

from reference import _inputs
from reference._ground_truth import Counts, dot
from reference._types import NO_TERMS, Knapsack, SubsetSum, Terms


def knapsack(
    weights: object, profits: object, counts: object, capacity: object, terms: Terms = NO_TERMS
) -> Knapsack:
    """An unlimited item gets as many copies as fit, or as the terms may call for."""
    w, p = _inputs.integers(weights, "weights"), _inputs.integers(profits, "profits", signed=True)
    u, t = _inputs.copies(counts, len(w)), _inputs.integer(capacity, "capacity")
    _inputs.same_length(w, profits=p, counts=u)
    for i in range(len(w)):
        if u[i] is None and w[i] == 0 < p[i] and terms.max_items is None:
            raise _inputs.infinite(i, "has a profit and no weight")
    enough = (t // w_i if w_i else terms.max_items or terms.min_items for w_i in w)
    return Knapsack(w, p, tuple(e if k is None else k for k, e in zip(u, enough, strict=True)), t)


def enough_copies(
    w: Sequence[int], u: Sequence[int | None], t: int, terms: Terms = NO_TERMS
) -> Counts:
    """They keep the sums nearest t, and a way to each with the fewest copies.

    Such a way takes fewer than w_max copies of every unlimited weight of one sign: otherwise
    copies of opposite signs would cancel. The other sign then has only so much to make up. A
    least number of items adds so many copies to that.
    """
    least = terms.min_items
    w_max = max(map(abs, w), default=0)
    unlimited = [w_i for w_i, u_i in zip(w, u, strict=True) if u_i is None]
    cancelling = min(unlimited, default=0) < 0 < max(unlimited, default=0)
    spare = (
        abs(t) + terms.tolerance + w_max + cancelling * (w_max + least) * sum(map(abs, unlimited))
    )
    finite = [w_i * (u_i or 0) for w_i, u_i in zip(w, u, strict=True)]
    against = {True: -sum(x for x in finite if x < 0), False: sum(x for x in finite if x > 0)}
    return tuple(
        u_i if u_i is not None else (spare + against[w_i > 0]) // abs(w_i) if w_i else least
        for w_i, u_i in zip(w, u, strict=True)
    )


@dataclass(frozen=True)
class Signed:
    """Subset sum as it was asked. `given` has None where `counts` has enough copies."""

    weights: Counts
    counts: Counts
    target: int
    given: tuple[int | None, ...]

    @property
    def positive(self) -> SubsetSum:
        """Start from all the negative copies, and choose those to give back. If the target is then
        negative, it is out of reach."""
        lowest = dot((min(w, 0) for w in self.weights), self.counts)
        return SubsetSum(tuple(map(abs, self.weights)), self.counts, self.target - lowest)

    def restored(self, x: Sequence[int]) -> Counts:
        rows = zip(self.weights, self.counts, x, strict=True)
        return tuple(u - k if w < 0 else k for w, u, k in rows)


def signed(weights: object, counts: object, target: object, terms: Terms = NO_TERMS) -> Signed:
    w = _inputs.integers(weights, "weights", signed=True)
    u, t = _inputs.copies(counts, len(w)), _inputs.integer(target, "target", signed=True)
    _inputs.same_length(w, counts=u)
    return Signed(w, enough_copies(w, u, t, terms), t, u)
