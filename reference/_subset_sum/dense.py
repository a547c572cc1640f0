"""The randomized Õ(n + w^(3/2)) algorithm (Section 6.2).

With few distinct weights `layered` is already that fast, and with a small target so is colour
coding. Otherwise a greedy solution that takes many distinct weights and leaves many others is
within Õ(w^(3/2)) of a solution, and colour coding searches just that far.
"""

import random
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from reference._errors import ensure, require
from reference._ground_truth import Counts, dot, hits
from reference._knapsack.partition import distinct_size
from reference._rounding import threshold
from reference._subset_sum.colour_coding import bounded_sums
from reference._subset_sum.layered import layered
from reference._subset_sum.reductions import merged, unmerged
from reference._subset_sum.sumset import summand, sumset
from reference._types import Constants, SubsetSum

Branch = Literal["few-weights", "out-of-range", "small-target", "dense"]


@dataclass(frozen=True)
class Reduction:
    """An equivalent instance with distinct increasing weights and t ≤ Σ/2, and who solves it."""

    problem: SubsetSum
    complemented: bool
    branch: Branch


def reduction(problem: SubsetSum, size: int) -> Reduction:
    """The Observation that opens the section; `size` is |W₂| = |W₃|."""
    small = merged(problem)
    total, t = dot(small.weights, small.counts), small.target
    if t > total:
        return Reduction(small, False, "out-of-range")
    folded = SubsetSum(small.weights, small.counts, min(t, total - t))
    branch: Branch = "dense"
    if len(small.weights) < 2 * size:
        branch = "few-weights"
    elif folded.target < size * max(small.weights):
        branch = "small-target"
    return Reduction(folded, folded.target != t, branch)


def special_greedy(problem: SubsetSum, size: int) -> Counts:
    """g takes a copy of each of the `size` largest weights and spares one of each smallest.

    It is maximal among the other copies only: one that avoids I₃ may not be maximal (erratum 8).
    """
    weights, n = problem.weights, len(problem.weights)
    require(list(weights) == sorted(set(weights)) and n >= 2 * size, "|W| ≥ 2·size", W=weights)
    g = [int(j >= n - size) for j in range(n)]
    room = problem.target - dot(weights, g)
    require(room >= 0, "I₂ fits", problem=problem, size=size)
    require(2 * problem.target <= dot(weights, problem.counts), "t ≤ Σ/2", problem=problem)
    for j, (w, u) in enumerate(zip(weights, problem.counts, strict=True)):
        extra = min(u - g[j] - (j < size), room // w)
        g[j] += extra
        room -= extra * w
    ensure(0 <= room < max(weights), "g is within w_max of t", problem=problem, g=g)
    return tuple(g)


def radius(w: int, size: int, constants: Constants) -> int:
    """t′, the bound on Δ(I): all of I₂ and I₃, then c_B·w^(3/2) for I₁ and that plus w for I₄."""
    return 2 * size * w + 2 * threshold(constants.c_b, w, Fraction(3, 2)) + w


def _miss_probability(problem: SubsetSum, t: int) -> Fraction:
    return Fraction(1, max(2**20, len(problem.weights) + t))


def dense_decision(problem: SubsetSum, g: Counts, reach: int, rng: random.Random) -> Counts | None:
    """A solution that adds to g, and deletes from it, a weight of at most `reach` each."""
    slack = problem.target - dot(problem.weights, g)
    require(slack >= 0, "g fits", problem=problem, g=g)
    spare = [u - g_i for u, g_i in zip(problem.counts, g, strict=True)]
    delta = _miss_probability(problem, reach)
    plus = bounded_sums(problem.weights, spare, reach, delta, rng)
    minus = bounded_sums(problem.weights, g, reach, delta, rng)
    top = max(minus.members)
    mirrored = frozenset(top - s for s in minus.members)  # −S⁻, shifted to stay natural
    if slack + top not in sumset(plus.members, mirrored):
        return None
    added = summand(plus.members, mirrored, slack + top)
    more, fewer = plus.pick(added), minus.pick(added - slack)
    x = tuple(g_j + more[j] - fewer[j] for j, g_j in enumerate(g))
    ensure(hits(problem, x), "the witness sums to t", problem=problem, x=x)
    return x


def dense(problem: SubsetSum, constants: Constants, seed: int) -> tuple[Counts | None, bool]:
    """A witness or None, and whether the answer is certain."""
    w = max(merged(problem).weights, default=1)
    size = distinct_size(w, Fraction(1, 2), constants)
    reduced = reduction(problem, size)
    small, rng = reduced.problem, random.Random(seed)
    match reduced.branch:
        case "out-of-range":
            return None, True
        case "few-weights":
            x = layered(small)
        case "small-target":
            x = dense_decision(small, (0,) * len(small.weights), small.target, rng)
        case "dense":
            x = dense_decision(small, special_greedy(small, size), radius(w, size, constants), rng)
    if x is None:
        return None, reduced.branch == "few-weights"
    if reduced.complemented:
        x = tuple(u - k for u, k in zip(small.counts, x, strict=True))
    return unmerged(problem, small.weights, x), True
