"""Logarithms and roots without floating point. Everything here rounds **up**.

Up is the safe direction wherever the paper has a threshold: a larger group only strengthens the
exchange lemmas' hypotheses, and a larger bound only lengthens a table.
"""

import math
from fractions import Fraction

from reference._errors import ensure, require

_BITS = 64
_GUARD = 2 * _BITS


def log2_up(x: int) -> Fraction:
    """At least log₂ x and within 2⁻⁶³ of it; exact for powers of two."""
    require(x >= 1, "x ≥ 1", x=x)
    whole = x.bit_length() - 1
    if x == 1 << whole:
        return Fraction(whole)
    # Squaring a number of [1, 2) shifts the next binary digit of its logarithm into view.
    mantissa = -(-(x << _GUARD) >> whole)
    digits = whole
    for _ in range(_BITS):
        mantissa = -(-(mantissa * mantissa) >> _GUARD)
        digits *= 2
        if mantissa >= 2 << _GUARD:
            mantissa = -(-mantissa >> 1)
            digits += 1
    return Fraction(digits + 1, 1 << _BITS)


def root_up(x: int, degree: int) -> int:
    """The least integer r ≥ 0 with r^degree ≥ x."""
    require(x >= 0 and degree >= 1, "x ≥ 0 and degree ≥ 1", x=x, degree=degree)
    low, high = 0, 1 << (x.bit_length() // degree + 1)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if middle**degree >= x else (middle + 1, high)
    ensure(low**degree >= x, "the root is rounded up", x=x, root=low)
    return low


def threshold(c: Fraction, w: int, power: Fraction, logs: int = 0) -> int:
    """⌈c · w^power · log₂^logs w⌉."""
    factor = c * log2_up(w) ** logs if logs else c
    return root_up(math.ceil(factor**power.denominator * w**power.numerator), power.denominator)
