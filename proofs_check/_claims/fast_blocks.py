"""The default solver's building blocks, each against its plain definition."""

import functools
import itertools
import random
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from fast._engine import differencing
from fast._engine.bundles import Bundles
from fast._engine.cases import case_of
from fast._engine.numbers import indices_of, numbers_of
from fast._engine.relaxation import relax
from fast._engine.residue_table import ResidueTable
from fast._engine.simplex import basis_of_slacks
from fast._limits.budget import Budget
from fast._portfolio import run
from fast._schedule import CURRENT
from lemmas._draws import any_seed, one_of
from lemmas._model import Checkable, Claim, Domain, Draw, Size, always
from proofs_check._claims.builds import Build, in_least_build
from proofs_check._claims.shrunk import shrunk


class Recipe(NamedTuple):
    """For so many random numbers up to `top`."""

    numbers: int
    top: int
    seed: int

    def drawn(self, stream: int, low: int = 0) -> list[int]:
        rng = random.Random(10 * self.seed + stream)
        return [rng.randint(low, self.top) for _ in range(self.numbers)]


def _residues_cost_least(case: Recipe, build: Build) -> bool:
    m, ceiling = case.top + 1, 2 * case.top
    costs, shifts = np.sort(case.drawn(0)), np.array(case.drawn(1))
    least, before = np.where(np.arange(m), ceiling, 0), None
    while not np.array_equal(least, before or ()):
        before = least.tolist()
        for cost, shift in zip(costs, shifts, strict=True):
            least = np.minimum(least, np.roll(least, shift) + cost)
    table = build(ResidueTable)(m, build(indices_of)(costs), build(indices_of)(shifts), ceiling)
    table.allow_more(case.numbers)
    reached = np.flatnonzero(least < ceiling)
    ways = np.array([list(table.way_to(residue)) for residue in reached.tolist()])
    return (
        np.array_equal(ways @ shifts % m, reached)
        and np.array_equal(ways @ costs, least[reached])
        and list(table.least) == before
    )


def _bundles(case: Recipe, noise: int, build: Build) -> Bundles:
    """Return random bundles, each of which costs up to `noise` against a rate of 3."""
    weights, costs = case.drawn(0, -case.top), [cost % noise for cost in case.drawn(1)]
    bundles, numbers = build(Bundles)(), build(numbers_of)
    bundles.items = build(indices_of)(range(case.numbers))
    bundles.first, bundles.costs = numbers(weights), numbers(costs)
    bundles.second = numbers(cost - 3 * w for w, cost in zip(weights, costs, strict=True))
    bundles.first_limit, bundles.cost_limit = case.seed, case.seed % (4 * noise)
    bundles.second_limit = bundles.cost_limit - 3 * case.seed
    return bundles


def _sums_of(bundles: Bundles, chosen: list[int]) -> tuple[int, int]:
    return sum(bundles.first[k] for k in chosen), sum(bundles.second[k] for k in chosen)


def _undominated(bundles: Bundles, taken: int) -> list[tuple[int, int]]:
    """Return the sums of the first bundles that the rest might complete."""
    sums, firsts, seconds = {(0, 0)}, list(bundles.first), list(bundles.second)
    for k in range(taken):
        first_room = bundles.first_limit - sum(min(0, a) for a in firsts[k + 1 :])
        second_room = bundles.second_limit - sum(min(0, b) for b in seconds[k + 1 :])
        sums |= {(a + firsts[k], b + seconds[k]) for a, b in sums}
        kept: list[tuple[int, int]] = []
        for a, b in sorted(sums):
            alive = a <= first_room and b <= second_room and 3 * a + b <= bundles.cost_limit
            kept += [(a, b)] * (alive and (not kept or b < kept[-1][1]))
        sums = set(kept)
    return sorted(sums)


def _list_is_undominated(case: Recipe, build: Build) -> bool:
    bundles, taken = _bundles(case, 9, build), case.numbers - case.seed % 3
    with shrunk():
        states = bundles.state_list(budget := Budget())
    run(states.extend_to(taken), budget)
    traced = [_sums_of(bundles, states.bundles_of(k)) for k in range(states.size)]
    listed = list(zip(states.first_sums(), states.second_sums(), strict=True))
    return traced == listed == _undominated(bundles, taken)


def _lists_meet(case: Recipe, build: Build) -> bool:
    """Nothing costs anything, so the lists keep doubling and there come to be four."""
    bundles = _bundles(case, 1 + case.seed % 2, build)
    bundles.second_limit, bundles.cost_limit = 3 * case.top, case.numbers
    sums = [(0, 0)]
    for first, second in zip(bundles.first, bundles.second, strict=True):
        sums += [(a + first, b + second) for a, b in sums]
    with shrunk():
        chosen = run(bundles.meeting(Budget()).best_choice(), Budget())
    if chosen is None or len(set(chosen)) < len(chosen):
        return False
    first, second = _sums_of(bundles, chosen)
    return first <= case.seed and second == min(b for a, b in sums if a <= case.seed)


def _relaxation_is_optimal(case: Recipe, build: Build) -> bool:
    """Its multipliers refute the case, or some point of the case attains their bound."""
    rows = np.array([case.drawn(k, -case.top // 3) for k in range(2 + case.seed % 3)])
    rows[1] *= -1
    copies = np.array(case.drawn(5)) % 4 + 1
    limits = [total * (1 + case.seed % 5) // 8 for total in (rows @ copies).tolist()]
    limits[1] = int(abs(rows[1]) @ copies)
    given = build(case_of)(rows.tolist(), limits, copies.tolist())
    relaxed = build(relax)(given, build(basis_of_slacks)(given), CURRENT.get().most_pivots)
    costs = np.array(relaxed.multipliers, object) @ rows
    if min(relaxed.multipliers) < 0 or relaxed.lowest != np.minimum(costs, 0) @ copies:
        return False
    x = np.array(list(relaxed.whole), object)
    for j, row in relaxed.basis.basic_items():
        x[j] = Fraction(relaxed.values[row], relaxed.basis.determinant())
    slacks = limits - rows.astype(object) @ x
    feasible = min(*x, *(copies - x), *slacks) >= 0
    return relaxed.gap(given) < 0 or (
        feasible and relaxed.gap(given) == relaxed.multipliers[1] * slacks[1]
    )


def _promising_ties(case: Recipe) -> list[differencing.Ties]:
    numbers = case.drawn(0, -case.top)
    left, ties, wanted = {k: abs(x) for k, x in enumerate(numbers) if x}, differencing.Ties(), []
    while len(left) >= CURRENT.get().fewest_left:
        first, second = sorted(left, key=lambda k: (-left[k], k))[:2]
        subsets = 2 ** (len(left) - 1)  # mirror images count once
        if 2 * left[first] <= sum(left.values()) < subsets < 2 ** CURRENT.get().most_halved:
            wanted.append(list(ties))
        left[first] -= left.pop(second)
        left = {k: x for k, x in left.items() if x}
        ties.append((first, second))
    return wanted[::-2]


def _ties_are_of_the_largest(case: Recipe, build: Build) -> bool:
    found = build(differencing.promising_ties)(case.drawn(0, -case.top), CURRENT.get())
    return list(found) == _promising_ties(case)


def _fill_is_the_best_with_its_ties(case: Recipe, build: Build) -> bool:
    """Under any ties of a larger number to a smaller, against every choice of rows."""
    rng, d = random.Random(case.seed), [x or 1 for x in case.drawn(0, -case.top)]
    room = rng.randint(1, case.top)
    numbers = [*d, sum(d) - 2 * room]
    left, ties = {k: abs(x) for k, x in enumerate(numbers) if x}, differencing.Ties()
    for _ in range(rng.randrange(len(left))):
        kept, absorbed = sorted(rng.sample(sorted(left), 2), key=left.__getitem__, reverse=True)
        left[kept] -= left.pop(absorbed)
        ties.append((kept, absorbed))
    best = 0
    for x in itertools.product((False, True), repeat=len(d)):
        sides = [take == (number > 0) for take, number in zip((*x, True), numbers, strict=True)]
        weight = sum(itertools.compress(d, x))
        if weight <= room and all(sides[i] != sides[j] for i, j in ties):
            best = max(best, weight)
    chosen = run(build(differencing.fill)(numbers, room, ties, Budget()), Budget())
    return best == max(0, sum(d[k] for k in chosen or ()))


def _claim(
    name: str,
    holds: Callable[[Recipe, Build], bool],
    numbers: tuple[int, ...],
    tops: tuple[int, ...],
    hypothesis: Callable[[Recipe], bool] = always,
) -> Checkable:
    def build(draw: Draw, size: Size) -> Recipe:
        return Recipe(one_of(draw, numbers), one_of(draw, tops), any_seed(draw))

    def holds_as_built(case: Recipe) -> bool:
        return in_least_build(functools.partial(holds, case))

    domain = Domain(build, "random numbers", None, Size())
    return Claim(name, domain, hypothesis, holds_as_built, samples=120, costly=True)


CLAIMS: dict[str, tuple[Checkable, ...]] = {
    "fast-meeting": (
        _claim("two lists or four find the best", _lists_meet, (3, 9, 12), (30, 1 << 22, 1 << 70)),
    ),
    "fast-differencing": (
        _claim(
            "the largest are tied",
            _ties_are_of_the_largest,
            (23, 40, 120),
            (9, 1 << 18, 1 << 70),
            lambda case: bool(_promising_ties(case)),
        ),
        _claim(
            "the fill, under any ties", _fill_is_the_best_with_its_ties, (2, 5, 9), (3, 40, 1 << 40)
        ),
    ),
    "fast-cardinality": (
        _claim("the relaxation is optimal", _relaxation_is_optimal, (1, 4, 30), (3, 900, 1 << 20)),
    ),
    "fast-residues": (
        _claim("each residue gets its least cost", _residues_cost_least, (1, 3, 12), (5, 59, 255)),
    ),
    "fast-frontier": (
        _claim(
            "a list holds just the undominated states", _list_is_undominated, (5, 33, 60), (9, 90)
        ),
    ),
}
