"""Attempts that take turns by counted steps, so that the proof does not depend on the clock."""

import heapq
from collections.abc import Generator, Iterable

from fast._runtime.budget import LimitReached
from reference._certificate.model import Step

Proof = list[Step]
# It yields the steps that it has spent, each about one state of a list, and may give up.
Attempt = Generator[int, None, Proof | None]

CALL_STEPS = 1500  # what a round of NumPy calls costs, however short the arrays


def first_of(attempts: Iterable[Attempt]) -> Attempt:
    """The one that has spent least goes next."""
    queue = [(0, k, attempt) for k, attempt in enumerate(attempts)]
    while queue:
        spent, k, attempt = heapq.heappop(queue)
        try:
            steps = next(attempt)
        except LimitReached:  # its lists are too long; the clock is checked outside
            continue
        except StopIteration as end:
            proof: Proof | None = end.value
            if proof is not None:
                return proof
        else:
            heapq.heappush(queue, (spent + steps, k, attempt))
            yield steps
    return None
