"""The cases that a solver gets, each with flags that say what it probes."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, zip_longest
from typing import NamedTuple

from knapcheck._oracle.crossings import CROSSINGS
from knapcheck._oracle.drafts import drafts
from knapcheck._oracle.ladders import LADDERS, LEAST_SIZE, NEED_COUNTS, Ladder
from knapcheck._oracle.pace import MANY_CELLS, demand_of
from knapcheck._oracle.support import Kind, Problem, Support, admits, shaped
from proofs_check._verify.evidence import Effort

FLAGS = {
    "tiny": "One of all the instances of at most two items with very small numbers.",
    "no-items": "There are no items.",
    "zero-capacity": "The capacity or target is 0.",
    "zero-weight": "An item weighs nothing, and still counts.",
    "zero-profit": "An item is worth nothing.",
    "zero-count": "An item has no copies.",
    "all-fit": "Everything fits, so there is no break item.",
    "too-heavy": "An item is heavier than the capacity.",
    "exact-fit": "An item is exactly as heavy as the capacity.",
    "counts": "The optimum takes a particular number of an item's copies.",
    "random": "Small and seeded; many have tied efficiencies.",
    "gap": "Profits are nearly proportional to weights, which defeats a gap tolerance.",
    "far-item": "The optimum differs from greedy at an end of the order of efficiency.",
    "family": "From a family that is hard for branch and bound.",
    "proximity-tight": "The only optimum is as far from the greedy solution as it can be.",
    "large": "Hundreds of items or of copies, or more.",
    "float-ratio": "Two efficiencies differ by less than a floating-point number shows.",
    "big-profits": "Profits or their sums cross a power of two at which integer types end.",
    "big-weights": "Weights or their sums cross such a power of two.",
    "big-counts": "Counts cross such a power of two.",
    "at-limit": "As large as the solver's stated limits allow.",
    "collision": "The target is unreachable, but congruent to a sum modulo a common modulus.",
    "threshold": "One quantity, or the product of two, is large and decides the answer.",
    "crossed": "Small and seeded; two columns have modest numbers whose products are large.",
}


class Case(NamedTuple):
    id: str
    flags: tuple[str, ...]
    problem: Problem
    rung: tuple[Ladder, int] | None = None  # what made it, at which size


def _rungs(ladder: Ladder, kind: Kind, support: Support) -> Iterator[tuple[int, Problem]]:
    """Those that the solver supports, and then the largest size that it does."""

    def at(size: int) -> Problem:
        return shaped(ladder.build(size), kind, support)

    low = LEAST_SIZE
    for size in ladder.rungs:
        if not admits(support, problem := at(size)):
            if admits(support, at(low)):
                last = last_before(low, size, lambda size: not admits(support, at(size)))
                yield last, at(last)
            return
        low = size
        yield size, problem


def last_before(low: int, high: int, is_past: Callable[[int], bool]) -> int:
    """A size that is not past, while the next is; given that `low` is not and `high` is."""
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if is_past(middle) else (middle, high)
    return low


def threshold_cases(kind: Kind, support: Support) -> list[Case]:
    """The cheapest first, so that a slow solver shows itself before the dear ones."""
    found = [
        Case(f"{kind}/threshold/{k}-{size}", ("threshold",), problem, (ladder, size))
        for k, ladder in enumerate(LADDERS + CROSSINGS)
        if kind == "knapsack" or "profit" not in ladder.quantity
        if not (support.unlimited and ladder.quantity in NEED_COUNTS)
        for size, problem in _rungs(ladder, kind, support)
    ]
    return sorted(found, key=lambda case: demand_of(case.problem).steps)


def _is_dear(case: Case) -> bool:
    return not {"big-weights", "big-counts", "at-limit", "large"}.isdisjoint(case.flags)


def cases(kind: Kind, support: Support, effort: Effort, seed: int) -> Iterator[Case]:
    """Only those that the solver supports, each once unless it is a rung."""
    seen: set[Problem] = set()
    dear = []
    for number, (flags, draft) in enumerate(drafts(support, effort, seed)):
        problem = shaped(draft, kind, support)
        if problem not in seen and admits(support, problem):
            seen.add(problem)
            case = Case(f"{kind}/{flags.split()[0]}/{number}", tuple(flags.split()), problem)
            if _is_dear(case):
                dear.append(case)
            else:
                yield case
    yield from threshold_cases(kind, support)
    yield from sorted(dear, key=lambda case: "large" not in case.flags)


def in_turns(given: Sequence[Case]) -> list[Case]:
    """For a run that may be cut short: each kind of case in turn, and the dear ones last."""
    kinds: dict[str, list[Case]] = {}
    dear = []
    for case in given:
        if _is_dear(case) or demand_of(case.problem).steps >= MANY_CELLS:
            dear.append(case)
        else:
            kinds.setdefault(case.rung[0].quantity if case.rung else case.flags[0], []).append(case)
    return [*filter(None, chain.from_iterable(zip_longest(*kinds.values()))), *dear]
