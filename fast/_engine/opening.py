"""What is tried on the whole instance, before it is reduced to a case. It settles the easy ones."""

import numpy as np

from fast._engine import schedule
from fast._engine.branch_and_bound import refute
from fast._engine.break_item import Greedy
from fast._engine.core_heuristic import solve_core
from fast._engine.portfolio import Work, within
from fast._engine.reduction import gap_of, node_of, open_places
from fast._engine.search import Centre, Search
from fast._kernels import numbers
from fast._types import Places


def _core(search: Search, start: Greedy, most: int) -> Work[bool]:
    """Around the greedy solution. True if it settles the instance."""
    g, _, slack, profit, _, scale, costs, w, p, u = start
    need, gap = search.goal - profit, gap_of(start, search.goal)
    centre = Centre(w, p, u, g, costs, np.empty(0), slack, profit, need, gap, scale, lambda x: x)
    complete, _ = yield from solve_core(search, centre, most)
    return complete


def _cheapest_first(search: Search, start: Greedy, places: Places) -> Work[bool]:
    """Search a few of the open items, for about as long as reducing all of them would take."""
    sample = np.sort(np.abs(start.costs[places[:: len(places) // schedule.COST_SAMPLE + 1]]))
    dearest = int(sample[len(sample) * schedule.CHEAPEST_FEW // len(places)])
    if 2 * len(cheapest := open_places(start, dearest)) > len(places):  # most of them tie
        return False
    part = refute(node_of(search, start, cheapest))
    closed = yield from within(schedule.REDUCTION_STEPS * len(places), part)
    return closed is not None and gap_of(start, search.goal) <= dearest


def _still_open(search: Search, start: Greedy) -> Places | None:
    gap = gap_of(start, search.goal)
    return open_places(start, gap) if gap >= 0 else None


def opening(search: Search, start: Greedy) -> Work[Places | None]:
    """The items that are still open; or None, if no better solution is left to find."""
    # The first core's list and the other items should make more pairs than there are weights.
    states = (
        int(start.w[start.b]) * schedule.PAIRS_A_WEIGHT // min(len(start.w), schedule.PAIRED_ITEMS)
    )
    most = min(max(schedule.SMALLEST_CORE, states.bit_length()), schedule.LARGEST_FIRST_CORE)
    if (yield from _core(search, start, most)) or (places := _still_open(search, start)) is None:
        return None
    if start.rate * (start.slack % numbers.gcd_of(start.w)) > gap_of(start, search.goal):
        return None  # the gap cannot pay for the capacity that no weights can fill
    if len(places) <= schedule.FEW_OPEN and start.u[start.b] < schedule.MANY_COPIES:
        every = _core(search, start, 2 * schedule.FEW_OPEN)
        return None if (yield from within(schedule.SHORT_WAIT, every)) else places
    if len(places) > schedule.CROWD:
        settled = yield from _cheapest_first(search, start, places)
        return None if settled else _still_open(search, start)
    return places
