"""Knapsacks that probe one thing each, from tiny to large. Subset sum drops their profits."""

import itertools
import random
from collections.abc import Iterator

from knapcheck._oracle.problems.ladders import items_of
from knapcheck._oracle.support import Support, least
from proofs_check._families import FAMILIES, generate
from proofs_check._search.proximity import tight_instance
from proofs_check._verify.evidence import Effort
from reference._ground_truth import dot
from reference._types import Knapsack

FLAGS = {
    "tiny": "One of all the instances of at most two items with very small numbers.",
    "no-items": "There are no items.",
    "zero-capacity": "The capacity or target is 0.",
    "zero-weight": "An item weighs nothing, and still counts.",
    "zero-profit": "An item is worth nothing.",
    "zero-count": "An item has no copies.",
    "all-fit": "Everything fits, so there is no break item.",
    "too-heavy": "An item is heavier than the capacity.",
    "exact-fit": "An item is exactly as heavy as the capacity.",
    "equal-weights": "Two items have the same weight.",
    "counts": "The optimum takes a particular number of an item's copies.",
    "random": "Small and seeded; many have tied efficiencies.",
    "gap": "Profits are nearly proportional to weights, which defeats a gap tolerance.",
    "far-item": "The optimum differs from greedy at an end of the order of efficiency.",
    "family": "From a family that is hard for branch and bound.",
    "proximity-tight": "The only optimum is as far from the greedy solution as it can be.",
    "large": "Hundreds of items or of copies, or more.",
    "float-ratio": "Two efficiencies differ by less than a floating-point number shows.",
    "big-profits": "Profits or their sums cross a power of two at which integer types end.",
    "big-weights": "Weights or their sums cross such a power of two.",
    "big-counts": "Counts cross such a power of two.",
    "at-limit": "As large as the solver's stated limits allow.",
    "collision": "The target is unreachable, but congruent to a sum modulo a common modulus.",
    "threshold": "One quantity, or the product of two, is large and decides the answer.",
    "crossed": "Small and seeded; two columns have modest numbers whose products are large.",
}
_BITS = (15, 16, 24, 31, 32, 53, 63, 64)
_LARGE = ((200, 60, 1), (30, 30, 20), (1000, 12, 1))  # items, largest weight, most copies
_LARGER = ((2000, 1000, 1), (300, 300, 10**9), (10**5, 1000, 10))
# Of weights, profits and counts: two of them together pass 16, 32 or 64 bits.
_CROSSED_BITS = (
    (3, 9, 8),
    (3, 22, 10),
    (3, 16, 16),
    (3, 31, 31),
    (3, 33, 32),
    (3, 40, 24),
    (9, 3, 8),
    (11, 3, 21),
    (17, 3, 16),
    (33, 3, 32),
    (9, 8, 0),
    (12, 20, 0),
    (17, 16, 0),
    (12, 52, 0),
    (33, 32, 0),
    (11, 11, 11),
)
_MOST_AT_LIMITS = 5000  # items; more would slow the run, and the ladders have them
_LARGEST_ORDINARY_CAPACITY = 14  # a program may take it for the items, and try every subset

Draft = tuple[str, Knapsack]  # its flags, separated by spaces


def _tiny() -> Iterator[Draft]:
    kinds = list(itertools.product((1, 2, 3), (1, 2), (1, 2)))
    for n in (1, 2):
        for items in itertools.combinations_with_replacement(kinds, n):
            for capacity in range(1, 2 + sum(w * u for w, _, u in items)):
                yield "tiny", Knapsack.of(capacity, *items)


def _edges() -> Iterator[Draft]:
    yield "no-items", Knapsack.of(3)
    yield "no-items zero-capacity", Knapsack.of(0)
    yield "zero-capacity", Knapsack.of(0, (2, 3, 1))
    yield "zero-weight zero-capacity", Knapsack.of(0, (0, 3, 2), (1, 1, 1))
    yield "zero-weight", Knapsack.of(4, (3, 4, 1), (0, 5, 1), (2, 3, 2))
    yield "zero-weight zero-profit", Knapsack.of(2, (0, 0, 1), (2, 1, 1), (3, 9, 1))
    yield "zero-profit", Knapsack.of(3, (1, 0, 1), (3, 1, 1), (1, 0, 1))
    yield "zero-count", Knapsack.of(4, (2, 9, 0), (3, 2, 1))
    yield "all-fit", Knapsack.of(100, (3, 4, 2), (5, 1, 1), (7, 7, 3))
    yield "too-heavy", Knapsack.of(5, (6, 60, 1), (9, 1, 1))
    yield "too-heavy exact-fit", Knapsack.of(5, (6, 60, 1), (5, 9, 1), (1, 2, 3))
    for u in range(3, 18):
        for taken in range(1, u + 2):
            yield "counts", Knapsack.of(2 * taken, (2, 3, u))


def _random(rng: random.Random, how_many: int, support: Support) -> Iterator[Draft]:
    for k in range(how_many):
        n = rng.randint(1, least(3 + 9 * k // how_many, support.max_items))
        top = least(rng.choice((4, 9, 30, 100)), support.max_weight)
        most = 1 if support.zero_one else least(rng.choice((1, 3, 9)), support.max_count)
        scale, noise = rng.choice(((0, 30), (1, 0), (1, 3), (10, 2)))
        weights = [rng.randint(1, top) for _ in range(n)]
        items = []
        for w in weights:
            profit = max(1, scale * w + rng.randint(0, noise))
            items.append((w, least(profit, support.max_profit), rng.randint(1, most)))
        yield "random", Knapsack.of(rng.randint(1, sum(w * u for w, _, u in items)), *items)


def _oddities(rng: random.Random, support: Support) -> Iterator[Draft]:
    """Yield ordinary instances with one odd thing each, so that a failure points to that thing."""
    for given in itertools.islice(ordinary(rng, support), 6):
        (w, p, u), *rest = items = list(items_of(given))
        room = given.capacity
        for flag, capacity, first in (
            ("zero-weight", room, (0, p, u)),
            ("zero-profit", room, (w, 0, u)),
            ("zero-count", room, (w, p, 0)),
            ("zero-capacity", 0, (w, p, u)),
            ("too-heavy", room, (room + w, least(99 * p, support.max_profit), u)),
            ("exact-fit", room, (room, 9 * p, u)),
            ("equal-weights", room, (items[-1][0], p, u)),
            ("all-fit", dot(given.weights, given.counts), (w, p, u)),
        ):
            yield flag, Knapsack.of(capacity, *rng.sample([first, *rest], len(items)))
        yield "no-items", Knapsack.of(room)


def ordinary(rng: random.Random, support: Support) -> Iterator[Knapsack]:
    """Yield endless small instances with nothing odd, whose columns are easy to tell apart."""
    most = 1 if support.zero_one else least(3, support.max_count)
    tops = least(7, support.max_weight), least(40, support.max_profit), most
    while True:
        n = least(rng.randint(3, 6), support.max_items)
        weights, profits, counts = (tuple(rng.randint(1, top) for _ in range(n)) for top in tops)
        capacity = min(_LARGEST_ORDINARY_CAPACITY, max(*weights, sum(weights) - 1))
        yield Knapsack(weights, profits, counts, rng.randint(max(weights), capacity))


def _near_ties(rng: random.Random) -> Iterator[Draft]:
    for digits in (3, 4, 5, 6, 7, 9, 12):
        for n in (4, 5, 6, 8, 10, 12, 16):
            weights = [rng.randint(5, 40) for _ in range(n)]
            items = [(w, w * 10**digits + rng.randint(0, 9), 1) for w in weights]
            yield "gap", Knapsack.of(sum(weights) // 2, *items)


def _far_items() -> Iterator[Draft]:
    for depth in (3, 10, 30, 100, 300):
        crowd = [(4, 8000 - k, 1) for k in range(2 * depth)]
        yield "far-item", Knapsack.of(4 * depth + 1, *crowd, (1, 1000, 1))
        yield "far-item", Knapsack.of(4 * depth, (1, 2001, 1), *crowd)


def _families(flag: str, n: int, w: int, u: int, seed: int, support: Support) -> Iterator[Draft]:
    n, w = least(n, support.max_items), least(w, support.max_weight)
    u = 1 if support.zero_one else least(u, support.max_count)
    for family in FAMILIES:
        *columns, capacity = generate(family, n, w, u, seed)
        weights, profits, counts = (tuple(column.tolist()) for column in columns)
        yield flag, Knapsack(weights, profits, counts, least(capacity, support.max_capacity))


def _scaled(problem: Knapsack, rng: random.Random, weight: int, profit: int) -> Knapsack:
    """Numbers near multiples of `weight` and `profit`, with noise in the lowest digits."""
    w = tuple(x * weight + rng.randint(0, 2) * (weight > 1) for x in problem.weights)
    p = tuple(x * profit + rng.randint(0, 2) * (profit > 1) for x in problem.profits)
    filled = dot(w, [rng.randint(0, u) for u in problem.counts])
    return Knapsack(w, p, problem.counts, max(1, filled - rng.randint(0, 1)))


def _small(rng: random.Random) -> Knapsack:
    return Knapsack.of(
        0, *((rng.randint(1, 7), rng.randint(1, 7), 1) for _ in range(rng.randint(2, 5)))
    )


def _big_profits(rng: random.Random) -> Iterator[Draft]:
    for bits in _BITS:
        big = 1 << bits
        yield "big-profits", Knapsack.of(2, (1, big // 2, 1), (1, big // 2 + 1, 1), (2, big - 1, 1))
        for _ in range(6):
            yield "big-profits", _scaled(_small(rng), rng, 1, big // 8)
        for order in itertools.permutations(
            [(1, 2 * big, 1), (1, 2 * big + 1, 1), (1, 2 * big + 2, 1)]
        ):
            yield "float-ratio big-profits", Knapsack.of(1, *order)


def _big_weights(rng: random.Random) -> Iterator[Draft]:
    for bits in _BITS:
        big = 1 << bits
        yield (
            "big-weights",
            Knapsack.of(big - 1, (big // 2, 2, 1), (big // 2, 2, 1), (big - 1, 3, 1)),
        )
        yield "big-weights collision", Knapsack.of(big + 3, (3, 1, 1), (big + 1, 1, 1))
        for profit in (1, big // 8):
            for _ in range(6):
                yield (
                    "big-weights" + " big-profits" * (profit > 1),
                    _scaled(_small(rng), rng, big // 8, profit),
                )
        yield "big-counts", Knapsack.of(7, (2, 3, big + 1), (3, 4, big))
    for modulus in (1009, 10007, 65521, 1000003, 998244353, 10**9 + 7, 2**31 - 1, 2**61 - 1):
        yield "collision big-weights", Knapsack.of(modulus + 2, (2, 1, 1), (modulus + 1, 1, 1))


def _at_limits(rng: random.Random, support: Support) -> Iterator[Draft]:
    """Few items whose numbers are as large as allowed, where the user set a limit."""
    total = support.max_total
    if not (total or support.max_weight or support.max_profit or support.max_capacity):
        return
    for _ in range(60):
        n = rng.randint(1, least(6, support.max_items))
        share = total and max(1, total // n)
        w = min(filter(None, (support.max_weight, support.max_capacity, share)), default=9)
        p = min(filter(None, (support.max_profit, share)), default=9)
        weights = [w - rng.randint(0, w // rng.choice((2, w))) % w for _ in range(n)]
        items = [(weight, p - rng.randint(0, p // 2), 1) for weight in weights]
        capacity = sum(weight for weight in weights if rng.randint(0, 1)) - rng.randint(0, 1)
        yield "at-limit", Knapsack.of(least(max(1, capacity), support.max_capacity), *items)


def _crossed(rng: random.Random) -> Iterator[Draft]:
    """Weights, profits and counts of so many bits, beside a capacity of a few weights."""
    for bits in _CROSSED_BITS:
        for _ in range(8):
            items = [
                tuple(rng.randint(1 << b >> 1, 1 << b) or 1 for b in bits)
                for _ in range(rng.randint(3, 6))
            ]
            weights, profits, counts = zip(*items, strict=True)
            flags = "crossed" + " big-counts" * (bits[2] > 10) + " big-weights" * (bits[0] > 12)
            capacity = rng.randint(max(weights), sum(weights))
            yield flags, Knapsack(weights, profits, counts, capacity)


def _all_at_limits(support: Support) -> Iterator[Draft]:
    """As many items or copies as are allowed, of the largest profit or weight."""
    n, u = least(_MOST_AT_LIMITS, support.max_items), support.max_count or 1
    for size, copies in ((n, 1), (2, u), (n, u)):
        if p := support.max_profit:
            yield (
                "at-limit",
                Knapsack.of(
                    least(size * copies - 1, support.max_capacity), *[(1, p, copies)] * size
                ),
            )
        if w := support.max_weight:
            yield (
                "at-limit",
                Knapsack.of(least(2 * w, support.max_capacity), *[(w, 1, copies)] * size),
            )


def drafts(support: Support, effort: Effort, seed: int) -> Iterator[Draft]:
    rng, full = random.Random(seed), effort == "full"
    yield from _tiny()
    yield from _edges()
    yield from _random(rng, 20_000 if full else 500, support)
    yield from _near_ties(rng)
    yield from _big_profits(rng)
    for w in (2, 3, 4, 5, 6, 8, 12, 20):
        yield "proximity-tight", tight_instance(w)
    for n, w, u in ((8, 30, 1), (6, 20, 5), (20, 100, 1)):
        yield from _families("family", n, w, u, seed, support)
    yield from _far_items()
    yield from _big_weights(rng)
    yield from _at_limits(rng, support)
    for n, w, u in _LARGE + _LARGER * full:
        yield from _families("family large", n, w, u, seed, support)
    yield from _crossed(rng)
    yield from _all_at_limits(support)
    yield from _oddities(rng, support)
