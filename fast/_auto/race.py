"""Several methods take turns on one search, so that none waits long for the wrong one.

Turns go by counted steps, never by the clock, so every run gives the same result.
"""

import heapq
from collections.abc import Callable, Iterable, Iterator

from fast._auto.search import Search
from fast._runtime.budget import LimitReached, limit_of

# Yields the steps that it has just spent, or is about to spend.
Runner = Iterator[int]


def after(steps: int, stage: Callable[[Search], None], search: Search) -> Runner:
    """A stage that cannot pause runs once the others have spent what it will."""
    yield steps
    search.tighten()
    if not search.settled:
        stage(search)
        search.tighten()


def later(steps: int, runner: Runner) -> Runner:
    yield steps
    yield from runner


def within(allowance: int, runner: Runner) -> Runner:
    while allowance >= 0 and (steps := next(runner, None)) is not None:
        allowance -= steps
        yield steps if allowance >= 0 else 0


def race(search: Search, runners: Iterable[Runner]) -> None:
    """Until the search is settled or all have finished. One that runs out of memory drops out."""
    queue = [(0, rank, runner) for rank, runner in enumerate(runners)]
    short_of_memory = False
    while queue and not search.settled:
        spent, rank, runner = heapq.heappop(queue)
        try:
            if (steps := next(runner, None)) is not None:
                heapq.heappush(queue, (spent + steps, rank, runner))
        except (LimitReached, MemoryError) as reached:
            if limit_of(reached) == "time":
                raise
            short_of_memory = True
    if short_of_memory and not search.settled:
        raise LimitReached("memory")
