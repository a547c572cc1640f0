"""The digit split and Claim 1 (Section 6.1.2, Appendix D).

u is written in base 2 with digits 2 and 3 below the top. The surplus in each digit is what lets
every η ≤ u be written with digits no larger. The steps are separate functions so that z3 can run
them on symbolic integers.
"""

from collections.abc import Sequence

from reference._errors import ensure, require


def split_step(u: int) -> tuple[int, int]:
    """The lowest digit of u and what is left above it. Below 4, u is the top digit (erratum 3)."""
    require(u >= 0, "u ≥ 0", u=u)
    if u < 4:
        return u, 0
    digit = 2 + u % 2
    return digit, (u - digit) // 2


def value_of(digits: Sequence[int]) -> int:
    return sum(digit << i for i, digit in enumerate(digits))


def digit_split(u: int) -> list[int]:
    """u[0], …, u[ℓ]."""
    digit, rest = split_step(u)
    digits = [digit]
    while rest:
        digit, rest = split_step(rest)
        digits.append(digit)
    ensure(value_of(digits) == u, "the digits add up to u", u=u, digits=digits)
    ensure(all(2 <= d < 4 for d in digits[:-1]) and digit < 4, "digits are in range", u=u)
    return digits


def claim_step(eta: int, digit: int, rest: int) -> tuple[int, int]:
    """η[0] and what is left of η, where u splits into `digit` and `rest`.

    η[0] is the largest digit of η's parity that exceeds neither u[0] nor η (erratum 2).
    """
    require(0 <= eta <= digit + 2 * rest, "0 ≤ η ≤ u", eta=eta, digit=digit, rest=rest)
    if rest == 0 or eta < 2:
        return eta, 0
    r = eta % 2
    low = r + 2 if r <= digit - 2 else r
    return low, (eta - low) // 2


def decompose(eta: int, u: int) -> list[int]:
    """η[0], …, η[ℓ] with η = Σ η[i]·2^i and 0 ≤ η[i] ≤ u[i]."""
    digits = digit_split(u)
    parts, remaining = [], eta
    for i, digit in enumerate(digits):
        low, remaining = claim_step(remaining, digit, value_of(digits[i + 1 :]))
        ensure(0 <= low <= digit, "0 ≤ η[i] ≤ u[i]", eta=eta, u=u, i=i)
        parts.append(low)
    ensure(value_of(parts) == eta, "the digits add up to η", eta=eta, parts=parts)
    return parts
