"""Bundles in the form in which the lists take them, with the limits that those lists share."""

import cython

if not cython.compiled:
    from .numbers import new_numbers
    from .width import Index, Number, Numbers


class Table:
    """What each bundle adds to two sums and to the reduced cost, and the limits of the three."""

    first: Numbers
    second: Numbers
    costs: Numbers
    first_limit: Number
    second_limit: Number
    cost_limit: Number
    modulus: Number  # unless it is 0, the first sum is kept below it,
    refund: Number  # and the second gains this each time that the modulus is subtracted
    bytes_a_number: Index

    # If it seeks solutions, the first sum is a weight and the second a negated profit.
    seeks_solutions: bool
    profit_price: Number  # the reduced cost of a unit of profit beyond the goal
    slack_price: Number  # that of a unit of unused capacity; 0 for no completion bound

    def demand_less_than(self, second: Number) -> Index:
        """Lower the limits, now that a solution has this second sum. Return 1 if it was within
        them, and otherwise 0."""
        gain = self.second_limit + 1 - second
        if gain <= 0:
            return 0
        self.second_limit = second - 1
        if self.profit_price and gain > self.cost_limit // self.profit_price:
            self.cost_limit = -1
        else:
            self.cost_limit -= gain * self.profit_price
        return 1

    def least_prices(self, start: Index, step: Index, sign: Index) -> Numbers:
        """Return the least cost at which a unit of weight can be gained, or with sign −1 be shed.

        Entry k is for a list that has taken the bundles start, start + step, … up to its k-th, and
        may use any of the later ones. To leave capacity unused counts as a way to gain weight.
        """
        size: Index = len(self.first) - start if step > 0 else start + 1
        prices = new_numbers(size)
        least: Number = self.slack_price if sign > 0 else self.cost_limit + 1
        for k in range(size - 1, -1, -1):
            prices[k] = least
            weight = sign * self.first[start + step * k]
            if weight > 0:
                least = min(least, self.costs[start + step * k] // weight)
        return prices
