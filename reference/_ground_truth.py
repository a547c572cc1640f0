"""Brute force and Bellman's table: too simple to share a mistake with the paper."""

import itertools
import operator
from collections.abc import Iterable, Iterator, Sequence

from reference._errors import ensure
from reference._types import Knapsack, SubsetSum

Counts = tuple[int, ...]


def dot(a: Iterable[int], b: Iterable[int]) -> int:
    return sum(map(operator.mul, a, b))


def selections(counts: Iterable[int]) -> Iterator[Counts]:
    """Every vector x with 0 ≤ x ≤ counts."""
    return itertools.product(*(range(u + 1) for u in counts))


def within(x: Sequence[int], counts: Sequence[int]) -> bool:
    return len(x) == len(counts) and all(0 <= k <= u for k, u in zip(x, counts, strict=True))


def is_feasible(problem: Knapsack, x: Sequence[int]) -> bool:
    return within(x, problem.counts) and dot(problem.weights, x) <= problem.capacity


def hits(problem: SubsetSum, x: Sequence[int]) -> bool:
    return within(x, problem.counts) and dot(problem.weights, x) == problem.target


def usable_counts(problem: Knapsack) -> Counts:
    """No solution holds more copies of an item than fit on their own."""
    return tuple(
        min(u, problem.capacity // w) if w else u
        for w, u in zip(problem.weights, problem.counts, strict=True)
    )


def brute_force(problem: Knapsack) -> Counts:
    choices = [
        range(u + 1) if w else (0, u)
        for w, u in zip(problem.weights, usable_counts(problem), strict=True)
    ]
    fitting = (
        x for x in itertools.product(*choices) if dot(problem.weights, x) <= problem.capacity
    )
    return max(fitting, key=lambda x: dot(problem.profits, x))


def bundles(u: int) -> Iterator[int]:
    """1, 2, 4, … and a remainder: their subset sums are exactly 0..u."""
    size = 1
    while u > 0:
        yield min(size, u)
        u -= size
        size *= 2


def bellman_table(problem: Knapsack) -> tuple[list[int], list[tuple[int, int, bytes]]]:
    """Return the most profit within each weight, up to the capacity or the weight of all that fits;
    and for each bundle its item, its size and the weights at which it was taken."""
    counts = usable_counts(problem)
    room = min(problem.capacity, dot(problem.weights, counts))
    best = [0] * (room + 1)
    rows = []
    for i, (w, p, u) in enumerate(zip(problem.weights, problem.profits, counts, strict=True)):
        for k in bundles(u):
            taking = best[: k * w] + [value + k * p for value in best[: room + 1 - k * w]]
            rows.append((i, k, bytes(map(operator.gt, taking, best))))
            best = [new if new > old else old for new, old in zip(taking, best, strict=True)]
    return best, rows


def bellman(problem: Knapsack) -> Counts:
    best, rows = bellman_table(problem)
    x, room = [0] * len(problem.counts), len(best) - 1
    for i, k, taken in reversed(rows):
        if taken[room]:
            x[i] += k
            room -= k * problem.weights[i]
    ensure(dot(problem.profits, x) == best[-1], "the witness is worth the table's value", x=x)
    return tuple(x)
