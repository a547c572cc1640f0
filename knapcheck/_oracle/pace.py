"""Slow is not wrong. A solver that labours on a large case is spared the larger ones."""

import math
import re

from knapcheck._oracle.problem import Demand
from knapcheck._oracle.verdicts import Judgement

_SLOW_SECONDS = 1.5
_LABOUR_SECONDS = 12.0  # on all large tables together
_MANY_COPIES = 16  # of which a search may try every subset
MANY_CELLS = 1_000_000
_SHARE_OF_BUDGET = 1 / 30  # that one large case may take
_OUT_OF_ROOM = re.compile(
    r"MemoryError|bad_alloc|out of memory|memory allocation|index-sized integer|array is too big"
    r"|Maximum allowed dimension|length_error|TooLargeError|too many digits|does not end",
    re.IGNORECASE,
)


def is_large(demand: Demand) -> bool:
    """Whether a right solver might be too slow for a case."""
    return max(demand.cells, demand.steps) >= MANY_CELLS or demand.copies >= _MANY_COPIES


def gave_up(judgement: Judgement) -> bool:
    """Whether the solver ran out of time or of room."""
    is_out_of_room = judgement.got is None and bool(_OUT_OF_ROOM.search(judgement.detail))
    return judgement.verdict == "timeout" or is_out_of_room


class Pace:
    def __init__(self, budget: float = math.inf) -> None:
        self._quickest = self._most_cells = self._most_copies = self._most_steps = math.inf
        self._labour = self._first = 0.0
        self._allowance = budget * _SHARE_OF_BUDGET
        self._starting = False  # after a time-out, the next case waits for a new process

    def spares(self, demand: Demand) -> bool:
        copies, cells, steps = demand
        return copies > self._most_copies or cells >= self._most_cells or steps >= self._most_steps

    def patience(self, demand: Demand) -> float:
        """Return the seconds that a budget leaves for a case. A small case is never hurried, since
        a time-out on it is a verdict."""
        if not is_large(demand):
            return math.inf
        return self._allowance + 3 * self._quickest + self._first * self._starting

    def excuses(self, demand: Demand, judgement: Judgement, seconds: float) -> bool:
        """Note how a case went. Return whether it was left unanswered only for its size."""
        unanswered = gave_up(judgement)
        slow = unanswered or (seconds > _SLOW_SECONDS + 3 * self._quickest and not self._starting)
        self._first = self._first or seconds
        self._quickest, self._starting = min(self._quickest, seconds), unanswered
        copies, cells, steps = demand
        if cells >= MANY_CELLS and not slow:
            self._labour += max(0.0, seconds - 3 * self._quickest)
            if self._labour > _LABOUR_SECONDS:
                self._most_cells = min(self._most_cells, 2 * MANY_CELLS)
        if not (slow and is_large(demand)):
            return False
        if cells >= 4 * MANY_CELLS:
            self._most_cells = cells
        elif steps >= MANY_CELLS:
            self._most_steps = steps
        elif copies >= _MANY_COPIES:
            self._most_copies = copies - unanswered
        return unanswered
