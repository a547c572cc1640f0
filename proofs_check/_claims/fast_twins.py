"""`fast` against `reference`: every method, out to the integer limits."""

from fractions import Fraction
from typing import NamedTuple, get_args

import numpy as np

import fast
import reference
from fast._arrays import dot as fast_dot
from fast._arrays import sized
from fast._questions import ARRAYS
from fast._witness import totals
from lemmas import _domains as domains
from lemmas._draws import one_of
from lemmas._model import Checkable, Claim, Domain, Draw, Size, always
from proofs_check._claims import alone
from proofs_check._claims.fast_rules import CORRELATED, optimum
from proofs_check._claims.shrunk import interpreted, shrunk
from reference._errors import CheckError
from reference._ground_truth import dot, hits, is_feasible, within
from reference._question import of_problem
from reference._types import Knapsack, KnapsackMethod, SubsetSumMethod

_EDGES = (0, 15, 28, 29, 30, 31, 32, 51, 53, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 100, 1100)
_SMALL_C_A = Fraction(1, 100)


def _near_edge(draw: Draw, n: int, low: int, high: int) -> tuple[int, ...]:
    bits = one_of(draw, _EDGES)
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
    "weights and profits small multiples of " + _EDGE,
    None,
    Size(5, 7, 7, 2),
)
HUGE_COUNTS = Domain(
    _huge_counts,
    "profits and counts small multiples of " + _EDGE,
    None,
    Size(4, 6, 7, 7),
)
ODD_ITEMS = Domain(
    _odd_items,
    "items with zeros, capacity ≤ their weight + 1",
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


def _columns(problem: Knapsack) -> tuple[tuple[int, ...], ...]:
    return problem.weights, problem.profits, problem.counts


def _fits_64_bits(problem: Knapsack) -> bool:
    return max(map(max, _columns(problem))) < 1 << 63


def _arrays_agree(problem: Knapsack) -> bool:
    """Arrays are read by another way than lists are."""
    w, p, u = (np.array(values, np.int64) for values in _columns(problem))
    found = fast.solve_knapsack(weights=w, profits=p, counts=u, capacity=problem.capacity)
    return found == fast.solve_knapsack(**problem.arguments()) and found.value == optimum(problem)


def _subset_sum_agrees(
    source: Knapsack, method: SubsetSumMethod, c_a: Fraction | None = None
) -> bool:
    problem = source.as_subset_sum()
    found = fast.solve_subset_sum(**problem.arguments(), method=method, c_a=c_a)
    witnessed = found.counts is None or hits(problem, found.counts)
    agreed = found.feasible == reference.solve_subset_sum(**problem.arguments()).feasible
    return witnessed and agreed and (found.certain or c_a is not None)


def _each_method_is_sound(problem: Knapsack) -> bool:
    return all(alone.is_sound(problem, optimum(problem), method) for method in alone.ANY_WIDTH)


def _interpreter_agrees(problem: Knapsack) -> bool:
    """The sources have Python's integers throughout, so no overflow can reach their optimum."""
    with shrunk():
        compiled = fast.certify(problem.arguments())
        with interpreted():
            plain = fast.certify(problem.arguments())
    return compiled.exact and plain.exact and plain.value == compiled.value


class Dot(NamedTuple):
    a: tuple[int, ...]
    x: tuple[int, ...]


def _dot_agrees(case: Dot) -> bool:
    a, x = (sized(values, max(values)) for values in case)
    return fast_dot(a, max(case.a), x, max(case.x)) == dot(*case)


class Witness(NamedTuple):
    problem: Knapsack
    x: tuple[int, ...]


def _witness(draw: Draw, size: Size) -> Witness:
    problem = one_of(draw, (_odd_items, _huge_counts))(draw, size)
    return Witness(
        problem,
        tuple(one_of(draw, (0, u, u // 2) * 3 + (-1, u + 1)) for u in problem.counts),
    )


def _last_look_is_right(case: Witness) -> bool:
    (w, p, u, _), question = vars(case.problem).values(), of_problem(ARRAYS, case.problem)
    x = sized(case.x, question.counts.largest)
    try:
        return totals(question, x) == (dot(w, case.x), dot(p, case.x)) and within(case.x, u)
    except CheckError:
        return not within(case.x, u)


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
    "small multiples of " + _EDGE,
    None,
    Size(n=9),
)

CLAIMS: dict[str, tuple[Checkable, ...]] = {
    "fast-overflow": (
        Claim("sums of products", _DOTS, always, _dot_agrees, samples=2000),
        _method("auto", HUGE_ITEMS, 600),
        _decision("auto", HUGE_ITEMS),
        *(
            Claim("knapsack, auto, on arrays", domain, _fits_64_bits, _arrays_agree, samples=600)
            for domain in (HUGE_ITEMS, HUGE_COUNTS)
        ),
        *(
            Claim(
                "the sources as Python give the same optimum", domain, always, _interpreter_agrees
            )
            for domain in (HUGE_ITEMS, HUGE_COUNTS)
        ),
        Claim("each method alone", HUGE_ITEMS, always, _each_method_is_sound),
        Claim("each method alone", HUGE_COUNTS, always, _each_method_is_sound),
        *(
            _method(method, HUGE_COUNTS)
            for method in ("auto", "cubic", "two-groups", "three-groups", "near-quadratic")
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
    "fast-methods": (
        Claim(
            "the last look at a witness refuses just the wrong ones",
            Domain(_witness, "counts in and out of bounds", None, Size(4, 6, 7, 7)),
            always,
            _last_look_is_right,
            samples=300,
        ),
        _method("auto", ODD_ITEMS, 1000),
        _method("auto", CORRELATED, 1000),
        *(_method(method, _SAMPLED, 150) for method in get_args(KnapsackMethod)[1:]),
        _decision("auto", ODD_ITEMS),
        *(_decision(method, CORRELATED) for method in get_args(SubsetSumMethod)),
        _decision("dense", CORRELATED, _SMALL_C_A),
    ),
}
