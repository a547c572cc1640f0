"""A solution of a subset sum under its terms: any, or one of the fewest copies."""

import math
from collections.abc import Iterator
from typing import cast

import numpy as np

from fast._arrays import Column, problem_of, profit_of, sized
from fast._engine.solver import decide, solve
from fast._limits.budget import Budget, LimitReached, limit_of
from fast._sisters import short_matches
from fast._sisters.bounded import Amounts, Flags, signed
from fast._sisters.terms import size_of
from fast._types import Array
from reference._types import Limit


def short_sizes(asked: Amounts) -> Iterator[int]:
    """The first of the allowed sizes, for as long as their matches can be looked up."""
    size = asked.terms.min_items
    while asked.terms.admits(size) and short_matches.suits(asked, size):
        yield size
        size += 1


def _short_match(asked: Amounts, budget: Budget, floor: int = 0) -> tuple[Array | None, bool]:
    """A shortest one, if it is short; and whether that settles the question."""
    floor = max(floor, asked.terms.min_items)
    try:
        for size in (size for size in short_sizes(asked) if size >= floor):
            if (x := next(short_matches.matches(asked, size, budget), None)) is not None:
                return x, True
            floor = size + 1
    except (LimitReached, MemoryError) as reached:
        if limit_of(reached) == "time":  # the engine may need less memory
            raise
    return None, not asked.terms.admits(floor)


def shortened(asked: Amounts, known: Array, budget: Budget) -> tuple[Array, Limit | None]:
    """A knapsack in which a unit of weight is worth as much as `known` has copies, and each copy
    costs one. Slack costs nothing."""
    unit, least = size_of(known), asked.terms.min_items
    if unit == least:
        return known, None
    reduced = signed(asked.of_sizes(least, unit - 1 if least else None))
    problem, negative = reduced.problem, reduced.negative
    if problem.capacity < 0:
        return known, None
    largest = unit * problem.w_max + 1
    copy_costs = (np.arange(len(problem.w)) < reduced.items) * (1 - 2 * negative)
    profits = Column(unit * sized(problem.w, largest + unit) - copy_costs, largest)
    w, u = Column(problem.w, problem.w_max), Column(problem.u, problem.u_max)
    priced = problem_of(w, profits, u, problem.capacity)
    # Each negative copy is paid for from the start, and refunded if it is given back.
    goal = unit * problem.capacity + size_of(problem.u * negative) - unit + 1
    x, _, limit = solve(priced, budget, goal)
    return reduced.restored(x) if profit_of(priced, x) >= goal else known, limit


def _with_cycles(x: Array, asked: Amounts) -> Array:
    """Unlimited copies that sum to nothing make a solution as long as is wanted."""
    w, free = asked.w.values.tolist(), np.flatnonzero(cast(Flags, asked.unlimited)).tolist()
    up = min((i for i in free if w[i] >= 0), key=w.__getitem__)
    down = max((i for i in free if w[i] <= 0), key=w.__getitem__)
    divisor = math.gcd(w[up], w[down])
    cycle = {up: -w[down] // divisor, down: w[up] // divisor} if w[up] else {up: 1}
    longer = x.tolist()
    rounds = -((sum(longer) - asked.terms.min_items) // sum(cycle.values()))
    for i, copies in cycle.items():
        longer[i] += rounds * copies
    return sized(longer, max(longer))


def _by_engine(asked: Amounts, budget: Budget) -> Array | None:
    """A least size alone seldom binds, and would make as many places as there are copies."""
    if asked.terms.min_items and asked.terms.max_items is None:
        x = _by_engine(asked.of_sizes(0, None), budget)
        if x is None or asked.terms.admits(size_of(x)):
            return x
        if asked.endless:
            return _with_cycles(x, asked)
    reduced = signed(asked)
    x = decide(reduced.problem, budget) if reduced.problem.capacity >= 0 else None
    return None if x is None else reduced.restored(x)


def any_solution(asked: Amounts, budget: Budget) -> Array | None:
    x, settled = _short_match(asked, budget) if asked.terms.counts_items else (None, False)
    return x if settled else _by_engine(asked, budget)


def shortest(asked: Amounts, budget: Budget, floor: int = 0) -> tuple[Array | None, Limit | None]:
    """No solution has fewer than `floor` copies. After a limit, a shorter one may exist."""
    x, settled = _short_match(asked, budget, floor)
    if settled or (x := _by_engine(asked, budget)) is None:
        return x, None
    return shortened(asked, x, budget)
