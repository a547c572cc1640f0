"""Gomory's group relaxation: the weight equation is kept only modulo some number.

Unused capacity has a reduced cost, as each copy has. So the cheapest way to the capacity's residue
is a cost that every solution pays. Modulo a break item with many copies that is usually exact;
modulo what nearly all weights are multiples of, it shows when no solution fills the knapsack.
"""

import bisect
import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fast._limits.budget import Budget
from fast._portfolio import CLOSED, Attempt, Wait, Work, first_of, shared
from fast._proof_steps import PROFIT, WEIGHT
from fast._schedule import Schedule

from .branch_and_bound import close
from .bundles import Bundles
from .cases import Case, restricted
from .complete_lists import wait_to_bundle
from .cores import core_around
from .nodes import Node
from .numbers import as_list, indices_of, numbers_of
from .relaxation import Relaxation
from .search import WithFixedCopies
from .state_list import StateList


def divisor_of_most(weights: Sequence[int]) -> int:
    """Return a number that divides three quarters of the weights but not all, or 0 if none shows.

    If there is one, it is most often the gcd of a few weights that stand together.
    """
    common = math.gcd(*weights)
    of_fours = Counter(math.gcd(*weights[k : k + 4]) for k in range(0, len(weights) - 3, 4))
    for divisor, _ in of_fours.most_common(2):
        if divisor > common and 4 * sum(w % divisor > 0 for w in weights) <= len(weights):
            return divisor
    return 0


def moduli(case: Case, relaxed: Relaxation, schedule: Schedule) -> list[int]:
    """Return what most weights, or many of the ties, are multiples of; and the break weight."""
    weights = as_list(case.row(WEIGHT))
    tied = [w for w, cost in zip(weights, as_list(relaxed.costs), strict=False) if not cost]
    quarter = len(tied) // 4
    found = {math.gcd(*tied[k * quarter : (k + 1) * quarter]) for k in range(4) if quarter > 1}
    found |= {math.gcd(*tied), *(abs(weights[j]) for j, _ in relaxed.basis.basic_items())}
    found.add(divisor_of_most(weights))
    common = math.gcd(*weights)
    return sorted(modulus for modulus in found if modulus > common)[: schedule.most_moduli]


class CheapestWay(NamedTuple):
    """The cheapest way to the residue of the first limit, in a list over some bundles."""

    bundles: Bundles
    states: StateList
    state: int
    spare: int  # by how much its cost is within the limit; negative if there is no such way


def cheapest_way(
    bundles: Bundles, rate: int, scale: int, modulus: int, budget: Budget
) -> Work[CheapestWay]:
    """A bundle's cost must be rate·first + scale·second, and the scale must divide the modulus."""
    matter = (np.asarray(bundles.first) % modulus != 0) | (np.asarray(bundles.costs) != 0)
    bundles = bundles.selected(indices_of(np.flatnonzero(matter))).dearest_first()
    states = bundles.state_list(budget, modulus, rate * modulus // scale)
    yield from states.extend_to(len(bundles))
    # A state's second sum tells its cost, once its weight is made up to the limit.
    residue, seconds = bundles.first_limit % modulus, states.second_sums()
    candidates = bisect.bisect_right(states.first_sums(), residue) - 1, states.size - 1
    options = [
        (rate * (residue + modulus * wraps) + scale * int(seconds[state]), state)
        for wraps, state in enumerate(candidates)
        if state >= 0
    ]
    paid, state = min(options, default=(bundles.cost_limit + 1, -1))
    return CheapestWay(bundles, states, state, bundles.cost_limit - paid)


def by_residues(modulus: int, node: Node) -> Attempt:
    """Bound a case without splits, and complete the cheapest way by multiples of the modulus."""
    search, case, centre = node.search, node.case, node.centre()
    (rate, scale), goal = node.relaxed.multipliers, node.goal()
    if not scale:
        return None
    bundles = core_around(centre, 0, search.schedule).bundles
    bundles = bundles.selected(indices_of(np.flatnonzero(np.asarray(bundles.first) % modulus)))
    # Profits are counted so finely that the modulus gains a whole number at the break's rate.
    unit = math.gcd(scale, modulus)
    bundles.second = numbers_of(scale // unit * loss for loss in as_list(bundles.second))
    way = yield from cheapest_way(bundles, rate, unit, modulus, search.budget)
    if way.spare < 0:
        return CLOSED
    node.lower_ceiling(bound := goal + way.spare // scale)
    fixed, free = as_list(centre.counts), [0] * case.size
    for item, copies in way.bundles.changes(way.states.bundles_of(way.state)):
        fixed[item] += copies
    del way
    weights, _, all_copies = case.items()
    for item, (weight, copies) in enumerate(zip(weights, all_copies, strict=True)):
        if weight % modulus == 0:
            fixed[item], free[item] = 0, copies
    rest = restricted(case, numbers_of(fixed), numbers_of(free))
    gained = goal + rest.case.limits[PROFIT]
    yield from close(Node(search, rest.case, gained, WithFixedCopies(rest, centre.lift)))
    return CLOSED if search.goal > bound else None


def _afresh(modulus: int, node: Node) -> Attempt:
    """Run the list of residues, and start again whenever a better solution has halved the gap."""
    while True:
        goal, spare = node.goal(), max(0, node.bound() - node.goal())
        attempt = by_residues(modulus, node)
        try:
            while 2 * (node.goal() - goal) <= spare:
                yield next(attempt)
        except StopIteration as end:
            return None if end.value is None else CLOSED


def by_residue_lists(node: Node) -> Attempt:
    """Try a few moduli in turns.

    One that divides most weights or most ties is likely to settle the case, and so is the weight of
    a break item with many copies.
    """
    schedule, is_mostly_ties = node.search.schedule, 2 * node.count_ties() >= node.case.size
    copies = [node.case.copies[j] for j, _ in node.relaxed.basis.basic_items()]
    is_plentiful = max(copies, default=0) >= schedule.many_copies
    if not is_plentiful:
        yield Wait(schedule.long_wait)
    yield from wait_to_bundle(node)
    weights, found = as_list(node.case.row(WEIGHT)), moduli(node.case, node.relaxed, schedule)
    if divisor := divisor_of_most(weights):
        found, share = [divisor], schedule.most_share
    elif is_mostly_ties and found and 2 * sum(w % found[0] > 0 for w in weights) < len(weights):
        found, share = found[:1], schedule.likely
    else:
        share = 1 if is_plentiful else schedule.unlikely
    attempts = (_afresh(modulus, node) for modulus in found)
    return (yield from shared(first_of(attempts), share))
