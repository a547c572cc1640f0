"""Better solutions from the exact optimum of a core. A core that is complete settles its case.

A state that dominates another may have the higher reduced cost, and be dropped for it. The cases
together are still complete: no part of the lightest optimum is strictly dominated, and of equal
states the cheaper is kept.
"""

import math
from typing import TYPE_CHECKING

import cython

from fast._portfolio import CLOSED, Attempt, Work, within

if not cython.compiled:
    from .bundles import Bundles
    from .cores import core_around
    from .nodes import Node
    from .numbers import adopted, clamped, last_within
    from .search import Centre, Search
    from .width import IS_NARROW, SLOWNESS, Index, Numbers
if TYPE_CHECKING:
    from .bundles import ListOfEitherWidth


@cython.cfunc
def _is_in_core(item: Index, bundles: Bundles, last: Index) -> cython.bint:
    """Tell whether an item has one of the last so many bundles."""
    k: Index = len(bundles.items) - last
    while k < len(bundles.items) and bundles.items[k] != item:
        k += 1
    return k < len(bundles.items)


@cython.cfunc
def _offer_pairs(
    search: Search, centre: Centre, bundles: Bundles, states: "ListOfEitherWidth", most: Index
) -> None:
    """Pair the list of a core's last bundles with a copy of each of up to `most` other items.

    That makes so many pairs that one is often optimal (Martello, Pisinger and Toth). It also
    reaches far from the break, where no core does.
    """
    need = max(centre.need, search.goal - centre.profit)
    gap = clamped(centre.gap - centre.scale * (need - centre.need))
    if gap < 0 or not states.size:
        return
    weights: Numbers = states.first_sums() if IS_NARROW else adopted(states.first_sums())
    losses: Numbers = states.second_sums() if IS_NARROW else adopted(states.second_sums())
    room, most_loss, scale = clamped(centre.room), clamped(-need), clamped(centre.scale)
    size: Index = len(centre.costs)
    best_state: Index = -1
    best_item: Index = -1
    best_sign: Index = 0
    for turn in range(size):
        j = turn >> 1 if turn & 1 else size - 1 - (turn >> 1)  # greedy takes the early ties
        if max(centre.costs[j], -centre.costs[j]) > gap or centre.copies[j] == 0:
            continue
        sign: Index = -1 if centre.counts[j] == centre.copies[j] else 1
        state = last_within(weights, 0, len(weights), room - sign * centre.weights[j])
        if state >= 0:
            gain = most_loss + 1 - (losses[state] - sign * centre.profits[j])
            if gain > 0 and not _is_in_core(j, bundles, states.taken):
                best_state, best_item, best_sign, most_loss = state, j, sign, most_loss - gain
                if gain > gap // scale:
                    break
                gap -= gain * scale
        most -= 1
        if most <= 0:
            break
    if best_state >= 0:
        changes = bundles.changes(states.bundles_of(best_state))
        search.offer_changes(centre, [*changes, (best_item, best_sign)])


class SolvedCore:
    """What came of solving a core."""

    is_complete: bool  # whether it held every bundle that the gap can pay for
    steps: Index  # that its lists took

    def __init__(self) -> None:
        self.steps = 0


def offer_best_choice(
    search: Search, centre: Centre, bundles: Bundles, solved: SolvedCore, may_use_four: bool
) -> Work["ListOfEitherWidth"]:
    """Offer the best choice of some bundles, count the steps, and return the list of the last ones.

    After each turn the lists offer what they have found, and learn what the other methods have.
    """
    meeting = bundles.meeting(search.budget)
    turns = meeting.best_choice(may_use_four)
    while True:
        try:
            steps: Index = next(turns)
        except StopIteration as end:
            if end.value is not None:
                search.offer_changes(centre, bundles.changes(end.value))
            return meeting.right
        if (chosen := meeting.new_solution()) is not None:
            search.offer_changes(centre, bundles.changes(chosen))
        solved.steps += steps
        yield steps
        meeting.demand_at_most(centre.profit - search.goal)


def solve_core(search: Search, centre: Centre, most: Index) -> Work[SolvedCore]:
    """Offer the best solution of a core that has at most so many bundles on each side.

    If that number is 0, the core has them all.
    """
    schedule, solved = search.schedule, SolvedCore()
    core = core_around(centre, most, schedule)
    bundles: Bundles = core.bundles.least_efficient_first() if core.is_complete else core.bundles
    solved.is_complete = core.is_complete
    states = yield from offer_best_choice(search, centre, bundles, solved, True)
    if not core.is_complete:
        paired = max(schedule.paired_items, solved.steps // schedule.pairing_steps)
        _offer_pairs(search, centre, bundles, states, paired)
    return solved


class CoreSizes:
    """The size of a case's next core, chosen so that the work grows by a fixed factor."""

    def __init__(self, first: Index) -> None:
        self.size, self._growth, self.last_steps = first, first // 2 - 1, 0

    def shrink(self, usual_steps: Index) -> None:
        """Step back from a core that took far longer than it should have."""
        self.size -= self._growth // 2
        self._growth, self.last_steps = (self._growth + 1) // 2, 2 * usual_steps

    def grow(self, steps: Index, factor: float) -> None:
        """Go on from a core of so many steps to one that should take `factor` times as many."""
        if self.last_steps and steps > self.last_steps:
            self._growth = round(self._growth * math.log(factor, steps / self.last_steps + 0.01))
        elif self.last_steps:
            self._growth *= 2
        self._growth = max(1, min(self._growth, self.size // 2))
        self.size, self.last_steps = self.size + self._growth, steps


def next_core(node: Node) -> Work[bool]:
    """Solve the node's next core, unless it takes far too long. Return whether it was complete."""
    schedule = node.search.schedule
    if node.cores is None:
        node.cores = CoreSizes(schedule.first_core)
    sizes: CoreSizes = node.cores
    usual = max(sizes.last_steps, schedule.shortest_turn)
    # A core that lacks only a few bundles would take nearly as long as the complete one.
    most = 0 if 2 * sizes.size + schedule.few_lacking >= node.case.all_copies else sizes.size
    allowance = schedule.core_growth**2 * usual
    solved = yield from within(allowance, solve_core(node.search, node.centre(), most))
    if solved is not None and solved.is_complete:
        return True
    choosing = schedule.core_steps + 2 * schedule.bundle_steps * sizes.size
    if solved is None:
        sizes.shrink(usual)
    else:
        sizes.grow(solved.steps, schedule.core_growth)
    yield choosing + node.case.size * SLOWNESS  # a better solution now tightens the case
    return False


def by_cores(node: Node) -> Attempt:
    """Solve ever larger cores, until one is complete."""
    is_complete = False
    while not is_complete:
        is_complete = yield from next_core(node)
    return CLOSED
