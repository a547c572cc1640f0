"""The twins of Sections 2 to 5."""

import random
from collections import Counter
from collections.abc import Iterable
from itertools import accumulate

import reference
from fast._paper.plans import table_cells
from proofs_check._claims.alone import arrays
from proofs_check._coq.twins.model import Case, Twin, taken, term
from reference._additive import elementary
from reference._ground_truth import dot
from reference._knapsack import cuts, near_quadratic, partition, smawk
from reference._knapsack.prefix import Prefix, maximal_prefix
from reference._knapsack.proximity import closest_optimum, distance
from reference._rounding import root_up
from reference._types import Knapsack, KnapsackMethod

_PREFIX = ("all fits", "the break item is split", "z differs from g")
_VOLUMES = ("one layer", "several layers")
_NEAR = ("a far weight", "a rare weight", "a frequent weight")
_GROUPS = ("far", "rare", "near")
_STAGES = ("one stage", "a halving", "several halvings", "a cut inside an item")
_SOLVER = ("greedy is optimal", "greedy falls short", "an item is set aside")
_CONVOLUTION = ("−∞ in the result", "the table is cut", "three levels of SMAWK")


def _items(problem: Knapsack) -> str:
    triples = zip(problem.weights, problem.profits, problem.counts, strict=True)
    return f"[{'; '.join(f'(Item {w} ({p}), {u})' for w, p, u in triples)}]"


def _knapsack(rng: random.Random, n: int, w: int, u: int, odd: bool = False) -> Knapsack:
    """Full of ties. With `odd`, also of items that are weightless, harmful or too heavy."""
    weights = [rng.randint(not odd, w) for _ in range(rng.randint(n // 2 * (not odd), n))]
    items = [
        (x, max(-odd, x * rng.randint(0, 2) + rng.randint(-1, 1)), rng.randint(not odd, u))
        for x in weights
    ]
    return Knapsack.of(rng.randint(0 if odd else w, w + sum(x * k for x, _, k in items)), *items)


def _greedy(problem: Knapsack) -> str:
    """Names the prefix on counts c, and the one on copies g. `greedy_time` proves them alike."""
    on_counts = f"result (Timed.greedy {_items(problem)} {problem.capacity})"
    return f"let c := {on_counts} in let g := Timed.listed c in "


def _side(prefix: Prefix, indices: Iterable[int], sign: int) -> list[list[int]]:
    return [
        [item.w, sign * item.p] for i in indices for item in [prefix.items[i]] * prefix.items[i].u
    ]


def _prefix(rng: random.Random) -> Case:
    problem = _knapsack(rng, 5, 6, 2)
    prefix = maximal_prefix(problem)
    z, b, n = closest_optimum(prefix), prefix.b, len(prefix.items)
    gain = prefix.profit(z) - prefix.profit(prefix.g)
    sides = [_side(prefix, reversed(range(b)), -1), _side(prefix, range(b, n), 1)]
    return Case(
        _greedy(problem) + "let shown := map (fun a => [weight a; profit a]) in "
        "let '(best, steps) := search_closest g in "
        "[shown (lefts g); shown (rights g); [[slack g; w_max g; best; steps]]]",
        [*sides, [[prefix.slack, prefix.w_max, gain, distance(prefix, z)]]],
        taken(_PREFIX, b == n, n > len(problem.weights), gain),
    )


def _volumes(rng: random.Random) -> Case:
    w = rng.randint(2, 500)
    k, A = rng.randint(2, w), [rng.randint(1, 9) for _ in range(rng.randint(0, 30))]
    least = elementary.fewest_layers(k, w)
    r = least + rng.choice((0, 0, 1, 7))
    worths = [
        min(j, len(layer) - j)
        for layer in elementary.layers(Counter(A), w + 9)
        for j in range(1, len(layer))
    ]
    return Case(
        f"[[fewest_layers {k} {w}; volume {k} {r} {w}; root_up 2 {w}; root_up 5 {w}]; "
        f"levels {term(A)}]",
        [[least, elementary.rectangle_volume(k, r, w), root_up(w, 2), root_up(w, 5)], worths],
        taken(_VOLUMES, least == 1, least > 1),
    )


def _near(rng: random.Random) -> Case:
    problem, size, often = _knapsack(rng, 16, 8, 3), rng.randint(1, 3), rng.choice((1, 1, 2, 4))
    prefix = maximal_prefix(problem)
    star = partition.partition(prefix, prefix.W, 2 * size)
    plus = partition.partition(prefix, star.near, size, often)
    return Case(
        _greedy(problem) + f"let star := near (all_weights g) {2 * size} 1 g in "
        f"[set star; set (near star {size} {often} g)]",
        [sorted(star.near), sorted(plus.near)],
        taken(_NEAR, star.far, plus.far, often > 1 and plus.near),
    )


def _plan(method: KnapsackMethod, least: int, most: int, branches: tuple[str, ...]) -> Twin:
    """The groups where they bite; and Coq's count of cells is at least that of `fast`."""
    planner = method.replace("-", "_")

    def make(rng: random.Random) -> Case:
        weights = range(1, rng.randint(least, most) + 1)
        # The sides meet the weights in about the same order, so that the last are far on both.
        losses = {x: rng.randint(0, 3) for x in weights}
        items = [
            (x, 9 * x + side * losses[x], 1 + 7 * (x % 4 == 0)) for side in (1, -1) for x in weights
        ]
        problem = Knapsack.of(sum(x * u for x, _, u in items) // 2, *items)
        prefix = maximal_prefix(problem)
        groups = cuts.two_groups(prefix) if method == "two-groups" else cuts.three_groups(prefix)
        right = prefix.weights_of(range(prefix.b, len(prefix.items)))
        stages = [sorted(group.W & right) for group in reversed(groups)]
        cells = table_cells(arrays(problem), method)
        return Case(
            _greedy(problem) + "let plan side := map (fun s => (map fst (fst s), snd s)) "
            f"(result (Timed.{planner} c side)) in let P := plan (Timed.rights c) in "
            f"bits [{cells} <=? cells_of (plan (Timed.lefts c)) + cells_of P] "
            ":: map (fun s => set (weights (fst s))) P",
            [[1], *stages],
            taken(branches, *stages),
        )

    scope = f"w of {least}..{most}"
    return Twin(f"the plan of {planner}", (f"knapsack-{method}",), scope, 1, make, branches)


def _stages(rng: random.Random) -> Case:
    problem = _knapsack(rng, *rng.choice(((24, 12, 40), (30, 7, 60), (700, 150, 1))))
    prefix = maximal_prefix(problem)
    stages = near_quadratic.stages(prefix, 1)
    split = any(0 < u < prefix.items[i].u for stage in stages for i, u in stage.runs)
    return Case(
        _greedy(problem)
        + "map (fun '(s, limit) => [size s; worth s; limit]) (near_quadratic g (rights g))",
        [
            [sum(u for _, u in runs), sum(prefix.items[i].p * u for i, u in runs), limit]
            for runs, _, limit in stages
        ],
        taken(_STAGES, len(stages) == 1, len(stages) == 2, len(stages) > 2, split),
    )


def _convolution(rng: random.Random) -> Case:
    a = [rng.choice((None, *range(-3, 6))) for _ in range(rng.randint(1, 30))]
    runs = sorted((rng.randint(-4, 4), rng.randint(1, 4)) for _ in range(rng.randint(0, 4)))[::-1]
    w, gains = rng.randint(1, 4), [0, *accumulate(p for p, u in runs for _ in range(u))]
    whole = len(a) - 1 + w * (len(gains) - 1)
    limit = rng.choice((whole, rng.randint(0, whole)))
    c = smawk.concave_convolution(a, w, gains, limit)[0]
    table = "; ".join("None" if value is None else f"Some ({value})" for value in a)
    row = "; ".join(f"(Item {w} ({p}), {u}%positive)" for p, u in runs)
    return Case(
        "map (fun cell => match cell with Some v => [v] | None => [] end) "
        f"(result (concave_convolution {limit} [{table}] {w} [{row}]))",
        [[] if value is None else [value] for value in c],
        taken(_CONVOLUTION, None in c, limit < whole, limit >= 4 * w),
    )


def _solver(call: str, method: KnapsackMethod, w: int, *statements: str) -> Twin:
    def make(rng: random.Random) -> Case:
        problem = _knapsack(rng, 6, w, rng.choice((3, 10**20)), odd=True)
        value = reference.solve_knapsack(**problem.arguments(), method=method).value
        prefix = maximal_prefix(problem)
        gain = value - dot(problem.profits, prefix.in_input_order(prefix.g))
        aside = len({item.origin for item in prefix.items}) < len(problem.weights)
        branches = taken(_SOLVER, not gain, gain, aside)
        return Case(f"result ({call} {_items(problem)} {problem.capacity})", value, branches)

    scope = f"≤ 6 items, weights 0..{w}, counts to 10^20, with ties and zeros"
    return Twin(call, statements, scope, 40, make, _SOLVER)


_PARTITIONS = tuple(f"partition-{x}" for x in ("two", "two-time", "coarse", "frequent", "three"))
TWINS = (
    Twin(
        "greedy and the closest optimum",
        ("proximity", "proximity-tight", "partition-two-time"),
        "≤ 5 items, weights 1..6, with ties",
        60,
        _prefix,
        _PREFIX,
    ),
    Twin("levels, volume and root_up", ("exchange-elementary",), "w ≤ 500", 60, _volumes, _VOLUMES),
    Twin("near", _PARTITIONS, "≤ 16 items, groups of 1..6 weights", 60, _near, _NEAR),
    _plan("two-groups", 150, 190, ("far", "near")),
    _plan("three-groups", 680, 720, _GROUPS),
    Twin(
        "the stages of near_quadratic",
        ("near-quadratic", "cut-bound"),
        "≤ 700 items, w ≤ 150",
        12,
        _stages,
        _STAGES,
    ),
    Twin(
        "concave_convolution",
        ("group-convolution",),
        "≤ 30 cells, ≤ 16 copies of a weight of 1..4",
        100,
        _convolution,
        _CONVOLUTION,
    ),
    _solver("Timed.solve Timed.two_groups", "two-groups", 6, "knapsack-two-groups"),
    _solver("Timed.solve Timed.three_groups", "three-groups", 6, "knapsack-three-groups"),
    _solver("Timed.solve Timed.near_quadratic", "near-quadratic", 7, "near-quadratic"),
    _solver("Timed.by_profit", "by-profit", 4, "knapsack-by-profit"),
)
