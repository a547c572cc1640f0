"""Bundles: copies of an item that a list takes whole or not at all, and the orders for doing so."""

import importlib
from collections.abc import Iterable
from typing import TYPE_CHECKING, TypeAlias

import cython
import numpy as np

from fast._limits.budget import Budget
from fast._types import NARROW

if not cython.compiled:
    from .meet_in_the_middle import Meeting
    from .numbers import (
        gathered,
        new_indices,
        new_numbers,
        quotient,
        require_width,
        rising_order,
        total_magnitude,
    )
    from .state_list import StateList
    from .table import Table
    from .width import IS_NARROW, Index, Indices, Number, Numbers
if TYPE_CHECKING:  # to the compiler, which does not know these names, they are any object
    BundlesOfEitherWidth: TypeAlias = "Bundles"
    MeetingOfEitherWidth: TypeAlias = Meeting
    ListOfEitherWidth: TypeAlias = StateList


class Bundles:
    """Some bundles, of which a choice is wanted whose three sums are within their limits.

    When solving, the first sum is the weight and the second is the profit, negated. A proof may use
    any two rows of a case.
    """

    items: Indices  # of which each bundle is made
    copies: Numbers  # that it adds; a negative number deletes copies
    first: Numbers  # what it adds to the first sum,
    second: Numbers  # to the second,
    costs: Numbers  # and to the reduced cost
    first_limit: int
    second_limit: int
    cost_limit: int
    profit_price: int  # the reduced cost of a unit of profit; 0 if no solution is looked for
    slack_price: int  # that of a unit of unused capacity; 0 for no completion bound

    def __init__(self) -> None:
        self.profit_price = self.slack_price = 0

    def __len__(self) -> int:
        return len(self.items)

    def added_to(self, row: Numbers) -> Numbers:
        """Return what each bundle adds to a row, which has a coefficient for each item."""
        added = new_numbers(len(self.items))
        for k in range(len(added)):
            added[k] = row[self.items[k]] * self.copies[k]
        return added

    def selected(self, indices: Indices) -> "Bundles":
        """Return the bundles at some indices, in the order of those, under the same limits."""
        chosen = Bundles()
        chosen.items = new_indices(len(indices))
        for k in range(len(indices)):
            chosen.items[k] = self.items[indices[k]]
        chosen.copies, chosen.costs = gathered(self.copies, indices), gathered(self.costs, indices)
        chosen.first, chosen.second = gathered(self.first, indices), gathered(self.second, indices)
        chosen.first_limit, chosen.second_limit = self.first_limit, self.second_limit
        chosen.cost_limit, chosen.profit_price = self.cost_limit, self.profit_price
        chosen.slack_price = self.slack_price
        return chosen

    def by_falling(self, keys: Numbers) -> "Bundles":
        """Sort them by the absolute values of some keys, the largest first, and stably."""
        opposites = new_numbers(len(keys))
        for k in range(len(keys)):
            opposites[k] = min(keys[k], -keys[k])
        return self.selected(rising_order(opposites))

    def heaviest_first(self) -> "Bundles":
        """Sort them by weight. Few heavy ones fit together, and light ones would multiply those."""
        return self.by_falling(self.first)

    def dearest_first(self) -> "Bundles":
        """Sort them by cost. Few dear ones go together, so a list that starts so stays short."""
        return self.by_falling(self.costs)

    def least_efficient_first(self) -> "Bundles":
        """Sort them by cost for their weight. A list that starts at the other end then moves away
        from the break, and its completion bound gets sharper with each bundle."""
        keys, rate = new_numbers(len(self.items)), float(min(max(self.slack_price, 1), NARROW))
        for k in range(len(keys)):
            price = quotient(self.costs[k], max(self.first[k], -self.first[k], 1))
            keys[k] = cython.cast(Index, price / (price + rate) * 2.0**52)
        return self.by_falling(keys)

    def by_layers(self) -> "Bundles":
        """Sort them into the paper's layers, by their copies. After the bundles of 2^k copies, few
        multiples of 2^k can still be completed."""
        by_cost: Bundles = self.dearest_first()
        return by_cost.by_falling(by_cost.copies)

    def changes(self, chosen: Iterable[int]) -> list[tuple[int, int]]:
        """Return the item and the copies of each bundle at some indices."""
        changes = []
        for index in chosen:
            k: Index = index
            changes.append((self.items[k], self.copies[k]))
        return changes

    def meeting(self, budget: Budget) -> "MeetingOfEitherWidth":
        """Start two lists, one at each end of the bundles."""
        return self._in_least_width(0, 0)._meeting(budget)

    def state_list(self, budget: Budget, modulus: int = 0, refund: int = 0) -> "ListOfEitherWidth":
        """Start a list at the first bundle.

        With a modulus, an item that adds it to the first sum, and −`refund` to the second, is free
        in any number. The first two limits then do not count.
        """
        return self._in_least_width(modulus, refund)._state_list(budget, modulus, refund)

    def _in_least_width(self, modulus: int, refund: int) -> "BundlesOfEitherWidth":
        """Return these bundles, as those of the narrow build if that can hold their sums.

        Lists take nearly all the time of a hard instance, and their sums are often far smaller than
        the products in a relaxation. Costs that are too wide lose their last bits, rounded down:
        they then prune less, and never too much.
        """
        if IS_NARROW or not cython.compiled:
            return self
        if max(_spans(self, modulus, refund)) >= NARROW:
            return self
        narrow: BundlesOfEitherWidth = importlib.import_module(
            "fast._engine.narrow.bundles"
        ).Bundles()
        shift = max(0, _excess_bits(total_magnitude(self.costs)))
        narrow.items, narrow.costs = self.items, (np.asarray(self.costs) >> shift).astype(np.int64)
        narrow.first = np.asarray(self.first).astype(np.int64)
        narrow.second = np.asarray(self.second).astype(np.int64)
        narrow.first_limit, narrow.second_limit = self.first_limit, self.second_limit
        narrow.cost_limit, narrow.slack_price = self.cost_limit >> shift, self.slack_price >> shift
        narrow.profit_price = self.profit_price >> shift
        return narrow

    def _meeting(self, budget: Budget) -> Meeting:
        return Meeting(self._table(0, 0), budget)

    def _state_list(self, budget: Budget, modulus: int, refund: int) -> StateList:
        return StateList(self._table(modulus, refund), budget)

    def _table(self, modulus: int, refund: int) -> Table:
        table, (first_span, second_span) = Table(), _spans(self, modulus, refund)
        largest: int = max(first_span, second_span)
        require_width(largest)
        table.bytes_a_number = 8 if IS_NARROW else 48 + largest.bit_length() // 7
        table.first, table.second = self.first, self.second
        table.modulus, table.refund = modulus, refund
        table.first_limit = first_span if modulus else _clipped(self.first_limit, first_span)
        table.second_limit = second_span if modulus else _clipped(self.second_limit, second_span)
        table.seeks_solutions = self.profit_price > 0 and not modulus

        # The costs are scaled to fill 64 bits, so that a cost for a unit of weight is still fine.
        span = max(total_magnitude(self.costs), self.cost_limit if table.seeks_solutions else 0)
        shift: Index = _excess_bits(span) if largest < NARROW else -largest.bit_length()
        table.costs = new_numbers(len(self.costs))
        factor: Number = _shifted(1, shift)
        for k in range(len(self.costs)):
            table.costs[k] = self.costs[k] >> shift if shift > 0 else self.costs[k] * factor
        table.cost_limit = _shifted(_clipped(self.cost_limit, span), shift)
        table.profit_price = _shifted(min(self.profit_price, span + 1), shift)
        table.slack_price = _shifted(min(self.slack_price, span + 1), shift) * table.seeks_solutions
        return table


@cython.cfunc
def _spans(bundles: Bundles, modulus: int, refund: int) -> tuple[int, int]:
    """Bound the absolute values of the first sum and of the second."""
    first, second = total_magnitude(bundles.first), total_magnitude(bundles.second)
    if modulus:
        return first + modulus, second + (first // modulus + len(bundles.items) + 1) * abs(refund)
    return first, second


@cython.cfunc
def _excess_bits(span: int) -> int:
    """Count the bits that numbers of this total must lose, to be added up in 64. If that is
    negative, they can gain so many."""
    return span.bit_length() - NARROW.bit_length() + 3


@cython.cfunc
def _shifted(value: int, shift: int) -> int:
    return value >> shift if shift > 0 else value << -shift


@cython.cfunc
def _clipped(limit: int, span: int) -> int:
    """Return a limit that is as good as this one for sums whose absolute value is within a span."""
    return max(-span - 1, min(limit, span))
