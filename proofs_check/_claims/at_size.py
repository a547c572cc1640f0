"""`fast` on 20 to 5,000 items, where its lists, tables and blocks have their real sizes.

`reference` is too slow here. The judge is a table in NumPy that shares no code with `fast`.
The stages that the default solver often reaches are left to `certified`.
"""

import functools
from collections.abc import Callable
from types import ModuleType
from typing import NamedTuple, get_args
from unittest import mock

import numpy as np

import fast
from fast._arrays import Problem
from fast._auto import lists, short_list, solver, sprint, stages, subset_sum
from fast._auto.differencing import by_differencing
from fast._auto.entrants import longer_residues
from fast._auto.quarters import four_quarters
from fast._auto.tent import bound_by_tent
from fast._runtime.budget import Budget
from lemmas import _domains as domains
from lemmas._model import Checkable, Claim, Domain, Draw, Size, always
from proofs_check._claims.fast_rules import (
    arrays,
    has_effect,
    kernel_halves,
    list_by_rate,
    modulo_small_numbers,
)
from proofs_check._claims.shrunk import interpreted, shrunk
from proofs_check._families import FAMILIES, generate
from reference._ground_truth import bundles, dot, hits, is_feasible
from reference._types import Knapsack, KnapsackMethod, SubsetSumMethod

_FAR = "far-optimum"


class Recipe(NamedTuple):
    """What `generate` makes of these, with each profit then times 2^`profit_bits`, plus noise."""

    family: str
    items: int
    largest_weight: int
    most_copies: int
    seed: int
    profit_bits: int


def _recipes(
    *shapes: tuple[int, int, int], families: tuple[str, ...] = (*FAMILIES, _FAR)
) -> Domain[Recipe]:
    def build(draw: Draw, size: Size) -> Recipe:
        family, shape = domains.one_of(draw, families), domains.one_of(draw, shapes)
        bits = 30 * (family != "near-tied" and draw(0, 5) == 0)
        return Recipe(family, *shape, draw(0, 999), bits)

    return Domain(build, "generated instances", None, Size())


_FEW = ((20, 40_000, 1), (24, 3000, 2), (36, 20_000, 1))
_SOME = ((60, 2500, 3), (200, 1200, 1), (40, 40, 300))
FEW, SOME = _recipes(*_FEW), _recipes(*_FEW[:2], *_SOME)
ANY = _recipes(*_FEW, *_SOME, (1000, 70, 1), (600, 30, 5), (5000, 9, 1))
FAR = _recipes((30, 80, 80), families=(_FAR,))
_LOSSLESS = _recipes(*_SOME, (45, 20_000, 1), families=("subset-sum", "even-odd", "ceiling"))
_MANY_COPIES = _recipes((40, 40, 300), (20, 300, 60))
_SPARSE = _recipes((56, 150_000, 1), families=("strong", "inverse-strong", "multiple-strong"))
_FILLED = _recipes((40, 60_000, 1), (20, 40_000, 3), families=("subset-sum", "even-odd"))
NARROW = _recipes((20, 150, 3), (300, 40, 2), (40, 40, 300), (1500, 24, 1))


def _far_optimum(recipe: Recipe) -> Knapsack:
    """As far from greedy as proximity allows, or nearly, among items that do not help."""
    w = min(recipe.largest_weight, 20 + recipe.seed % 60)
    slack, scale = 1 + recipe.seed % 3, 1 << recipe.profit_bits
    others = [(x, scale, 1) for x in range(w // 2, w - 1)][: recipe.items - 2]
    pair = [(w - 1, (w - 1) * scale, w - 1), (w, w * scale, w - 1)]
    return Knapsack.of((w - 1) ** 2 + w - slack, *pair, *others)


@functools.cache
def made(recipe: Recipe) -> Knapsack:
    if recipe.family == _FAR:
        return _far_optimum(recipe)
    w, p, u, capacity = generate(*recipe[:5])
    p = (p << recipe.profit_bits) + (w * 7919 % 3 if recipe.profit_bits else 0)
    return Knapsack(tuple(w.tolist()), tuple(p.tolist()), tuple(u.tolist()), capacity)


def by_table(problem: Knapsack) -> int:
    best, offers = np.zeros((2, problem.capacity + 1), np.int64)
    end = 1  # past the heaviest selection so far
    for w, p, u in zip(problem.weights, problem.profits, problem.counts, strict=True):
        for k in bundles(u):
            end = min(len(best), end + k * w)
            cells = best[k * w : end]
            np.maximum(
                cells, np.add(best[: len(cells)], k * p, out=offers[: len(cells)]), out=cells
            )
    return int(best.max())


@functools.cache
def optimum_of(recipe: Recipe) -> int:
    return by_table(made(recipe))


def _is_true(recipe: Recipe, outcome: solver.Outcome, settled: bool) -> bool:
    problem, x = made(recipe), outcome.x.tolist()
    value = dot(problem.profits, x)
    bounded = value <= optimum_of(recipe) <= value + outcome.gap
    return is_feasible(problem, x) and bounded and not (settled and outcome.gap)


def _alone(
    name: str,
    stage: stages.Stage,
    domain: Domain[Recipe],
    complete: bool = False,
    hypothesis: Callable[[Recipe], bool] = always,
) -> Checkable:
    """The bound is true after the stage alone, and the search that goes on attains it."""

    def is_sound(recipe: Recipe) -> bool:
        given = arrays(made(recipe))
        plans = [[stage]] if complete else [[stage], [stage, *solver.PLAN]]
        return all(
            _is_true(recipe, solver.solve(given, Budget(), plan, exchange=False), plan is plans[-1])
            for plan in plans
        )

    return _claim(f"{name} alone", domain, is_sound, 80, hypothesis)


def _claim(
    name: str,
    domain: Domain[Recipe],
    holds: Callable[[Recipe], bool],
    samples: int,
    hypothesis: Callable[[Recipe], bool] = always,
) -> Checkable:
    return Claim(f"{name}, at size", domain, hypothesis, holds, samples=samples, costly=True)


def _agrees(method: KnapsackMethod, small: bool, recipe: Recipe) -> bool:
    problem = made(recipe)
    with shrunk(small):
        found = fast.solve_knapsack(**problem.arguments(), method=method)
    attained = (
        is_feasible(problem, found.counts) and dot(problem.profits, found.counts) == found.value
    )
    return attained and found.value == found.upper_bound == optimum_of(recipe)


def targets(recipe: Recipe) -> list[tuple[Knapsack, bool]]:
    """The capacity, and the outermost sums and gaps, where an error shows; and which are sums."""
    problem, sums = made(recipe), 1
    for w, u in zip(problem.weights, problem.counts, strict=True):
        for k in bundles(u):
            sums |= sums << k * w
    total = dot(problem.weights, problem.counts)
    gap = (~sums & (1 << total // 2) - 1).bit_length() - 1
    return [
        (Knapsack(problem.weights, problem.weights, problem.counts, t), bool(sums >> t & 1))
        for t in (problem.capacity, max(0, gap), gap + 1, total - gap - 1)
    ]


def _decides(method: SubsetSumMethod, small: bool, recipe: Recipe) -> bool:
    for given, reachable in targets(recipe):
        problem = given.as_subset_sum()
        with shrunk(small):
            found = fast.solve_subset_sum(**problem.arguments(), method=method)
        if (found.feasible, found.certain) != (reachable, True) or (
            found.counts is not None and not hits(problem, found.counts)
        ):
            return False
    return True


def _each_stage_decides_truly(recipe: Recipe) -> bool:
    def verdicts(given: Problem) -> set[bool]:
        plan = subset_sum.plan(given)
        outcomes = (solver.solve(given, Budget(), [s], exchange=False, fill=True) for s in plan)
        return {
            dot(given.w.tolist(), x.tolist()) == given.capacity for x, gap, _ in outcomes if not gap
        }

    return all(verdicts(arrays(given)) <= {reachable} for given, reachable in targets(recipe))


def _interpreted(holds: Callable[[Recipe], bool]) -> Callable[[Recipe], bool]:
    def checked(recipe: Recipe) -> bool:
        with interpreted():
            return holds(recipe)

    return checked


def _prices_are_true(recipe: Recipe) -> bool:
    plan = [bound_by_tent, stages.short_list_by_prices]
    outcome = solver.solve(arrays(made(recipe)), Budget(), plan, exchange=False)
    return _is_true(recipe, outcome, settled=False)


def _first_attempt_is_true(recipe: Recipe) -> bool:
    return _is_true(recipe, solver.solve(arrays(made(recipe)), Budget(), []), settled=False)


def _first_attempt_halves(caller: ModuleType, recipe: Recipe) -> bool:
    spy = mock.patch.object(caller, "two_halves", wraps=short_list.two_halves)
    with interpreted(), spy as halves:
        solver.solve(arrays(made(recipe)), Budget(), [])
    return halves.called


_FILL = stages.alone(by_differencing)

CLAIMS: dict[str, tuple[Checkable, ...]] = {
    "fast-losses": (
        _claim("the first attempt, interpreted", SOME, _interpreted(_first_attempt_is_true), 60),
    ),
    "fast-window": (
        _alone("the core", stages.core, ANY),
        _alone("the narrow table", stages.narrow_table, ANY),
        _alone("the widening table", stages.widening_table, SOME, complete=True),
        _alone("the widest table", stages.widening_table, FAR, complete=True),
    ),
    "fast-frontier": (
        _alone("the list by rate", stages.alone(list_by_rate), _MANY_COPIES, complete=True),
    ),
    "fast-residues": (
        _alone("ever more passes", stages.alone(longer_residues), _MANY_COPIES),
        _alone("counted copies", stages.counted_residues, ANY),
        _alone("modulo 2, 3 and 6", modulo_small_numbers, ANY),
    ),
    "fast-departures": (
        _claim("the list by prices, interpreted", FEW, _interpreted(_prices_are_true), 25),
    ),
    "fast-meeting": (
        _alone("halves from the dearest", stages.alone(lists.dearest_halves), SOME, complete=True),
        _alone("the kernel's halves", kernel_halves(10**6), SOME),
        _alone("the kernel's halves cut short", kernel_halves(*range(50, 2000, 50)), SOME),
        _claim(
            "a first attempt that halves",
            _SPARSE,
            _first_attempt_is_true,
            40,
            functools.partial(_first_attempt_halves, short_list),
        ),
        _claim(
            "a first attempt whose core meets",
            _FILLED,
            _first_attempt_is_true,
            40,
            functools.partial(_first_attempt_halves, sprint),
        ),
        _alone("light halves", stages.alone(lists.light_halves), SOME, complete=True),
        _alone("heavy and light", stages.alone(lists.heavy_and_light), SOME, complete=True),
        _alone("the break item last", stages.alone(lists.break_item_last), SOME, complete=True),
        _alone("four quarters", stages.alone(four_quarters), FEW, complete=True),
    ),
    "fast-differencing": (
        _alone(
            "a fill that is found",
            _FILL,
            _LOSSLESS,
            hypothesis=lambda recipe: has_effect(made(recipe), _FILL),
        ),
    ),
    "fast-folding": (_alone("the folded items", solver.folded, ANY),),
    "fast-subset-sum": (_claim("each stage alone", ANY, _each_stage_decides_truly, 25),),
    "fast-methods": (
        _claim("knapsack, auto", ANY, functools.partial(_agrees, "auto", False), 300),
        _claim("knapsack, auto, shrunk", ANY, functools.partial(_agrees, "auto", True), 200),
        *(
            _claim(f"knapsack, {method}", NARROW, functools.partial(_agrees, method, False), 40)
            for method in get_args(KnapsackMethod)
            if method not in ("auto", "by-profit")
        ),
        _claim("subset sum, auto, shrunk", ANY, functools.partial(_decides, "auto", True), 25),
        *(
            _claim(
                f"subset sum, {method}",
                ANY if method == "auto" else NARROW,
                functools.partial(_decides, method, False),
                25,
            )
            for method in get_args(SubsetSumMethod)
        ),
    ),
}
