"""A proof that no solution reaches a goal: the same search, kept to the checker's rules."""

from typing import cast

import numpy as np

from fast._arrays import Problem, dot, sized
from fast._engine import schedule
from fast._engine.branch_and_bound import refute
from fast._engine.break_item import Greedy, linear_relaxation
from fast._engine.cases import PROFIT
from fast._engine.portfolio import Proof, run, within
from fast._engine.reduction import first_basis, gap_of, open_items, open_places
from fast._engine.search import Node, Search
from fast._engine.splits import splits
from fast._limits.budget import Budget
from reference._certificate.model import Step


def relaxed(problem: Problem) -> Greedy | None:
    """The weights may be negative: such an item is taken, and may be given back. None if the
    capacity is too small even so."""
    w, p, u, capacity, w_max, p_max, u_max = problem
    if w.min(initial=0) >= 0:
        return linear_relaxation(problem) if capacity >= 0 else None
    signs = 1 - 2 * (w < 0)
    weight, profit = (dot(x * (w < 0), size, u, u_max) for x, size in ((w, w_max), (p, p_max)))
    if capacity < weight:
        return None
    start = linear_relaxation(
        problem._replace(w=w * signs, p=p * signs, capacity=capacity - weight)
    )
    return start._replace(
        g=np.where(w < 0, start.u - start.g, start.g),
        profit=start.profit + profit,
        costs=start.costs * signs,
        w=start.w * signs,
        p=start.p * signs,
    )


def _by_count_alone(problem: Problem, start: Greedy, goal: int, proof: Proof) -> Proof | None:
    """Where a split on the number of items closes the reduced case, it often closes the whole one.
    That proof says in one number how many items a solution has."""
    steps = [step for step in proof if step["rule"] != "reduce"]
    if [step["rule"] for step in steps] != ["split", "linear", "linear"]:
        return None
    if steps[0]["multipliers"] != [0, 0]:
        return None
    (w, p, u, capacity, w_max, p_max, u_max), at_most = problem, int(start.g.sum())
    for step, sign, limit in zip(steps[1:], (1, -1), (at_most, -at_most - 1), strict=True):
        rate, scale, each = cast(list[int], step["multipliers"])
        size = rate * w_max + scale * p_max + each + w_max + p_max
        costs = rate * sized(w, size) - scale * sized(p, size) + sign * each
        lowest = dot(np.minimum(costs, 0), size, u, u_max)
        if rate * capacity - scale * goal + each * limit >= lowest:
            return None
    return [{**steps[0], "at_most": at_most}, *steps[1:]]


def _by_first_split(node: Node) -> Proof | None:
    split = None if node.closed or not len(node.case.copies) else next(splits(node), None)
    if split is None or not all(side.closed for side in split.sides):
        return None
    return [*node.proof, split.step, *(step for side in split.sides for step in side.proof)]


def refutation(problem: Problem, goal: int, budget: Budget, most_steps: float) -> Proof | None:
    """None if none is found within so many steps. Raises `LimitReached` when time is up."""
    if (start := relaxed(problem)) is None:
        return [{"rule": "linear", "multipliers": [1, 0]}]
    multipliers = [start.rate, start.scale]
    if (gap := gap_of(start, goal)) < 0:
        return [{"rule": "linear", "multipliers": multipliers}]
    merged, _, _, lift = open_items(start, open_places(start, gap), goal)
    case, _ = merged.within(*merged.fixed_by(merged.weighted(multipliers), gap))
    node = Node(
        Search(budget, goal, proving=True),
        case,
        goal + case.limits[PROFIT],
        lift,
        first_basis(case, start),
    )
    # On a few items a list would be sooner, but a reader gains more from the count.
    is_small = len(problem.w) <= schedule.FEW_OPEN
    proof = (is_small and _by_first_split(node)) or run(within(most_steps, refute(node)), budget)
    if proof is None:
        return None
    first: Step = {"rule": "reduce", "multipliers": multipliers}
    return _by_count_alone(problem, start, goal, proof) or [first, *proof]
