"""The exact optimum of a core: the bundles that cost least to add or delete (Balas and Zemel).

The core grows until it holds all that the gap can pay for, and then it settles its case.

A state that dominates another may have the higher reduced cost, and be dropped for it. The cases
together are still complete: no part of the lightest optimum is strictly dominated, and of equal
states the cheaper is kept.
"""

import math
from collections.abc import Callable

import numpy as np

from fast._arrays import NARROW, alike
from fast._engine import schedule
from fast._engine.bundles import Bundles, near, wait_to_bundle
from fast._engine.meet_in_the_middle import best_of
from fast._engine.portfolio import Attempt, Work, within
from fast._engine.search import Centre, Node, Search
from fast._engine.state_list import StateList
from fast._kernels import meeting
from fast._types import Array


def offer(search: Search, centre: Centre, chosen: Array | None, *more: tuple[int, int]) -> None:
    """Some columns of a table of bundles, and more changes."""
    if chosen is not None:
        _, losses, _, items, copies = chosen.tolist()
        profit = centre.profit - sum(losses) + sum(k * int(centre.p[item]) for item, k in more)
        search.offer(profit, centre.lift, centre.x, [*zip(items, copies, strict=True), *more])


def _with_one_more(search: Search, centre: Centre, states: StateList, most: int) -> None:
    """A list and the items outside it make so many pairs that one is often optimal (Martello,
    Pisinger and Toth). It also reaches far from the break, where no core does."""
    need = max(centre.need, search.goal - centre.profit)
    limits = centre.room, -need, centre.gap - centre.scale * (need - centre.need), centre.scale
    if limits[2] < 0 or not states.size:
        return
    arrays = [*states.states[:2], centre.w, centre.p, centre.copies, centre.x, centre.costs]
    if max(map(abs, limits)) >= NARROW or len({values.dtype for values in arrays}) > 1:
        arrays = alike(NARROW, *arrays)
    a, b, w, p, copies, x, costs = arrays
    place, item, k = meeting.best_with_one_more(
        a, b, w, p, copies, x, costs, states.items(), np.array(limits, a.dtype), most
    )
    if place >= 0:
        offer(search, centre, states.bundles_of(place), (item, k))


def steps_to_choose(copies: Array, most: int) -> int:
    return schedule.CORE_STEPS + 2 * schedule.BUNDLE_STEPS * most + len(copies)


def solve_core(search: Search, centre: Centre, most: int) -> Work[tuple[bool, int]]:
    """Returns whether the core held every open bundle, and the steps of its lists."""
    bundles, complete = near(centre, most)
    lists, spent = best_of(bundles, search.budget), 0
    making = steps_to_choose(centre.copies, bundles.table.shape[1] // 2)
    try:
        while True:
            spent += (steps := next(lists))
            yield steps + making
            making = 0
    except StopIteration as end:
        chosen, cheapest = end.value
    offer(search, centre, chosen)
    if not complete:
        _with_one_more(
            search, centre, cheapest, max(schedule.PAIRED_ITEMS, spent // schedule.PAIRING_STEPS)
        )
    return complete, spent


def next_core(node: Node) -> Work[bool]:
    """Each is as much larger as should make its work grow by a fixed factor. One that takes far
    longer is given up for a smaller. True if it is complete."""
    most, growth, before = node.core
    core = solve_core(node.search, node.centre(), most)
    usual = max(before, schedule.CORE_STEPS)
    allowance = schedule.CORE_GROWTH**2 * usual + steps_to_choose(node.case.copies, most)
    found = yield from within(allowance, core)
    if found is None:
        node.core = most - growth // 2, (growth + 1) // 2, 2 * usual
        return False
    complete, spent = found
    if before and spent > before:
        growth = round(growth * math.log(schedule.CORE_GROWTH, spent / before + 0.01))
    elif before:
        growth *= 2
    growth = max(1, min(growth, most // 2))
    node.core = most + growth, growth, spent
    return complete


def by_cores(node: Node) -> Attempt:
    while not (yield from next_core(node)):
        yield 0  # a better solution tightens the case first
    return []


def by_one_order(node: Node, order: Callable[[Bundles], Bundles]) -> Attempt:
    yield from wait_to_bundle(node)
    centre = node.centre()
    chosen, _ = yield from best_of(order(near(centre)[0]), node.search.budget, four=False)
    offer(node.search, centre, chosen)
    return []
