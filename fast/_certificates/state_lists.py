"""Runs the checker's lists on arrays, to find an order in which they stay short."""

import math
from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fast._arrays import Array, sized
from fast._certificates.cases import Case, size_of
from fast._certificates.portfolio import CALL_STEPS, Attempt
from fast._runtime.budget import Budget, LimitReached, cell_size

MOST_STATES = 1 << 22  # so that either checker stays within 4 GiB
_MOST_PAIRINGS = 1 << 31  # minutes, even for the extracted checker
_PAIRINGS_A_STEP = 8  # the checker makes no states as its lists meet
_BUNDLE_BYTES = 250  # a tuple of three small integers, and its places in the orders
_SLOWER_WHEN_WIDE = 8  # on Python's integers


class Bundle(NamedTuple):
    """What it adds to each of the two rows."""

    a: int
    b: int
    copies: int


class Pair:
    """Two rows that a case implies, each given by its multipliers, and the case's bundles."""

    def __init__(
        self, case: Case, first: Sequence[int], second: Sequence[int], budget: Budget
    ) -> None:
        self.hints = {"first": first, "second": second}
        rows = case.weighted(first), case.weighted(second)
        self.first, self.second = (row.limit for row in rows)
        bits = (size_of(case.copies) * max(row.size for row in rows)).bit_length()
        layers = sum(u.bit_length() for u in case.copies.tolist())
        budget.hold(self, 2 * layers * (_BUNDLE_BYTES + bits // 3))
        items = zip(*(row.coefficients.tolist() for row in rows), case.copies.tolist(), strict=True)
        self.bundles = sorted(
            Bundle(a << layer, b << layer, 1 << layer)
            for a, b, u in items
            for layer in range((u + 1).bit_length() - 1)
            for _ in range(1 + (u + 1 >> layer & 1))
        )
        self.rooms: tuple[int, ...] = (
            self.first - sum(min(0, a) for a, _, _ in self.bundles),
            self.second - sum(min(0, b) for _, b, _ in self.bundles),
            self.first + self.second - sum(min(0, a + b) for a, b, _ in self.bundles),
        )


class StateList:
    """Each row is kept in its own unit, and their sum apart, as all three may then fit 64 bits."""

    def __init__(self, pair: Pair, budget: Budget, modulus: int = 0) -> None:
        firsts, seconds = [a for a, _, _ in pair.bundles], [b for _, b, _ in pair.bundles]
        self._units = math.gcd(modulus, *firsts) or 1, math.gcd(modulus, *seconds) or 1
        either = sum(map(abs, (pair.first, pair.second, modulus, *firsts, *seconds)))
        both = abs(pair.first + pair.second) + sum(abs(a + b) for a, b, _ in pair.bundles)
        self._size = max(2 * either // min(self._units), both)
        self.a = self.b = self.costs = sized([0], self._size)
        self.places: list[int] = []
        self.longest = 1
        self._pair, self._rooms, self._budget, self._modulus = pair, pair.rooms, budget, modulus

    def __len__(self) -> int:
        return len(self.a)

    def add(self, place: int) -> int:
        """One more bundle; returns the steps. Raises `LimitReached` if the list gets too long."""
        (da, db, _), (unit_a, unit_b) = self._pair.bundles[place], self._units
        self._budget.hold(self, 14 * len(self) * cell_size(self.a, self._size))
        self._rooms = tuple(
            room + min(0, d) for room, d in zip(self._rooms, (da, db, da + db), strict=True)
        )
        a, b, costs = (
            np.concatenate((old, old + d))
            for old, d in ((self.a, da // unit_a), (self.b, db // unit_b), (self.costs, da + db))
        )
        alive = costs <= self._rooms[2]
        if self._modulus:
            turns = a // (self._modulus // unit_a)
            a, b = a - turns * (self._modulus // unit_a), b + turns * (self._modulus // unit_b)
        else:
            alive &= (a <= self._rooms[0] // unit_a) & (b <= self._rooms[1] // unit_b)
        kept = _undominated(a, b, np.flatnonzero(alive))
        self.a, self.b, self.costs = a[kept], b[kept], costs[kept]
        self.places.append(place)
        self.longest = max(self.longest, len(self))
        if len(self) > MOST_STATES:
            raise LimitReached("memory")
        return CALL_STEPS + len(a) * (_SLOWER_WHEN_WIDE if a.dtype.hasobject else 1)

    def reaches_the_residue(self) -> bool:
        unused = (self._pair.first - self.a.astype(object) * self._units[0]) % self._modulus
        return bool((self.costs + unused <= self._pair.first + self._pair.second).any())


def _undominated(a: Array, b: Array, places: NDArray[np.intp]) -> NDArray[np.intp]:
    places = places[np.argsort(a[places], kind="stable")]  # which merges the runs
    b, kept = b[places], np.ones(len(places), bool)
    kept[1:] = b[1:] < np.minimum.accumulate(b)[:-1]
    places = places[kept]
    a, kept = a[places], np.ones(len(places), bool)
    kept[:-1] = a[:-1] < a[1:]
    return places[kept]


def dearest_first(pair: Pair) -> list[int]:
    costs = [abs(a + b) for a, b, _ in pair.bundles]
    return sorted(range(len(costs)), key=lambda place: -costs[place])


def heaviest_first(pair: Pair) -> list[int]:
    return sorted(range(len(pair.bundles)), key=lambda place: -abs(pair.bundles[place].a))


def by_layers(pair: Pair) -> list[int]:
    """The paper's layers: after those of 2^k copies, few multiples of 2^k can be completed."""
    return sorted(dearest_first(pair), key=lambda place: -pair.bundles[place].copies)


def by_residues(pair: Pair, modulus: int, budget: Budget) -> Attempt:
    states = StateList(pair, budget, modulus)
    for place in dearest_first(pair):
        a, b, _ = pair.bundles[place]
        if a % modulus or a + b:
            yield states.add(place)
    if states.reaches_the_residue():
        return None
    return [{"rule": "residues", **pair.hints, "modulus": modulus, "states": states.longest}]


def by_lists(pair: Pair, order: Sequence[int], budget: Budget, *, both_ends: bool) -> Attempt:
    """The shorter of two lists takes the next bundle, and a third takes what neither can hold.

    The lists do not meet here: unless the answer is wrong, they would find nothing.
    """
    lists = left, right, third = [StateList(pair, budget) for _ in range(3)]
    waiting = deque(order)
    while waiting and all(lists):
        shorter = min(left, right, key=len)
        if 2 * len(shorter) > MOST_STATES:
            shorter = third
        yield shorter.add(waiting.pop() if both_ends and shorter is right else waiting.popleft())
        if len(third) * (len(left) + len(right)) > _MOST_PAIRINGS:
            return None
    min(lists, key=len).places += waiting
    yield len(third) * (len(left) + len(right)) // _PAIRINGS_A_STEP
    return [
        {
            "rule": "list",
            **pair.hints,
            "ranks": np.argsort(left.places + right.places + third.places).tolist(),
            "left": len(left.places),
            "right": len(right.places),
            "states": max(states.longest for states in lists),
        }
    ]
