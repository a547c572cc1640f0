"""A solution of a subset sum under its terms: any, or one of the fewest copies."""

import math
from collections.abc import Iterator

from fast._arrays import Column, size_of, sized
from fast._limits.budget import Budget, LimitReached, limit_of
from fast._sisters import short_matches
from fast._sisters.copies import enough_copies, has_cycles
from fast._sisters.sizes import best_of
from fast._sisters.standard_form import exact_sum, with_fewer
from fast._types import Array
from reference._question import Question
from reference._types import Limit


def short_sizes(question: Question[Column], budget: Budget) -> Iterator[int]:
    """Yield the first of the allowed sizes, for as long as their matches can be looked up."""
    size = question.terms.min_items
    while question.terms.admits(size) and short_matches.suits(question, size, budget):
        yield size
        size += 1


def _short_match(
    question: Question[Column], budget: Budget, floor: int = 0
) -> tuple[Array | None, bool]:
    """Return a shortest solution, if it is short; and whether that settles the question."""
    floor = max(floor, question.terms.min_items)
    try:
        for size in (size for size in short_sizes(question, budget) if size >= floor):
            if (x := next(short_matches.matches(question, size, budget), None)) is not None:
                return x, True
            floor = size + 1
    except (LimitReached, MemoryError) as reached:
        if limit_of(reached) == "time":  # the engine may need less memory
            raise
    return None, not question.terms.admits(floor)


def shortened(
    question: Question[Column], known: Array, budget: Budget
) -> tuple[Array, Limit | None]:
    """Return a shortest solution, given some solution. After a limit, a shorter one may exist."""
    size, least = size_of(known), question.terms.min_items
    if size == least:
        return known, None
    shorter = question.of_sizes(least, size - 1 if least else None)
    copies = enough_copies(shorter)
    x, _, limit = best_of(shorter, lambda sums: with_fewer(exact_sum(sums, copies), size), budget)
    return known if x is None else x, limit


def _with_cycles(x: Array, question: Question[Column]) -> Array:
    """Add unlimited copies that sum to nothing, until the solution is long enough."""
    w, free = question.weights, question.unlimited
    up = min((i for i in free if w[i] >= 0), key=w.__getitem__)
    down = max((i for i in free if w[i] <= 0), key=w.__getitem__)
    divisor = math.gcd(w[up], w[down])
    cycle = {up: -w[down] // divisor, down: w[up] // divisor} if w[up] else {up: 1}
    longer = x.tolist()
    rounds = -((sum(longer) - question.terms.min_items) // sum(cycle.values()))
    for i, copies in cycle.items():
        longer[i] += max(0, rounds) * copies
    return sized(longer, max(longer))


def _by_engine(question: Question[Column], budget: Budget) -> Array | None:
    if question.terms.min_items and has_cycles(question):
        x = _by_engine(question.of_sizes(0, None), budget)
        return None if x is None else _with_cycles(x, question)
    copies = enough_copies(question)
    x, _, limit = best_of(question, lambda sums: exact_sum(sums, copies), budget)
    if limit:
        raise LimitReached(limit)
    return x


def any_solution(question: Question[Column], budget: Budget) -> Array | None:
    """Return a solution, or None if there is none. Raises `LimitReached` at a limit."""
    x, settled = _short_match(question, budget) if question.terms.counts_items else (None, False)
    return x if settled else _by_engine(question, budget)


def shortest(
    question: Question[Column], budget: Budget, floor: int = 0
) -> tuple[Array | None, Limit | None]:
    """Return a shortest solution, given that none has fewer than `floor` copies.

    After a limit, a shorter one may exist.
    """
    x, settled = _short_match(question, budget, floor)
    if settled or (x := _by_engine(question, budget)) is None:
        return x, None
    return shortened(question, x, budget)
