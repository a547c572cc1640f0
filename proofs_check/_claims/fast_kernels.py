"""Each building block of `fast`'s paper methods, against its twin in `reference`."""

import functools
import operator
import random
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpz

from fast import _optima
from fast._arrays import sized
from fast._limits.budget import Budget
from fast._paper import (
    choices,
    colour_coding,
    groups,
    knapsack,
    plans,
    sides,
    smawk,
    subset_sum,
    sumsets,
)
from fast._paper.tables import Row, Tables
from fast._portfolio import run
from fast._types import Array
from lemmas import _domains as domains
from lemmas._domains import Convolution, Scaled, Sets, Sized
from lemmas._draws import one_of
from lemmas._model import Checkable, Claim, Domain, Draw, Size, always
from lemmas._ours.knapsack import MANY_WEIGHTS
from lemmas._paper.dense import is_dense_branch
from lemmas._paper.subset_sum import all_sums
from proofs_check._claims import partitions
from proofs_check._claims.alone import arrays
from proofs_check._claims.shrunk import shrunk
from reference._ground_truth import dot, is_feasible, within
from reference._knapsack import cuts, near_quadratic, partition
from reference._knapsack.convolution import algorithm_1, group_stages
from reference._knapsack.prefix import maximal_prefix
from reference._knapsack.proximity import closest_optimum, merit
from reference._knapsack.smawk import concave_convolution
from reference._subset_sum import dense, digits, k_sum, sumset
from reference._types import Knapsack, SubsetSum


def _finite(table: Sequence[int | None]) -> dict[int, int]:
    return {i: value for i, value in enumerate(table) if value is not None}


def _reached(table: Array, floor: int, bits: int = 0) -> dict[int, int]:
    return {i: value >> bits for i, value in enumerate(table.tolist()) if value >= floor}


def _convolutions_agree(case: Convolution) -> bool:
    expected = concave_convolution(*case)[0]
    for bits in (0, 31, 47, 64):
        floor = -(1 << 12 + bits) + 1
        cells = [*case.table, *[None] * len(expected)][: len(expected)]
        table = sized([3 * floor if v is None else v << bits for v in cells], -floor)
        gains = sized([gain << bits for gain in case.gains], -floor)
        with shrunk(bits == 31):
            smawk.convolve(smawk.Operands(table, gains, case.w, floor), Budget(), 0)
        if _reached(table, floor, bits) != _finite(expected):
            return False
    return True


class Passes(NamedTuple):
    rows: tuple[tuple[int, int], ...]
    limit: int
    bits: int


def _passes(draw: Draw, size: Size) -> Passes:
    top = one_of(draw, (5, 300, size.w))
    rows = tuple((draw(1, top), draw(-9, 9)) for _ in range(draw(1, size.n)))
    return Passes(rows, draw(0, sum(w for w, _ in rows)), one_of(draw, (0, 22, 24, 25, 52, 64)))


def _passes_agree(case: Passes) -> bool:
    best = {0: 0}
    for w, gain in case.rows:
        for at, value in list(best.items()):
            if at + w <= case.limit:
                best[at + w] = max(best.get(at + w, value + gain), value + gain)
    rows = [Row(w, (0, gain << case.bits), case.limit) for w, gain in case.rows]
    tables = Tables(1 + sum(abs(row.gains[1]) for row in rows), Budget())
    with shrunk(case.limit < 100):
        steps = tables.steps(rows, max(best))
        found = _reached(tables.build(rows, case.limit), tables.floor, case.bits)
    traced = [dot(column, steps) for column in zip(*case.rows, strict=True)]
    return found == best and traced == [max(best), best[max(best)]]


def _as_groups(found: Sequence[groups.Group]) -> list[partition.Group]:
    return [partition.Group(frozenset(W.tolist()), U) for W, U in found]


def _groups_and_tables_agree(case: Scaled) -> bool:
    prefix, given, budget = maximal_prefix(case.problem), arrays(case.problem), Budget()
    split, tables = sides.split(given), Tables(1 << 20, Budget())
    for number, groups_of in ((2, partition.two_groups), (3, partition.three_groups)):
        expected = groups_of(prefix, case.constants)
        found = groups.groups(split, number, case.constants)
        if expected != _as_groups(found):
            return False
        for side, sign in ((split.right, 1), (split.left, -1)):
            stages = [plans.trimmed(stage, 1 << 20) for stage in plans.by_groups(side, found)]
            with shrunk(number == 2):
                table = tables.build(knapsack.side_rows(given, stages, sign, budget)[0], 1 << 20)
            twin = algorithm_1(prefix, group_stages(prefix, expected, sign), sign).table
            if _reached(table, tables.floor) != _finite(twin):
                return False
    return tuple(split.g.tolist()) == prefix.in_input_order(prefix.g)


def _plans_agree(problem: Knapsack) -> bool:
    prefix, split = maximal_prefix(problem), sides.split(arrays(problem))
    for side, sign in ((split.right, 1), (split.left, -1)):
        found = [
            ([(i, u) for i, u in zip(s.items.tolist(), s.copies.tolist(), strict=True) if u], limit)
            for s, _, limit in plans.by_halving(side, split.w_max)
        ]
        stages = near_quadratic.stages(prefix, sign)
        if found != [
            ([(prefix.items[i].origin, u) for i, u in s.runs if u], s.limit) for s in stages
        ]:
            return False
    certified = [_as_groups(groups.groups(split, number, None)) for number in (2, 3)]
    return certified == [cuts.two_groups(prefix), cuts.three_groups(prefix)]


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


class Stretches(NamedTuple):
    """Two sets, each as (length, one in how many is a member) from 0 up."""

    first: tuple[tuple[int, int], ...]
    second: tuple[tuple[int, int], ...]


def _stretches(draw: Draw, size: Size) -> Stretches:
    def one_set() -> tuple[tuple[int, int], ...]:
        ends = [(draw(0, size.w // 4), draw(2, 40)) for _ in range(2)]
        return ends[0], (draw(1, size.w), one_of(draw, (1, 1, 2, 7))), ends[1]

    return Stretches(one_set(), one_set())


def _shaped_sumsets_agree(case: Stretches) -> bool:
    rng = random.Random(case.first[1][0])
    A, B = (
        [
            x
            for x, odds in enumerate(o for n, o in shape for _ in range(n))
            if not rng.randrange(odds)
        ]
        for shape in case
    )
    a, b = _bits({0, *A}), _bits({0, *B})
    with shrunk(len(A) % 2 == 0):
        sums = sumsets.sumset(a, b, Budget())
    expected = functools.reduce(operator.or_, (b << x for x in A), b)
    s = rng.randrange(sums.bit_length() + 70)
    least = next((x for x in [0, *A] if x <= s and b.bit_test(s - x)), None)
    return sums == expected and sumsets.summand(a, b, s) == least


def _k_sums_agree(case: Sets) -> bool:
    return sumsets.k_sum(list(map(_bits, case.sets)), case.k, case.t, Budget()) == k_sum.k_sum(
        *case
    )


def _colour_coding_agrees(problem: SubsetSum) -> bool:
    w, u, t, budget = problem.weights, problem.counts, problem.target, Budget()
    run = colour_coding.Colouring(random.Random(0), budget)
    choice = colour_coding.bounded_choice(w, u, t, 30, run)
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


def _closest_optima_agree(problem: Knapsack) -> bool:
    """The tables run alone too, since the search would end before their turn."""
    prefix, budget = maximal_prefix(problem), Budget()
    found = [_optima.closest_optimum(prefix)]
    if prefix.b < len(prefix.items):
        tables = _optima.by_growing_tables(prefix, [1] * len(prefix.items), budget)
        found.append(tuple(run(tables, budget).tolist()))
    best = merit(prefix, closest_optimum(prefix))
    return all(
        is_feasible(problem, prefix.in_input_order(z)) and merit(prefix, z) == best for z in found
    )


CLAIMS: dict[str, tuple[Checkable, ...]] = {
    "fast-kernels": (
        Claim(
            "concave convolution, by SMAWK, scaled by up to 2^64",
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
            "0-1 passes and their witness, in cells of each width",
            Domain(_passes, "rows", None, Size(12, 40_000)),
            always,
            _passes_agree,
        ),
        Claim(
            "the closest optimum",
            domains.resized(domains.KNAPSACKS, None, Size(6, 12, 36, 8)),
            always,
            _closest_optima_agree,
            samples=300,
        ),
        Claim("near-quadratic's stages", MANY_WEIGHTS, always, _plans_agree),
        Claim(
            "the certified groups and near-quadratic's stages, where they bite",
            partitions.recipes(150, 2000, (1, 3, 10, 10**20)),
            always,
            lambda recipe: _plans_agree(partitions.instance(recipe, cuts.two_size(recipe.w))),
            samples=16,
            costly=True,
        ),
        Claim(
            "sumsets by shifts, by doubling and by a product",
            domains.resized(domains.SETS, Size(2, 1, 1), Size(2, 60, 1)),
            always,
            _sumsets_agree,
        ),
        Claim(
            "sumsets and summands of runs with ragged ends",
            Domain(_stretches, "sets in three stretches", None, Size(w=900)),
            always,
            _shaped_sumsets_agree,
            samples=300,
            costly=True,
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
}
