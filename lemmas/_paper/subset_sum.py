"""The paper's statements on subset sum."""

import random
from collections import Counter
from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from lemmas import _domains as domains
from lemmas._counting import multiplied
from lemmas._domains import Digits, Sets, Sized
from lemmas._model import Case, Checkable, Claim, Domain, Draw, Size, Statement, always
from reference._additive.elementary import rectangle_volume
from reference._additive.multiset import common_subset_sum, subset_sums, total
from reference._ground_truth import Counts, dot, hits, within
from reference._rounding import root_up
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
    copies = [
        (x, chosen)
        for group, chosen in zip(groups, held, strict=True)
        for x in sorted(group.elements())
    ]
    after = list(
        accumulate((x for x, _ in copies[:0:-1]), lambda sums, x: sums | sums << x, initial=1)
    )
    for (weight, chosen), later_sums in zip(copies, reversed(after), strict=True):
        if weight <= left and later_sums >> left - weight & 1:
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


def _wide(draw: Draw, size: Size) -> Sized:
    w, rng = draw(size.n, size.w), random.Random(draw(0, 999))
    weights = sorted({*rng.sample(range(1, w), w * 19 // 20), w})
    counts = tuple(rng.randint(1, size.u) for _ in weights)
    problem = SubsetSum(tuple(weights), counts, dot(weights, counts) // 2 - draw(0, w))
    return Sized(problem, 2 * root_up(16 * w, 2) - 1)


def _share_of_radius(case: Sized) -> Fraction:
    w, z = (
        max(case.problem.weights),
        lexicographic_optimum(dense.reduction(*case).problem, case.size),
    )
    far = 2 * (rectangle_volume((case.size + 1) // 2, 1, w) + w)
    return Fraction(sum(z.deltas), 2 * case.size * w + far)


def _radius_is_the_formula(root: int) -> bool:
    w = root * root
    return dense.radius(w, 7, PROVED) == 14 * w + 2 * 19 * root**3 + w


def _tree_share(case: Sets) -> Fraction:
    parts = [sumset.Sums(members, lambda s: Counter()) for members in case.sets]
    allowed = sum(map(max, case.sets)) * (len(parts) - 1).bit_length()
    return Fraction(multiplied(lambda: sumset.add_all(parts)), max(1, allowed))


def _k_sum_share(case: Sets) -> Fraction:
    allowed = sum(map(max, case.sets)) * (len(case.sets) - 1)
    return Fraction(multiplied(lambda: k_sum.k_sum(*case)), max(1, allowed))


def _layered_share(problem: SubsetSum) -> Fraction:
    n, w = len(problem.weights), max(problem.weights)
    depth = (4 * w).bit_length()
    allowed = 3 * n * w * depth * ((3 * n).bit_length() + 2)
    return Fraction(multiplied(lambda: layered.layered(problem)), allowed)


def _counting(
    name: str,
    domain: Domain[Case],
    hypothesis: Callable[[Case], bool],
    share: Callable[[Case], Fraction],
) -> Checkable:
    sampled = domains.resized(domain, None, domain.large)
    return Claim(
        f"counting operations: {name}", sampled, hypothesis, lambda c: share(c) <= 1, share
    )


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
            _counting(
                "the operands add up to at most σ·⌈log₂ ℓ⌉",
                domains.resized(domains.SETS, None, Size(12, 40, 1)),
                lambda case: all(case.sets),
                _tree_share,
            ),
        ),
    ),
    Statement(
        "k-sum",
        "lemma:k-sum",
        "Whether t is in S₀ + k·S₁ + … + k^ℓ·S_ℓ is decided by ℓ sumsets of sets that are never "
        "stretched.",
        ("sumset",),
        (
            Claim("equals the definition", domains.SETS, always, _k_sum_is_the_definition),
            _counting(
                "the operands add up to at most σ·ℓ",
                domains.SETS,
                lambda case: all(case.sets),
                _k_sum_share,
            ),
        ),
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
        "Δ = O(w^(3/2)) of an optimum.",
        ("exchange-distinct", "dense-reduction"),
        (
            SPECIAL_GREEDY,
            Claim(
                "as stated, with 8√w weights in each of W₂ and W₃",
                Domain(_wide, "nearly all weights", None, Size(300, 420, 0, 3)),
                is_dense_branch,
                lambda case: _share_of_radius(case) <= 1,
                _share_of_radius,
                samples=20,
                costly=True,
            ),
            Claim(
                "the paper's radius is the formula, at w²",
                domains.WEIGHTS,
                always,
                _radius_is_the_formula,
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
        (
            LAYERED,
            _counting(
                "the operands add up to at most 3nw·(1 + log₂ 4w)·(3 + log₂ 3n)",
                domains.resized(domains.SUBSET_SUMS, None, Size(8, 30, 0, 10**6)),
                lambda problem: bool(problem.weights),
                _layered_share,
            ),
        ),
    ),
    Statement(
        "subset-sum-dense",
        "thm:subset-sum-b",
        "Bounded Subset Sum can be solved in Õ(n + w^(3/2)) time, with high probability. "
        "Of its time, only the sizes of the sets that it builds are checked.",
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
