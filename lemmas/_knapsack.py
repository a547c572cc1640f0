"""The paper's statements on knapsack: proximity, the convolution framework and the theorems."""

from collections.abc import Callable
from fractions import Fraction

from lemmas import _domains as domains
from lemmas._domains import Convolution, Grouped, Partitioned, Scaled
from lemmas._model import Checkable, Claim, Size, Statement, always
from reference._ground_truth import Counts, brute_force, dot, is_feasible
from reference._knapsack import exchange, partition, smawk, solvers
from reference._knapsack.convolution import solve_by_groups
from reference._knapsack.partition import Group, Partition
from reference._knapsack.prefix import Prefix, maximal_prefix
from reference._knapsack.proximity import (
    all_closest_optima,
    closest_optimum,
    delta,
    distance,
    feasible_solutions,
    merit,
)
from reference._types import PROVED, Constants, Knapsack

Groups = Callable[[Prefix, Constants], list[Group]]
Solver = Callable[[Knapsack, Constants], Counts]


def optimum(problem: Knapsack) -> int:
    return dot(problem.profits, brute_force(problem))


def is_optimal(problem: Knapsack, x: Counts) -> bool:
    return is_feasible(problem, x) and dot(problem.profits, x) == optimum(problem)


def greedy_falls_short(problem: Knapsack) -> bool:
    prefix = maximal_prefix(problem)
    return not is_optimal(problem, prefix.in_input_order(prefix.g))


def _distance(problem: Knapsack) -> int:
    prefix = maximal_prefix(problem)
    return distance(prefix, closest_optimum(prefix))


def _within_two_w(problem: Knapsack) -> bool:
    prefix = maximal_prefix(problem)
    z = closest_optimum(prefix)
    return is_optimal(problem, prefix.in_input_order(z)) and distance(prefix, z) <= 2 * prefix.w_max


def _within_tight_bounds(problem: Knapsack) -> bool:
    prefix = maximal_prefix(problem)
    w, every = prefix.w_max, range(len(prefix.items))
    return all(
        distance(prefix, z) <= 2 * w - 2 and delta(prefix, z, every) <= (w - 1) * (2 * w - 1)
        for z in all_closest_optima(prefix)
    )


def _tightest_groups_suffice(case: Grouped) -> bool:
    prefix = maximal_prefix(case.problem)
    z = closest_optimum(prefix)
    parts = [frozenset(w for w in prefix.W if case.group_of[w - 1] == j) for j in range(3)]
    groups = [Group(W, delta(prefix, z, prefix.with_weight_in(W))) for W in parts if W]
    if not groups:
        return True
    return is_optimal(case.problem, prefix.in_input_order(solve_by_groups(prefix, groups)))


def _smawk_is_the_definition(case: Convolution) -> bool:
    length = (len(case.gains) - 1) * case.w + 1
    spread = [None if i % case.w else case.gains[i // case.w] for i in range(length)]
    return (
        smawk.concave_convolution(*case)[0] == smawk.max_plus(case.table, spread)[: case.limit + 1]
    )


def swaps(prefix: Prefix, parts: Partition) -> list[tuple[Counts, exchange.Pair]]:
    """Every feasible solution on which one of the proof's four cases finds equal weights."""
    return [
        (x, swap)
        for x in feasible_solutions(prefix)
        for pair in exchange.proof_pairs(prefix, parts, x)
        if pair.lacking
        and pair.held
        and (swap := exchange.equal_weight_subsets(prefix.items, pair))
    ]


def improves(prefix: Prefix, x: Counts, swap: exchange.Pair) -> bool:
    y = exchange.swapped(x, swap)
    return prefix.weight(y) == prefix.weight(x) and merit(prefix, y) > merit(prefix, x)


def partition_of(case: Partitioned) -> tuple[Prefix, Partition]:
    prefix = maximal_prefix(case.problem)
    return prefix, partition.partition(prefix, prefix.W, case.size, case.often)


def _some_swap_exists(case: Partitioned) -> bool:
    prefix, parts = partition_of(case)
    return bool(parts.far) and bool(swaps(prefix, parts))


def _every_swap_improves(case: Partitioned) -> bool:
    prefix, parts = partition_of(case)
    return all(improves(prefix, x, swap) for x, swap in swaps(prefix, parts))


def exchange_argument(often: int, small: Size, large: Size) -> Checkable:
    name = "the argument: each exchange improves, so z admits none"
    domain = domains.partitioned(often, small, large)
    return Claim(name, domain, _some_swap_exists, _every_swap_improves)


def _bounds_hold(problem: Knapsack, groups_of: Groups, constants: Constants) -> bool:
    prefix = maximal_prefix(problem)
    z = closest_optimum(prefix)
    groups = groups_of(prefix, constants)
    return all(delta(prefix, z, prefix.with_weight_in(group.W)) <= group.U for group in groups)


def _as_stated(
    groups_of: Groups, size_of: Callable[[int], int], often: Callable[[int], int] = lambda w: 1
) -> Checkable:
    def has_far_items(problem: Knapsack) -> bool:
        prefix = maximal_prefix(problem)
        parts = partition.partition(prefix, prefix.W, size_of(prefix.w_max), often(prefix.w_max))
        return bool(parts.I1 or parts.I4)

    return Claim(
        "as stated, at the proved constants, where I₁ or I₄ is not empty",
        domains.resized(domains.NEAR_TIED, Size(2, 4, 1, 2), None),
        has_far_items,
        lambda problem: _bounds_hold(problem, groups_of, PROVED),
    )


def _rounds_up(value: int, factor: Fraction, w: int, power: Fraction) -> bool:
    """value = ⌈factor·w^power⌉."""
    exact = factor**power.denominator * Fraction(w) ** power.numerator
    return Fraction(value - 1) ** power.denominator < exact <= Fraction(value) ** power.denominator


def _sizes(p: Fraction) -> Checkable:
    def conclusion(w: int) -> bool:
        size, log = partition.distinct_size(w, p, PROVED), w.bit_length() - 1
        bound = partition.far_bound(w, p, PROVED)
        sized = _rounds_up(size, 2 * PROVED.c_a * log, w, p)
        return sized and _rounds_up(bound, 4 * PROVED.c_b, w, 2 - p)

    return Claim(
        "the group's size and bound are the formulas, rounded up",
        domains.POWERS,
        always,
        conclusion,
    )


def _three_groups_are_nested(case: Scaled) -> bool:
    prefix = maximal_prefix(case.problem)
    w, constants = prefix.w_max, case.constants
    plus, rare, far = partition.three_groups(prefix, constants)
    star = partition.partition(
        prefix, prefix.W, partition.distinct_size(w, Fraction(3, 5), constants)
    )
    covered = sorted([*plus.W, *rare.W, *far.W]) == sorted(prefix.W)
    small = len(plus.W) <= 2 * partition.frequent_size(w, constants)
    return covered and small and star.near == plus.W | rare.W


def _rare_copies_are_counted(case: Partitioned) -> bool:
    prefix, parts = partition_of(case)
    return all(
        sum(prefix.items[i].u for i in run if prefix.items[i].w == w) < case.often
        for run in (parts.I2, parts.I3)
        for w in parts.far
    )


def _theorem(solve: Solver, groups_of: Groups | None) -> tuple[Checkable, ...]:
    at_proved = Claim(
        "equals brute force where greedy does not",
        domains.KNAPSACKS,
        greedy_falls_short,
        lambda problem: is_optimal(problem, solve(problem, PROVED)),
    )
    if groups_of is None:
        return (at_proved,)

    def groups_are_used(case: Scaled) -> bool:
        groups = groups_of(maximal_prefix(case.problem), case.constants)
        split = sum(bool(group.W) for group in groups) > 1
        return (
            split
            and greedy_falls_short(case.problem)
            and _bounds_hold(case.problem, groups_of, case.constants)
        )

    return at_proved, Claim(
        "equals brute force with several groups whose bounds hold",
        domains.SCALED,
        groups_are_used,
        lambda case: is_optimal(case.problem, solve(case.problem, case.constants)),
    )


_COARSE_AS_STATED = _as_stated(
    partition.three_groups, lambda w: partition.distinct_size(w, partition.COARSE_P, PROVED)
)
DISTINCT_ARGUMENT = exchange_argument(1, Size(3, 4, 0, 2), Size(5, 6, 1, 2))
FREQUENT_ARGUMENT = exchange_argument(2, Size(3, 3, 0, 3), Size(4, 5, 1, 3))
GROUPS_SUFFICE = Claim(
    "Algorithm 1 is optimal with each U_j as small as z allows",
    domains.GROUPED,
    lambda case: greedy_falls_short(case.problem),
    _tightest_groups_suffice,
)
NESTED_GROUPS = Claim(
    "the three groups partition W, with W⁺ inside W*",
    domains.SCALED,
    always,
    _three_groups_are_nested,
)

PROXIMITY = Statement(
    "proximity",
    "lem:proximity",
    "Some optimal solution z differs from the greedy prefix g in at most 2·w_max copies.",
    (),
    (Claim("‖z − g‖₁ ≤ 2w", domains.NEAR_TIED, greedy_falls_short, _within_two_w, _distance),),
)
TIGHT_PROXIMITY = Statement(
    "proximity-tight",
    None,
    "Every closest optimum has ‖z − g‖₁ ≤ 2w − 2 and Δ ≤ (w − 1)(2w − 1), where w = w_max. The "
    "walk "
    "from g to z repeats no position, and weight w cannot be both added and deleted.",
    ("proximity",),
    (
        Claim(
            "both bounds, for every closest optimum",
            domains.KNAPSACKS,
            greedy_falls_short,
            _within_tight_bounds,
            _distance,
        ),
    ),
)
GROUP_CONVOLUTION = Statement(
    "group-convolution",
    "lem:conv-by-group, alg:lemma3",
    "Given groups of weights W_j with bounds U_j on Δ, tables cut at j·U_j find an optimum, in "
    "Õ(n + k·Σ|W_j|·U_j) time.",
    ("proximity",),
    (
        GROUPS_SUFFICE,
        Claim(
            "SMAWK equals the definition", domains.CONVOLUTIONS, always, _smawk_is_the_definition
        ),
    ),
)
PARTITIONS = (
    Statement(
        "partition-two",
        "lem:2.5-parition-struct, lem:2.5-parition-alg",
        "Outside the 2⌈2c_A·√w·log w⌉ weights nearest the break, Δ is at most 4c_B·w^(3/2).",
        ("exchange-distinct",),
        (
            DISTINCT_ARGUMENT,
            _sizes(Fraction(1, 2)),
            _as_stated(
                partition.two_groups,
                lambda w: partition.distinct_size(w, partition.TWO_GROUPS_P, PROVED),
            ),
        ),
    ),
    Statement(
        "partition-coarse",
        "lem:2.4-partition-a",
        "Outside W*, the 2⌈2c_A·w^(3/5)·log w⌉ weights nearest the break, Δ is at most "
        "4c_B·w^(7/5).",
        ("exchange-distinct",),
        (
            exchange_argument(1, Size(3, 4, 1, 1), Size(6, 8, 2, 2)),
            _sizes(Fraction(3, 5)),
            _COARSE_AS_STATED,
        ),
    ),
    Statement(
        "partition-frequent",
        "lem:2.4-partition-b",
        "Within W* but outside W⁺, the 2⌈2c_A·w^(2/5)·log² w⌉ weights that are frequent nearest "
        "the "
        "break, Δ is O(w^(9/5)·log w).",
        ("exchange-frequent", "partition-coarse"),
        (
            FREQUENT_ARGUMENT,
            Claim(
                "weights outside W⁺ are rare in I₂ and I₃",
                domains.partitioned(2, Size(3, 3, 0, 3), Size(8, 6, 1, 3)),
                lambda case: bool(partition_of(case)[1].far),
                _rare_copies_are_counted,
            ),
            _as_stated(
                partition.three_groups,
                lambda w: partition.frequent_size(w, PROVED),
                partition.frequency,
            ),
        ),
    ),
    Statement(
        "partition-three",
        "lem:2.4-partition-alg",
        "W⁺, W* ∖ W⁺ and W ∖ W* partition the weights, within the bounds of the two lemmas before.",
        ("partition-coarse", "partition-frequent"),
        (NESTED_GROUPS, _COARSE_AS_STATED),
    ),
)
THEOREMS = (
    Statement(
        "knapsack-two-groups",
        "the theorem of sec:Knapsack-2.5",
        "Bounded Knapsack can be solved in Õ(n + w^(5/2)) time.",
        ("group-convolution", "partition-two"),
        _theorem(solvers.two_groups, partition.two_groups),
    ),
    Statement(
        "knapsack-three-groups",
        "thm:knapsack",
        "Bounded Knapsack can be solved in Õ(n + w^(12/5)) time.",
        ("group-convolution", "partition-three"),
        _theorem(solvers.three_groups, partition.three_groups),
    ),
    Statement(
        "knapsack-by-profit",
        "coro:knapsack",
        "Bounded Knapsack can be solved in Õ(n + p^(12/5)) time, where p is the largest profit.",
        ("knapsack-three-groups",),
        _theorem(solvers.by_profit, None),
    ),
)
