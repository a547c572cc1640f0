"""Karmarkar and Karp's differencing: an exact fill from many large bundles that cost nothing.

The two largest numbers are tied to opposite sides, which leaves their difference. So n numbers
shed about log²n / 2 bits, and the last few meet in the middle. This only finds solutions.
"""

import heapq
import itertools
import math
from collections.abc import Iterator

from fast._limits.budget import Budget
from fast._portfolio import Attempt, Work
from fast._proof_steps import WEIGHT
from fast._schedule import Schedule

from .bundles import Bundles
from .cores import core_around
from .nodes import Node
from .numbers import as_list, indices_of, numbers_of, zeros

Ties = list[tuple[int, int]]  # indices: the larger number, and the one that it absorbed


def promising_ties(numbers: list[int], schedule: Schedule) -> Iterator[Ties]:
    """Yield runs of ties that leave numbers with more subsets than sums, the longest first."""
    heap = sorted((-abs(number), index) for index, number in enumerate(numbers) if number)
    total, ties, stops = sum(map(abs, numbers)), Ties(), []
    while len(heap) >= schedule.fewest_left:
        larger, kept = heapq.heappop(heap)
        if -2 * larger <= total and total.bit_length() <= len(heap) < schedule.most_halved:
            stops.append(len(ties))
        smaller, absorbed = heapq.heappop(heap)
        if larger != smaller:
            heapq.heappush(heap, (larger - smaller, kept))
        ties.append((kept, absorbed))
        total += 2 * smaller
    return (ties[:stop] for stop in stops[::-2])


def fill(numbers: list[int], room: int, ties: Ties, budget: Budget) -> Work[list[int] | None]:
    """Return the indices of the largest sum within the room that keeps the ties.

    Tied numbers form a group, which changes sides as one. Each starts on its lighter side, and
    that of the last number, which stands for the room, stays where it must.
    """
    group, plus = list(range(len(numbers))), [False] * len(numbers)
    for kept, absorbed in reversed(ties):
        group[absorbed], plus[absorbed] = group[kept], not plus[kept]
    turned, sizes, chosen = plus[-1] != (numbers[-1] > 0), [0] * len(numbers), []
    for number, own, side in zip(numbers[:-1], group, plus, strict=False):
        chosen.append((side ^ (turned and own == group[-1])) == (number > 0))
        sizes[own] += 0 if own == group[-1] else -abs(number) if side else abs(number)
    room -= sum(itertools.compress(numbers, chosen))
    groups = [k for k, size in enumerate(sizes) if size]
    bundles = Bundles()
    bundles.items, bundles.costs = indices_of(groups), zeros(len(groups))
    bundles.first = numbers_of(sizes[k] for k in groups)
    bundles.second = numbers_of(-sizes[k] for k in groups)
    bundles.first_limit, bundles.second_limit, bundles.cost_limit = room, 0, 0
    found = yield from bundles.meeting(budget).best_choice()
    if found is None:
        return None
    changed = {groups[k] for k in found}
    return [k for k, take in enumerate(chosen) if take != (group[k] in changed)]


def by_differencing(node: Node) -> Attempt:
    """Offer the fullest fill that differencing finds among the bundles that cost nothing."""
    search, schedule, centre = node.search, node.search.schedule, node.centre()
    bits = node.case.magnitudes[WEIGHT].bit_length()
    wanted = min(schedule.most_tied, 1 << math.isqrt(schedule.shed_factor * bits))
    centre.gap = 0
    bundles = core_around(centre, max(1, wanted // 2), schedule).bundles
    if not (unit := math.gcd(*as_list(bundles.first))):
        return None
    weights, room = [weight // unit for weight in as_list(bundles.first)], centre.room // unit
    numbers = [*weights, sum(weights) - 2 * room]
    for ties in itertools.islice(promising_ties(numbers, schedule), schedule.differencing_tries):
        yield schedule.python_item_steps * len(numbers)
        chosen = yield from fill(numbers, room, ties, search.budget)
        if chosen is not None:
            search.offer_changes(centre, bundles.changes(chosen))
            if sum(weights[k] for k in chosen) == room:
                break
    yield 0  # a better solution may close the case
    return None
