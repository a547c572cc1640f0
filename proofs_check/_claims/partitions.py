"""The bounds of the partitions and of the cuts, against true optima, where they bite."""

import functools
import random
from collections.abc import Callable
from typing import NamedTuple

import fast
from fast._optima import cheapest_optimum, closest_optimum
from fast._paper.plans import table_cells
from lemmas._draws import any_seed, one_of
from lemmas._margins import at_most
from lemmas._model import Checkable, Claim, Domain, Draw, Size, always
from proofs_check._claims.alone import arrays
from reference._ground_truth import Counts
from reference._knapsack import cuts, near_quadratic
from reference._knapsack.partition import Group
from reference._knapsack.prefix import Prefix, maximal_prefix
from reference._knapsack.proximity import delta
from reference._rounding import root_up
from reference._types import Knapsack, KnapsackMethod

Items = list[tuple[int, int, int]]
_RATE = 50


class Recipe(NamedTuple):
    family: str
    w: int
    copies: int
    seed: int


def _almost_strong(w: int, rng: random.Random, size: int) -> tuple[Items, Items]:
    weights = [w, *(rng.randint(1, w) for _ in range(4 * w))]
    items = [(x, x + w // 10 + rng.randint(0, w // 250), 1) for x in weights]
    return items[::2], items[1::2]


def _nearly_tied(w: int, rng: random.Random, size: int) -> tuple[Items, Items]:
    left, right = (
        [(x, _RATE * x + sign * rng.randint(0, 9), 1) for x in range(1, w + 1)] for sign in (1, -1)
    )
    return left, right


def _trap(w: int, rng: random.Random, size: int) -> tuple[Items, Items]:
    """The near weights are multiples of d, as large a d as their number allows. Only far copies,
    heavy ones, can fill the slack's residue, each by one."""
    d = max(2, w // size)
    near = [(x, _RATE * x, 1) for x in range(d, w + 1, d)]
    heavy = range(w // d * d - d, w // 2, -d)[: 2 * d]
    left = [(x - 1, _RATE * (x - 1) + 1, 1) for x in heavy]
    return [*left, *near], [*near, *((x + 1, _RATE * (x + 1) - 1, 1) for x in heavy)]


_FAMILIES = {"trap": _trap, "almost-strong": _almost_strong, "nearly-tied": _nearly_tied}


def instance(recipe: Recipe, size: int) -> Knapsack:
    rng = random.Random(recipe.seed)
    left, right = _FAMILIES[recipe.family](recipe.w, rng, size)
    left, right = ([(w, p, recipe.copies) for w, p, _ in side] for side in (left, right))
    slack = max(2, recipe.w // size) - 1 if recipe.family == "trap" else rng.randrange(recipe.w)
    return Knapsack.of(sum(w * u for w, _, u in left) + slack, *left, *right)


def recipes(least: int, most: int, copies: tuple[int, ...]) -> Domain[Recipe]:
    def build(draw: Draw, size: Size) -> Recipe:
        family = one_of(draw, list(_FAMILIES))
        return Recipe(family, draw(size.n, size.w), one_of(draw, copies), any_seed(draw))

    return Domain(
        build, "random and adversarial instances of up to 4w items", None, Size(least, most)
    )


def _innermost_optimum(prefix: Prefix) -> Counts:
    """The least weight times distance from the break changes, so it serves every cut."""
    ranks = (prefix.b - i if i < prefix.b else i + 1 - prefix.b for i in range(len(prefix.items)))
    costs = [rank * item.w for rank, item in zip(ranks, prefix.items, strict=True)]
    return cheapest_optimum(prefix, costs)


def _bounds(
    name: str,
    domain: Domain[Recipe],
    size: Callable[[int], int],
    groups_of: Callable[[Prefix], list[Group]],
    stated: Callable[[int], list[int]],
) -> Checkable:
    """`size` weights make the adversary's near part; `stated` are the statement's own bounds."""

    @functools.lru_cache(maxsize=1)
    def measured(recipe: Recipe) -> tuple[Prefix, list[Group], list[int]]:
        prefix = maximal_prefix(instance(recipe, size(recipe.w)))
        groups, z = groups_of(prefix), closest_optimum(prefix)
        return prefix, groups, [delta(prefix, z, prefix.with_weight_in(g.W)) for g in groups]

    def holds(recipe: Recipe) -> bool:
        prefix, groups, deltas = measured(recipe)
        rows = zip(deltas, groups, stated(prefix.w_max), strict=True)
        return all(at_most(changed, group.U) and bound >= group.U for changed, group, bound in rows)

    def bites(recipe: Recipe) -> bool:
        prefix, groups, _ = measured(recipe)
        return all(group.W for group in groups) and 2 * prefix.w_max**2 > groups[-1].U

    name = f"as stated: the closest optimum is within the bound of {name}, where that is not empty"
    return Claim(name, domain, bites, holds, samples=9, costly=True)


def _fifth(w: int) -> int:
    return root_up(w, 5)


@functools.lru_cache(maxsize=1)
def _changes_and_limits(recipe: Recipe) -> list[tuple[int, int]]:
    """One for each stage whose limit is below w²."""
    prefix = maximal_prefix(instance(recipe, cuts.two_size(recipe.w)))
    z, pairs = _innermost_optimum(prefix), []
    for sign in (1, -1):
        stages = near_quadratic.stages(prefix, sign)
        changed, later = [abs(k - g) for k, g in zip(z, prefix.g, strict=True)], 0
        total = sum(
            item.w * k
            for i, (item, k) in enumerate(zip(prefix.items, changed, strict=True))
            if (i >= prefix.b) == (sign > 0)
        )
        for stage in reversed(stages):  # an item's changed copies are its nearest
            if 0 < stage.limit < prefix.w_max**2 or total - later > stage.limit:
                pairs.append((total - later, stage.limit))
            for i, copies in stage.runs:
                later += prefix.items[i].w * min(copies, changed[i])
                changed[i] -= min(copies, changed[i])
    return pairs


def _theorem(method: KnapsackMethod, allowed: Callable[[int], int]) -> tuple[Checkable, ...]:
    def agrees(recipe: Recipe) -> bool:
        given = instance(recipe, cuts.two_size(recipe.w)).arguments()
        found = fast.solve_knapsack(**given, method=method)
        return found.optimal and found.value == fast.solve_knapsack(**given).value

    def is_cheap(recipe: Recipe) -> bool:
        problem = instance(recipe, cuts.two_size(recipe.w))
        return at_most(table_cells(arrays(problem), method), allowed(max(problem.weights)))

    return (
        Claim(
            "fast's equals auto where the bounds bite",
            recipes(300, 700, (1, 1, 9)),
            always,
            agrees,
            samples=8,
            costly=True,
        ),
        Claim(
            "counting operations: the cells of fast's tables are within the bound",
            recipes(700, 4000, (1, 9, 10**6)),
            always,
            is_cheap,
            samples=8,
            costly=True,
        ),
    )


CLAIMS: dict[str, tuple[Checkable, ...]] = {
    "partition-two": (
        _bounds(
            "W ∖ W*",
            recipes(700, 3000, (1, 1, 3)),
            cuts.two_size,
            lambda prefix: cuts.two_groups(prefix)[1:],
            lambda w: [28 * root_up(w, 2) ** 3],
        ),
    ),
    "partition-coarse": (
        _bounds(
            "W ∖ W*",
            recipes(1800, 3100, (1, 1, 3)),
            lambda w: 10 * _fifth(w) ** 3,
            lambda prefix: cuts.three_groups(prefix)[2:],
            lambda w: [28 * _fifth(w) ** 7],
        ),
    ),
    "partition-frequent": (
        _bounds(
            "W* ∖ W⁺",
            recipes(900, 1500, (10, 20)),
            lambda w: 10 * _fifth(w) ** 2,
            lambda prefix: cuts.three_groups(prefix)[1:2],
            lambda w: [108 * _fifth(w) ** 9],
        ),
    ),
    "partition-three": (
        _bounds(
            "each group",
            recipes(2500, 3100, (10,)),
            lambda w: 10 * _fifth(w) ** 3,
            cuts.three_groups,
            lambda w: [2 * w * w, 108 * _fifth(w) ** 9, 28 * _fifth(w) ** 7],
        ),
    ),
    "cut-bound": (
        Claim(
            "one optimum is within the limits of all of near-quadratic's stages",
            recipes(200, 900, (1, 3, 40)),
            lambda recipe: bool(_changes_and_limits(recipe)),
            lambda recipe: all(at_most(*pair) for pair in _changes_and_limits(recipe)),
            samples=12,
            costly=True,
        ),
    ),
    "knapsack-two-groups": _theorem("two-groups", lambda w: 320 * root_up(w, 2) ** 5),
    "knapsack-three-groups": _theorem("three-groups", lambda w: 13500 * _fifth(w) ** 12),
    "near-quadratic": _theorem("near-quadratic", lambda w: 4800 * w * w * w.bit_length()),
}
