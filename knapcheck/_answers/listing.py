"""The ways to hit a target, which are found one at a time while they are written."""

import time
from collections.abc import Iterator
from dataclasses import dataclass, field

from fast._arrays import Column
from fast._limits.budget import Budget, Progress
from fast._solving import every_way
from knapcheck._formats.exact_json import Verbatim, to_json
from reference._question import Question
from reference._types import Limit, SubsetSumSolution

Way = tuple[int, ...]


@dataclass
class Listing:
    """Up to `most` ways. The time that their reader takes counts against `seconds` too."""

    question: Question[Column]
    solution: SubsetSumSolution
    most: int
    any_order: bool
    seconds: float
    memory: int | None
    keeps_json: bool
    # These are known once `ways` has ended.
    count: int = 0
    complete: bool = False
    limit: Limit | None = None
    as_json: list[Verbatim] = field(default_factory=list)

    @property
    def longest(self) -> int | None:
        """The size of the answer, if only the shortest ways were asked for."""
        known = self.solution.counts
        return sum(known) if known is not None and self.question.fewest else None

    def _search(self, progress: Progress | None) -> Iterator[Way]:
        """Yield all ways. At a limit, the one that the solver found is sure to be among them."""
        question, unseen = self.question, self.solution.counts
        if unseen is None and self.solution.certain:
            return
        if self.longest is not None:
            question = question.of_sizes(question.terms.min_items, self.longest)
        deadline = time.monotonic() + self.seconds
        budget = Budget(self.seconds, self.memory, progress)
        try:
            for way in every_way(question, self.any_order, budget):
                unseen = None if way == unseen else unseen
                yield way
                if time.monotonic() >= deadline:
                    raise TimeoutError
        except (TimeoutError, MemoryError) as error:
            self.limit = "time" if isinstance(error, TimeoutError) else "memory"
            if unseen is not None:
                yield unseen

    def ways(self, progress: Progress | None = None) -> Iterator[Way]:
        """Find and yield the ways. Call this once."""
        for way in self._search(progress):
            if self.count == self.most:
                return
            self.count += 1
            if self.keeps_json:
                self.as_json.append(Verbatim(to_json(way)))
            yield way
        self.complete = self.limit is None
