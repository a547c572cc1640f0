"""Unlimited copies and negative weights, reduced to finite copies of natural weights."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fast._arrays import (
    Column,
    Problem,
    column,
    dot,
    machine_integers,
    magnitude,
    problem_of,
    sized,
)
from fast._sisters.terms import joined, places_for, size_of, weight_of_a_place
from fast._types import Array
from fast._witness import totals
from reference import _inputs
from reference._types import NO_TERMS, Terms

Flags = NDArray[np.bool_]


def read_counts(counts: object, w: Column, **others: Column) -> tuple[Column, Flags | None]:
    """The counts, with 0 for unlimited ones; and which those are, if there are any."""
    n, unlimited = len(w.values), None
    if counts is None:
        u = Column(np.ones(n, np.int64), 1)
    elif (array := machine_integers(counts)) is not None:
        u = column(array, "counts")
    else:
        given = _inputs.copies(counts, n)
        u = column([k or 0 for k in given], "counts")
        unlimited = np.array([k is None for k in given]) if None in given else None
    _inputs.same_length(w.values, **{k: c.values for k, c in others.items()}, counts=u.values)
    return u, unlimited


def refuse_infinite(which: Flags, why: str) -> None:
    if which.any():
        raise _inputs.infinite(int(which.argmax()), why)


def filled_in(u: Column, unlimited: Flags, w: Array, room: int, round_up: bool = False) -> Column:
    """Each unlimited item of some weight gets the copies that `room` holds."""
    sizes = np.maximum(np.abs(sized(w, max(room, magnitude(w)))), 1)
    enough = -(-room // sizes) if round_up else room // sizes
    counts = np.where(unlimited & (w != 0), enough, u.values)
    return Column(sized(counts, largest := magnitude(counts)), largest)


def _capped(u: Column, unlimited: Flags, cap: int) -> Column:
    largest = max(u.largest, cap)
    return Column(np.where(unlimited, sized([cap], largest), sized(u.values, largest)), largest)


def knapsack(
    weights: object, profits: object, counts: object, capacity: object, terms: Terms = NO_TERMS
) -> Problem:
    w, p = column(weights, "weights"), column(profits, "profits", signed=True)
    (u, unlimited), room = read_counts(counts, w, profits=p), _inputs.integer(capacity, "capacity")
    if unlimited is not None:
        weightless = unlimited & (w.values == 0)
        if terms.max_items is None:
            refuse_infinite(weightless & (p.values > 0), "has a profit and no weight")
        u = _capped(u, weightless, terms.max_items or terms.min_items)
        # More than fits, even in floating point, makes the best item the break item.
        u = filled_in(u, unlimited, w.values, room + 1 + (room >> 20), round_up=True)
    return problem_of(w, p, u, room)


class Amounts(NamedTuple):
    """Subset sum as it was asked. `u` has 0 for the `unlimited` items."""

    w: Column
    u: Column
    unlimited: Flags | None
    target: int
    terms: Terms

    @property
    def low(self) -> int:
        return self.target - self.terms.tolerance

    @property
    def high(self) -> int:
        return self.target + self.terms.tolerance

    @property
    def endless(self) -> bool:
        """Whether one solution makes infinitely many."""
        if self.unlimited is None or self.terms.max_items is not None:
            return False
        free = self.w.values[self.unlimited]
        return bool(free.min() <= 0 <= free.max())

    def capped(self, cap: int) -> Array:
        """The counts, with `cap` for the unlimited ones."""
        u = self.u if self.unlimited is None else _capped(self.u, self.unlimited, cap)
        return u.values

    def of_sizes(self, least: int, most: int | None) -> "Amounts":
        return self._replace(terms=self.terms._replace(min_items=least, max_items=most))

    def is_solved_by(self, x: Array) -> bool:
        u = self.u
        if self.unlimited is not None:
            u = Column(np.where(self.unlimited, x, u.values), max(u.largest, magnitude(x)))
        allowed, total, _ = totals(problem_of(self.w, self.w, u, 0), x)
        if not (allowed and self.low <= total <= self.high):
            return False
        return not self.terms.counts_items or self.terms.admits(size_of(x))


def amounts(weights: object, counts: object, target: object, terms: Terms = NO_TERMS) -> Amounts:
    w = column(weights, "weights", signed=True)
    wanted = _inputs.integer(target, "target", signed=True)
    return Amounts(w, *read_counts(counts, w), wanted, terms)


class Signed(NamedTuple):
    """`problem` starts from every negative copy, whose sum is `lowest`, and chooses those to give
    back. Its capacity is negative if nothing can reach the target. Slack follows its `items`."""

    problem: Problem
    negative: Flags
    lowest: int
    items: int

    def restored(self, x: Array) -> Array:
        taken = np.where(self.negative, self.problem.u - x, x) if self.lowest else x
        return taken[: self.items]


def _enough(asked: Amounts, unlimited: Flags) -> Column:
    """For the nearest sums, by the fewest copies. Beyond the least number of items, those cannot
    hold w_max copies of unlimited weights of both signs, which would cancel."""
    (w, u, *_), (tolerance, least, most) = asked, asked.terms
    if most is not None:
        return _capped(u, unlimited, most)
    free = w.values[unlimited].tolist()
    cancelling = (min(free) < 0 < max(free)) * sum(map(abs, free))
    room = abs(asked.target) + tolerance + w.largest + (w.largest + least) * cancelling
    debts, credits = (
        dot(np.maximum(sign * w.values, 0), w.largest, u.values, u.largest) for sign in (1, -1)
    )
    u = _capped(u, unlimited & (w.values == 0), least)
    u = filled_in(u, unlimited & (w.values > 0), w.values, room + credits)
    return filled_in(u, unlimited & (w.values < 0), w.values, room + debts)


def signed(asked: Amounts) -> Signed:
    """The tolerance becomes copies of a weight of 1; for the places, see `terms`."""
    w, u, unlimited, _, terms = asked
    items, wanted = len(w.values), asked.high
    if unlimited is not None:
        u = _enough(asked, unlimited)
    if terms.counts_items:
        places = places_for(u.values, terms)
        M = weight_of_a_place(places, w.largest, asked.low, asked.high)
        w, u = joined(w, 0, M), joined(u, max(0, places - terms.min_items))
        wanted = wanted + places * M if places >= terms.min_items else -1
    if terms.tolerance:
        w, u = joined(w, 1), joined(u, 2 * terms.tolerance)
    negative, lowest = w.values < 0, 0
    if negative.any():
        lowest = dot(np.minimum(w.values, 0), w.largest, u.values, u.largest)
        w = w._replace(values=np.abs(w.values))
    return Signed(problem_of(w, w, u, wanted - lowest), negative, lowest, items)
