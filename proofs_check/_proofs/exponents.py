"""The running times: that the paper's exponents are the best of its trade-offs, and their sums.

A group costs its number of weights times its bound on Δ. With w^p near weights, the far ones cost
w·w^(2−p). Among the near, w^q that occur w^m times cost w^q·w²; the rare ones cost w^p·w^(p+m+1)
in I₂ and I₃, and w^p·w^(2−q) further out. Density needs p ≥ ½ and 2q + m ≥ 1.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from proofs_check._proofs.prover import theorem
from proofs_check._proofs.symbolic import assume
from proofs_check._verify.evidence import Evidence, Verdict
from reference._knapsack import partition

if TYPE_CHECKING:  # every worker would spend a second on SymPy, which few of them need
    from sympy import Expr

_MODEL = "a group costs |W_j|·U_j, and the exchange needs density"


def _two_groups(p: Fraction) -> Fraction:
    assume(2 * p >= 1, p <= 1)
    return max(p + 2, 3 - p)


def _three_groups(p: Fraction, q: Fraction, m: Fraction) -> Fraction:
    assume(2 * p >= 1, p <= 1, m >= 0, 2 * q + m >= 1)
    return max(3 - p, q + 2, 2 * p + m + 1, p + 2 - q)


@theorem(_MODEL)
def five_halves_is_optimal(p: Fraction) -> bool:
    """no size of W* beats the exponent 5/2, which the code's p attains"""
    return _two_groups(p) >= _two_groups(partition.TWO_GROUPS_P) == Fraction(5, 2)


@theorem(_MODEL)
def twelve_fifths_is_optimal(p: Fraction, q: Fraction, m: Fraction) -> bool:
    """no sizes and frequency beat the exponent 12/5, which the code's attain"""
    ours = _three_groups(partition.COARSE_P, partition.FREQUENT_P, Fraction(1, 5))
    return _three_groups(p, q, m) >= ours == Fraction(12, 5)


@dataclass(frozen=True)
class Asymptote:
    """`cost` is Θ(w^power·log^logs w), for any positive constants."""

    name: str
    cost: Callable[["Expr", "Expr", "Expr"], "Expr"]  # of w, c_A and c_B
    power: Fraction
    logs: int

    def check(self) -> Evidence:
        import sympy

        w, c_a, c_b = (sympy.Symbol(name, positive=True) for name in ("w", "c_A", "c_B"))
        ratio = self.cost(w, c_a, c_b) / (w**self.power * _log(w) ** self.logs)
        limit = sympy.factor(sympy.limit(ratio, w, sympy.oo))
        verdict: Verdict = "steps-only" if limit.is_positive and limit.is_finite else "unknown"
        if limit.is_zero or limit.is_infinite:
            verdict = "refuted"
        scope = f"w → ∞, as a formula: the ratio tends to {limit}"
        return Evidence(
            self.name, "sympy", scope, verdict, 1, 1, assumes=("rounding adds at most 1",)
        )


def _log(w: "Expr") -> "Expr":
    import sympy

    return sympy.log(w, 2)


def _near(w: "Expr", c_a: "Expr", p: Fraction, logs: int = 1) -> "Expr":
    return 2 * (2 * c_a * w**p * _log(w) ** logs + 1)


def _far(w: "Expr", c_b: "Expr", p: Fraction) -> "Expr":
    return 4 * c_b * w ** (2 - p) + 1


def _two_groups_cost(w: "Expr", c_a: "Expr", c_b: "Expr") -> "Expr":
    p = partition.TWO_GROUPS_P
    return 2 * (_near(w, c_a, p) * 2 * w**2 + w * _far(w, c_b, p))


def _three_groups_cost(w: "Expr", c_a: "Expr", c_b: "Expr") -> "Expr":
    p, q = partition.COARSE_P, partition.FREQUENT_P
    star = _near(w, c_a, p)
    rare = _far(w, c_b, q) + 2 * star * (2 * w ** Fraction(1, 5) + 1) * w
    return 3 * (_near(w, c_a, q, 2) * 2 * w**2 + star * rare + w * _far(w, c_b, p))


def _radius(w: "Expr", c_a: "Expr", c_b: "Expr") -> "Expr":
    return _near(w, c_a, Fraction(1, 2)) * w + 2 * (c_b * w ** Fraction(3, 2) + 1) + w


TWO_GROUPS = Asymptote("k·Σ|W_j|·U_j is Θ(w^(5/2)·log w)", _two_groups_cost, Fraction(5, 2), 1)
THREE_GROUPS = Asymptote(
    "k·Σ|W_j|·U_j is Θ(w^(12/5)·log² w)", _three_groups_cost, Fraction(12, 5), 2
)
RADIUS = Asymptote("the radius t′ is Θ(w^(3/2)·log w)", _radius, Fraction(3, 2), 1)
