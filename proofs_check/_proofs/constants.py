"""The paper's own route to both exchange lemmas: its inequalities, for every w ≥ 2.

S holds μ copies of each of s values, so n = μs, and its spread is σ = μΣ_S/n². Below, l = log w
and L = log 2μ. Each lemma's hypothesis gives `_dense` and `_ample`; from those two and the quoted
theorems, the shared argument gets what `land` requires.
"""

from fractions import Fraction
from typing import cast

from proofs_check._proofs.prover import theorem
from proofs_check._proofs.symbolic import assume
from reference._additive import density, exchange
from reference._rounding import root_up
from reference._types import PROVED

_MONOTONE = "log is increasing, and log 2^x = x"
_QUOTED = ("hit-range (quoted)", "divisor (quoted)")
_LEAST_LOG = Fraction(203, 8)
_GRID = 16


def _is_log_of(l: Fraction, root: Fraction, degree: int, low: int, high: int) -> None:
    """root = 2^(l/degree), at every sixteenth of l in low..high; roots are rounded up exactly."""
    for k in range(_GRID * low, _GRID * high + 1):
        above = Fraction(root_up(1 << k + 16 * _GRID * degree, _GRID * degree), 1 << 16)
        assume((l > Fraction(k, _GRID)) | (root <= above))


def _dense(mu: Fraction, s: Fraction, w: Fraction, L: Fraction, log_2n: Fraction) -> bool:
    return mu * s * s >= density.DELTA_FACTOR * log_2n * L * L * w


def _ample(volume: Fraction, spread: Fraction, w: Fraction, L: Fraction) -> bool:
    return volume >= (density.LAMBDA_FACTOR * L + 4) * w * spread


@theorem(_MONOTONE)
def distinct_needs_large_w(l: Fraction, root: Fraction) -> bool:
    """c_A·√w·log w ≤ s ≤ w forces log w ≥ 25.375"""
    assume(l >= 1, root > 0, PROVED.c_a * l * root <= root * root)
    _is_log_of(l, root, 2, 16, 26)
    return l >= _LEAST_LOG


@theorem(_MONOTONE, "w^p ≥ √w for p ≥ ½")
def distinct_is_dense(l: Fraction, root: Fraction, s: Fraction, log_2n: Fraction) -> bool:
    """the support of A is c_δ-dense"""
    assume(l >= _LEAST_LOG, root > 0, s >= PROVED.c_a * root * l, log_2n <= 1 + l)
    return _dense(Fraction(1), s, root * root, Fraction(1), log_2n)


def _distinct_margin(l: Fraction, w: Fraction, s: Fraction) -> bool:
    return 2 * PROVED.c_a * PROVED.c_b * l * w >= (density.LAMBDA_FACTOR + 4) * (2 * w - s + 1)


@theorem(_MONOTONE)
def distinct_margin(l: Fraction, root: Fraction, s_per_root: Fraction) -> bool:
    """c_A·c_B·log w·w ≥ 169924·(w − (s − 1)/2)"""
    assume(l >= _LEAST_LOG, root >= s_per_root, s_per_root >= PROVED.c_a * l)
    _is_log_of(l, root, 2, 25, 34)
    return _distinct_margin(l, root * root, s_per_root * root)


@theorem("s distinct values of 1..w sum to at most s·(w − (s − 1)/2)")
def distinct_is_ample(
    l: Fraction, w: Fraction, power: Fraction, s: Fraction, spread: Fraction, volume: Fraction
) -> bool:
    """so Σ_B ≥ c_B·w^(2−p) is ample, for every p"""
    assume(l >= 1, w >= 2, power > 0, s >= PROVED.c_a * power * l, _distinct_margin(l, w, s))
    assume(2 * spread * s <= 2 * w - s + 1, volume * power >= PROVED.c_b * w * w)
    return _ample(volume, spread, w, Fraction(1))


@theorem(_MONOTONE)
def frequent_needs_large_w(l: Fraction, cube: Fraction) -> bool:
    """c_A·w^(2/5)·log² w ≤ s ≤ w forces log w ≥ 25"""
    assume(l >= 1, PROVED.c_a * l * l <= cube)  # cube = w^(3/5)
    for log in (13, 25):
        assume((l > log) | (cube <= root_up(8**log, 5)))
    return l >= 25


@theorem(_MONOTONE, "log xy = log x + log y", "μ = ⌈w^(1/5)⌉ ≤ 2·w^(1/5)")
def frequent_is_dense(
    l: Fraction, fifth: Fraction, mu: Fraction, s: Fraction, L: Fraction, log_2n: Fraction
) -> bool:
    """the frequent part of A is c_δ-dense"""
    assume(l >= 25, fifth >= 1, mu >= fifth, s >= PROVED.c_a * fifth**2 * l * l)
    assume(L >= 1, 10 + l >= 5 * L, log_2n >= 1, log_2n <= L + l)
    return _dense(mu, s, fifth**5, L, log_2n)


@theorem("σ ≤ w/s, as no value exceeds w")
def frequent_is_ample(
    l: Fraction, fifth: Fraction, s: Fraction, L: Fraction, spread: Fraction, volume: Fraction
) -> bool:
    """Σ_B ≥ c_B·w^(8/5) is ample, though c_λ grows with log w"""
    assume(l >= 25, fifth >= 1, s >= PROVED.c_a * fifth**2 * l * l, L >= 1, 10 + l >= 5 * L)
    assume(spread > 0, spread * s <= fifth**5, volume >= PROVED.c_b * fifth**8)
    return _ample(volume, spread, fifth**5, L)


@theorem(*_QUOTED)
def divisor_keeps_the_spread(
    d: Fraction, kept: Fraction, share: Fraction, spread: Fraction, new_spread: Fraction
) -> bool:
    """keeping a part ≥ ¾ of the elements and ≤ 1/d of the sum does not raise σ, so dλ ≤ c_λ·w·σ"""
    assume(((d == 1) & (kept == 1)) | (d >= 2), 4 * kept >= 3, share >= 0, share * d <= 1)
    assume(spread > 0, new_spread * kept * kept == spread * share)
    return new_spread <= spread


@theorem(*_QUOTED, "c_δ grows with |X|")
def interval_is_long(mu: Fraction, s: Fraction, w: Fraction, L: Fraction, log_2n: Fraction) -> bool:
    """a c_δ-dense S meets the divisor theorem's α ≤ δ/16, and has ¾μs² ≥ (2c_λ + 6)·w"""
    assume(w >= 2, L >= 1, log_2n >= 1, _dense(mu, s, w, L, log_2n))
    divisor_applies = density.DELTA_FACTOR * log_2n * L * L >= 16 * density.ALPHA_FACTOR * L
    return divisor_applies and _long(mu * s * s, w, L)


def _long(mu_s_s: Fraction, w: Fraction, L: Fraction) -> bool:
    return 3 * mu_s_s >= 4 * (2 * density.LAMBDA_FACTOR * L + 6) * w


@theorem(*_QUOTED, "zero-sum-block", runs="can_land")
def blocks_land(
    w: Fraction,
    L: Fraction,
    mu_s_s: Fraction,
    spread: Fraction,
    d: Fraction,
    low: Fraction,
    kept_sum: Fraction,
    volume: Fraction,
) -> bool:
    """the blocks of an ample B reach [d⌈λ⌉, d(Σ′ − ⌈λ⌉)], and cannot jump it"""
    assume(w >= 2, L >= 1, d >= 1, d <= w, d <= 4 * spread, _long(mu_s_s, w, L))
    assume(low > 0, low <= density.LAMBDA_FACTOR * L * w * spread + d)
    assume(4 * kept_sum >= 3 * spread * mu_s_s, _ample(volume, spread, w, L))  # Σ_S = σμs²
    # What holds for all reals holds for the integers among them.
    return exchange.can_land(
        *cast(tuple[int, int, int, int, int], (volume, w, d, low, kept_sum - low))
    )
