"""What is tried on the whole instance, before it is reduced to a case. It settles the easy ones."""

import cython

from fast._portfolio import Work, within

from .branch_and_bound import close
from .core_heuristic import solve_core

if not cython.compiled:
    from .break_item import Greedy
    from .numbers import gcd_of, new_floats, new_numbers, rising_order
    from .reduction import first_node, open_items
    from .search import Centre, Lift, Search
    from .width import Index, Indices, Number


@cython.cfunc
def _centre_at(start: Greedy, goal: int) -> Centre:
    centre = Centre()
    centre.weights, centre.profits, centre.copies = start.weights, start.profits, start.copies
    centre.counts, centre.costs, centre.perturbations = start.counts, start.costs, new_floats(0)
    centre.room, centre.profit, centre.need = start.slack, start.profit, goal - start.profit
    centre.gap, centre.rate, centre.scale = start.gap_for(goal), start.rate, start.scale
    centre.lift = Lift()
    return centre


@cython.cfunc
def _first_core_size(search: Search, start: Greedy) -> Index:
    """Choose a core whose list and the other items make more pairs than there are weights."""
    schedule = search.schedule
    pairs = schedule.pairs_a_weight * int(start.weights[start.break_item])
    states = pairs // min(len(start.weights), schedule.paired_items)
    return min(max(schedule.smallest_core, states.bit_length()), schedule.largest_first_core)


@cython.cfunc
def _cost_of_the_cheapest(search: Search, start: Greedy, items: Indices) -> Number:
    """Estimate, from a sample, the reduced cost within which the cheapest few of some items lie."""
    stride: Index = len(items) // search.schedule.cost_sample + 1
    sample = new_numbers((len(items) + stride - 1) // stride)
    for k in range(len(sample)):
        cost = start.costs[items[k * stride]]
        sample[k] = max(cost, -cost)
    rank: Index = len(sample) * search.schedule.cheapest_few // len(items)
    return sample[rising_order(sample)[rank]]


def _settled_by_the_cheapest(search: Search, start: Greedy, dearest: int, crowd: int) -> Work[bool]:
    """Search the items that cost at most so much, for about as long as reducing the whole crowd of
    open items would take. Return whether that leaves no better solution."""
    cheapest = open_items(start, dearest)
    if 2 * len(cheapest) > crowd:  # most of them tie
        return False
    allowance = search.schedule.reduction_steps * crowd
    closed = yield from within(allowance, close(first_node(search, start, cheapest)))
    return closed is not None and start.gap_for(search.goal) <= dearest


def opening(search: Search, start: Greedy) -> Work[bool]:
    """Look for better solutions near the greedy one. Return whether no better one is left."""
    schedule, most = search.schedule, _first_core_size(search, start)
    solved = yield from solve_core(search, _centre_at(start, search.goal), most)
    gap = start.gap_for(search.goal)
    if solved.is_complete or gap < 0:
        return True
    if start.rate * (start.slack % gcd_of(start.weights)) > gap:
        return True  # the gap cannot pay for the capacity that no weights can fill
    items = open_items(start, gap)
    if (
        len(items) <= schedule.few_open
        and start.copies[start.break_item] < schedule.few_break_copies
    ):
        every = solve_core(search, _centre_at(start, search.goal), 0)
        if (yield from within(schedule.opening_steps, every)) is not None:
            return True
    elif len(items) > schedule.crowd:
        dearest = _cost_of_the_cheapest(search, start, items)
        if (yield from _settled_by_the_cheapest(search, start, dearest, len(items))):
            return True
    return start.gap_for(search.goal) < 0
