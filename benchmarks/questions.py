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


def _first_ten(amounts: list[int], target: int, any_order: bool = False) -> Solve:
    def solve() -> int:
        ways = fast.subset_sums(weights=amounts, target=target, any_order=any_order)
        return len(list(itertools.islice(ways, 10)))

    return solve


def invoices(settings: Settings) -> None:
    rng = random.Random(settings.seed)
    amounts = [rng.randint(1, _MOST_CENTS) for _ in range(_INVOICES)]
    targets = {f"{k} of them": sum(rng.sample(amounts, k)) for k in (1, 3, 10, 100, 197)}
    targets["no sum"] = sum(sorted(amounts)[:6]) + 1
    table(["200 invoices, target", "nearest sums, ms", "the ten shortest ways", "any ten ways"], [])
    asks = (_nearest, _first_ten, functools.partial(_first_ten, any_order=True))
    for name, target in targets.items():
        timings = (measure(functools.partial(ask, amounts, target), settings.limit) for ask in asks)
        table(None, [[name, *map(milliseconds, timings)]])


def _shortest(amounts: list[int], target: int) -> Solve:
    return lambda: sum(
        fast.solve_subset_sum(weights=amounts, target=target, fewest=True).counts or ()
    )


def matches(settings: Settings) -> None:
    """With amounts of 15 digits, no shorter match arises by chance."""
    rng, kinds = random.Random(settings.seed), ((1, 10**7), (-(10**9), 10**9), (-(10**15), 10**15))
    table(["the shortest match, ms", "1 to 10^7", "±10^9", "±10^15"], [])
    for size, n in ((2, 5000), (3, 5000), (4, 1000), (4, 5000), (6, 200)):
        cells = []
        for low, high in kinds:
            amounts = [rng.randint(low, high) for _ in range(n)]
            asked = functools.partial(_shortest, amounts, sum(rng.sample(amounts, size)))
            cells.append(milliseconds(measure(asked, settings.limit)))
        table(None, [[f"a sum of {size} among {n:,}", *cells]])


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
