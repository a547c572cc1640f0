"""`fast` on 20 to 5,000 items, where its lists, tables and blocks have their real sizes.

`reference` is too slow here. The judge is a table in NumPy that shares no code with `fast`.
The methods that the default solver often reaches are left to `certified`.
"""

import functools
from collections.abc import Callable
from typing import NamedTuple, get_args

import numpy as np

import fast
from fast._safety_net import by_proved_methods
from lemmas._draws import any_seed, one_of
from lemmas._model import Checkable, Claim, Domain, Draw, Size, always
from proofs_check._claims import alone
from proofs_check._claims.alone import by_cores, by_differencing, by_residue_table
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
        family, shape = one_of(draw, families), one_of(draw, shapes)
        bits = 30 * (family != "near-tied" and draw(0, 5) == 0)
        return Recipe(family, *shape, any_seed(draw), bits)

    return Domain(build, "generated instances", None, Size())


_FEW = ((20, 40_000, 1), (24, 3000, 2), (36, 20_000, 1))
_SOME = ((60, 2500, 3), (200, 1200, 1), (40, 40, 300))
FEW, SOME = _recipes(*_FEW), _recipes(*_FEW[:2], *_SOME)
ANY = _recipes(*_FEW, *_SOME, (1000, 70, 1), (600, 30, 5), (5000, 9, 1))
FAR = _recipes((30, 80, 80), families=(_FAR,))
_LOSSLESS = _recipes(*_SOME, (45, 20_000, 1), families=("subset-sum", "even-odd", "ceiling"))
_MANY_COPIES = _recipes((40, 40, 300), (20, 300, 60))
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
    is_narrow = dot(map(abs, problem.profits), problem.counts) < 1 << 31
    best, offers = np.zeros((2, problem.capacity + 1), np.int32 if is_narrow else np.int64)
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


def _alone(name: str, method: alone.Method, domain: Domain[Recipe], samples: int = 40) -> Checkable:
    return _claim(
        f"{name} alone",
        domain,
        lambda recipe: alone.is_sound(made(recipe), optimum_of(recipe), method),
        samples,
        lambda recipe: alone.has_effect(made(recipe), method),
    )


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


def _interpreter_agrees(recipe: Recipe) -> bool:
    """In its counts and its proof too, unless the compiled search may have had to start again."""
    compiled = fast.certify(made(recipe).arguments())
    with interpreted():
        plain = fast.certify(made(recipe).arguments())
    return plain.value == compiled.value if recipe.profit_bits else plain == compiled


CLAIMS: dict[str, tuple[Checkable, ...]] = {
    "fast-window": (_alone("cores within proximity's reach", by_cores, FAR),),
    "fast-frontier": (
        _alone("the heaviest first", alone.heaviest_first, SOME),
        _alone("outwards from the break", alone.outwards, SOME),
        _alone("the heaviest first, aiming high", alone.aiming_high, _MANY_COPIES),
    ),
    "fast-residues": (
        _alone("the table", by_residue_table, ANY),
        _alone("the list modulo small numbers", alone.modulo_small_numbers, ANY),
    ),
    "fast-meeting": (_alone("cores", by_cores, FEW),),
    "fast-differencing": (_alone("a fill that is found", by_differencing, _LOSSLESS),),
    "fast-folding": (_alone("the paper's methods", by_proved_methods, NARROW),),
    "fast-methods": (
        _claim("knapsack, auto", ANY, functools.partial(_agrees, "auto", False), 300),
        _claim("the sources as Python give the same", SOME, _interpreter_agrees, 12),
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
