"""Each executable definition, as a Coq term beside the value that its Python twin gives."""

import random
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import reference
from fast._auto import bounds, rows, tent
from fast._auto.departures import affordable
from fast._auto.folding import joins
from fast._paper.plans import table_cells
from proofs_check._claims.fast_rules import arrays
from reference._additive import elementary
from reference._ground_truth import dot
from reference._knapsack import cuts, near_quadratic, partition
from reference._knapsack.prefix import Prefix, maximal_prefix
from reference._knapsack.proximity import closest_optimum, distance
from reference._rounding import root_up
from reference._subset_sum import dense, digits, k_sum, layered, reductions, sumset
from reference._types import Knapsack, KnapsackMethod, SubsetSum

Case = tuple[str, object]
PRELUDE = """Require Import Algorithms Search Moves.
Set Printing Depth 1000000.
Definition set l := filter (fun v => member v l) (range 0 (largest l + 1)).
Definition shown := map (fun a => [weight a; profit a]).
Definition bits := map Z.b2z.
"""


class Twin(NamedTuple):
    name: str
    scope: str
    cases: int
    make: Callable[[random.Random], Case]


def _term(value: object) -> str:
    if isinstance(value, list):
        return f"[{'; '.join(map(_term, value))}]"
    return f"({', '.join(map(_term, value))})" if isinstance(value, tuple) else f"({value})"


def _items(problem: Knapsack) -> str:
    triples = zip(problem.weights, problem.profits, problem.counts, strict=True)
    return f"(expand [{'; '.join(f'(Item {w} ({p}), {u})' for w, p, u in triples)}])"


def _knapsack(rng: random.Random, n: int, w: int, u: int, odd: bool = False) -> Knapsack:
    """Full of ties. With `odd`, also of items that are weightless, harmful or too heavy."""
    weights = [rng.randint(not odd, w) for _ in range(rng.randint(n // 2 * (not odd), n))]
    items = [
        (x, max(-odd, x * rng.randint(0, 2) + rng.randint(-1, 1)), rng.randint(not odd, u))
        for x in weights
    ]
    return Knapsack.of(rng.randint(0 if odd else w, w + sum(x * k for x, _, k in items)), *items)


def _greedy(problem: Knapsack) -> str:
    return f"let g := greedy {_items(problem)} {problem.capacity} in "


def _side(prefix: Prefix, indices: Iterable[int], sign: int) -> list[list[int]]:
    return [
        [item.w, sign * item.p] for i in indices for item in [prefix.items[i]] * prefix.items[i].u
    ]


def _prefix(rng: random.Random) -> Case:
    problem = _knapsack(rng, 5, 6, 2)
    prefix = maximal_prefix(problem)
    z, b = closest_optimum(prefix), prefix.b
    measures = [
        prefix.slack,
        prefix.w_max,
        prefix.profit(z) - prefix.profit(prefix.g),
        distance(prefix, z),
    ]
    sides = [_side(prefix, reversed(range(b)), -1), _side(prefix, range(b, len(prefix.items)), 1)]
    term = (
        "[shown (lefts g); shown (rights g); [[slack g; w_max g; fst (search_closest g); "
        "snd (search_closest g)]]]"
    )
    return _greedy(problem) + term, [*sides, [measures]]


def _volumes(rng: random.Random) -> Case:
    w = rng.randint(2, 500)
    k, A = rng.randint(2, w), [rng.randint(1, 9) for _ in range(rng.randint(0, 30))]
    r = elementary.fewest_layers(k, w) + rng.choice((0, 0, 1, 7))
    worths = [
        min(j, len(layer) - j)
        for layer in elementary.layers(Counter(A), w + 9)
        for j in range(1, len(layer))
    ]
    term = (
        f"[[fewest_layers {k} {w}; volume {k} {r} {w}; root_up 2 {w}; root_up 5 {w}]; "
        f"levels {_term(A)}]"
    )
    numbers = [elementary.fewest_layers(k, w), elementary.rectangle_volume(k, r, w)]
    return term, [[*numbers, root_up(w, 2), root_up(w, 5)], worths]


def _near(rng: random.Random) -> Case:
    problem, size, often = _knapsack(rng, 16, 8, 3), rng.randint(1, 3), rng.choice((1, 1, 2, 4))
    prefix = maximal_prefix(problem)
    star = partition.partition(prefix, prefix.W, 2 * size).near
    term = (
        f"let star := near (all_weights g) {2 * size} 1 g in [set star; set (near star "
        f"{size} {often} g)]"
    )
    return _greedy(problem) + term, [
        sorted(star),
        sorted(partition.partition(prefix, star, size, often).near),
    ]


def _plan(planner: str) -> Callable[[random.Random], Case]:
    """The groups where they bite; and Coq's count of cells is at least that of `fast`."""

    def make(rng: random.Random) -> Case:
        w = rng.randint(130, 170)
        items = [
            (x, 9 * x + side * rng.randint(0, 3), 1 + 7 * (x % 4 == 0))
            for side in (1, -1)
            for x in range(1, w + 1)
        ]
        problem = Knapsack.of(sum(x * u for x, _, u in items) // 2, *items)
        prefix = maximal_prefix(problem)
        groups = cuts.two_groups(prefix) if planner == "two_groups" else cuts.three_groups(prefix)
        right = prefix.weights_of(range(prefix.b, len(prefix.items)))
        cells = table_cells(arrays(problem), planner.replace("_", "-"))
        term = (
            f"bits [{cells} <=? cells {planner} g] :: map (fun s => set (weights (fst s))) "
            f"({planner} g (rights g))"
        )
        return _greedy(problem) + term, [[1], *(sorted(group.W & right) for group in groups[::-1])]

    return make


def _stages(rng: random.Random) -> Case:
    problem = _knapsack(rng, *rng.choice(((24, 12, 40), (30, 7, 60), (700, 150, 1))))
    prefix = maximal_prefix(problem)
    found = [
        [sum(u for _, u in runs), sum(prefix.items[i].p * u for i, u in runs), limit]
        for runs, _, limit in near_quadratic.stages(prefix, 1)
    ]
    term = "map (fun '(s, limit) => [size s; worth s; limit]) (near_quadratic g (rights g))"
    return _greedy(problem) + term, found


def _solver(term: str, method: KnapsackMethod, w: int) -> Twin:
    def make(rng: random.Random) -> Case:
        problem = _knapsack(rng, 6, w, 3, odd=True)
        value = reference.solve_knapsack(**problem.arguments(), method=method).value
        return term.format(f"{_items(problem)} {problem.capacity}"), value

    return Twin(term.format("…"), f"≤ 6 items, weights 0..{w}, with ties and zeros", 25, make)


def _counted(rng: random.Random, most: int) -> tuple[SubsetSum, str, int]:
    weights = tuple(rng.randint(1, 7) for _ in range(rng.randint(1, 4)))
    counts = tuple(rng.choice((0, 1, 4, rng.randint(0, most))) for _ in weights)
    problem = SubsetSum(weights, counts, rng.randint(0, dot(weights, counts) + 2))
    return problem, _term(list(zip(weights, counts, strict=True))), max(weights)


def _cap(rng: random.Random) -> Case:
    problem, X, w = _counted(rng, 99)
    fixed, capped = reductions.multiplicity_cap(problem)
    term = f"let '(F, C) := cap {w} {X} {problem.target} in F :: map snd C"
    return term, [dot(problem.weights, fixed), *capped.counts]


def _digits(rng: random.Random) -> Case:
    u = rng.getrandbits(rng.choice((2, 3, 5, 70)))
    eta = rng.choice((0, min(1, u), u, rng.randint(0, u)))
    return f"[digits {u}; decompose {eta} (digits {u})]", [
        digits.digit_split(u),
        digits.decompose(eta, u),
    ]


def _layers(rng: random.Random) -> Case:
    problem, X, _ = _counted(rng, 99)
    sums = [
        sorted(layered.layer_sums(problem.weights, L).members)
        for L in layered.layers(problem.counts)
    ]
    return f"map (fun L => set (all_sums L)) (layers {X})", sums


def _layered(rng: random.Random) -> Case:
    problem, X, w = _counted(rng, 40)
    answer = int(layered.layered(problem) is not None)
    term = (
        f"bits [layered {w} {X} {problem.target}; dense every_sum {w} (expand {X}) "
        f"{problem.target}]"
    )
    return term, [
        answer,
        int(reference.solve_subset_sum(**problem.arguments(), method="dense").feasible),
    ]


def _sets(rng: random.Random) -> Case:
    sets = [frozenset(rng.sample(range(9), rng.randint(0, 4))) for _ in range(rng.randint(1, 5))]
    k, t, listed = rng.randint(1, 3), rng.randint(0, 30), [sorted(members) for members in sets]
    tree = sumset.add_all([sumset.Sums(members, lambda s: Counter()) for members in sets])
    term = (
        f"[set (fst (add_all 3 {_term(listed)})); bits [fst (decide_sum {k} "
        f"{_term(listed[0])} {_term(listed[1:])} {t})]]"
    )
    return term, [sorted(tree.members), [int(k_sum.k_sum(sets, k, t) is not None)]]


def _special(rng: random.Random) -> Case:
    weights, size = tuple(sorted(rng.sample(range(1, 14), 7))), rng.randint(1, 2)
    counts, reach = tuple(rng.randint(2, 3) for _ in weights), rng.randint(1, 30)
    problem = SubsetSum(
        weights, counts, rng.randint(sum(weights[-size:]), dot(weights, counts) // 2)
    )
    g, t = dense.special_greedy(problem, size), problem.target
    found = dense.dense_decision(problem, g, reach, rng) is not None
    X = f"(expand {_term(list(zip(weights, counts, strict=True)))})"
    term = (
        f"let '(T, R) := special_greedy {size} {X} {t} in Z.b2z (decide_near every_sum T R "
        f"{reach} {t}) :: map (fun v => copies v T) {_term(list(weights))}"
    )
    return term, [int(found), *g]


def _spaced(numbers: Sequence[int]) -> str:
    return " ".join(map(_term, numbers))


def _rules(rng: random.Random) -> Case:
    goal = bounds.Goal(*(rng.randint(low, 4) for low in (0, 1, 0, 1)))
    ahead = rows.Outlook(*(rng.randint(low, 4) for low in (0, 1, 1, 0, -4, -4, 0, 0)))
    d, v, step = rng.randint(-6, 6), rng.randint(-6, 6), rng.randint(1, 4)
    slopes = tent.Tent(rng.randint(0, 5), rng.randint(0, 5))
    G, state = f"(Goal {_spaced(goal)})", _spaced((d, v))
    term = (
        f"[Z.b2z (worth_taking {G} {state}); Z.b2z (alive {G} (Outlook {_spaced(ahead)}) {state}); "
        f"allowed_loss {G}; gain_bound {G} ({d}); next_multiple ({v}) {step}; "
        f"Z.b2z (affordable ({d}) {step} ({v}) 2); Z.b2z (joins ({d}) {step}); "
        f"height {G} {_spaced(slopes)} ({d}); peak {G} {_spaced(slopes)}]"
    )
    return term, [
        int(bounds.worth_taking(d, v, goal)),
        int(rows.alive(d, v, goal, ahead)),
        bounds.allowed_loss(goal),
        bounds.gain_bound(goal.slack, d, goal.p_b, goal.w_b),
        bounds.next_multiple(v, step),
        int(affordable(d, step, v, 2)),
        int(joins(d, step)),
        tent.height(slopes, d, goal),
        tent.peak(slopes, goal),
    ]


def _twins() -> Iterator[tuple[Twin, str]]:
    """Each with the statements that speak of its definitions."""
    small = "≤ 4 weights of 1..7, counts ≤ 99"
    yield (
        Twin("greedy and the closest optimum", "≤ 5 items, weights 1..6, with ties", 60, _prefix),
        "proximity proximity-tight",
    )
    yield Twin("levels, volume and root_up", "w ≤ 500", 60, _volumes), "exchange-elementary"
    yield (
        Twin("near", "≤ 16 items, groups of 1..6 weights", 60, _near),
        "partition-two partition-coarse partition-frequent partition-three",
    )
    yield (
        Twin("the plan of two_groups", "w of 130..170", 1, _plan("two_groups")),
        "knapsack-two-groups",
    )
    yield (
        Twin("the plan of three_groups", "w of 130..170", 1, _plan("three_groups")),
        "knapsack-three-groups",
    )
    yield (
        Twin("the stages of near_quadratic", "≤ 700 items, w ≤ 150", 12, _stages),
        "near-quadratic cut-bound",
    )
    yield _solver("solve two_groups {}", "two-groups", 4), "knapsack-two-groups group-convolution"
    yield _solver("solve three_groups {}", "three-groups", 4), "knapsack-three-groups"
    yield _solver("solve near_quadratic {}", "near-quadratic", 7), "near-quadratic"
    yield _solver("fst (by_profit {})", "by-profit", 2), "knapsack-by-profit"
    yield Twin("cap", small, 60, _cap), "multiplicity-cap"
    yield Twin("digits and decompose", "u < 2^70", 100, _digits), "digit-split claim-1"
    yield Twin("layers and all_sums", small, 40, _layers), "sum-union"
    yield (
        Twin("layered and dense", "≤ 4 weights of 1..7, counts ≤ 40", 40, _layered),
        "subset-sum-layered subset-sum-dense",
    )
    yield Twin("add_all and decide_sum", "≤ 5 subsets of 0..8, k ≤ 3", 100, _sets), "sumset k-sum"
    yield (
        Twin("special_greedy and decide_near", "7 weights of 1..13", 12, _special),
        "subset-proximity dense-decision",
    )
    yield (
        Twin("auto's tests and bounds", "numbers of −6..6", 300, _rules),
        "fast-losses fast-gcd fast-frontier fast-residues fast-tent "
        "fast-departures fast-meeting fast-folding",
    )


TWINS = {twin: ids.split() for twin, ids in _twins()}
