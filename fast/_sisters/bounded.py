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
from fast._types import Array
from reference import _inputs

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


def knapsack(weights: object, profits: object, counts: object, capacity: object) -> Problem:
    w, p = column(weights, "weights"), column(profits, "profits", signed=True)
    (u, unlimited), room = read_counts(counts, w, profits=p), _inputs.integer(capacity, "capacity")
    if unlimited is not None:
        refuse_infinite(unlimited & (w.values == 0) & (p.values > 0), "has a profit and no weight")
        # More than fits, even in floating point, makes the best item the break item.
        u = filled_in(u, unlimited, w.values, room + 1 + (room >> 20), round_up=True)
    return problem_of(w, p, u, room)


class Signed(NamedTuple):
    """`problem` starts from every negative copy, whose sum is `lowest`, and chooses those to give
    back. Its capacity is negative if the target is below that."""

    problem: Problem
    negative: Flags | None
    lowest: int
    unlimited: Flags | None
    endless: bool  # one solution makes infinitely many

    def restored(self, x: Array) -> Array:
        return x if self.negative is None else np.where(self.negative, self.problem.u - x, x)


def _enough(w: Column, u: Column, unlimited: Flags, target: int) -> Column:
    """For the nearest sums, by the fewest copies. Those cannot hold w_max copies of unlimited
    weights of both signs, which would cancel."""
    free = w.values[unlimited].tolist()
    room = abs(target) + w.largest * (1 + (min(free) < 0 < max(free)) * sum(map(abs, free)))
    debts, credits = (
        dot(np.maximum(sign * w.values, 0), w.largest, u.values, u.largest) for sign in (1, -1)
    )
    u = filled_in(u, unlimited & (w.values > 0), w.values, room + credits)
    return filled_in(u, unlimited & (w.values < 0), w.values, room + debts)


def signed(weights: object, counts: object, target: object) -> Signed:
    w, wanted = (
        column(weights, "weights", signed=True),
        _inputs.integer(target, "target", signed=True),
    )
    (u, unlimited), endless = read_counts(counts, w), False
    if unlimited is not None:
        u, free = _enough(w, u, unlimited, wanted), w.values[unlimited]
        endless = bool(free.min() <= 0 <= free.max())
    negative, lowest = None, 0
    if w.values.min(initial=0) < 0:
        negative, lowest = (
            w.values < 0,
            dot(np.minimum(w.values, 0), w.largest, u.values, u.largest),
        )
        w = w._replace(values=np.abs(w.values))
    return Signed(problem_of(w, w, u, wanted - lowest), negative, lowest, unlimited, endless)
