"""Make a failing instance smaller for as long as it keeps failing."""

import math
from collections.abc import Callable, Iterator, Sequence

from reference._types import Knapsack

Item = tuple[int, int, int]


class _OutOfTime(Exception):
    pass


def _size(problem: Knapsack) -> tuple[int, int, int]:
    numbers = sum(problem.weights) + sum(problem.profits) + problem.capacity
    return len(problem.weights), sum(problem.counts), numbers


def _decrements(value: int) -> Iterator[int]:
    """All of it, all but 1, then ever smaller powers of two."""
    yield from (step for step in (value, value - 1) if step > 0)
    yield from (1 << k for k in reversed(range(value.bit_length())))


class _Shrinker:
    """`problem` is the smallest failing instance so far, and `items` are its items."""

    def __init__(
        self, problem: Knapsack, fails: Callable[[Knapsack], bool], go_on: Callable[[], bool]
    ) -> None:
        self.problem, self._fails, self._go_on, self._tried = problem, fails, go_on, {problem}
        self.items = list(zip(problem.weights, problem.profits, problem.counts, strict=True))

    def _attempt(self, items: Sequence[Item], freed: int = 0) -> bool:
        """Keep these items, with `freed` off the capacity, if that is smaller and still fails."""
        if not self._go_on():
            raise _OutOfTime
        candidate = Knapsack.of(max(0, self.problem.capacity - freed), *items)
        valid = all(min(item) >= 0 for item in items) and _size(candidate) < _size(self.problem)
        if not valid or candidate in self._tried:
            return False
        self._tried.add(candidate)
        if failing := self._fails(candidate):
            self.problem, self.items = candidate, list(items)
        return failing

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
        divisors = math.gcd(*self.problem.weights) or 1, math.gcd(*self.problem.profits) or 1
        for by in (1 << 16, *divisors, 2):
            for w_by, p_by in ((by, by), (by, 1), (1, by)):
                while self._attempt(
                    [(w // w_by, p // p_by, u) for w, p, u in self.items],
                    self.problem.capacity - self.problem.capacity // w_by,
                ):
                    pass
        for k in _decrements(min(self.problem.profits, default=0)):
            self._attempt([(w, p - k, u) for w, p, u in self.items])
        for k in _decrements(min((p // w for w, p, _ in self.items if w), default=0)):
            self._attempt([(w, p - k * w, u) for w, p, u in self.items])

    def lower_numbers(self) -> None:
        for i, start in enumerate(list(self.items)):
            for k in _decrements(start[2]):
                w, p, u = self.items[i]
                self._replace(i, (w, p, u - k), 0, k * w)
            for k in _decrements(start[0]):
                w, p, u = self.items[i]
                self._replace(i, (w - k, p, u), 0, k, k * u)
            for k in _decrements(start[1]):
                w, p, u = self.items[i]
                self._replace(i, (w, p - k, u), 0)
        for k in _decrements(self.problem.capacity):
            self._attempt(self.items, k)


def shrink(
    problem: Knapsack, fails: Callable[[Knapsack], bool], go_on: Callable[[], bool]
) -> tuple[Knapsack, bool]:
    """The smallest failing instance found, and whether no single step makes it smaller."""
    shrinker, before = _Shrinker(problem, fails, go_on), None
    try:
        while shrinker.problem != before:
            before = shrinker.problem
            shrinker.drop_items()
            shrinker.merge_neighbours()
            shrinker.scale_down()
            shrinker.lower_numbers()
    except _OutOfTime:
        return shrinker.problem, False
    return shrinker.problem, True
