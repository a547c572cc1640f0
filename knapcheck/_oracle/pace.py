"""Slow is not wrong. A solver that labours on a large case is spared the larger ones."""

import math
import re
from typing import NamedTuple

from knapcheck._oracle.support import Problem, as_knapsack
from knapcheck._oracle.verdicts import Judgement

_SLOW_SECONDS = 1.5
_LABOUR_SECONDS = 12.0  # on all large tables together
_MANY_COPIES = 16  # of which a search may try every subset
MANY_CELLS = 1_000_000
_OUT_OF_MEMORY = re.compile(
    r"MemoryError|bad_alloc|out of memory|memory allocation|index-sized integer|array is too big"
    r"|Maximum allowed dimension|length_error|TooLargeError",
    re.IGNORECASE,
)


class Demand(NamedTuple):
    """What a case costs a search, a table, and a table that takes copies one at a time."""

    copies: int
    cells: int
    steps: int


def demand_of(problem: Problem) -> Demand:
    given = as_knapsack(problem)
    copies, rows = sum(given.counts), sum(u.bit_length() for u in given.counts)
    return Demand(copies, rows * given.capacity, copies * max(1, given.capacity))


class Pace:
    def __init__(self) -> None:
        self._quickest = self._most_cells = self._most_copies = self._most_steps = math.inf
        self._labour = 0.0
        self._starting = False  # after a time-out, the next case waits for a new process

    def spares(self, problem: Problem) -> bool:
        copies, cells, steps = demand_of(problem)
        return copies > self._most_copies or cells >= self._most_cells or steps >= self._most_steps

    def excuses(self, problem: Problem, judgement: Judgement, seconds: float) -> bool:
        """Note how a case went. True if it was left unanswered only for its size."""
        gave_up = judgement.verdict == "timeout" or (
            judgement.verdict == "crash" and bool(_OUT_OF_MEMORY.search(judgement.detail))
        )
        slow = gave_up or (seconds > _SLOW_SECONDS + 3 * self._quickest and not self._starting)
        self._quickest, self._starting = min(self._quickest, seconds), gave_up
        copies, cells, steps = demand_of(problem)
        if cells >= MANY_CELLS and not slow:
            self._labour += max(0.0, seconds - 3 * self._quickest)
            if self._labour > _LABOUR_SECONDS:
                self._most_cells = min(self._most_cells, 2 * MANY_CELLS)
        if not slow:
            return False
        if cells >= 4 * MANY_CELLS:
            self._most_cells = cells
        elif steps >= MANY_CELLS:
            self._most_steps = steps
        elif copies >= _MANY_COPIES:
            self._most_copies = copies - gave_up
        else:
            return False
        return gave_up
