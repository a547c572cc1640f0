"""The paper's order of the items, and its groups of weights with their bounds on Δ."""

from fractions import Fraction
from typing import NamedTuple

import gmpy2
import numpy as np

from fast._arrays import Array, Problem, sized
from fast._greedy import efficiency_keys
from reference._types import Constants

# Unequal ratios differ by a factor of 1 + 1/(w·p) or more, which a double then resolves.
_EXACT_QUOTIENTS = 1 << 51


class Side(NamedTuple):
    """The items on one side of the break, nearest first, with their copies on that side."""

    items: Array
    w: Array
    copies: Array


class Split(NamedTuple):
    g: Array
    slack: int
    w_max: int
    left: Side
    right: Side


class Group(NamedTuple):
    weights: frozenset[int]
    bound: int


def _efficiency_ranks(w: Array, p: Array, problem: Problem) -> Array:
    if (problem.w_max + 1) * (problem.p_max + 1) < _EXACT_QUOTIENTS:
        return np.unique(p / w, return_inverse=True)[1]
    keys = np.array(efficiency_keys(w, p, problem.w_max), dtype=object)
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


def threshold(c: Fraction, w: int, power: Fraction, logs: int = 0) -> int:
    """⌈c·w^power·log₂^logs w⌉, with the logarithm rounded up."""
    with gmpy2.context(precision=64 + 2 * w.bit_length(), round=gmpy2.RoundUp):
        numerator, denominator = gmpy2.log2(w).as_integer_ratio()
    factor = c * Fraction(int(numerator), int(denominator)) ** logs
    root, exact = gmpy2.iroot(
        -(-(factor**power.denominator) * w**power.numerator // 1), power.denominator
    )
    return int(root) + (not exact)


def nearest(prefix: Split, among: frozenset[int], size: int, often: int) -> frozenset[int]:
    """On each side, the first `size` weights to reach `often` copies."""
    near: set[int] = set()
    for side in (prefix.left, prefix.right):
        missing, found = dict.fromkeys(among, often), 0
        for w, copies in zip(side.w.tolist(), side.copies.tolist(), strict=True):
            if found == size or not missing:
                break
            if w in missing:
                missing[w] -= copies
                if missing[w] <= 0:
                    del missing[w]
                    near.add(w)
                    found += 1
    return frozenset(near)


def groups(prefix: Split, number: int, constants: Constants) -> list[Group]:
    """One group for `cubic`; (W*, the rest); or (W⁺, W* ∖ W⁺, the rest)."""
    w, c_a, c_b = prefix.w_max, constants.c_a, constants.c_b
    every = frozenset(np.unique(np.concatenate((prefix.left.w, prefix.right.w))).tolist())
    if number == 1:
        return [Group(every, 2 * w * w)]
    p = Fraction(1, 2) if number == 2 else Fraction(3, 5)
    star = nearest(prefix, every, max(1, threshold(2 * c_a, w, p, 1)), 1)
    far = Group(every - star, threshold(4 * c_b, w, 2 - p))
    if number == 2:
        return [Group(star, 2 * w * w), far]
    often = 2 * threshold(Fraction(1), w, Fraction(1, 5))
    plus = nearest(prefix, star, max(1, threshold(2 * c_a, w, Fraction(2, 5), 2)), often)
    rare = threshold(4 * c_b, w, Fraction(8, 5)) + 2 * len(star - plus) * (often - 1) * w
    return [Group(plus, 2 * w * w), Group(star - plus, rare), far]
