"""The greedy solution and its break item, by selection.

Floating point only guesses the break. The guess is checked exactly, and an exact sort replaces it
when it is wrong.
"""

import math

import cython

from fast._arrays import Problem, efficiency_keys
from fast._bounds import gap_at_the_break
from fast._schedule import Schedule

if not cython.compiled:
    from .numbers import (
        adopted,
        as_list,
        copy_of,
        new_floats,
        new_indices,
        new_numbers,
        require_width,
    )
    from .selection import critical_key
    from .width import Index, Number, Numbers

_FLOAT_RANGE = 1 << 300  # products of three such numbers are still floats
_ROUNDING, _ENDLESS = 2.0**-51, 1e100  # of an efficiency


class Greedy:
    """An instance with the solution that takes its copies in order of efficiency, until one
    does not fit. That copy's item is the break item, and its efficiency is `rate` over `scale`."""

    weights: Numbers
    profits: Numbers
    copies: Numbers
    counts: Numbers  # the copies that it takes
    costs: Numbers  # each item's reduced cost, which is rate·weight − scale·profit
    break_item: Index  # −1 if every copy of any profit fits
    slack: int  # the capacity that it leaves
    profit: int
    rate: int
    scale: int

    def __init__(self, problem: Problem) -> None:
        """Take in the instance. There is no solution until `break_at` has succeeded."""
        size, largest = len(problem.w), max(problem.w_max, problem.p_max, 1)
        require_width(max(size, 1) * largest * (problem.u_max + 1))
        self._largest_weight, self._largest_profit = problem.w_max, problem.p_max
        self.weights, self.profits = adopted(problem.w), adopted(problem.p)
        self.copies, self.capacity = adopted(problem.u), problem.capacity
        self.counts, self.costs = new_numbers(size), new_numbers(size)

    def bound(self) -> int:
        """Return Dantzig's bound: the optimum of the linear relaxation, rounded down."""
        return self.profit + self.slack * self.rate // self.scale

    def gap_for(self, goal: int) -> int:
        """Return the reduced cost that a solution can pay, and still gain `goal`."""
        return gap_at_the_break(self.rate, self.scale, self.slack, goal - self.profit)

    def break_at(self, item: Index) -> bool:
        """Take the items more efficient than this one, its earlier ties, and its copies that fit.

        Returns whether it is the break item. If not, the solution is of no use.
        """
        break_weight: int = self.weights[item] if item >= 0 else 1
        break_profit: int = self.profits[item] if item >= 0 else 0
        if item >= 0 and min(break_weight, break_profit) <= 0:
            return False
        common = math.gcd(break_weight, break_profit)
        self.break_item = item
        self.rate, self.scale = break_profit // common, break_weight // common
        require_width(self.rate * self._largest_weight + self.scale * self._largest_profit)
        rate: Number = self.rate
        scale: Number = self.scale
        weight: Number = 0
        profit: Number = 0
        weights, profits, copies = self.weights, self.profits, self.copies
        costs, counts = self.costs, self.counts
        for j in range(len(weights)):
            cost = rate * weights[j] - scale * profits[j]
            is_before: Index = (cost < (j < item)) & (profits[j] > 0)
            taken = copies[j] * is_before
            costs[j], counts[j] = cost, taken
            weight += weights[j] * taken
            profit += profits[j] * taken
        self.slack, self.profit = self.capacity - weight, profit
        if item < 0 or self.slack < 0:
            return self.slack >= 0
        fitting = self.slack // break_weight
        if fitting >= copies[item]:
            return False
        counts[item] = fitting
        self.slack -= fitting * break_weight
        self.profit += fitting * break_profit
        return True


class _Band:
    """The items whose efficiency lies between two numbers, keyed by its negative."""

    def __init__(self, start: Greedy, stride: Index, low: float, high: float) -> None:
        """Look at every `stride`-th item."""
        weights, profits, copies = start.weights, start.profits, start.copies
        items = new_indices((len(weights) + stride - 1) // stride)
        size: Index = 0
        mass_above = 0.0
        for k in range(len(items)):
            j = k * stride
            weight, profit = float(weights[j]), float(profits[j])
            is_above: cython.bint = profit > high * weight
            mass_above += weight * float(copies[j]) * is_above
            items[size] = j
            size += (not is_above) & (profit >= low * weight) & (profit > 0)
        self.items, self.mass_above = items[:size], mass_above
        self.keys, self.masses = new_floats(size), new_floats(size)
        for k in range(size):
            j = items[k]
            self.keys[k] = -float(profits[j]) / float(weights[j])
            self.masses[k] = float(weights[j]) * float(copies[j])


@cython.cfunc
def _overflowing_item(band: _Band, capacity: float) -> Index:
    """Return the item at which the mass passes the capacity, or −1 if that is outside the band."""
    if band.mass_above > capacity:
        return -1
    key, room = critical_key(band.keys, band.masses, capacity - band.mass_above)
    for k in range(len(band.items)):
        if band.keys[k] == key:
            room -= band.masses[k]
            if room < 0:
                return band.items[k]
    return -1


@cython.cfunc
def _likely_band(start: Greedy, capacity: float, deviations: float) -> _Band:
    """Return a narrow band that a sample of the items shows to be likely to hold the break."""
    stride: Index = int(len(start.weights) ** (1 / 3)) | 1
    sample = _Band(start, stride, 0.0, _ENDLESS)
    squares = 0.0
    for k in range(len(sample.masses)):
        squares += sample.masses[k] * sample.masses[k]
    room = capacity / stride
    doubt: float = deviations * math.sqrt(squares)
    low = -critical_key(sample.keys, sample.masses, room + doubt)[0]
    high = -critical_key(sample.keys, sample.masses, room - doubt)[0] if room > doubt else _ENDLESS
    return _Band(start, 1, max(0.0, low) * (1 - _ROUNDING), max(0.0, high) * (1 + _ROUNDING))


@cython.cfunc
def _guessed_break(start: Greedy, schedule: Schedule) -> Index:
    capacity = float(start.capacity)
    if len(start.weights) >= schedule.sampled_from:
        item = _overflowing_item(_likely_band(start, capacity, schedule.band_width), capacity)
        if item >= 0:
            return item
    return _overflowing_item(_Band(start, 1, 0.0, _ENDLESS), capacity)


def sorted_break(start: Greedy) -> int:
    """Find the break item by an exact sort. It is −1 if all fit."""
    weights, profits, copies = as_list(start.weights), as_list(start.profits), as_list(start.copies)
    useful = [j for j in range(len(weights)) if weights[j] > 0 and profits[j] > 0]
    keys = efficiency_keys([weights[j] for j in useful], [profits[j] for j in useful])
    room = start.capacity
    for k in sorted(range(len(keys)), key=keys.__getitem__, reverse=True):
        room -= weights[useful[k]] * copies[useful[k]]
        if room < 0:
            return useful[k]
    return -1


def greedy(problem: Problem, schedule: Schedule, only_fitting: bool = True) -> Greedy:
    """Find the greedy solution. By default, items heavier than the capacity have no copies."""
    start = Greedy(problem)
    if only_fitting and problem.w_max > problem.capacity:
        capacity: Number = problem.capacity
        start.copies = copy_of(start.copies)
        for j in range(len(start.weights)):
            if start.weights[j] > capacity:
                start.copies[j] = 0
    fits_floats = max(problem.capacity, problem.w_max, problem.p_max, problem.u_max) < _FLOAT_RANGE
    if fits_floats and start.break_at(_guessed_break(start, schedule)):
        return start
    if not start.break_at(sorted_break(start)):
        raise ArithmeticError("an exact sort did not find the break item")
    return start
