"""The checker's own lists, run only to find an order in which they stay short.

They do not meet here: unless the answer is wrong, they would find nothing.
"""

import math
from collections.abc import Callable, Iterator
from operator import add

from fast._limits.budget import Budget
from fast._portfolio import Attempt, first_of
from fast._proof_steps import PROFIT, WEIGHT, Form
from fast._schedule import Schedule
from reference._certificate.model import Step

from .bundles import Bundles
from .cases import Case
from .complete_lists import wait_to_bundle
from .cores import core_around
from .group_relaxation import cheapest_way, moduli
from .nodes import Node
from .numbers import indices_of, magnitude, new_floats, require_width, rising_order, zeros
from .relaxation import relax
from .search import Centre
from .simplex import basis_of_slacks
from .width import Numbers

# What a checker can follow.
_MOST_STATES = 1 << 22  # so that either checker stays within 4 GiB
_MOST_PAIRINGS = 1 << 31  # minutes, even for the extracted checker
_PAIRINGS_A_STEP = 8  # the checker makes no states as its lists meet


def every_bundle(case: Case, schedule: Schedule) -> Bundles:
    """Return the bundles of all the copies of a case, with sums and limits that are still 0."""
    nothing, centre = zeros(case.size), Centre()
    centre.weights = centre.profits = centre.counts = centre.costs = nothing
    centre.copies, centre.perturbations = case.copies, new_floats(0)
    centre.room = centre.need = centre.gap = centre.rate = centre.scale = 0
    return core_around(centre, 0, schedule).bundles


class Pair:
    """Two rows that a case implies, each given by its multipliers, and the case's bundles.

    The bundles are the checker's: they start from no copies, each row is in its own unit, and their
    `items` are their indices in the checker's order.
    """

    def __init__(self, case: Case, first: list[int], second: list[int], budget: Budget) -> None:
        self._hints, self._budget = {"first": first, "second": second}, budget
        self._units = math.gcd(*first) or 1, math.gcd(*second) or 1
        bundles, both = every_bundle(case, budget.schedule), list(map(add, first, second))

        def added(multipliers: list[int], unit: int) -> Numbers:
            row = case.weighted([m // unit for m in multipliers])
            require_width(magnitude(row) * magnitude(bundles.copies))
            return bundles.added_to(row)

        bundles.first, bundles.second = map(added, (first, second), self._units)
        bundles.costs, bundles.cost_limit = added(both, 1), case.limit_of(both)
        bundles.first_limit = case.limit_of(first) // self._units[0]
        bundles.second_limit = case.limit_of(second) // self._units[1]
        bundles = bundles.selected(rising_order(bundles.second))
        self.bundles = bundles.selected(rising_order(bundles.first))
        self.bundles.items = indices_of(range(len(bundles)))

    def by_residues(self, modulus: int) -> Attempt:
        """Refute the pair by the group relaxation."""
        rate, scale = self._units
        if modulus % scale:
            return None
        way = yield from cheapest_way(self.bundles, rate, scale, modulus, self._budget)
        if way.spare >= 0 or (states := way.states.longest) > _MOST_STATES:
            return None
        return [{"rule": "residues", **self._hints, "modulus": rate * modulus, "states": states}]

    def by_lists(self, order: Callable[[Bundles], Bundles]) -> Attempt:
        """Refute the pair by two lists in some order. A third takes what neither can hold."""
        bundles = order(self.bundles)
        meeting = bundles.meeting(self._budget)
        left, right = meeting.left, meeting.right
        while meeting.is_open() and min(left.size, right.size) <= _MOST_STATES // 2:
            yield meeting.extend_shorter()
        rest, third, pairs = meeting.untaken(), meeting.list_between(), left.size + right.size
        while left.size and right.size and third.size and third.taken < rest:
            yield third.extend(rest - third.taken, third.size)
            if third.size * pairs > _MOST_PAIRINGS:
                return None
        yield third.size * pairs // _PAIRINGS_A_STEP
        # A list that has run empty may as well have the bundles that are left.
        left_end = left.taken + rest * (not left.size)
        right_start = len(bundles) - right.taken - rest * (left.size > right.size == 0)
        indices = [index for index, _ in bundles.changes(range(len(bundles)))]
        listed = [*indices[:left_end], *indices[right_start:][::-1], *indices[left_end:right_start]]
        return [
            {
                "rule": "list",
                **self._hints,
                "ranks": sorted(range(len(bundles)), key=listed.__getitem__),
                "left": left_end,
                "right": len(bundles) - right_start,
                "states": max(states.longest for states in (left, right, third)),
            }
        ]

    def lists(self) -> Iterator[Attempt]:
        """Yield an attempt for each order that differs from the others."""
        if magnitude(self.bundles.costs):
            yield self.by_lists(Bundles.dearest_first)
        yield self.by_lists(Bundles.heaviest_first)
        if magnitude(self.bundles.copies) > 1:
            yield self.by_lists(Bundles.by_layers)


def by_weight_and_profit(node: Node) -> Attempt:
    """Refute a case by its first two rows alone."""
    case, relaxed, budget = node.case, node.relaxed, node.search.budget
    yield from wait_to_bundle(node)
    if len(case.limits) > 2:
        unsplit = case.with_limits(case.limits[:2])
        relaxed = relax(unsplit, basis_of_slacks(unsplit), budget.schedule.most_pivots)
    rate, scale = (max(1, m) for m in relaxed.multipliers)
    pair = Pair(case, case.only({WEIGHT: rate}), case.only({PROFIT: scale}), budget)
    residues = map(pair.by_residues, moduli(case, relaxed, budget.schedule))
    return (yield from first_of((*pair.lists(), *residues)))


def by_reduced_costs(node: Node) -> Attempt:
    """Use lists that the multipliers of the splits prune too, where the gap leaves those no slack.

    Each such row gets its reverse. One row of the pair then holds a vast multiple of it, and the
    other takes that back: their sum is the reduced cost, and only equality meets both.
    """
    case, duals = node.case, dict(enumerate(node.relaxed.multipliers))
    binding = [j for j, m in duals.items() if m and j > PROFIT]
    if not (binding and duals[WEIGHT]) or min(duals[j] for j in binding) <= node.gap():
        return None
    yield from wait_to_bundle(node)
    proof: list[Step] = []
    first, second = {WEIGHT: duals[WEIGHT]}, {PROFIT: duals[PROFIT]}
    for j in binding:
        so_far, new = case.only(first), len(case.limits)
        spread = abs(case.limit_of(so_far)) + case.magnitude_of(so_far) * case.all_copies + duals[j]
        vast = (spread // duals[WEIGHT] + 1) * duals[WEIGHT]
        proof.append(Form(case.only({j: 1}), 0, 1).step(case.limits[j] - 1))
        case = case.with_row(case.weighted(case.only({j: -1})), -case.limits[j])
        proof.append({"rule": "linear", "multipliers": case.only(duals | {j: 0, new: duals[j]})})
        first[j], second[new] = vast, vast - duals[j]
    pair = Pair(case, case.only(first), case.only(second), node.search.budget)
    rest = yield from first_of(pair.lists())
    return None if rest is None else [*proof, *rest]
