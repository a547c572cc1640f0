"""Ladders crossed in pairs: two quantities are each modest, and together decide the answer."""

from collections.abc import Callable, Iterator
from functools import partial

from knapcheck._oracle.problem import Ladder
from knapcheck._oracle.problems.ladders import TRAPS, items_of
from reference._types import Knapsack

# A product passes an integer type's end; then also its half, which is the largest bundle of copies.
_PRODUCTS = tuple(1 << bits for bits in (15, 17, 31, 32, 33, 35, 55, 63, 64, 66))
_MANY_WEIGHTS = (20, 70, 300, 1100)
_LEAST_FACTOR = 64  # with a smaller one, a product is no news beside the single ladders

of = Knapsack.of


def _profit_taken(copies: int, profit: int) -> Knapsack:
    return of(copies + 2, (1, profit, copies), (3, 2 * profit, 1), (2, 1, 1))


def _profit_left_out(copies: int, profit: int) -> Knapsack:
    return of(7, (2, profit, copies), (3, profit + 1, 1), (1, 1, 1))


def _weight_left_out(weight: int, copies: int) -> Knapsack:
    """Wrapped round, the weight of all copies is next to nothing, or negative."""
    return of(2 * weight + 1, (weight, 3, copies), (weight + 1, 2, 1), (2, 1, 1))


def _weight_taken(copies: int, weight: int) -> Knapsack:
    return of(weight * copies + 1, (weight, 5, copies), (weight + 1, 6, 1), (2, 1, 1))


def _profits_taken(n: int, profit: int) -> Knapsack:
    return of(n, *((1, profit + k % 3, 1) for k in range(n + 2)))


def _profits_left_out(n: int, profit: int) -> Knapsack:
    return of(4, (3, profit * 8 // 5, 1), *[(2, profit, 1)] * (n - 1))


def _weights_left_out(n: int, weight: int) -> Knapsack:
    return of(weight + 1, *((weight, 1 + k % 3, 1) for k in range(n)), (1, 1, 1))


def _counts_left_out(n: int, copies: int) -> Knapsack:
    return of(7, *((2, 3, copies) for _ in range(n)), (3, 4, 1))


def _cross_multiplied(weight: int, profit: int) -> Knapsack:
    """In the wrong order of efficiency, Dantzig's bound cuts off the optimum."""
    half = weight // 2
    items = [(half, profit // 8 + 1, 1), (half + 1, profit, 1), (weight, profit + profit // 2, 1)]
    return of(weight, *items, (half, profit * 7 // 8, 1), (half, profit * 6 // 8, 1))


def _one_of_a_weight(weight: int, profit: int) -> Knapsack:
    """Whichever item is taken first fills the capacity, which looks optimal."""
    return of(weight, *((weight, profit * eighths // 8, 1) for eighths in (3, 7, 8, 1, 5)))


# A quantity, the first factors, and what makes an instance of two factors.
_FACTORS: tuple[tuple[str, tuple[int, ...], Callable[[int, int], Knapsack]], ...] = (
    ("count × profit, taken", (300, 4200, 50_000), _profit_taken),
    ("count × profit, left out", (1 << 8, 1 << 16, 1 << 24, 1 << 32), _profit_left_out),
    ("count × weight, left out", (1 << 7, 1 << 12, 1 << 16, 1 << 24, 1 << 32), _weight_left_out),
    ("count × weight, taken", (1 << 8, 1 << 16, 1 << 32), _weight_taken),
    ("items × profit", (300,), _profits_taken),
    ("items × profit", (1 << 12,), _profits_left_out),
    ("items × weight", (1 << 7, 1 << 12), _weights_left_out),
    ("items × count", (1 << 7,), _counts_left_out),
    ("weight × profit", (1 << 8, 1 << 15, 1 << 24, 1 << 32), _cross_multiplied),
    ("weight × profit", (1 << 8, 1 << 15, 1 << 24, 1 << 32), _one_of_a_weight),
)


def _multiples_but_one(
    divisor: int, place: int, copies: int, middle: bool, hit: bool, n: int
) -> Knapsack:
    """The odd weight is the lightest, in the middle or the heaviest. The capacity is filled by just
    all of its copies, or it would take one more."""
    odd = divisor * (1, n // 2, n)[place] + 1
    items = [(divisor * k, divisor * k, 1) for k in range(2, n + 1)]
    items.insert((0, n // 2, n)[place], (odd, odd, copies))
    rest = divisor * (n * (n + 1) // 5 if middle else 5)
    return of(rest + odd * (copies + (not hit)), *items)


def _among_different(trap: Knapsack, n: int) -> Knapsack:
    """Among n different weights of little worth, each of which fits only alone."""
    scale = 2 * n // trap.capacity + 2
    own, capacity = [(scale * w, 2 * p, u) for w, p, u in items_of(trap)], scale * trap.capacity
    crowd = [(capacity - k, 1, 1) for k in range(1, n + 1)]
    return of(capacity, *crowd[: n // 2], *own, *crowd[n // 2 :])


def _one_copy_more(n: int) -> Knapsack:
    """Of many different weights, one is needed twice: it is listed twice, far apart."""
    return of(2 * n, (n, n + 1, 1), *((w, w, 1) for w in range(n + 1, 2 * n)), (n, n + 1, 1))


def _last_copy_decides(n: int) -> Knapsack:
    """After all the large weights, greedy puts a 2 in the last 3 units, where a 3 is better."""
    items = [(2 * k, 20 * k + 1, 1) for k in range(2, n + 1)]
    return of(n * (n + 1) + 1, *items, (3, 29, 2), (2, 20, 1))


def _crossings() -> Iterator[Ladder[Knapsack]]:
    for quantity, factors, build in _FACTORS:
        for factor in factors:
            rungs = tuple(
                -(-size // factor) for size in _PRODUCTS if size >= _LEAST_FACTOR * factor
            )
            yield Ladder(quantity, partial(build, factor), rungs, factor)
    quantity = "different weights, all but one with a common factor"
    for k, (divisor, copies) in enumerate(((2, 1), (3, 1), (3, 1), (5, 3), (4, 2), (3, 1))):
        for hit in (True, False)[: 1 + (divisor > 2)]:
            near, far = (
                partial(_multiples_but_one, divisor, k % 3, copies, middle, hit)
                for middle in (False, True)
            )
            yield Ladder(quantity, near, _MANY_WEIGHTS)
            yield Ladder(quantity, far, _MANY_WEIGHTS)
    quantity = "different weights, where one copy decides"
    yield Ladder(quantity, _one_copy_more, _MANY_WEIGHTS)
    yield Ladder(quantity, _last_copy_decides, _MANY_WEIGHTS)
    yield from (
        Ladder(quantity, partial(_among_different, trap), _MANY_WEIGHTS[1:]) for trap in TRAPS
    )


CROSSINGS = tuple(_crossings())
