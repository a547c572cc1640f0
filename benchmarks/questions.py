"""The sister questions at the sizes that people bring."""

import functools
import itertools
import random

import fast
from benchmarks.instances import own
from benchmarks.peers import Solve
from benchmarks.settings import Settings, milliseconds, ratio, table
from benchmarks.timing import measure

_INVOICES, _MOST_CENTS = 200, 10_000_000


def _nearest(amounts: list[int], target: int) -> Solve:
    return lambda: int(fast.nearest_sums(weights=amounts, target=target).below is not None)


def _first_ten(amounts: list[int], target: int) -> Solve:
    return lambda: len(list(itertools.islice(fast.subset_sums(weights=amounts, target=target), 10)))


def invoices(settings: Settings) -> None:
    rng = random.Random(settings.seed)
    amounts = [rng.randint(1, _MOST_CENTS) for _ in range(_INVOICES)]
    targets = {f"{k} of them": sum(rng.sample(amounts, k)) for k in (1, 3, 10, 100, 197)}
    targets["no sum"] = sum(sorted(amounts)[:6]) + 1
    table(["200 invoices, target", "nearest sums, ms", "MB", "first ten solutions, ms", "MB"], [])
    for name, target in targets.items():
        asked = (functools.partial(ask, amounts, target) for ask in (_nearest, _first_ten))
        timings = [measure(prepare, settings.limit) for prepare in asked]
        cells = ((milliseconds(t), t.memory >> 20 if t else "-") for t in timings)
        table(None, [[name, *itertools.chain(*cells)]])


def _unlimited(family: str, capacity: int, seed: int) -> Solve:
    """The residue modulo the best item's weight decides the work, so it is the same each time."""
    w, p, _, _ = own(family, 1000, 1000, 1, seed)
    free, best = [None] * len(w), int(w[(p / w).argmax()])
    capacity += (10**6 + 1 - capacity) % best
    return lambda: fast.solve_knapsack(weights=w, profits=p, counts=free, capacity=capacity).value


def unlimited(settings: Settings) -> None:
    table(["unlimited, n=1000 w=1000", "capacity 10^6, ms", "10^18", "ratio"], [])
    for family in ("uncorrelated", "inverse-strong", "near-tied", "circle"):
        small, huge = (
            measure(functools.partial(_unlimited, family, 10**k, settings.seed), settings.limit)
            for k in (6, 18)
        )
        table(None, [[family, milliseconds(small), milliseconds(huge), ratio(huge, small)]])
