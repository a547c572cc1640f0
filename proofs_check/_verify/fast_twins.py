"""`fast` against `reference`: every method and every building block, out to the integer limits."""

import random
from collections import Counter
from fractions import Fraction
from typing import NamedTuple, get_args

import numpy as np
from gmpy2 import mpz

import fast
import reference
from fast._arrays import dot as fast_dot
from fast._arrays import sized
from fast._auto import stages
from fast._auto.cardinality import bound_by_cardinality
from fast._paper import choices, colour_coding, groups, knapsack, smawk, subset_sum, sumsets
from fast._paper.tables import Tables
from fast._runtime.budget import Budget
from lemmas import _domains as domains
from lemmas._domains import Convolution, Scaled, Sets, Sized
from lemmas._model import Checkable, Claim, Domain, Draw, Size, always
from lemmas._paper.subset_sum import all_sums, is_dense_branch
from proofs_check._verify.fast_rules import (
    CORRELATED,
    arrays,
    is_sound,
    modulo_small_numbers,
    optimum,
)
from reference._ground_truth import dot, hits, is_feasible, within
from reference._knapsack import partition
from reference._knapsack.convolution import algorithm_1
from reference._knapsack.prefix import maximal_prefix
from reference._knapsack.smawk import concave_convolution
from reference._subset_sum import dense, digits, k_sum, sumset
from reference._types import Knapsack, KnapsackMethod, SubsetSum, SubsetSumMethod

_EDGES = (0, 15, 28, 29, 30, 31, 32, 51, 53, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 100, 1100)
_SMALL_C_A = Fraction(1, 100)


def _near_edge(draw: Draw, n: int, low: int, high: int) -> tuple[int, ...]:
    bits = domains.one_of(draw, _EDGES)
    return tuple(max(0, (draw(low, high) << bits) + draw(-2, 2) * bool(bits)) for _ in range(n))


def _huge_items(draw: Draw, size: Size) -> Knapsack:
    n = draw(1, size.n)
    w, u = _near_edge(draw, n, 1, size.w), tuple(draw(1, size.u) for _ in range(n))
    p = tuple(x + draw(0, 2) for x in w) if draw(0, 1) else _near_edge(draw, n, 1, size.p)
    return Knapsack(w, p, u, max(0, dot(w, [draw(0, k) for k in u]) + draw(-3, 3)))


def _huge_counts(draw: Draw, size: Size) -> Knapsack:
    n = draw(1, size.n)
    w, u = tuple(draw(0, size.w) for _ in range(n)), _near_edge(draw, n, 0, size.u)
    return Knapsack(
        w, _near_edge(draw, n, 0, size.p), u, dot(w, u) * draw(0, 16) // 16 + draw(0, 9)
    )


def _odd_items(draw: Draw, size: Size) -> Knapsack:
    n = draw(0, size.n)
    w, p, u = (
        tuple(draw(low, high) for _ in range(n))
        for low, high in ((0, size.w), (-1, size.p), (0, size.u))
    )
    return Knapsack(w, p, u, draw(0, dot(w, u) + 1))


_EDGE = "2^k ± 2 for k around 31, 53, 60 and 63, and k = 100 or 1100"
HUGE_ITEMS = Domain(
    _huge_items,
    "≤ {n} items, counts ≤ {u}; weights and profits ≤ {w} times " + _EDGE,
    None,
    Size(5, 7, 7, 2),
)
HUGE_COUNTS = Domain(
    _huge_counts,
    "≤ {n} items, weights 0..{w}; profits and counts ≤ {p} times " + _EDGE,
    None,
    Size(4, 6, 7, 7),
)
ODD_ITEMS = Domain(
    _odd_items,
    "≤ {n} items, weights 0..{w}, profits −1..{p}, counts 0..{u}",
    Size(2, 2, 1, 2),
    Size(7, 12, 14, 4),
)


def _knapsack_agrees(problem: Knapsack, method: KnapsackMethod) -> bool:
    found = fast.solve_knapsack(**problem.arguments(), method=method)
    attained = (
        is_feasible(problem, found.counts) and dot(problem.profits, found.counts) == found.value
    )
    weighed = found.weight == dot(problem.weights, found.counts)
    return (
        attained
        and weighed
        and found.optimal
        and found.value == found.upper_bound == optimum(problem)
    )


def _subset_sum_agrees(
    source: Knapsack, method: SubsetSumMethod, c_a: Fraction | None = None
) -> bool:
    problem = source.as_subset_sum()
    found = fast.solve_subset_sum(**problem.arguments(), method=method, c_a=c_a)
    witnessed = found.counts is None or hits(problem, found.counts)
    agreed = found.feasible == reference.solve_subset_sum(**problem.arguments()).feasible
    return witnessed and agreed and (found.certain or c_a is not None)


def _each_stage_is_sound(problem: Knapsack) -> bool:
    narrow = max(problem.weights) < 100
    tables = (stages.free_residues, stages.counted_residues, stages.widening_table) * narrow
    return all(
        is_sound(problem, stage) for stage in (bound_by_cardinality, modulo_small_numbers, *tables)
    )


class Dot(NamedTuple):
    a: tuple[int, ...]
    x: tuple[int, ...]


def _dot_agrees(case: Dot) -> bool:
    a, x = (sized(values, max(values)) for values in case)
    return fast_dot(a, max(case.a), x, max(case.x)) == dot(*case)


def _convolutions_agree(case: Convolution) -> bool:
    expected = concave_convolution(*case)[0]
    for bits in (0, 31, 47, 64):
        floor = -(1 << 12 + bits) + 1
        table = sized([3 * floor if v is None else v << bits for v in case.table], -floor)
        gains = sized([gain << bits for gain in case.gains], -floor)
        for kernel, parts in (
            (smawk.by_smawk, min(case.w, len(expected))),
            (smawk.directly, len(expected)),
        ):
            out = np.empty(len(expected), table.dtype)
            kernel(smawk.Operands(table, gains, out, case.w, floor), 0, parts)
            if [None if v < floor else v >> bits for v in out.tolist()] != expected:
                return False
    return True


def _groups_and_tables_agree(case: Scaled) -> bool:
    prefix, given, budget = maximal_prefix(case.problem), arrays(case.problem), Budget()
    split, tables = groups.split(given), Tables(1 << 20, Budget())
    for number, groups_of in ((2, partition.two_groups), (3, partition.three_groups)):
        expected, found = (
            groups_of(prefix, case.constants),
            groups.groups(split, number, case.constants),
        )
        if [(group.W, group.U) for group in expected] != found:
            return False
        for side, sign in ((split.right, 1), (split.left, -1)):
            rows = knapsack.side_rows(given, side, sign, found, 1 << 20, budget)[0]
            table = [None if v < tables.floor else v for v in tables.build(rows, 1 << 20).tolist()]
            if table != algorithm_1(prefix, expected, sign).table:
                return False
    return tuple(split.g.tolist()) == prefix.in_input_order(prefix.g)


def _bits(members: frozenset[int] | set[int]) -> mpz:
    return mpz(sum(1 << member for member in members))


def _sumsets_agree(case: Sets) -> bool:
    A, B, budget = case.sets[0], case.sets[-1], Budget()
    # Runs long enough for the path by doubling, and for fields of two bytes.
    for extra in (frozenset[int](), frozenset(range(35, 400))):
        expected = _bits(sumset.sumset(A | extra, B | extra))
        a, b = _bits(A | extra), _bits(B | extra)
        if any(
            add(a, b, budget) != expected
            for add in (sumsets.by_shifts, sumsets.by_product, sumsets.sumset)
        ):
            return False
    return True


def _k_sums_agree(case: Sets) -> bool:
    return sumsets.k_sum(list(map(_bits, case.sets)), case.k, case.t, Budget()) == k_sum.k_sum(
        *case
    )


def _colour_coding_agrees(problem: SubsetSum) -> bool:
    w, u, t, budget = problem.weights, problem.counts, problem.target, Budget()
    choice = colour_coding.bounded_choice(w, u, t, 30, random.Random(0))
    expected = {s for s in all_sums(problem) if s <= t}
    for shifts in (1, 1000):
        x = Counter[int]()
        for element in choices.pick(choice, max(expected), budget, shifts):
            x[element.item] += element.copies
        counts = [x[j] for j in range(len(w))]
        found = choices.sums(choice, t, budget, shifts)
        if found != _bits(expected) or not within(counts, u) or dot(w, counts) != max(expected):
            return False
    return True


def _special_greedy_agrees(case: Sized) -> bool:
    problem = dense.reduction(*case).problem
    small = subset_sum.Distinct(list(problem.weights), list(problem.counts), problem.target)
    return tuple(subset_sum.special_greedy(small, case.size)) == dense.special_greedy(
        problem, case.size
    )


def _method(method: KnapsackMethod, domain: Domain[Knapsack], samples: int = 0) -> Checkable:
    return Claim(
        f"knapsack, {method}",
        domain,
        always,
        lambda p: _knapsack_agrees(p, method),
        samples=samples,
    )


def _decision(
    method: SubsetSumMethod, domain: Domain[Knapsack], c_a: Fraction | None = None
) -> Checkable:
    name = f"subset sum, {method}" + f" with c_A = {c_a}" * (c_a is not None)
    return Claim(name, domain, always, lambda p: _subset_sum_agrees(p, method, c_a))


_SAMPLED = domains.resized(ODD_ITEMS, None, ODD_ITEMS.large)
_DOTS = Domain(
    lambda draw, size: Dot(_near_edge(draw, n := draw(1, size.n), 0, 3), _near_edge(draw, n, 0, 3)),
    "≤ {n} terms, each ≤ 3 times " + _EDGE,
    None,
    Size(n=9),
)

CLAIMS: dict[str, tuple[Checkable, ...]] = {
    "fast-overflow": (
        Claim("sums of products", _DOTS, always, _dot_agrees, samples=2000),
        _method("auto", HUGE_ITEMS, 600),
        _decision("auto", HUGE_ITEMS),
        Claim("each stage alone", HUGE_ITEMS, always, _each_stage_is_sound),
        Claim("each stage alone", HUGE_COUNTS, always, _each_stage_is_sound),
        *(
            _method(method, HUGE_COUNTS)
            for method in ("auto", "cubic", "two-groups", "three-groups")
        ),
        Claim(
            "knapsack, by-profit, with weights and profits swapped",
            HUGE_COUNTS,
            always,
            lambda p: _knapsack_agrees(
                Knapsack(p.profits, p.weights, tuple(min(u, 3) for u in p.counts), sum(p.profits)),
                "by-profit",
            ),
        ),
        Claim(
            "knapsack, bellman, with the capacity cut to 40",
            HUGE_COUNTS,
            always,
            lambda p: _knapsack_agrees(
                Knapsack(p.weights, p.profits, p.counts, p.capacity % 41), "bellman"
            ),
        ),
        *(_decision(method, HUGE_COUNTS) for method in ("auto", "layered", "dense")),
    ),
    "fast-kernels": (
        Claim(
            "concave convolution, by SMAWK and directly, scaled by up to 2^64",
            domains.resized(domains.CONVOLUTIONS, Size(3, 2, 1, 2), Size(40, 4, 30, 12)),
            always,
            _convolutions_agree,
        ),
        Claim(
            "g, the groups, and Algorithm 1's tables",
            domains.resized(domains.SCALED, Size(2, 4, 0, 2), domains.SCALED.large),
            always,
            _groups_and_tables_agree,
        ),
        Claim(
            "sumsets by shifts, by doubling and by a product",
            domains.resized(domains.SETS, Size(2, 1, 1), Size(2, 60, 1)),
            always,
            _sumsets_agree,
        ),
        Claim(
            "the k-sum recursion and its terms",
            domains.resized(domains.SETS, Size(2, 2, 3), domains.SETS.large),
            always,
            _k_sums_agree,
        ),
        Claim(
            "the digit split",
            domains.COUNTS,
            always,
            lambda u: subset_sum.digits(u) == digits.digit_split(u),
        ),
        Claim(
            "colour coding and its witness",
            domains.resized(domains.SUBSET_SUMS, Size(2, 3, 0, 2), Size(8, 14, 0, 9)),
            always,
            _colour_coding_agrees,
        ),
        Claim(
            "the special greedy solution", domains.SIZED, is_dense_branch, _special_greedy_agrees
        ),
    ),
    "fast-methods": (
        _method("auto", ODD_ITEMS, 1000),
        _method("auto", CORRELATED, 1000),
        *(_method(method, _SAMPLED, 150) for method in get_args(KnapsackMethod)[1:]),
        _decision("auto", ODD_ITEMS),
        *(_decision(method, CORRELATED) for method in get_args(SubsetSumMethod)),
        _decision("dense", CORRELATED, _SMALL_C_A),
    ),
}
