"""Karmarkar and Karp's differencing: an exact fill from many large bundles that cost nothing.

The two largest numbers are tied to opposite sides, which leaves their difference. So n numbers
shed about log²n / 2 bits, and the last few meet in the middle. This only finds solutions.
"""

import heapq
import itertools
import math
from collections.abc import Iterator

from fast._arrays import sized
from fast._engine import schedule
from fast._engine.bundles import ITEM, A, Bundles, near
from fast._engine.cases import WEIGHT
from fast._engine.core_heuristic import offer
from fast._engine.meet_in_the_middle import best_of
from fast._engine.portfolio import Attempt, Work
from fast._engine.search import Node
from fast._limits.budget import Budget

Ties = list[tuple[int, int]]  # places: the larger number, and the one that it absorbed


def promising_ties(numbers: list[int]) -> Iterator[Ties]:
    """Those after which the numbers left have more subsets than sums, the longest first."""
    heap = sorted((-abs(number), place) for place, number in enumerate(numbers) if number)
    total, ties, stops = sum(map(abs, numbers)), Ties(), []
    while len(heap) >= schedule.FEWEST_LEFT:
        larger, kept = heapq.heappop(heap)
        if -2 * larger <= total and total.bit_length() <= len(heap) < schedule.MOST_HALVED:
            stops.append(len(ties))
        smaller, absorbed = heapq.heappop(heap)
        if larger != smaller:
            heapq.heappush(heap, (larger - smaller, kept))
        ties.append((kept, absorbed))
        total += 2 * smaller
    return (ties[:stop] for stop in stops[::-2])


def fill(numbers: list[int], room: int, ties: Ties, budget: Budget) -> Work[list[int] | None]:
    """The places of the largest sum within the room that keeps the ties.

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
    a, zeros = [sizes[k] for k in groups], [0] * len(groups)
    table = sized([a, [-size for size in a], zeros, groups, zeros], sum(map(abs, a)))
    found, _ = yield from best_of(Bundles(table, (room, 0, 0)), budget)
    if found is None:
        return None
    changed = set(found[ITEM].tolist())
    return [k for k, take in enumerate(chosen) if take != (group[k] in changed)]


def by_differencing(node: Node) -> Attempt:
    centre, bits = node.centre(), node.case.sizes[WEIGHT].bit_length()
    wanted = min(schedule.MOST_TIED, 1 << math.isqrt(schedule.SHED_FACTOR * bits))
    table = near(centre._replace(gap=0), wanted // 2)[0].table
    unit = math.gcd(*table[A].tolist())
    if not unit:
        return None
    weights, room = (table[A] // unit).tolist(), centre.room // unit
    numbers = [*weights, sum(weights) - 2 * room]
    for ties in itertools.islice(promising_ties(numbers), schedule.DIFFERENCING_TRIES):
        yield schedule.PYTHON_ITEM_STEPS * len(numbers)
        places = yield from fill(numbers, room, ties, node.search.budget)
        if places is not None:
            offer(node.search, centre, table.take(places, axis=1))
            if sum(weights[k] for k in places) == room:
                break
    yield 0  # a better solution may close the case
    return None
