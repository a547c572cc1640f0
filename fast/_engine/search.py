"""What all the methods share: the best solution so far, and the means to offer a better one."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import cython
import numpy as np

from fast._limits.budget import Budget
from fast._schedule import Schedule
from fast._types import Array

if not cython.compiled:
    from .cases import Restriction
    from .numbers import copy_of, new_floats, numbers_of
    from .selection import smallest_but
    from .width import Floats, Index, Numbers
if TYPE_CHECKING:
    from .branch_and_bound import Method

Changes = Sequence[tuple[int, int]]  # each an item, and the copies that are added to it


class Lift:
    """The way from counts of a case's items to counts of the whole instance's.

    This one is for counts that are already the whole instance's.
    """

    def lifted(self, counts: Numbers) -> Numbers:
        return counts


class WithFixedCopies(Lift):
    """The lift from a restricted case, which puts back the copies that were fixed."""

    def __init__(self, rest: Restriction, onward: Lift) -> None:
        self._fixed, self._kept, self._onward = rest.fixed, rest.kept, onward

    def lifted(self, counts: Numbers) -> Numbers:
        larger = copy_of(self._fixed)
        for k in range(len(counts)):
            larger[self._kept[k]] = larger[self._kept[k]] + counts[k]
        return self._onward.lifted(larger)


class Centre:
    """Counts near the optimum of a relaxation, around which better solutions are looked for.

    Each copy that is added or deleted pays its reduced cost, and a solution that reaches the goal
    pays at most `gap` in all.
    """

    weights: Numbers
    profits: Numbers
    copies: Numbers
    counts: Numbers
    costs: Numbers
    perturbations: Floats  # the relaxation's; empty if it has none
    room: int  # the weight that still fits beside the counts, which may be negative
    profit: int  # of the counts, with all that is fixed
    need: int  # the profit by which they fall short of the goal
    gap: int
    scale: int  # the reduced cost that a unit of profit is worth
    rate: int  # and a unit of weight
    lift: Lift

    def tie_breaks(self, edge: Index, at_the_edge: float) -> Floats:
        """Return the sizes of the perturbations, scaled so that the `edge`-th is `at_the_edge`."""
        sizes = new_floats(len(self.perturbations))
        for j in range(len(sizes)):
            sizes[j] = abs(self.perturbations[j])
        if len(sizes):
            factor = at_the_edge / max(smallest_but(sizes, min(edge, len(sizes) - 1)), 1e-100)
            for j in range(len(sizes)):
                sizes[j] *= factor
        return sizes


class Search:
    """A search, by some methods, for a solution that gains at least `goal`.

    Each solution that is found raises the goal to one more than its profit.
    """

    budget: Budget
    schedule: Schedule
    methods: "Sequence[Method]"
    goal: int
    _lift: Lift | None

    def __init__(self, budget: Budget, goal: int, methods: "Sequence[Method]") -> None:
        self.budget, self.schedule = budget, budget.schedule
        self.goal, self.methods, self._lift = goal, methods, None

    def offer(self, profit: int, lift: Lift, counts: Numbers, changes: Changes) -> None:
        """Keep some counts with some changes, if their profit reaches the goal."""
        if profit >= self.goal:
            self.goal, self._lift, self._counts, self._changes = profit + 1, lift, counts, changes

    def offer_changes(self, centre: Centre, changes: Changes) -> None:
        """Offer the counts of a centre with some changes, after which they must fit."""
        profit = centre.profit
        for item, copies in changes:
            j: Index = item
            profit += copies * centre.profits[j]
        self.offer(profit, centre.lift, centre.counts, changes)

    def offer_counts(self, profit: int, counts: Iterable[int], lift: Lift | None = None) -> None:
        """Offer counts in Python's integers. Without a lift, they are the whole instance's."""
        self.offer(profit, Lift() if lift is None else lift, numbers_of(counts), [])

    def solution(self) -> Array | None:
        """Return the best solution that was offered, as counts of the whole instance's items."""
        if self._lift is None:
            return None
        counts = copy_of(self._counts)
        for item, copies in self._changes:
            j: Index = item
            counts[j] = counts[j] + copies
        return np.asarray(self._lift.lifted(counts))
