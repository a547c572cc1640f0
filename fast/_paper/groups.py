"""The paper's groups of weights, with their bounds on Δ."""

from fractions import Fraction
from typing import NamedTuple

import gmpy2
import numpy as np

from fast._arrays import magnitude, sized
from fast._paper import cuts
from fast._paper.sides import Split, cut
from fast._types import Array
from reference._types import Constants

_STAR_POWER = {2: Fraction(1, 2), 3: Fraction(3, 5)}  # by the number of groups


class Group(NamedTuple):
    weights: Array
    bound: int


def threshold(c: Fraction, w: int, power: Fraction, logs: int = 0) -> int:
    """⌈c·w^power·log₂^logs w⌉, with the logarithm rounded up."""
    with gmpy2.context(precision=64 + 2 * w.bit_length(), round=gmpy2.RoundUp):
        numerator, denominator = gmpy2.log2(w).as_integer_ratio()
    factor = c * Fraction(int(numerator), int(denominator)) ** logs
    root, exact = gmpy2.iroot(
        -(-(factor**power.denominator) * w**power.numerator // 1), power.denominator
    )
    return int(root) + (not exact)


def _divide(prefix: Split, among: Array, size: int, often: int) -> tuple[Array, Group]:
    """The first `size` weights of each side to reach `often` copies, and the group of the others,
    with the bound that the instance's own copies certify."""
    w, bound = prefix.w_max, 0
    sides = [side.only(np.isin(side.w, among)) for side in (prefix.left, prefix.right)]
    found = [cut(side, size, often) for side in sides]
    near = np.union1d(found[0].frequent, found[1].frequent)
    for side, (_, at, _) in zip(sides, found, strict=True):
        is_near, inner = np.isin(side.w, near), side.only(slice(at))
        bound += inner.only(~is_near[:at]).mass()
        if not is_near[at:].all():
            inner = inner.only(is_near[:at])
            counts = sized(np.zeros(len(near), np.int64), magnitude(inner.copies) * at)
            np.add.at(counts, np.searchsorted(near, inner.w), inner.copies.astype(counts.dtype))
            bound += cuts.beyond(counts, w)
    return near, Group(np.setdiff1d(among, near), min(bound, 2 * w * w))


def group_sizes(w: int, number: int, constants: Constants | None) -> tuple[int, int, int]:
    """Of W* and of W⁺ on each side, and the copies that make a weight frequent."""
    root, fifth = (threshold(Fraction(1), w, Fraction(1, degree)) for degree in (2, 5))
    if constants is None:
        return 10 * (root if number == 2 else fifth**3), 10 * fifth**2, 2 * fifth
    star = threshold(2 * constants.c_a, w, _STAR_POWER[number], 1)
    return max(1, star), max(1, threshold(2 * constants.c_a, w, Fraction(2, 5), 2)), 2 * fifth


def groups(prefix: Split, number: int, constants: Constants | None) -> list[Group]:
    """One group for `cubic`; (W*, the rest); or (W⁺, W* ∖ W⁺, the rest).

    With constants, the sizes and the bounds are the paper's formulas.
    """
    w, every = prefix.w_max, np.union1d(prefix.left.w, prefix.right.w)
    if number == 1:
        return [Group(every, 2 * w * w)]
    star_size, plus_size, often = group_sizes(w, number, constants)
    star, far = _divide(prefix, every, star_size, 1)
    if constants:
        far = far._replace(bound=threshold(4 * constants.c_b, w, 2 - _STAR_POWER[number]))
    if number == 2:
        return [Group(star, 2 * w * w), far]
    plus, rare = _divide(prefix, star, plus_size, often)
    if constants:
        inner = 2 * len(rare.weights) * (often - 1) * w
        rare = rare._replace(bound=threshold(4 * constants.c_b, w, Fraction(8, 5)) + inner)
    return [Group(plus, 2 * w * w), rare, far]
