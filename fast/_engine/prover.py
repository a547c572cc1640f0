"""A proof that no solution reaches a goal: the same search, by methods that the checker follows."""

from typing import cast

import numpy as np

from fast._arrays import Problem, dot, sized
from fast._limits.budget import Budget
from fast._portfolio import Attempt
from fast._proof_steps import PROFIT, Proof
from fast._signs import mirrored
from reference._certificate.model import Step

from .branch_and_bound import close
from .break_item import Greedy, greedy
from .cases import reduced
from .methods import PROVING
from .nodes import Node
from .numbers import adopted
from .reduction import first_basis, merged, open_items
from .search import Search
from .splits import splits

_FEW_ITEMS = 60  # whose proof a person might read


def signed_greedy(problem: Problem, budget: Budget) -> Greedy | None:
    """Solve the linear relaxation of a knapsack whose weights have any sign.

    The result is None if not even the lightest selection fits.
    """
    natural, negative, profit = mirrored(problem)
    if natural.capacity < 0:
        return None
    start = greedy(natural, budget.schedule, False)
    if negative is not None:
        counts, signs = np.asarray(start.counts), 1 - 2 * negative
        start.counts = adopted(np.where(negative, np.asarray(start.copies) - counts, counts))
        start.costs = adopted(np.asarray(start.costs) * signs)
        start.weights, start.profits = adopted(problem.w), adopted(problem.p)
        start.profit += profit
    return start


def _by_count_alone(problem: Problem, start: Greedy, goal: int, proof: Proof) -> Proof | None:
    """Where a split on the number of items closes the reduced case, it often closes the whole one.
    That proof says in one number how many items a solution has."""
    steps = [step for step in proof if step["rule"] != "reduce"]
    if [step["rule"] for step in steps] != ["split", "linear", "linear"]:
        return None
    if steps[0]["multipliers"] != [0, 0]:
        return None
    (w, p, u, capacity, w_max, p_max, u_max), at_most = problem, int(np.asarray(start.counts).sum())
    for step, sign, limit in zip(steps[1:], (1, -1), (at_most, -at_most - 1), strict=True):
        rate, scale, each = cast(list[int], step["multipliers"])
        size = rate * w_max + scale * p_max + each + w_max + p_max
        costs = rate * sized(w, size) - scale * sized(p, size) + sign * each
        lowest = dot(np.minimum(costs, 0), size, u, u_max)
        if rate * capacity - scale * goal + each * limit >= lowest:
            return None
    return [{**steps[0], "at_most": at_most}, *steps[1:]]


def _by_first_split(node: Node) -> Proof | None:
    split = None if node.is_closed or not node.case.size else next(splits(node), None)
    if split is None or not all(side.is_closed for side in split.sides):
        return None
    return [*node.proof, split.step, *(step for side in split.sides for step in side.proof)]


def attempt(problem: Problem, goal: int, budget: Budget) -> Attempt:
    """Look for a proof that no solution gains `goal`, which must be true."""
    if (start := signed_greedy(problem, budget)) is None:
        return [{"rule": "linear", "multipliers": [1, 0]}]
    multipliers, gap, schedule = [start.rate, start.scale], start.gap_for(goal), budget.schedule
    if gap < 0:
        return [{"rule": "linear", "multipliers": multipliers}]
    yield 0  # what came so far is done even if time is up
    groups = merged(start, open_items(start, gap), goal, schedule.first_groups)
    case = reduced(groups.case, groups.case.weighted(multipliers), gap).case
    search, gained = Search(budget, goal, PROVING), goal + case.limits[PROFIT]
    node = Node(search, case, gained, groups, first_basis(case, start))
    # On a few items a list would be sooner, but a reader gains more from the count.
    is_small = len(problem.w) <= _FEW_ITEMS
    if (proof := (is_small and _by_first_split(node)) or (yield from close(node))) is None:
        return None
    first: Step = {"rule": "reduce", "multipliers": multipliers}
    return _by_count_alone(problem, start, goal, proof) or [first, *proof]
