"""Methods that take turns by counted steps, so that no result depends on the clock."""

import heapq
from collections.abc import Generator, Iterable
from typing import Final, NamedTuple, TypeVar

from fast._limits.budget import Budget, LimitReached, limit_of
from fast._proof_steps import Proof

R = TypeVar("R")


class Wait(int):
    """Steps that the rivals of some work should spend before it goes on. It spends none itself."""

    __slots__ = ()


# It pauses after each turn, and yields the steps that it has spent, or a `Wait`.
Work = Generator[int, None, R]
# Work that shows a case to hold no solution better than the best known, or gives up with None.
Attempt = Work[Proof | None]
# The result of a method that has closed its case by means that the checker cannot follow.
CLOSED: Final[Proof] = ()


class Turns(NamedTuple):
    """How much of the time a method gets."""

    share: float  # times the usual turns
    wait: int  # steps that its rivals spend before its first turn


def first_of(attempts: Iterable[Attempt], waits: bool = False) -> Attempt:
    """Run attempts in turns until one succeeds. The one that has spent least goes next, and one
    that runs out of memory drops out.

    If all of them are waiting, the first goes on at once; or with `waits`, this waits too.
    """
    queue, now = [(0, k, attempt) for k, attempt in enumerate(attempts)], 0
    while queue:
        spent, k, attempt = queue[0]
        if waits and spent > now:
            yield Wait(spent - now)
            now = spent
        try:
            steps = next(attempt)
        except StopIteration as end:
            proof: Proof | None = end.value
            if proof is not None:
                return proof
            heapq.heappop(queue)
        except (LimitReached, MemoryError) as reached:
            if limit_of(reached) == "time":
                raise
            heapq.heappop(queue)
        else:
            heapq.heapreplace(queue, (spent + steps, k, attempt))
            if type(steps) is not Wait:
                yield steps
    return None


def all_of(attempts: Iterable[Attempt]) -> Attempt:
    """Run attempts in turns until all have succeeded, and join their proofs in the given order."""
    queue = [(0, k, attempt) for k, attempt in enumerate(attempts)]
    proofs = [CLOSED] * len(queue)
    while queue:
        spent, k, attempt = queue[0]
        try:
            steps = next(attempt)
        except StopIteration as end:
            if end.value is None:
                return None
            proofs[k] = end.value
            heapq.heappop(queue)
        else:
            heapq.heapreplace(queue, (spent + steps, k, attempt))
            yield steps
    return [step for proof in proofs for step in proof]


def shared(work: Work[R], share: float, wait: int = 0) -> Work[R]:
    """Give some work `share` times the usual turns, once its rivals have spent `wait`."""
    if wait:
        yield Wait(wait)
    if share == 1:
        return (yield from work)
    try:
        while True:
            steps = next(work)
            yield type(steps)(steps / share)
    except StopIteration as end:
        result: R = end.value
        return result


def within(allowance: float, work: Work[R]) -> Work[R | None]:
    """Run some work, and give up with None if it has not ended after so many steps."""
    try:
        while allowance >= 0:
            steps = next(work)
            if type(steps) is not Wait:
                allowance -= steps
            yield steps
    except StopIteration as end:
        result: R = end.value
        return result
    return None


def run(work: Work[R], budget: Budget) -> R:
    """Run some work to its end. Raises `LimitReached` when time is up."""
    try:
        while True:
            budget.check("search")
            next(work)
    except StopIteration as end:
        result: R = end.value
        return result
