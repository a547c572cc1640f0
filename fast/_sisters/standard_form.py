"""Every question as a plain knapsack with a goal. Solving and certifying both start here.

Bounds of a to b copies become b *slots*, and b − a copies of a filler take those that stay empty. A
slot weighs so much that no more than b fit, and is worth so much that no fewer will do.
"""

from typing import NamedTuple

import numpy as np

from fast._arrays import Column, Problem, problem_of, profit_of, size_of, sized
from fast._signs import Mirrored, mirrored
from fast._sisters.copies import enough_copies
from fast._solver import Outcome
from fast._types import Array
from reference._question import Question
from reference._types import Limit


class Found(NamedTuple):
    """What a search for some goal has shown."""

    x: Array | None  # the best counts that it found to reach the goal
    excess: int  # no solution passes the goal by more; −1 if none reaches it
    limit: Limit | None = None


class Wanted(NamedTuple):
    """Some copies that fit the knapsack and gain at least `goal`. The weights have any sign."""

    problem: Problem
    goal: int
    items: int  # of the question; a filler and slack may follow them


class Posed(NamedTuple):
    """What is wanted, on the natural weights that the solvers need."""

    mirror: Mirrored
    goal: int
    items: int

    @staticmethod
    def of(wanted: Wanted) -> "Posed":
        mirror = mirrored(wanted.problem)
        return Posed(mirror, wanted.goal - mirror.profit, wanted.items)

    @property
    def problem(self) -> Problem:
        return self.mirror.problem

    def restored(self, x: Array) -> Array:
        """Turn a solution of `problem` into counts of the question's items."""
        return self.mirror.restored(x)[: self.items]

    def found(self, outcome: Outcome) -> Found:
        """Measure a solver's outcome against the goal."""
        excess = profit_of(self.problem, outcome.x) - self.goal
        x = self.restored(outcome.x) if excess >= 0 else None
        return Found(x, max(-1, excess + outcome.gap), outcome.limit)


class Slots(NamedTuple):
    number: int
    weight: int  # that each adds to the copy in it
    profit: int


def as_knapsack(question: Question[Column], copies: Column | None = None) -> Problem:
    """Return the question's items, with enough copies unless others are given.

    A cover is the knapsack whose weights, costs and demand are negated.
    """
    w, p = question.weights, question.profits
    u = enough_copies(question) if copies is None else copies
    if question.kind == "cover":
        w, p = Column(-w.values, w.largest), Column(-p.values, p.largest)
        return problem_of(w, p, u, -question.amount)
    return problem_of(w, p, u, question.high)


def slots_for(question: Question[Column], problem: Problem) -> Slots:
    """Choose the slots, by the same formulas as the checker."""
    number, most = size_of(problem.u), question.terms.max_items
    number = number if most is None else min(number, most)
    if question.kind == "knapsack":
        # Any two selections of so many copies differ by less profit than this.
        return Slots(number, question.amount + 1, 2 * number * problem.p_max + 1)
    unit = max(1, problem.w_max)  # so that the weights keep their common divisor
    weight = (number + 2 + (abs(question.low) + abs(question.high)) // unit) * unit
    return Slots(number, weight, weight)


def _joined(values: Array, largest: int, last: int, added: int = 0) -> Column:
    """Append one entry to a column, and then add a number to every entry."""
    largest = max(largest, abs(last)) + added
    return Column(np.append(sized(values, largest), sized([last], largest)) + added, largest)


def in_slots(wanted: Wanted, slots: Slots, least: int) -> Wanted:
    """Add a slot's weight and profit to each copy, and append the filler."""
    (w, p, u, capacity, w_max, p_max, u_max), (number, weight, profit) = wanted.problem, slots
    columns = _joined(w, w_max, 0, weight), _joined(p, p_max, 0, profit)
    counts = _joined(u, u_max, max(0, number - least))
    capacity = capacity + number * weight if number >= least else -1
    problem = problem_of(*columns, counts, capacity)
    return Wanted(problem, wanted.goal + number * profit, wanted.items)


def within_sizes(question: Question[Column], problem: Problem, goal: int) -> Wanted:
    """Ask for a goal, with slots if the question bounds the size."""
    wanted = Wanted(problem, goal, len(problem.w))
    if not question.terms.counts_items:
        return wanted
    return in_slots(wanted, slots_for(question, problem), question.terms.min_items)


def exact_sum(question: Question[Column], copies: Column | None = None) -> Wanted:
    """Ask for a knapsack to be filled exactly. The tolerance becomes copies of a weight of 1."""
    wanted = within_sizes(question, as_knapsack(question, copies), question.high)
    if not question.terms.tolerance:
        return wanted
    w, _, u, capacity, w_max, _, u_max = wanted.problem
    weights, counts = _joined(w, w_max, 1), _joined(u, u_max, 2 * question.terms.tolerance)
    return wanted._replace(problem=problem_of(weights, weights, counts, capacity))


def with_fewer(exact: Wanted, copies: int) -> Wanted:
    """Ask for an exact sum of fewer copies than so many.

    A unit of weight gains that number, and each copy of the question's own items loses 1.
    """
    w, _, u, capacity, w_max, _, u_max = exact.problem
    largest = copies * w_max + 1
    profits = copies * sized(w, largest + copies + w_max) - (np.arange(len(w)) < exact.items)
    problem = problem_of(Column(w, w_max), Column(profits, largest), Column(u, u_max), capacity)
    return Wanted(problem, copies * capacity - copies + 1, exact.items)
