"""The cases that a solver gets, each with flags that say what it probes."""

from collections.abc import Iterator
from typing import NamedTuple

from knapcheck._oracle.drafts import drafts
from knapcheck._oracle.support import Kind, Problem, Support, admits, of_kind
from proofs_check._verify.evidence import Effort
from reference._types import Knapsack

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
}
_MOST_COPIES = 400  # that a 0-1 solver is given one by one


class Case(NamedTuple):
    id: str
    flags: tuple[str, ...]
    problem: Problem


def _one_by_one(problem: Knapsack) -> Knapsack:
    if sum(problem.counts) > max(_MOST_COPIES, len(problem.counts)):
        return problem
    items = zip(problem.weights, problem.profits, problem.counts, strict=True)
    return Knapsack.of(problem.capacity, *((w, p, 1) for w, p, u in items for _ in range(u)))


def cases(kind: Kind, support: Support, effort: Effort, seed: int) -> Iterator[Case]:
    """Only those that the solver supports, each once."""
    seen: set[Problem] = set()
    for number, (flags, draft) in enumerate(drafts(support, effort, seed)):
        problem = of_kind(_one_by_one(draft) if support.zero_one else draft, kind)
        if problem not in seen and admits(support, problem):
            seen.add(problem)
            yield Case(f"{kind}/{flags.split()[0]}/{number}", tuple(flags.split()), problem)
