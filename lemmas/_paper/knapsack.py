"""The paper's statements on knapsack: proximity, the convolution framework and the theorems."""

from collections.abc import Callable

from lemmas import _domains as domains
from lemmas._domains import Convolution, Grouped, Scaled
from lemmas._model import Checkable, Claim, Statement, always
from lemmas._paper.partitions import Groups, bounds_hold
from reference._ground_truth import Counts, brute_force, dot, is_feasible
from reference._knapsack import partition, smawk, solvers
from reference._knapsack.convolution import solve_by_groups
from reference._knapsack.partition import Group
from reference._knapsack.prefix import maximal_prefix
from reference._knapsack.proximity import (
    all_closest_optima,
    closest_optimum,
    delta,
    distance,
)
from reference._types import PROVED, Constants, Knapsack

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
            and bounds_hold(case.problem, groups_of, case.constants)
        )

    return at_proved, Claim(
        "equals brute force with several groups whose bounds hold",
        domains.SCALED,
        groups_are_used,
        lambda case: is_optimal(case.problem, solve(case.problem, case.constants)),
    )


GROUPS_SUFFICE = Claim(
    "Algorithm 1 is optimal with each U_j as small as z allows",
    domains.GROUPED,
    lambda case: greedy_falls_short(case.problem),
    _tightest_groups_suffice,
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
    "walk from g to z repeats no position, and weight w cannot be both added and deleted.",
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
