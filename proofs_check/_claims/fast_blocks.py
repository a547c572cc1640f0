"""The default solver's building blocks, each against its plain definition."""

import itertools
import random
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from fast._engine.portfolio import run

from fast._arrays import sized
from fast._engine import differencing, schedule
from fast._engine.bundles import ITEM, A, B, Bundles
from fast._engine.cases import Case
from fast._engine.meet_in_the_middle import best_of
from fast._engine.relaxation import relax
from fast._engine.state_list import StateList, Table
from fast._kernels import residues
from fast._limits.budget import Budget
from lemmas._draws import any_seed, one_of
from lemmas._model import Checkable, Claim, Domain, Draw, Size, always
from proofs_check._claims.shrunk import shrunk


class Recipe(NamedTuple):
    """For so many random numbers up to `top`."""

    numbers: int
    top: int
    seed: int

    def drawn(self, stream: int, low: int = 0) -> list[int]:
        rng = random.Random(10 * self.seed + stream)
        return [rng.randint(low, self.top) for _ in range(self.numbers)]


def _residues_cost_least(case: Recipe) -> bool:
    m, ceiling = case.top + 1, 2 * case.top
    costs, shifts = np.sort(case.drawn(0)), np.array(case.drawn(1))
    least, before = np.where(np.arange(m), ceiling, 0), None
    found, last = least.copy(), np.empty(m, np.intp)
    while not np.array_equal(least, before or ()):
        before = least.tolist()
        for cost, shift in zip(costs, shifts, strict=True):
            least = np.minimum(least, np.roll(least, shift) + cost)
    residues.round_robin(found, last, costs, shifts, 0, case.numbers)
    reached = np.flatnonzero(least < ceiling)
    ways = np.zeros((len(reached), case.numbers), np.intp)
    for at, times in zip(reached.tolist(), ways, strict=True):
        residues.way_to(last, shifts, at, times)
    traced = np.array_equal(ways @ shifts % m, reached) and np.array_equal(
        ways @ costs, least[reached]
    )
    return traced and found.tolist() == before


def _bundles(case: Recipe, noise: int) -> Bundles:
    """Each costs up to `noise` against a rate of 3."""
    rows = zip(case.drawn(0, -case.top), case.drawn(1), strict=True)
    each = [(a, c % noise - 3 * a, c % noise, k, 1) for k, (a, c) in enumerate(rows)]
    gap = case.seed % (4 * noise)
    return Bundles(
        sized(each, 4 * case.top * case.numbers).T, (case.seed, gap - 3 * case.seed, gap)
    )


def _undominated(bundles: Bundles, taken: int) -> list[tuple[int, int]]:
    """The sums of the first bundles that the rest might complete."""
    sums, each = {(0, 0)}, bundles.table.T.tolist()
    for k, bundle in enumerate(each[:taken], start=1):
        rooms = [
            limit - sum(min(0, rest[row]) for rest in each[k:])
            for row, limit in enumerate(bundles.limits[:2])
        ]
        sums |= {(a + bundle[A], b + bundle[B]) for a, b in sums}
        kept: list[tuple[int, int]] = []
        for a, b in sorted(sums):
            alive = a <= rooms[0] and b <= rooms[1] and 3 * a + b <= bundles.limits[2]
            kept += [(a, b)] * (alive and (not kept or b < kept[-1][1]))
        sums = set(kept)
    return sorted(sums)


def _list_is_undominated(case: Recipe) -> bool:
    bundles, taken = _bundles(case, 9), case.numbers - case.seed % 3
    with shrunk():
        states = StateList(Table.of(bundles), Budget())
        while states.size and states.taken < taken:
            states.extend(taken - states.taken, 2 * states.size)
    traced = [tuple(states.bundles_of(k)[:2].sum(axis=1)) for k in range(states.size)]
    return (
        traced
        == list(zip(*states.states[:2].tolist(), strict=True))
        == _undominated(bundles, taken)
    )


def _lists_meet(case: Recipe) -> bool:
    """Nothing costs anything, so the lists keep doubling and there come to be four."""
    bundles = _bundles(case, 1 + case.seed % 2)
    bundles = bundles._replace(limits=(case.seed, 3 * case.top, case.numbers))
    sums = np.zeros((1, 2), object)
    for bundle in bundles.table.T.astype(object):
        sums = np.concatenate((sums, sums + bundle[:2]))
    with shrunk():
        chosen, _ = run(best_of(bundles, Budget()), Budget())
    return (
        chosen is not None
        and len(set(chosen[ITEM])) == len(chosen[ITEM])
        and sum(chosen[A]) <= case.seed
        and sum(chosen[B]) == sums[sums[:, 0] <= case.seed, 1].min()
    )


def _relaxation_is_optimal(case: Recipe) -> bool:
    """Its multipliers refute the case, or some point of the case attains their bound."""
    rows = np.array([case.drawn(k, -case.top // 3) for k in range(2 + case.seed % 3)])
    rows[1] *= -1
    copies = np.array(case.drawn(5)) % 4 + 1
    limits = [total * (1 + case.seed % 5) // 8 for total in (rows @ copies).tolist()]
    limits[1] = int(abs(rows[1]) @ copies)
    given = Case.of(rows, limits, copies, [case.top] * len(rows))
    relaxed = relax(given)
    costs = np.array(relaxed.multipliers, object) @ rows
    if min(relaxed.multipliers) < 0 or relaxed.lowest != np.minimum(costs, 0) @ copies:
        return False
    x = relaxed.whole.astype(object)
    for j, r in relaxed.basic_items():
        x[j] = Fraction(relaxed.values[r], relaxed.basis.determinant)
    slacks = limits - rows.astype(object) @ x
    feasible = min(*x, *(copies - x), *slacks) >= 0
    return relaxed.gap(given) < 0 or (
        feasible and relaxed.gap(given) == relaxed.multipliers[1] * slacks[1]
    )


def _promising_ties(case: Recipe) -> list[differencing.Ties]:
    numbers = case.drawn(0, -case.top)
    left, ties, wanted = {k: abs(x) for k, x in enumerate(numbers) if x}, differencing.Ties(), []
    while len(left) >= schedule.FEWEST_LEFT:
        first, second = sorted(left, key=lambda k: (-left[k], k))[:2]
        subsets = 2 ** (len(left) - 1)  # mirror images count once
        if 2 * left[first] <= sum(left.values()) < subsets < 2**schedule.MOST_HALVED:
            wanted.append(list(ties))
        left[first] -= left.pop(second)
        left = {k: x for k, x in left.items() if x}
        ties.append((first, second))
    return wanted[::-2]


def _ties_are_of_the_largest(case: Recipe) -> bool:
    return list(differencing.promising_ties(case.drawn(0, -case.top))) == _promising_ties(case)


def _fill_is_the_best_with_its_ties(case: Recipe) -> bool:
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
    places = run(differencing.fill(numbers, room, ties, Budget()), Budget())
    return best == max(0, sum(d[k] for k in places or ()))


def _claim(
    name: str,
    holds: Callable[[Recipe], bool],
    numbers: tuple[int, ...],
    tops: tuple[int, ...],
    hypothesis: Callable[[Recipe], bool] = always,
) -> Checkable:
    def build(draw: Draw, size: Size) -> Recipe:
        return Recipe(one_of(draw, numbers), one_of(draw, tops), any_seed(draw))

    domain = Domain(build, "random numbers", None, Size())
    return Claim(name, domain, hypothesis, holds, samples=120, costly=True)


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
