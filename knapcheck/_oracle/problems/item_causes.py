"""The causes that an instance with items may suggest. `diagnosis` puts each to the test."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from knapcheck._oracle.problems.ladders import items_of
from reference._ground_truth import dot
from reference._types import Knapsack


def _with_counts(given: Knapsack, count: Callable[[int, int], int]) -> Knapsack:
    return replace(given, counts=tuple(map(count, given.weights, given.counts)))


# A wrong solver may be right about another question.
OTHER_QUESTIONS: dict[str, Callable[[Knapsack], Knapsack]] = {
    "items of weight 0 are lost": lambda k: _with_counts(k, lambda w, u: u * (w != 0)),
    "items of negative weight are lost": lambda k: _with_counts(k, lambda w, u: u * (w >= 0)),
    "counts are ignored: one copy of each item is assumed": lambda k: _with_counts(
        k, lambda w, u: 1
    ),
    "counts are ignored: at most one copy of each item is taken": lambda k: _with_counts(
        k, lambda w, u: min(u, 1)
    ),
    "an item exactly as heavy as the capacity is refused": lambda k: _with_counts(
        k, lambda w, u: u * (w != k.capacity)
    ),
    "one unit over the capacity is allowed": lambda k: replace(k, capacity=k.capacity + 1),
    "the last unit of capacity is not used": lambda k: replace(k, capacity=max(0, k.capacity - 1)),
    "copies are unlimited: does the inner loop run the wrong way?": lambda k: _with_counts(
        k, lambda w, u: abs(k.capacity) + 1 if w and u else u
    ),
}


def _distinct(column: Sequence[int]) -> tuple[int, ...]:
    """Raise each number that came before until it is new."""
    if len(set(column)) == len(column):
        return tuple(column)
    found: dict[int, None] = {}
    top = max(column)
    for x in column:
        top += x in found
        found[top if x in found else x] = None
    return tuple(found)


def _nonzero(column: Sequence[int]) -> tuple[int, ...]:
    return tuple(x or 1 for x in column)


def cures(
    given: Knapsack, weight_unit: int, profit_unit: int, has_profits: bool
) -> Iterator[tuple[str, Knapsack]]:
    """Yield each cause with the instance changed so that it cannot apply, if it could."""
    w, p, u, capacity = given.weights, given.profits, given.counts, given.capacity
    items, room = list(items_of(given)), max(1, capacity)
    for what, cured in (
        ("an instance without items", given if w else Knapsack.of(capacity, (1, 1, 1), (1, 1, 1))),
        ("a weight of 0", replace(given, weights=_nonzero(w))),
        ("a profit of 0", replace(given, profits=_nonzero(p))),
        ("a count of 0", replace(given, counts=_nonzero(u))),
        ("a capacity or target of 0", replace(given, capacity=capacity or 1)),
    ):
        yield f"{what} is not handled (--positive rules it out)", cured
    yield (
        "an item heavier than the capacity is not handled (--items-fit rules it out)",
        replace(given, capacity=max((capacity, *w))),
    )
    if len(w) == 1:
        yield "it fails only on a single item", Knapsack.of(capacity, *items, (w[0], p[0], 1))
    if dot(w, u) <= capacity:
        cured = Knapsack.of(capacity, *items, (room, 1, 1), (room, 1, 1))
        yield "it fails only where everything fits", cured
    yield "it fails only where items have equal weights", replace(given, weights=_distinct(w))
    yield "it fails only where items have equal profits", replace(given, profits=_distinct(p))
    yield (
        "it fails only where an item has several copies: are they bundled or capped wrongly?",
        _with_counts(given, lambda w, u: min(u, 1)),
    )
    yield "it fails only on a negative target", replace(given, capacity=abs(capacity))
    yield "it fails only on negative weights", replace(given, weights=tuple(map(abs, w)))
    if any(x % weight_unit for x in (*w, capacity)):
        yield (
            "it fails only on weights with decimal places: are they cut off, or added as floats?",
            Knapsack(tuple(x * weight_unit for x in w), p, u, capacity * weight_unit),
        )
    if has_profits and any(x % profit_unit for x in p):
        yield (
            "it fails only on profits with decimal places: are they cut off?",
            replace(given, profits=tuple(x * profit_unit for x in p)),
        )
