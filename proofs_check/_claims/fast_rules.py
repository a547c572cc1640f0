"""The default solver's methods, each alone on small instances and judged by `reference`."""

import functools
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import fast
from fast._engine import break_item
from fast._engine.nodes import Node
from fast._safety_net import by_proved_methods
from fast._schedule import CURRENT, following
from lemmas import _domains as domains
from lemmas._draws import one_of
from lemmas._model import Checkable, Claim, Domain, Draw, Size, always
from proofs_check._claims import alone
from proofs_check._claims.alone import (
    Method,
    arrays,
    by_cores,
    by_differencing,
    by_folding,
    by_residue_table,
    by_thin_directions,
    nothing,
    on_each_side,
)
from proofs_check._claims.builds import Build, in_least_build
from proofs_check._claims.shrunk import shrunk
from reference import solve_knapsack
from reference._ground_truth import dot, is_feasible
from reference._knapsack.prefix import linear_bound, maximal_prefix
from reference._types import Knapsack


def _correlated(draw: Draw, size: Size) -> Knapsack:
    """Profits a·w + b + noise, on weights that often share a divisor: where the rules bite."""
    unit, a, b = draw(1, 3), draw(1, 3), draw(-4, 6)
    noise = one_of(draw, (0, 1, size.p))
    w = tuple(unit * draw(1, size.w) + (draw(0, 7) == 7) for _ in range(draw(0, size.n)))
    p = tuple(a * weight + b + draw(0, noise) for weight in w)
    u = tuple(draw(1, size.u) for _ in w)
    return Knapsack(w, p, u, draw(0, dot(w, u)))


CORRELATED = Domain(
    _correlated,
    "profits linear in the weight, with noise",
    None,
    Size(9, 9, 20, 5),
)


@functools.lru_cache(maxsize=8)
def optimum(problem: Knapsack) -> int:
    return solve_knapsack(**problem.arguments()).value


def _rule(
    name: str, method: Method, domain: Domain[Knapsack] = CORRELATED, small: bool = False
) -> Checkable:
    def has_effect(problem: Knapsack) -> bool:
        with shrunk(small):
            return alone.has_effect(problem, method)

    def is_sound(problem: Knapsack) -> bool:
        with shrunk(small):
            return alone.is_sound(problem, optimum(problem), method)

    name += ", shrunk" * small
    return Claim(f"{name}, where it changes the search", domain, has_effect, is_sound, samples=560)


def _tightening(
    name: str, bites: Callable[[Knapsack, Node], bool], domain: Domain[Knapsack]
) -> Checkable:
    return Claim(
        name,
        domain,
        lambda problem: bool(alone.holds_at_root(problem, functools.partial(bites, problem))),
        lambda problem: alone.is_sound(problem, optimum(problem), by_cores),
        samples=600,
    )


def _took(rule: str) -> Callable[[Knapsack, Node], bool]:
    return lambda _, node: any(step["rule"] == rule for step in node.proof)


def _mostly_lossless(draw: Draw, size: Size) -> Knapsack:
    unit, rate = draw(1, 3), draw(1, 3)
    items = [(w := unit * draw(1, size.w), rate * w, draw(1, size.u)) for _ in range(size.n)]
    items += [(draw(1, size.w), draw(1, size.p), 1) for _ in range(draw(0, 2))]
    return Knapsack.of(draw(0, sum(w * u for w, _, u in items)), *items)


_MOSTLY_LOSSLESS = Domain(_mostly_lossless, "nearly all at one rate", None, Size(9, 12, 30, 3))


def _multiples(draw: Draw, size: Size) -> Knapsack:
    bases = [(draw(1, size.w), draw(1, size.p)) for _ in range(2)]
    picks = [(*one_of(draw, bases), draw(1, 6)) for _ in range(draw(2, size.n))]
    items = [(k * w, k * p, draw(1, size.u)) for w, p, k in picks]
    return Knapsack.of(draw(0, sum(w * u for w, _, u in items)), *items)


MULTIPLES = Domain(_multiples, "1 to 6 times one of two items", None, Size(9, 7, 9, 3))


def _barely_folding(draw: Draw, size: Size) -> Knapsack:
    """One item, a multiple of it that its copies just fill or just miss, and a rival."""
    w, p, u = draw(1, size.w), draw(1, size.p), draw(1, size.u)
    k, rival = u + one_of(draw, (1, 2)), draw(2, size.w * size.u)
    items = [(w, p, u), (k * w, k * p, draw(1, size.u)), (rival, rival * p // w + draw(-1, 1), 2)]
    return Knapsack.of(draw(0, sum(w * u for w, _, u in items)), *items)


_BARELY_FOLDING = Domain(
    _barely_folding, "a multiple at the limit of folding", None, Size(3, 7, 9, 3)
)


def _bonuses(draw: Draw, size: Size) -> Knapsack:
    slope, bonus, fewest = draw(1, 3), one_of(draw, (-2, 3, 7)), draw(0, 2)
    weights = [draw(1, size.w) for _ in range(draw(2, size.n))]
    items = [(w, slope * w + bonus * (fewest + draw(0, 3)), draw(1, size.u)) for w in weights]
    return Knapsack.of(draw(0, sum(w * u for w, _, u in items)), *items)


BONUSES = Domain(_bonuses, "profits linear in the weight, with bonuses", None, Size(9, 25, 0, 3))


def _sums(draw: Draw, size: Size) -> Knapsack:
    weights, rate = [draw(size.w // 2, size.w) for _ in range(draw(2, size.n))], draw(1, 2)
    items = [(w, rate * w, draw(1, size.u)) for w in weights]
    return Knapsack.of(draw(0, sum(w * u for w, _, u in items)), *items)


def _greedy_agrees(problem: Knapsack) -> bool:
    """Selection and sorting find the break, and no wrong guess of it would be believed."""

    def is_right(start: break_item.Greedy) -> bool:
        g = list(start.counts)
        return (
            is_feasible(problem, g)
            and start.slack == problem.capacity - dot(problem.weights, g)
            and start.profit == dot(problem.profits, g)
            and start.bound() == linear_bound(maximal_prefix(problem))
        )

    def agrees(build: Build) -> bool:
        start = build(break_item.greedy)(arrays(problem), CURRENT.get())
        if not (is_right(start) and start.break_at(build(break_item.sorted_break)(start))):
            return False
        guesses = range(-1, len(problem.weights))
        return all(is_right(start) for guess in guesses if start.break_at(guess))

    return in_least_build(agrees)


def _many_copies_at_the_break(problem: Knapsack, _: Node) -> bool:
    item = break_item.greedy(arrays(problem), CURRENT.get()).break_item
    return problem.counts[item] > 4 * max(problem.weights)


class Hurried(NamedTuple):
    problem: Knapsack
    most_pivots: int


def _survives_haste(case: Hurried) -> bool:
    with shrunk(), following(replace(CURRENT.get(), most_pivots=case.most_pivots)):
        found = fast.solve_knapsack(**case.problem.arguments())
    return found.optimal and found.value == optimum(case.problem)


def _sparse_sums(draw: Draw, size: Size) -> Knapsack:
    weights = [draw(size.w // 2, size.w) for _ in range(draw(2, size.n))]
    capacity = sum(w * draw(0, 1) for w in weights) + (draw(0, 3) == 3)
    return Knapsack.of(capacity, *((w, w, 1) for w in weights))


_SPARSE = Domain(_sparse_sums, "few weights, and often an exact fill", None, Size(7, 500, 0, 1))
_SUMS = Domain(_sums, "one rate, and weights within a factor of two", None, Size(5, 60, 0, 6))
_TINY = domains.resized(domains.NEAR_TIED, Size(2, 4, 1, 3), Size(5, 12, 2, 30))
_PLENTY = domains.resized(domains.NEAR_TIED, None, Size(4, 6, 2, 60))
_HURRIED = Domain(
    lambda draw, size: Hurried(CORRELATED.build(draw, size), draw(0, 2)),
    CORRELATED.shape,
    None,
    CORRELATED.large,
)

CLAIMS: dict[str, tuple[Checkable, ...]] = {
    "fast-greedy": (
        Claim(
            "selection and sorting give reference's linear bound",
            domains.resized(domains.KNAPSACKS, Size(2, 4, 4, 2), Size(12, 9, 12, 3)),
            always,
            _greedy_agrees,
            samples=500,
        ),
    ),
    "fast-losses": (
        _tightening(
            "reduction, where it fixes some copies",
            lambda problem, node: node.case.all_copies < sum(problem.counts),
            CORRELATED,
        ),
    ),
    "fast-gcd": (_tightening("rounding, where it moves a limit", _took("round"), CORRELATED),),
    "fast-window": (
        _tightening(
            "proximity, where the break item has more copies than it keeps",
            _many_copies_at_the_break,
            _PLENTY,
        ),
    ),
    "fast-frontier": (
        _rule("the heaviest first, aiming high", alone.aiming_high, _TINY),
        _rule("the heaviest first", alone.heaviest_first, small=True),
        _rule("outwards from the break", alone.outwards),
        _rule("outwards from the break after a split", on_each_side(alone.outwards, 0), BONUSES),
    ),
    "fast-residues": (
        _rule("the table", by_residue_table),
        _rule("the table after a split", on_each_side(by_residue_table, 0), BONUSES),
        _rule("the list modulo small numbers", alone.modulo_small_numbers),
    ),
    "fast-tent": tuple(
        _rule(f"the {name} split", on_each_side(nothing, k), domain)
        for name, k, domain in (("last", -1, CORRELATED), ("last but one", -2, BONUSES))
    ),
    "fast-cardinality": (
        _rule("the first split", on_each_side(nothing, 0)),
        _rule("the second split", on_each_side(nothing, 1), BONUSES),
    ),
    "fast-departures": (
        _rule("cores after the first split", on_each_side(by_cores, 0)),
        _rule("cores after the last split", on_each_side(by_cores, -1), BONUSES),
    ),
    "fast-meeting": (
        _rule("cores", by_cores, small=True),
        _rule("cores of ties", by_cores, _MOSTLY_LOSSLESS, small=True),
    ),
    "fast-differencing": (_rule("the fill", by_differencing, _MOSTLY_LOSSLESS, small=True),),
    "fast-lattice": (
        _rule("thin directions", by_thin_directions),
        _rule("thin directions, with many copies", by_thin_directions, _PLENTY),
        _rule("a fill from a short vector", alone.by_short_vectors, _SPARSE),
    ),
    "fast-folding": (
        _rule("the paper's methods on folded items", by_proved_methods, MULTIPLES),
        _rule("the paper's methods at the limit of folding", by_proved_methods, _BARELY_FOLDING),
        _rule("the search on folded items", by_folding, MULTIPLES),
    ),
    "fast-subset-sum": (_rule("the largest sum by decisions", by_proved_methods, _SUMS),),
    "fast-methods": (
        Claim(
            "however early the simplex method stops",
            _HURRIED,
            always,
            _survives_haste,
            samples=250,
            costly=True,
        ),
    ),
}
