"""The paper's order of the items: the copies on each side of the break, nearest first."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fast._arrays import Problem, dot, efficiency_keys, magnitude, sized
from fast._types import Array

# Unequal ratios differ by a factor of 1 + 1/(w·p) or more, which a double then resolves.
_EXACT_QUOTIENTS = 1 << 51


class Side(NamedTuple):
    """The items on one side of the break, nearest first, with their copies on that side."""

    items: Array
    w: Array
    copies: Array

    def only(self, which: Array | NDArray[np.bool_] | slice) -> "Side":
        return Side(self.items[which], self.w[which], self.copies[which])

    def mass(self) -> int:
        return dot(self.w, magnitude(self.w), self.copies, magnitude(self.copies))


class Split(NamedTuple):
    g: Array
    slack: int
    w_max: int
    left: Side
    right: Side


def _efficiency_ranks(w: Array, p: Array, problem: Problem) -> Array:
    if (problem.w_max + 1) * (problem.p_max + 1) < _EXACT_QUOTIENTS:
        return np.unique(p / w, return_inverse=True)[1]
    keys = np.array(efficiency_keys(w.tolist(), p.tolist()), dtype=object)
    return np.unique(keys, return_inverse=True)[1]


def split(problem: Problem) -> Split:
    """Among equally efficient items, the heavier stand nearer the break."""
    w, p, u, capacity = problem[:4]
    items = np.flatnonzero((w > 0) & (w <= min(capacity, problem.w_max)) & (p >= 0) & (u > 0))
    ranks = _efficiency_ranks(w[items], p[items], problem)
    order = np.argsort(-ranks, kind="stable")
    items, ranks = items[order], ranks[order]
    total = len(items) * (problem.w_max + 1) * (problem.u_max + 1)
    filled = np.cumsum(sized(w[items], total) * sized(u[items], total))
    b = int(np.count_nonzero(filled <= min(capacity, total)))
    g = np.where((w == 0) & (p > 0), u, 0)
    g[items[:b]] = u[items[:b]]
    slack = capacity - (int(filled[b - 1]) if b else 0)
    if b < len(items):
        g[items[b]], slack = divmod(slack, int(w[items[b]]))

    def side(places: Array, copies: Array, sign: int) -> Side:
        places = places[copies[items[places]] > 0]
        chosen = items[places[np.lexsort((-w[items[places]], sign * ranks[places]))]]
        return Side(chosen, w[chosen], copies[chosen])

    places = np.arange(len(items))
    left, right = side(places[: b + 1][::-1], g, 1), side(places[b:], u - g, -1)
    return Split(g, slack, int(w[items].max(initial=1)), left, right)


def copies_before(side: Side) -> Array:
    """For each item, the copies of its weight that are nearer the break."""
    order = np.argsort(side.w, kind="stable")
    weights = side.w[order]
    copies = sized(side.copies[order], magnitude(side.copies) * len(order))
    earlier = np.cumsum(copies) - copies
    before = np.empty_like(earlier)
    before[order] = earlier - earlier[np.searchsorted(weights, weights)]
    return before


class Cut(NamedTuple):
    """Item `at` would make one weight too many frequent, with `inside` + 1 of its copies."""

    frequent: Array
    at: int
    inside: int


def cut(side: Side, size: int, often: int) -> Cut:
    """After the first `size` weights to reach `often` copies; at the end if no more do."""
    before = copies_before(side)
    reaching = np.flatnonzero((before < often) & (before + side.copies >= often))
    if len(reaching) <= size:
        return Cut(side.w[reaching], len(before), 0)
    at = int(reaching[size])
    return Cut(side.w[reaching[:size]], at, often - 1 - int(before[at]))
