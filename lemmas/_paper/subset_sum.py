"""The paper's statements on subset sum."""

import random
from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from lemmas import _domains as domains
from lemmas._domains import Digits, Sets, Sized
from lemmas._model import Claim, Size, Statement, always
from reference._additive.multiset import common_subset_sum, subset_sums, total
from reference._ground_truth import Counts, dot, hits, within
from reference._knapsack.partition import distinct_size
from reference._subset_sum import dense, digits, k_sum, layered, reductions, sumset
from reference._types import PROVED, Constants, SubsetSum

_SMALL = Constants(Fraction(1, 100), PROVED.c_b)


def plain_sums(sets: Iterable[Iterable[int]], k: int = 1) -> set[int]:
    """S₀ + k·S₁ + …, by the definition."""
    sums = {0}
    for i, members in enumerate(sets):
        sums = {s + k**i * member for member in members for s in sums}
    return sums


def all_sums(problem: SubsetSum) -> set[int]:
    pairs = zip(problem.weights, problem.counts, strict=True)
    return plain_sums(range(0, w * u + 1, w) for w, u in pairs)


def reachable(problem: SubsetSum) -> bool:
    return problem.target in all_sums(problem)


def _decides(problem: SubsetSum, x: Counts | None) -> bool:
    return not reachable(problem) if x is None else hits(problem, x)


def _cap_keeps_the_answer(problem: SubsetSum) -> bool:
    capped = reductions.multiplicity_cap(problem)[1]
    return max(capped.counts) <= 4 * max(problem.weights) and reachable(capped) == reachable(
        problem
    )


def _sumset_is_the_definition(case: Sets) -> bool:
    parts = [sumset.Sums(members, lambda s: Counter()) for members in case.sets]
    return sumset.add_all(parts).members == plain_sums(case.sets)


def _k_sum_is_the_definition(case: Sets) -> bool:
    terms = k_sum.k_sum(*case)
    if terms is None:
        return case.t not in plain_sums(case.sets, case.k)
    inside = all(term in members for term, members in zip(terms, case.sets, strict=True))
    return inside and plain_sums(([term] for term in terms), case.k) == {case.t}


def is_split_of(u: int, split: list[int]) -> bool:
    in_range = all(2 <= digit < 4 for digit in split[:-1]) and 0 <= split[-1] < 4
    return in_range and digits.value_of(split) == u and len(split) <= max(1, u.bit_length())


def is_decomposition(case: Digits, parts: list[int]) -> bool:
    return within(parts, digits.digit_split(case.u)) and digits.value_of(parts) == case.eta


def _layers_keep_every_sum(problem: SubsetSum) -> bool:
    sums = (layered.layer_sums(problem.weights, X).members for X in layered.layers(problem.counts))
    return plain_sums(sums, 2) == all_sums(problem)


def _reduction_is_equivalent(case: Sized) -> bool:
    reduced = dense.reduction(*case)
    small = reduced.problem
    if reduced.branch == "dense":
        wide = len(small.weights) >= 2 * case.size
        if (
            not wide
            or not case.size * max(small.weights)
            <= small.target
            <= dot(small.weights, small.counts) // 2
        ):
            return False
    return reachable(small) == reachable(case.problem)


def is_dense_branch(case: Sized) -> bool:
    return dense.reduction(*case).branch == "dense"


class Lexicographic(NamedTuple):
    """The groups I₁..I₄ as multisets of weights, and what the optimum z holds of each."""

    groups: list[Counter[int]]
    held: list[Counter[int]]

    @property
    def lacking(self) -> list[Counter[int]]:
        return [group - held for group, held in zip(self.groups, self.held, strict=True)]

    @property
    def deltas(self) -> list[int]:
        return [total(X) for X in (*self.lacking[:2], *self.held[2:])]


def lexicographic_optimum(problem: SubsetSum, size: int) -> Lexicographic:
    """The fullest solution that prefers earlier groups, for an instance of the dense branch."""
    w, g = problem.weights, dense.special_greedy(problem, size)
    taken, every = (
        Counter(dict(zip(w, g, strict=True))),
        Counter(dict(zip(w, problem.counts, strict=True))),
    )
    I2, I3 = Counter(w[-size:]), Counter(w[:size])
    groups = [taken - I2, I2, I3, every - taken - I3]
    left = (subset_sums(every) & (2 << problem.target) - 1).bit_length() - 1
    held = [Counter[int]() for _ in groups]
    for group, chosen in zip(groups, held, strict=True):
        for weight in sorted(group.elements()):
            every[weight] -= 1
            if weight <= left and subset_sums(every) >> left - weight & 1:
                chosen[weight] += 1
                left -= weight
    return Lexicographic(groups, held)


def _no_exchange_is_left(case: Sized) -> bool:
    problem = dense.reduction(*case).problem
    z = lexicographic_optimum(problem, case.size)
    lacking, held = z.lacking, z.held
    pairs = [
        (lacking[0], held[1]),
        (lacking[1], held[2] + held[3]),
        (lacking[2], held[3]),
        (lacking[0] + lacking[1], held[2]),
    ]
    whole = sum(map(total, z.groups)) == dot(problem.weights, problem.counts)
    gained = sum(z.deltas[2:]) - sum(z.deltas[:2])
    return (
        whole
        and 0 <= gained < max(problem.weights)
        and not any(common_subset_sum(*p) for p in pairs)
    )


def _meets_subset_proximity(case: Sized) -> bool:
    w = max(case.problem.weights, default=1)
    return is_dense_branch(Sized(case.problem, distinct_size(w, Fraction(1, 2), PROVED)))


def _within_radius(case: Sized) -> bool:
    w = max(case.problem.weights)
    size = distinct_size(w, Fraction(1, 2), PROVED)
    z = lexicographic_optimum(dense.reduction(case.problem, size).problem, size)
    return sum(z.deltas) <= dense.radius(w, size, PROVED)


def _decision_is_right(case: Sized) -> bool:
    problem = dense.reduction(*case).problem
    reach = max(1, sum(lexicographic_optimum(problem, case.size).deltas[2:]))
    g = dense.special_greedy(problem, case.size)
    return _decides(problem, dense.dense_decision(problem, g, reach, random.Random(0)))


_DENSE = domains.resized(domains.SIZED, Size(1, 4, 0, 2), Size(2, 9, 0, 3))
CAP = Claim(
    "the capped instance has the same answer",
    domains.resized(domains.SUBSET_SUMS, Size(2, 2, 0, 11), Size(3, 4, 0, 30)),
    lambda problem: reductions.multiplicity_cap(problem)[1] != problem,
    _cap_keeps_the_answer,
)
SPLIT = Claim(
    "the digits are in range and add up",
    domains.COUNTS,
    always,
    lambda u: is_split_of(u, digits.digit_split(u)),
)
DECOMPOSITION = Claim(
    "η has digits no larger than u's",
    domains.DIGITS,
    always,
    lambda c: is_decomposition(c, digits.decompose(c.eta, c.u)),
)
SPECIAL_GREEDY = Claim(
    "the argument: z admits none of the four exchanges",
    domains.SIZED,
    is_dense_branch,
    _no_exchange_is_left,
)
LAYERED = Claim(
    "equals the definition", domains.SUBSET_SUMS, always, lambda p: _decides(p, layered.layered(p))
)

STATEMENTS = (
    Statement(
        "multiplicity-cap",
        "obs:subset-sum-u",
        "Subset sum reduces to an instance with at most 4·w_max copies of each item.",
        ("proximity",),
        (CAP,),
    ),
    Statement(
        "sumset",
        "lemma:sumset",
        "A tree of exact products computes S₁ + … + S_ℓ, in time near the sum of their maxima.",
        (),
        (
            Claim(
                "equals the definition",
                domains.resized(domains.SETS, Size(2, 3, 1), Size(4, 40, 1)),
                always,
                _sumset_is_the_definition,
            ),
        ),
    ),
    Statement(
        "k-sum",
        "lemma:k-sum",
        "Whether t is in S₀ + k·S₁ + … + k^ℓ·S_ℓ is decided by ℓ sumsets of sets that are never "
        "stretched.",
        ("sumset",),
        (Claim("equals the definition", domains.SETS, always, _k_sum_is_the_definition),),
    ),
    Statement(
        "digit-split",
        '"Item Grouping"',
        "Every u is Σ u[i]·2^i with digits 2 or 3, but for a top digit below 4.",
        (),
        (SPLIT,),
    ),
    Statement(
        "claim-1",
        "claim:1",
        "Every η of 0..u is Σ η[i]·2^i with 0 ≤ η[i] ≤ u[i].",
        ("digit-split",),
        (DECOMPOSITION,),
    ),
    Statement(
        "sum-union",
        "lemma:sum-union",
        "The subset sums of X are exactly Σ 2^i·S(X_i), where layer X_i holds u[i] copies of "
        "each item.",
        ("claim-1",),
        (
            Claim(
                "both sides are the same set",
                domains.resized(domains.SUBSET_SUMS, Size(2, 3, 0, 6), Size(3, 9, 0, 20)),
                lambda problem: max(problem.counts, default=0) >= 4,
                _layers_keep_every_sum,
            ),
        ),
    ),
    Statement(
        "dense-reduction",
        "the Observation that opens the w^(3/2) subsection",
        "One may assume many distinct weights, and a target between their bulk and half the total.",
        ("subset-sum-layered",),
        (
            Claim(
                "the reduced instance is equivalent and in range",
                domains.SIZED,
                always,
                _reduction_is_equivalent,
            ),
        ),
    ),
    Statement(
        "subset-proximity",
        "the special greedy solution, lemma:subset-proximity",
        "A greedy solution that holds many distinct weights and spares many others is within "
        "Δ = O(w^(3/2)·log w) of an optimum.",
        ("exchange-distinct", "dense-reduction"),
        (
            SPECIAL_GREEDY,
            Claim(
                "as stated, at the proved constants",
                domains.resized(domains.SIZED, Size(1, 4, 0, 2), None),
                _meets_subset_proximity,
                _within_radius,
            ),
        ),
    ),
    Statement(
        "dense-decision",
        "lemma:dense-algo",
        "Colour coding on the copies to add and to delete decides the instance, with high "
        "probability.",
        ("subset-proximity", "sumset"),
        (
            Claim(
                "is right with the radius as small as z allows",
                _DENSE,
                is_dense_branch,
                _decision_is_right,
            ),
        ),
    ),
    Statement(
        "subset-sum-layered",
        "thm:subset-sum-a",
        "Bounded Subset Sum can be solved in Õ(n·w) time.",
        ("multiplicity-cap", "sum-union", "k-sum"),
        (LAYERED,),
    ),
    Statement(
        "subset-sum-dense",
        "thm:subset-sum-b",
        "Bounded Subset Sum can be solved in Õ(n + w^(3/2)) time, with high probability.",
        ("dense-reduction", "dense-decision"),
        (
            Claim(
                "equals the definition on the randomized branches, with c_A = 1/100",
                _DENSE,
                lambda case: dense.reduction(case.problem, 1).branch in ("dense", "small-target"),
                lambda case: _decides(case.problem, dense.dense(case.problem, _SMALL, 0)[0]),
            ),
        ),
    ),
)
