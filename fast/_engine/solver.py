"""The way of an instance through the engine."""

import math
from collections.abc import Callable

import cython
import numpy as np

from fast._arrays import Problem
from fast._limits.budget import Budget
from fast._portfolio import CLOSED, Attempt, first_of
from fast._types import Array

from .branch_and_bound import close
from .methods import SOLVING
from .opening import opening

if not cython.compiled:
    from .break_item import Greedy, greedy
    from .nodes import Node
    from .reduction import first_node, open_items
    from .search import Search


class Run:
    """A search for the best solution that gains at least `least`. Several can take turns."""

    start: Greedy
    search: Search
    ceiling: float  # a bound on the profit that is known from elsewhere
    _root: Node | None

    def __init__(self, problem: Problem, budget: Budget, least: int = 0) -> None:
        self.start, self._root, self.ceiling = greedy(problem, budget.schedule), None, math.inf
        self._first_goal = max(least, self.start.profit + 1)
        methods, left_out = SOLVING, budget.schedule.left_out
        if left_out:
            methods = tuple([method for method in methods if method.name not in left_out])
        self.search = Search(budget, self._first_goal, methods)

    def attempt(self, safety_net: "Callable[[Node], Attempt]") -> Attempt:
        """Search until no better solution can be left. It gives up if memory runs out."""
        search, start = self.search, self.start
        if start.bound() < search.goal:
            return CLOSED
        if (yield from opening(search, start)):
            return CLOSED
        self._root = first_node(search, start, open_items(start, start.gap_for(search.goal)))
        turns = first_of((close(self._root), safety_net(self._root)))
        try:
            while search.goal <= self.ceiling:
                yield next(turns)
        except StopIteration as end:
            return None if end.value is None else CLOSED
        return CLOSED

    def best_counts(self) -> Array:
        """Return the best solution so far. It is the greedy one, unless another gains `least`."""
        counts = self.search.solution()
        return np.asarray(self.start.counts) if counts is None else counts

    def best_profit(self) -> int:
        return self.start.profit if self.search.goal == self._first_goal else self.search.goal - 1

    def bound(self) -> int:
        """Return a profit that no solution exceeds, unless it is below the search's goal."""
        bound = self.start.bound()
        return bound if self._root is None else min(bound, self._root.bound())
