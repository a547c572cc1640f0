"""Horowitz and Sahni's two lists, which start at the two ends of a table and meet."""

from collections.abc import Sequence

import cython

from fast._limits.budget import Budget
from fast._portfolio import Work

from .four_lists import best_of_four

if not cython.compiled:
    from .numbers import clamped
    from .state_list import StateList
    from .table import Table
    from .width import Index, Number


class Meeting:
    """Two lists that share the bundles of a table. The shorter always takes the next ones."""

    left: StateList  # takes them from the first on
    right: StateList  # takes them from the last backwards

    def __init__(self, table: Table, budget: Budget) -> None:
        self._table, self._budget = table, budget
        self.left = StateList(table, budget)
        self.right = StateList(table, budget, len(table.first) - 1, -1)
        self._lists = [self.left, self.right]
        self._short_list = budget.schedule.short_list
        self._doubling_from = budget.schedule.four_lists_from

    def untaken(self) -> Index:
        """Count the bundles that neither list has taken."""
        return len(self._table.first) - self.left.taken - self.right.taken

    def is_open(self) -> bool:
        """Tell whether some bundles are left, and both lists have states to add them to."""
        return self.untaken() > 0 and self.left.size > 0 and self.right.size > 0

    def extend_shorter(self) -> Index:
        """Give the shorter list one turn, or until it is the longer. Return the steps spent."""
        short, long = self.right, self.left
        if long.size < short.size:
            short, long = long, short
        return short.extend(self.untaken(), max(self._short_list, long.size))

    def list_between(self) -> StateList:
        """Start a third list, at the first bundle that neither has taken."""
        return StateList(self._table, self._budget, self.left.taken)

    def _needs_four_lists(self) -> bool:
        """Tell whether both lists keep doubling, and two more could take the rest."""
        return (
            _keeps_doubling(self.left, self._doubling_from)
            and _keeps_doubling(self.right, self._doubling_from)
            and self.untaken() > 3
            and len(self._table.first) <= self._budget.schedule.most_halved
        )

    def _best_pair(self) -> list[int] | None:
        """Choose a state of each list, with the least second sum of the pairs within the limit."""
        first, second = self.left.first_sums(), self.left.second_sums()
        other_first, other_second = self.right.first_sums(), self.right.second_sums()
        i: Index = 0
        j: Index = len(other_first) - 1
        best_i: Index = -1
        best_j: Index = -1
        least: Number = 0
        while i < len(first) and j >= 0:
            fits: Index = first[i] + other_first[j] <= self._table.first_limit
            if fits & ((second[i] + other_second[j] < least) | (best_i < 0)):
                best_i, best_j, least = i, j, second[i] + other_second[j]
            i, j = i + fits, j - 1 + fits
        return [best_i, best_j] if best_i >= 0 else None

    def best_choice(self, may_use_four: bool = True) -> Work[list[int] | None]:
        """Find the bundles with the least second sum, of the choices within the first limit.

        Returns their indices, or None if no choice is within all three limits and is new.
        """
        shortest_turn: Index = self._budget.schedule.shortest_turn
        steps: Index = 0
        while self.is_open() and not (may_use_four and self._needs_four_lists()):
            steps += self.extend_shorter()
            if steps >= shortest_turn:
                yield steps
                steps = 0
        yield steps
        if self.is_open():
            return (yield from self._with_four_lists())
        return self._better_of(self._best_pair())

    def demand_at_most(self, second: int) -> None:
        """Lower the limit of the second sum, as a solution from elsewhere has raised the goal."""
        if second < self._table.second_limit:
            self._table.demand_less_than(clamped(second) + 1)

    def new_solution(self) -> list[int] | None:
        """Return the bundles of the best state that was a solution by itself, if there is one that
        has not been returned before."""
        states: StateList
        for states in self._lists:
            if states.has_solution and states.best_second == self._table.second_limit + 1:
                states.has_solution = False
                return states.bundles_of_solution()
        return None

    def _better_of(self, states: Sequence[int] | None) -> list[int] | None:
        """Return the bundles of a state of each list, unless as good a solution is known."""
        if states is None:
            return self.new_solution()
        second: Number = 0
        chosen = []
        for k in range(len(self._lists)):
            own: StateList = self._lists[k]
            state: Index = states[k]
            second += own.second_sums()[state]
            chosen += own.bundles_of(state)
        return chosen if second <= self._table.second_limit else self.new_solution()

    def _with_four_lists(self) -> Work[list[int] | None]:
        table, rest, states = self._table, self.untaken(), None
        # Each inner list's states are completed by bundles on both sides of its own.
        table.slack_price = 0
        inner_left = self.list_between()
        inner_right = StateList(table, self._budget, len(table.first) - 1 - self.right.taken, -1)
        self._lists = lists = [inner_left, self.left, inner_right, self.right]
        yield from inner_left.extend_to(rest // 2)
        yield from inner_right.extend_to(rest - rest // 2)
        if inner_left.size and inner_right.size:
            states = yield from best_of_four(
                lists, table.first_limit, table.bytes_a_number, self._budget
            )
        return self._better_of(states)


@cython.cfunc
def _keeps_doubling(states: StateList, least: Index) -> cython.bint:
    return states.size >= least and states.size >> min(62, max(0, states.taken - 2)) > 0
