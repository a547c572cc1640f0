"""The paper's constructions exactly as printed, flaws included. Nothing else may call these."""

import math
from collections import Counter
from fractions import Fraction

from reference._ground_truth import dot
from reference._knapsack import partition
from reference._knapsack.prefix import Prefix, efficiency_order, maximal_prefix, split_at_break
from reference._knapsack.smawk import Table, max_plus
from reference._subset_sum.digits import digit_split, value_of
from reference._subset_sum.k_sum import carry
from reference._subset_sum.layered import layer_sums, layers
from reference._types import Knapsack, SubsetSum


def layered(problem: SubsetSum) -> bool:
    """Erratum 1: A + B adjoins 0 to both operands."""
    sets = [layer_sums(problem.weights, layer).members for layer in layers(problem.counts)]
    reached, t = set(sets[0]), problem.target
    for members in sets[1:]:
        carried = {c for s in reached if (c := carry(s, t, 2)) is not None}
        reached, t = {a + b for a in carried | {0} for b in members | {0}}, t // 2
    return t in reached


def claim_step(eta: int, digit: int, rest: int) -> tuple[int, int]:
    """Erratum 2: η[0] ignores how large η is. (Its residue is read as η's, not "t"'s.)"""
    if rest == 0:
        return eta, 0
    r = eta % 2
    low = r + 2 if r <= digit - 2 else r
    return low, (eta - low) // 2


def decompose(eta: int, u: int) -> list[int]:
    digits, parts = digit_split(u), []
    for i, digit in enumerate(digits):
        low, eta = claim_step(eta, digit, value_of(digits[i + 1 :]))
        parts.append(low)
    return parts


def split_step(u: int) -> tuple[int, int]:
    """Erratum 3: there is no base case."""
    digit = 2 + u % 2
    return digit, (u - digit) // 2


def split_stops(u: int) -> bool:
    """Once negative, what is left stays negative."""
    while u > 0:
        u = split_step(u)[1]
    return u == 0


def _side(prefix: Prefix, indices: range, sign: int, start: Table) -> Table:
    table = start
    for item in (prefix.items[i] for i in indices):
        length = item.u * item.w + 1
        table = max_plus(
            table, [None if k % item.w else sign * item.p * k // item.w for k in range(length)]
        )
    return table


def knapsack_value(problem: Knapsack, *, first_h: int = 0, empty_start: bool = False) -> int | None:
    """Erratum 4 is `first_h=1`, and erratum 5 is `empty_start`. None stands for −∞."""
    prefix = maximal_prefix(problem)
    plus = _side(prefix, range(prefix.b, len(prefix.items)), 1, [] if empty_start else [0])
    minus = _side(prefix, range(prefix.b), -1, [0])
    gains = [
        loss + gain
        for deleted, loss in enumerate(minus)
        for gain in plus[first_h : deleted + prefix.slack + 1]
        if loss is not None and gain is not None
    ]
    return dot(problem.profits, prefix.in_input_order(prefix.g)) + max(gains) if gains else None


def near_weights(prefix: Prefix, c_a: Fraction) -> frozenset[int]:
    """Erratum 6: unless 2c_A·√w·log w is a whole number, no run has exactly so many weights."""
    w = prefix.w_max
    size = 2 * c_a * math.isqrt(w) * (w.bit_length() - 1)
    whole = w.bit_count() == 1 and math.isqrt(w) ** 2 == w and size.denominator == 1 and size > 0
    return partition.partition(prefix, prefix.W, int(size)).near if whole else prefix.W


def frequent_weights(prefix: Prefix, star: frozenset[int], size: int, often: int) -> frozenset[int]:
    """Erratum 9: a side with too few frequent weights falls back to all of its items."""
    near = partition.partition(prefix, star, size, often).near
    for side in (prefix.items[: prefix.b], prefix.items[prefix.b :]):
        copies = Counter[int]()
        for item in side:
            copies[item.w] += item.u
        frequent = {w for w, k in copies.items() if k >= often}
        if len(frequent & star) < size:
            near |= frequent
    return near


def prefix_with_printed_ties(problem: Knapsack) -> Prefix:
    """Erratum 10: the break item takes no part in the order of the right side."""
    left, right = split_at_break(efficiency_order(problem), problem.capacity)
    left.sort(key=lambda item: (-item.efficiency, item.w))
    right[1:] = sorted(right[1:], key=lambda item: (-item.efficiency, -item.w))
    return Prefix(problem, (*left, *right), len(left))
