"""The steps that make an instance with items smaller."""

import math
from collections.abc import Callable, Sequence

from knapcheck._oracle.problem import decrements
from knapcheck._oracle.problems.ladders import items_of
from reference._types import Knapsack

Item = tuple[int, int, int]


class Steps:
    """`given` is the smallest failing instance so far, and `items` are its items."""

    def __init__(self, given: Knapsack, attempt: Callable[[Knapsack], bool], signed: bool) -> None:
        self.given, self.items = given, list(items_of(given))
        self._still_fails, self._signed = attempt, signed

    def _attempt(self, items: Sequence[Item], freed: int = 0) -> bool:
        """Keep these items, with `freed` off the capacity, if that is smaller and still fails."""
        capacity = self.given.capacity - freed
        candidate = Knapsack.of(capacity if self._signed else max(0, capacity), *items)
        if fails := self._still_fails(candidate):
            self.given, self.items = candidate, list(items)
        return fails

    def _replace(self, i: int, item: Item, *freed: int) -> bool:
        return any(self._attempt([*self.items[:i], item, *self.items[i + 1 :]], k) for k in freed)

    def drop_items(self) -> None:
        """Runs of items go as if they were left out, or as if they were taken."""
        length = len(self.items)
        while length:
            start = 0
            while gone := self.items[start : start + length]:
                rest = self.items[:start] + self.items[start + length :]
                freed = (0, sum(w * u for w, _, u in gone), sum(w for w, _, _ in gone))
                start += 0 if any(self._attempt(rest, k) for k in freed) else length
            length //= 2

    def merge_neighbours(self) -> None:
        for i in reversed(range(len(self.items) - 1)):
            (w, p, u), (w2, p2, u2) = self.items[i : i + 2]
            for joined in ((w, p, u + u2), (w + w2, p + p2, min(u, u2))):
                if self._attempt([*self.items[:i], joined, *self.items[i + 2 :]]):
                    break

    def scale_down(self) -> None:
        divisors = math.gcd(*self.given.weights) or 1, math.gcd(*self.given.profits) or 1
        for by in (1 << 16, *divisors, 2):
            for w_by, p_by in ((by, by), (by, 1), (1, by)):
                while self._attempt(
                    [(w // w_by, p // p_by, u) for w, p, u in self.items],
                    self.given.capacity - self.given.capacity // w_by,
                ):
                    pass
        for k in decrements(min(self.given.profits, default=0)):
            self._attempt([(w, p - k, u) for w, p, u in self.items])
        for k in decrements(min((p // w for w, p, _ in self.items if w), default=0)):
            self._attempt([(w, p - k * w, u) for w, p, u in self.items])

    def lower_numbers(self) -> None:
        for i, start in enumerate(list(self.items)):
            for k in decrements(start[2]):
                w, p, u = self.items[i]
                self._replace(i, (w, p, u - k), 0, k * w)
            for k in decrements(start[0]):
                w, p, u = self.items[i]
                self._replace(i, (w - k, p, u), 0, k, k * u)
            for k in decrements(start[1]):
                w, p, u = self.items[i]
                self._replace(i, (w, p - k, u), 0)
        for k in decrements(self.given.capacity):
            self._attempt(self.items, k)
