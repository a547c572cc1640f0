"""Methods that put all the open bundles of a case in one order, and list them at once."""

from collections.abc import Callable

from fast._portfolio import CLOSED, Attempt, Wait, Work, shared, within
from fast._proof_steps import WEIGHT

from .bundles import Bundles
from .core_heuristic import SolvedCore, offer_best_choice
from .cores import core_around
from .nodes import Node
from .numbers import rising_order
from .search import Centre, Search

Order = Callable[[Bundles], Bundles]


def wait_to_bundle(node: Node) -> Work[None]:
    """Wait until the other methods have spent what it takes to make every bundle of the case,
    which may shrink meanwhile."""
    schedule, waited = node.search.schedule, 0
    while True:
        usual_copies = node.case.all_copies // max(node.case.size, 1)
        bundles = node.case.size * (2 * usual_copies.bit_length() - 1)
        wait = min(schedule.bundle_steps * bundles - waited, max(waited, schedule.shortest_turn))
        if wait <= 0:
            return
        yield Wait(wait)
        waited += wait


def _solve_in_order(search: Search, centre: Centre, order: Order) -> Work[object]:
    bundles = order(core_around(centre, 0, search.schedule).bundles)
    return offer_best_choice(search, centre, bundles, SolvedCore(), False)


def by_one_order(node: Node, order: Order) -> Attempt:
    """Solve the complete core at once, with its bundles in a given order."""
    yield from wait_to_bundle(node)
    yield from _solve_in_order(node.search, node.centre(), order)
    return CLOSED


def by_aiming_high(node: Node, order: Order) -> Attempt:
    """Look first only for solutions near the bound, for which the lists stay short.

    That pays where the best solution so far is poor. Each failure lowers the bound.
    """
    yield from wait_to_bundle(node)
    for part in node.search.schedule.aimed_parts:
        if node.bound() <= node.goal():
            break
        aim, centre = node.bound() - (node.bound() - node.goal()) // part, node.centre()
        centre.need += aim - node.goal()
        centre.gap -= (aim - node.goal()) * centre.scale
        yield from _solve_in_order(node.search, centre, order)
        if max(node.search.goal, node.goal()) >= aim:
            return CLOSED
        node.lower_ceiling(aim - 1)
    return (yield from by_one_order(node, order))


def by_efficiency(node: Node) -> Attempt:
    """List all bundles outwards from the break. If that does not end soon, it seldom ends first."""
    schedule, attempt = node.search.schedule, by_one_order(node, Bundles.least_efficient_first)
    if (yield from within(schedule.list_steps, attempt)) is not None:
        return CLOSED
    return (yield from shared(attempt, schedule.unlikely))


def by_weight(node: Node) -> Attempt:
    """List all bundles from the heaviest. That is likely to end only if weights differ much."""
    schedule, weights = node.search.schedule, node.case.row(WEIGHT)
    order = rising_order(weights)
    tenth = len(order) // 10
    is_spread = len(order) and (
        weights[order[tenth]] < weights[order[len(order) - 1 - tenth]] >> schedule.spread_bits
    )
    attempt = by_aiming_high(node, Bundles.heaviest_first)
    return (yield from shared(attempt, schedule.likely if is_spread else schedule.unlikely))
