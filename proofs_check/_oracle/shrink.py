"""Make a failing instance smaller for as long as it keeps failing."""

import math
from collections.abc import Callable, Iterator, Sequence

from reference._types import Knapsack

Item = tuple[int, int, int]


def _items(problem: Knapsack) -> list[Item]:
    return list(zip(problem.weights, problem.profits, problem.counts, strict=True))


def _of(items: Sequence[Item], capacity: int) -> Knapsack:
    return Knapsack.of(max(0, capacity), *items)


def _size(problem: Knapsack) -> tuple[int, int, int]:
    numbers = sum(problem.weights) + sum(problem.profits) + problem.capacity
    return len(problem.weights), sum(problem.counts), numbers


def _decrements(value: int) -> Iterator[int]:
    """All of it, all but 1, then ever smaller powers of two."""
    yield from (step for step in (value, value - 1) if step > 0)
    yield from (1 << k for k in reversed(range(value.bit_length())) if 1 << k < value - 1)


def _fewer_items(problem: Knapsack) -> Iterator[Knapsack]:
    """Without a run of items, as if they were left out, or as if they were taken."""
    items, length = _items(problem), len(problem.weights)
    while length:
        for start in range(0, len(items), length):
            rest, gone = items[:start] + items[start + length :], items[start : start + length]
            for freed in (0, sum(w * u for w, _, u in gone), sum(w for w, _, _ in gone)):
                yield _of(rest, problem.capacity - freed)
        length //= 2


def _merged(problem: Knapsack) -> Iterator[Knapsack]:
    items = _items(problem)
    for i in range(len(items) - 1):
        (w, p, u), (w2, p2, u2) = items[i : i + 2]
        for joined in ((w, p, u + u2), (w + w2, p + p2, min(u, u2))):
            yield _of([*items[:i], joined, *items[i + 2 :]], problem.capacity)


def _scaled_down(problem: Knapsack) -> Iterator[Knapsack]:
    items = _items(problem)
    for by in (1 << 16, max(1, math.gcd(*problem.weights)), max(1, math.gcd(*problem.profits)), 2):
        for w_by, p_by in ((by, by), (by, 1), (1, by)):
            yield _of([(w // w_by, p // p_by, u) for w, p, u in items], problem.capacity // w_by)
    for step in _decrements(min(problem.profits, default=0)):
        yield _of([(w, p - step, u) for w, p, u in items], problem.capacity)
    for step in _decrements(min((p // w for w, p, _ in items if w), default=0)):
        yield _of([(w, p - step * w, u) for w, p, u in items], problem.capacity)


def _smaller_numbers(problem: Knapsack) -> Iterator[Knapsack]:
    items, capacity = _items(problem), problem.capacity
    for i, (w, p, u) in enumerate(items):
        changes = [((w, p, u - k), freed) for k in _decrements(u) for freed in (0, k * w)]
        changes += [((w - k, p, u), freed) for k in _decrements(w) for freed in (0, k, k * u)]
        changes += [((w, p - k, u), 0) for k in _decrements(p)]
        for item, freed in changes:
            yield _of([*items[:i], item, *items[i + 1 :]], capacity - freed)
    yield from (_of(items, capacity - k) for k in _decrements(capacity))


def shrink(
    problem: Knapsack, fails: Callable[[Knapsack], bool], go_on: Callable[[], bool]
) -> tuple[Knapsack, bool]:
    """The smallest failing instance found, and whether no single step makes it smaller."""
    tried, steps, idle = {problem}, (_fewer_items, _merged, _scaled_down, _smaller_numbers), 0
    turn = 0
    while idle < len(steps):
        for candidate in steps[turn % len(steps)](problem):
            if not go_on():
                return problem, False
            if candidate not in tried and _size(candidate) < _size(problem):
                tried.add(candidate)
                if fails(candidate):
                    problem, idle = candidate, 0
                    break
        else:
            turn, idle = turn + 1, idle + 1
    return problem, True
