"""The cases that a solver gets, each with flags that say what it probes."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, zip_longest
from typing import NamedTuple

from knapcheck._oracle.pace import MANY_CELLS
from knapcheck._oracle.problem import LEAST_SIZE, Ladder, Problem
from knapcheck._oracle.support import Support
from proofs_check._verify.evidence import Effort

_DEAR_FLAGS = {"big-weights", "big-counts", "at-limit", "large"}


class Case(NamedTuple):
    id: str
    flags: tuple[str, ...]
    problem: Problem
    rung: tuple[Ladder[Problem], int] | None = None  # what made it, at which size

    @property
    def kind(self) -> str:
        return self.rung[0].quantity if self.rung else self.flags[0]


def _rungs(ladder: Ladder[Problem]) -> Iterator[tuple[int, Problem]]:
    """Yield the rungs that the solver supports, and then the largest size that it does."""
    low = LEAST_SIZE
    for size in ladder.rungs:
        if (problem := ladder.build(size)).outside():
            if not ladder.build(low).outside():
                last = last_before(low, size, lambda size: bool(ladder.build(size).outside()))
                yield last, ladder.build(last)
            return
        low = size
        yield size, problem
        if not problem.is_affordable():
            return


def last_before(low: int, high: int, is_past: Callable[[int], bool]) -> int:
    """Find a size that is not past, while the next is; given that `low` is not and `high` is."""
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if is_past(middle) else (middle, high)
    return low


def threshold_cases(kind: type[Problem], support: Support) -> list[Case]:
    """Return the rungs of all ladders, cheapest first, so that a slow solver shows itself early."""
    found = [
        Case(f"{kind.name}/threshold/{k}-{size}", ("threshold",), problem, (ladder, size))
        for k, ladder in enumerate(kind.ladders(support))
        for size, problem in _rungs(ladder)
        if problem.is_affordable()
    ]
    return sorted(found, key=lambda case: case.problem.demand().steps)


def cases(kind: type[Problem], support: Support, effort: Effort, seed: int) -> Iterator[Case]:
    """Yield the cases that the solver supports, each once unless it is a rung."""
    seen: set[Problem] = set()
    dear = []
    for number, (flags, problem) in enumerate(kind.drafts(support, effort, seed)):
        if problem not in seen and problem.is_asked():
            seen.add(problem)
            case = Case(f"{kind.name}/{flags.split()[0]}/{number}", tuple(flags.split()), problem)
            if _DEAR_FLAGS.isdisjoint(case.flags):
                yield case
            else:
                dear.append(case)
    yield from threshold_cases(kind, support)
    yield from sorted(dear, key=lambda case: "large" not in case.flags)


def in_turns(given: Sequence[Case]) -> list[Case]:
    """Order the cases for a run that may be cut short: each kind in turn, the cheap ones first."""
    cheap: dict[str, list[Case]] = {}
    dear: dict[str, list[Case]] = {}
    for case in given:
        (dear if case.problem.demand().steps >= MANY_CELLS else cheap).setdefault(
            case.kind, []
        ).append(case)
    turns = chain(zip_longest(*cheap.values()), zip_longest(*dear.values()))
    return [case for turn in turns for case in turn if case]
