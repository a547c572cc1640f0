"""Methods that take turns by counted steps, so that no result depends on the clock."""

import heapq
from collections.abc import Generator, Iterable
from typing import TypeVar

from fast._engine import schedule
from fast._limits.budget import Budget, LimitReached, limit_of
from fast._types import Array
from reference._certificate.model import Step

R = TypeVar("R")

Proof = list[Step]
# It yields the steps that it has just spent; or negated, those that its rivals should spend first.
Work = Generator[int, None, R]
# Shows that a case holds no solution better than the best known, or gives up with None. The
# steps are all there only if a proof is wanted.
Attempt = Work[Proof | None]


def slowness(like: Array) -> int:
    """What a step on this dtype counts as."""
    return schedule.WIDE_STEPS if like.dtype.hasobject else 1


def first_of(attempts: Iterable[Attempt], waits: bool = False) -> Attempt:
    """The one that has spent least goes next. One that runs out of memory drops out.

    If all of them are waiting, the first goes on at once; or with `waits`, this waits too.
    """
    queue, now = [(0, k, attempt) for k, attempt in enumerate(attempts)], 0
    while queue:
        spent, k, attempt = queue[0]
        if waits and spent > now:
            yield now - spent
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
            heapq.heapreplace(queue, (spent + abs(steps), k, attempt))
            if steps >= 0:
                yield steps
    return None


def all_of(attempts: Iterable[Attempt]) -> Attempt:
    """Their proofs, one after the other."""
    queue = [(0, k, attempt) for k, attempt in enumerate(attempts)]
    proofs: list[Proof] = [[] for _ in queue]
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
    """It gets `share` times the usual turns, once its rivals have spent `wait`."""
    if wait:
        yield -wait
    try:
        while True:
            yield int(next(work) / share)
    except StopIteration as end:
        result: R = end.value
        return result


def within(allowance: float, work: Work[R]) -> Work[R | None]:
    """None if it has not ended after so many steps."""
    try:
        while allowance >= 0:
            allowance -= max(0, steps := next(work))
            yield steps
    except StopIteration as end:
        result: R = end.value
        return result
    return None


def run(work: Work[R], budget: Budget) -> R:
    """Raises `LimitReached` when time is up."""
    try:
        while True:
            budget.check("search")
            next(work)
    except StopIteration as end:
        result: R = end.value
        return result
