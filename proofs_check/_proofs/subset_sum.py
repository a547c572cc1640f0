"""The steps of Section 6, on the functions that `reference` runs."""

from collections.abc import Callable

from lemmas._errata import as_printed as printed
from proofs_check._proofs.prover import theorem
from proofs_check._proofs.symbolic import assume
from reference._subset_sum import digits, k_sum, reductions

_ON_U = "induction on u"


def _splits(step: Callable[[int], tuple[int, int]], u: int) -> bool:
    assume(u >= 0)
    digit, rest = step(u)
    in_range = 0 <= digit < 4 and (rest == 0 or digit >= 2)
    return in_range and digit + 2 * rest == u and 0 <= 2 * rest <= u and (rest == 0 or rest < u)


@theorem(_ON_U, runs="split_step")
def digit_split_step(u: int) -> bool:
    """one step gives a digit in range and at least halves u"""
    return _splits(digits.split_step, u)


@theorem(runs="the printed step")
def printed_digit_split_step(u: int) -> bool:
    """one step gives a digit in range and leaves a natural number"""
    return _splits(printed.split_step, u)


def _decomposes(step: Callable[[int, int, int], tuple[int, int]], eta: int, u: int) -> bool:
    assume(eta >= 0, eta <= u)
    digit, rest = digits.split_step(u)
    low, above = step(eta, digit, rest)
    return 0 <= low <= digit and 0 <= above <= rest and low + 2 * above == eta


@theorem(runs="split_step and claim_step")
def claim_1_base(eta: int, u: int) -> bool:
    """base: below 4, η is its own digit"""
    assume(eta >= 0, eta <= u, u < 4)
    digit, rest = digits.split_step(u)
    return rest == 0 and eta <= digit and digits.claim_step(eta, digit, rest) == (eta, 0)


@theorem(_ON_U, runs="split_step and claim_step")
def claim_1_step(eta: int, u: int) -> bool:
    """step: η[0] ≤ u[0], and what is left of η is within what is left of u"""
    return _decomposes(digits.claim_step, eta, u)


@theorem(runs="the printed step")
def printed_claim_1_step(eta: int, u: int) -> bool:
    """η[0] ≤ u[0], and what is left of η is within what is left of u"""
    return _decomposes(printed.claim_step, eta, u)


@theorem("induction on the items and on the layers", runs="split_step and claim_step")
def sum_union_step(w: int, u: int, eta: int, low: int, high: int, s_0: int, s_1: int) -> bool:
    """one more item keeps S(X) = S(X₀) + 2·S(the layers above), in both directions"""
    assume(w >= 0, eta >= 0, eta <= u)
    digit, rest = digits.split_step(u)
    assume(low >= 0, low <= digit, high >= 0, high <= rest)
    a, b = digits.claim_step(eta, digit, rest)
    splits = 0 <= a <= digit and 0 <= b <= rest
    same_sum = s_0 + 2 * s_1 + w * eta == (s_0 + w * a) + 2 * (s_1 + w * b)
    return splits and same_sum and low + 2 * high <= u


@theorem("induction on ℓ", "A + B is the set of all sums a + b", runs="carry")
def k_sum_step(s: int, above: int, t: int, k: int) -> bool:
    """for every k: s + k·x = t exactly when s carries to c and c + x = ⌊t/k⌋"""
    assume(k >= 1, s >= 0, above >= 0, t >= 0)
    gap = s // k + above - t // k
    if not (gap == 0 or gap * k >= k or gap * k <= -k):  # a step for the solver, proved as well
        return False
    carried = k_sum.carry(s, t, k)
    if s + k * above == t:
        return carried is not None and carried + above == t // k
    return carried is None or carried + above != t // k


@theorem("proximity", runs="capped_range")
def cap_keeps_close_solutions(g: int, u: int, w: int, z: int) -> bool:
    """the open range has at most 4w copies, all real, and holds every count within 2w of g"""
    assume(w >= 1, g >= 0, g <= u, z >= 0, z <= u, abs(z - g) <= 2 * w)
    fixed, more = reductions.capped_range(g, u, w)
    return 0 <= fixed <= z <= fixed + more <= u and more <= 4 * w
