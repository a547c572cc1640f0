"""A tolerance, and bounds on the copies taken in all, as slack items of the plain problems.

With at most b copies there are b *places*, and copies of a filler take those that stay empty. A
place weighs so much that no more than b fit, and is worth so much that no fewer will do.
"""

from collections.abc import Callable

import numpy as np

from fast._arrays import Column, Problem, dot, magnitude, problem_of, profit_of, sized, weight_of
from fast._engine.break_item import greedy
from fast._engine.solver import Outcome
from fast._types import Array
from reference import _inputs
from reference._types import Terms


def size_of(x: Array) -> int:
    """The copies in all, which may not fit in 64 bits."""
    return dot(np.ones(len(x), np.int64), 1, x, magnitude(x))


def places_for(u: Array, terms: Terms) -> int:
    total = size_of(u)
    return total if terms.max_items is None else min(total, terms.max_items)


def weight_of_a_place(places: int, w_max: int, low: int, high: int) -> int:
    """For a sum from `low` to `high`. A multiple of w_max keeps the weights' common divisor."""
    unit = max(1, w_max)
    return (places + 2 + (abs(low) + abs(high)) // unit) * unit


def joined(column: Column, last: int, added: int = 0) -> Column:
    """With one more entry, and with so much added to each."""
    largest = max(column.largest, abs(last)) + added
    return Column(np.append(sized(column.values, largest), sized([last], largest)) + added, largest)


def worth_of_a_place(places: int, p_max: int) -> int:
    """More than the profits of any two selections of so many copies can differ by."""
    return 2 * places * p_max + 1


def with_places(problem: Problem, places: int, least: int, weight: int, profit: int) -> Problem:
    """Each copy gains a place's weight and profit, and the filler comes last."""
    w, p, u, capacity, w_max, p_max, u_max = problem
    columns = joined(Column(w, w_max), 0, weight), joined(Column(p, p_max), 0, profit)
    counts = joined(Column(u, u_max), places - least)
    return problem_of(*columns, counts, capacity + places * weight)


def _lightest(problem: Problem, size: int) -> Array:
    """So many copies, or all that there are."""
    order, x = np.argsort(problem.w, kind="stable"), np.empty_like(problem.u)
    copies = sized(problem.u[order], (len(x) + 1) * problem.u_max + size)
    x[order] = np.clip(size - (np.cumsum(copies) - copies), 0, copies)
    return x


def within_sizes(problem: Problem, terms: Terms, solve: Callable[[Problem], Outcome]) -> Outcome:
    t, least = problem.capacity, terms.min_items
    b = places_for(problem.u, terms)
    if b < least or weight_of(problem, lightest := _lightest(problem, least)) > t:
        raise _inputs.too_few_fit(least)
    in_places = with_places(problem, b, least, t + 1, P := worth_of_a_place(b, problem.p_max))
    x, gap, limit = solve(in_places)
    bound = min(profit_of(in_places, x) + gap - b * P, greedy(problem).bound)
    # A search that was cut short may leave places empty, and then its counts mean nothing.
    x = x[:-1] if size_of(x) == b else lightest
    gap = bound - profit_of(problem, x)
    return Outcome(x, gap, limit if gap else None)
