"""For each quantity that a solver could depend on, instances in which it decides the answer.

Each builder takes the quantity's size and keeps all else small, so that a plain table stays
quick. Most are also subset sums: the optimum fills the capacity in one way only, or nothing does.
"""

import random
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from knapcheck._oracle.problem import TYPE_RUNGS, Ladder, up_to
from proofs_check._search.proximity import tight_instance
from reference._ground_truth import brute_force
from reference._types import Knapsack


def _among_fillers(place: Callable[[int], int]) -> Callable[[int], Knapsack]:
    def build(n: int) -> Knapsack:
        items = [(2, 4 + k % 2, 1) for k in range(n - 1)]
        items.insert(place(n), (3, 9, 1))
        return Knapsack.of(5, *items)

    return build


def _greedy_trap(fillers: int = 0, copies: int = 0, scale: int = 1) -> Knapsack:
    """Greedy takes the 3 and is stuck, whatever else is large; two 2s are better."""
    trap = [(3 * scale, 31, 1), (2 * scale, 20, 1), (2 * scale, 20, 1)]
    bulk = [(4 * scale, 50, copies)] * (copies > 0)
    return Knapsack.of(4 * scale * (1 + copies), *[(4 * scale, 1, 1)] * fillers, *bulk, *trap)


def _most_efficient_is_left_out(n: int) -> Knapsack:
    """Depth-first search tries all choices of the n others before it gives up the first item."""
    return Knapsack.of(n // 2 * 2, (3, 31, 1), *[(2, 20, 1)] * n)


def _planted(toll: int) -> Callable[[int], Knapsack]:
    """About `states` different sums, none dominated, of which few lead to the optimum."""

    def build(states: int) -> Knapsack:
        rng = random.Random(states + toll)
        weights = [
            rng.randint(states // 8 + 1, states // 4 + 2) for _ in range(states.bit_length() + 1)
        ]
        return Knapsack.of(sum(weights[::2]), *((w, w + toll, 1) for w in weights))

    return build


def _distinct(n: int) -> Knapsack:
    """Even weights, and one odd one in the middle of their order, which fills the capacity."""
    items = [(2 * k, 2 * k, 1) for k in range(1, n)]
    return Knapsack.of(2 * n + 1, *items, (n | 1, n | 1, 1))


def _heaviest_of_distinct(n: int) -> Knapsack:
    return Knapsack.of(n + 1, *((w, w * w, 1) for w in range(1, n + 1)))


def _between_sums(n: int) -> Knapsack:
    """Many weights, all coprime neighbours, and a target between one of them and two."""
    return Knapsack.of(2 * n, *((w, w, 1) for w in range(n, 2 * n)))


def _almost_divisible(n: int) -> Knapsack:
    items = [(3 + 3 * (k % 2), 3 + 3 * (k % 2), 1) for k in range(n - 1)]
    return Knapsack.of(3 * (n // 3) + 2, *items, (4, 4, 1))


def _last_gap(w: int, mirrored: bool, past: int = 0) -> Knapsack:
    """Frobenius's number of w and w + 1, the last that they miss; or as far from the total."""
    gap = w * (w - 1) - 1 + past
    return Knapsack.of(w * (2 * w + 1) - gap if mirrored else gap, (w, w, w), (w + 1, w + 1, w))


def _far_below_the_break(depth: int) -> Knapsack:
    return Knapsack.of(5, *[(4, 40, 1)] * depth, (1, 3, 1))


def _far_above_the_break(depth: int) -> Knapsack:
    return Knapsack.of(2 * depth, (1, 11, 1), *[(2, 20, 1)] * depth)


def _both_far(depth: int) -> Knapsack:
    """The exchange of the most efficient item for the least, across a crowd on each side."""
    crowd = [(4, 400 - k // depth, 1) for k in range(2 * depth)]
    return Knapsack.of(4 * depth + 3, (1, 101, 1), *crowd, (3, 270, 1))


# Each defeats a shortcut that a solver might keep for large instances.
TRAPS = (
    Knapsack.of(5, (2, 5, 1), (3, 4, 1), (4, 6, 1)),  # a dominated item is needed
    Knapsack.of(7, (2, 3, 4), (1, 1, 1)),  # so are several copies, but not all
    Knapsack.of(7, (1, 5, 2), (4, 4, 1)),  # a count binds, and room is left
    Knapsack.of(6, (2, 3, 1), (2, 4, 1), (2, 3, 1), (2, 1, 1)),  # equal weights, and equal items
    Knapsack.of(4, (0, 1, 2), (4, 9, 1), (5, 99, 1), (3, 7, 1)),  # no weight, all of it, too much
    tight_instance(3),  # no single exchange improves on greedy
)


def items_of(trap: Knapsack) -> Iterator[tuple[int, int, int]]:
    return zip(trap.weights, trap.profits, trap.counts, strict=True)


def _in_a_crowd(trap: Knapsack, n: int) -> Knapsack:
    """Among items of little worth, each of which fits only alone."""
    own, capacity = [(2 * w, 2 * p, u) for w, p, u in items_of(trap)], 2 * trap.capacity
    crowd = [(capacity - 1, 1, 1)] * (n - len(own))
    return Knapsack.of(capacity, *crowd[: n // 2], *own, *crowd[n // 2 :])


def _made_heavy(trap: Knapsack, scale: int) -> Knapsack:
    """Each weight is one past a multiple of `scale`, so no common factor undoes it."""
    items = [(w and w * scale + 1, p, u) for w, p, u in items_of(trap)]
    return Knapsack.of(trap.capacity * scale + sum(brute_force(trap)), *items)


def _made_dear(trap: Knapsack, scale: int) -> Knapsack:
    return replace(trap, profits=tuple(p * scale + k for k, p in enumerate(trap.profits)))


def _after_many_copies(trap: Knapsack, copies: int) -> Knapsack:
    filler = (trap.capacity + 1, 100 * max(trap.profits), copies)
    return Knapsack.of(trap.capacity + filler[0] * copies, *items_of(trap), filler)


def _ladders() -> Iterator[Ladder[Knapsack]]:
    def each(
        quantity: str, rungs: tuple[int, ...], *builds: Callable[[int], Knapsack]
    ) -> Iterator[Ladder[Knapsack]]:
        return (Ladder(quantity, build, rungs) for build in builds)

    of = Knapsack.of
    yield from each(
        "copies of one item taken",
        up_to(70_000),
        lambda s: of(s, (1, 2, s)),
        lambda s: of(s, (1, 2, 2 * s + 1), (s + 1, 1, 1)),
        lambda s: of(s + 1, (1, 2, s)),
    )
    yield from each("copies of one item taken", up_to(17_000), lambda s: _greedy_trap(copies=s))
    yield from each(
        "copies of one item left out",
        TYPE_RUNGS,
        lambda s: of(2, (2, 3, s)),
        lambda s: of(7, (2, 3, s + 2), (3, 4, 1)),
    )
    yield from each(
        "items",
        up_to(70_000),
        *map(_among_fillers, (lambda n: n - 1, lambda n: 0, lambda n: n * 2 // 3)),
        lambda s: _greedy_trap(fillers=s - 3),
    )
    yield from each(
        "items taken",
        up_to(1100),
        lambda s: of(s, *[(1, 2, 1)] * s, (s + 1, 1, 1)),
        lambda s: of(s, *((1, 1 + k * 7 % 11, 1) for k in range(s + 3))),
        _almost_divisible,
    )
    yield from each(
        "items of no weight", up_to(70_000), lambda s: of(2, *[(0, 1, 1)] * s, (2, 1, 1))
    )
    yield from each(
        "different weights", up_to(1100), _distinct, _heaviest_of_distinct, _between_sums
    )
    yield from each(
        "weight of an item taken",
        up_to(1_100_000),
        lambda s: of(s + 1, (s, 5, 1), (1, 1, 1)),
        lambda s: of(s + 1, (s, 5, 1), (2, 1, 1)),
    )
    yield from each(
        "weight of an item too heavy to take",
        TYPE_RUNGS,
        lambda s: of(3, (s + 1, 9, 1), (2, 1, 1)),
    )
    yield from each(
        "profit of an item too heavy to take",
        TYPE_RUNGS[::3],
        lambda s: of(5, (6, s, 1), (3, 7, 1), (1, 1, 1), (2, 4, 1)),
    )
    yield from each(
        "capacity",
        up_to(300_000),
        lambda s: of(s, (s // 2 + 1, 7, 1), (s // 2, 5, 1), (s - s // 2, 5, 1)),
        lambda s: of(s, *((s // 4 + k, 4 + k, 1) for k in (1, 0, 0)), (s - 3 * (s // 4), 4, 1)),
    )
    yield from each("weight of an item taken", up_to(70_000), lambda s: _greedy_trap(scale=s // 2))
    yield from each(
        "capacity left unused",
        up_to(300_000),
        lambda s: of(2 * s + 1, (s + 1, 3, 1), (s + 2, 2, 1)),
    )
    yield from each(
        "common factor of all weights but one",
        up_to(70_000),
        lambda s: of(3 * s + 1, (s, 4, 1), (2 * s, 9, 1), (3 * s, 12, 1), (s + 1, 5, 1)),
    )
    yield from each(
        "profit of an item", TYPE_RUNGS, lambda s: of(1, (1, s - 1, 1), (1, s, 1), (1, 1, 1))
    )
    yield from each(
        "optimum, from far smaller profits",
        TYPE_RUNGS,
        lambda s: of(64, (1, s // 64 + 1, 64)),
        lambda s: of(16, *((1, s // 16 + 1 + k % 2, 1) for k in range(18))),
    )
    yield from each(
        "copies that differ from the greedy solution",
        (20, 70, 300, 600),
        lambda s: tight_instance(s // 2 + 1),
    )
    yield from each("places below the break item", up_to(70_000), _far_below_the_break)
    yield from each("places above the break item", up_to(1100), _far_above_the_break)
    yield from each("places on both sides of the break item", up_to(300), _both_far)
    yield from each("undominated partial sums", up_to(70_000), _planted(0), _planted(9))
    yield from each(
        "tied items that a search must exhaust",
        (8, 12, 16, 20, 24, 30, 70),
        _most_efficient_is_left_out,
    )
    yield from each(
        "two weights whose sums leave a last gap",
        (8, 20, 70, 140),
        lambda s: _last_gap(s, False),
        lambda s: _last_gap(s, True),
        lambda s: _last_gap(s, False, 1),
    )
    for trap in TRAPS:
        yield from each("items", (300, 4200, 70_000), partial(_in_a_crowd, trap))
        yield from each("weight of an item taken", (1100, 70_000), partial(_made_heavy, trap))
        yield from each("profit of an item", TYPE_RUNGS[2::2], partial(_made_dear, trap))
        yield from each("copies of one item taken", (300, 4200), partial(_after_many_copies, trap))
    yield from each(
        "items, with a capacity of four times as much",
        (70, 300, 1100, 2100),
        lambda s: _greedy_trap(fillers=s - 3, scale=s),
    )
    yield from each(
        "items, with profits of their number squared",
        (300, 4200, 70_000),
        lambda s: _made_dear(_in_a_crowd(TRAPS[-1], s), s * s),
    )


LADDERS = tuple(_ladders())
SIGNED_LADDERS = tuple(
    Ladder(quantity, build, up_to(1_100_000))
    for quantity, build in (
        ("negative sum on the way", lambda s: Knapsack.of(1, (-s, 0, 1), (s + 1, 0, 1))),
        ("sum above the target on the way", lambda s: Knapsack.of(1, (s + 1, 0, 1), (-s, 0, 1))),
        ("negative target", lambda s: Knapsack.of(-s, (2, 0, 1), (-s - 2, 0, 1), (-1, 0, 1))),
        ("negative target", lambda s: Knapsack.of(-s, (s, 0, 1), (2 - s, 0, 1), (-1, 0, 1))),
        ("copies of a negative weight", lambda s: Knapsack.of(3 - s, (-1, 0, s), (3, 0, 1))),
    )
)
# These quantities would not be what they say if every item had unlimited copies.
NEED_COUNTS = (
    "copies of one item left out",
    "items taken",
    "items of no weight",
    "copies that differ from the greedy solution",
    "places above the break item",
    "places on both sides of the break item",
    "count × profit, left out",
    "count × weight, left out",
    "items × count",
    "different weights, where one copy decides",
)
