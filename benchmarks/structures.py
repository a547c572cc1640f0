"""Instances with a structure that only one of the solver's methods sees."""

import math
import random
from collections.abc import Callable, Iterator

from benchmarks.instances import Case, Instance, exact, own
from proofs_check._claims import partitions


def _instance(weights: list[int], profits: list[int], counts: list[int], capacity: int) -> Instance:
    return Instance(exact(weights), exact(profits), exact(counts), capacity)


def _trap_with_broken_ties(rng: random.Random) -> Instance:
    trap = partitions.instance(partitions.Recipe("trap", 8 * rng.randint(376, 400), 10, 0), 375)
    half = len(trap.profits) // 2
    profits = [6001 * p + (1 if k < half else -1) for k, p in enumerate(trap.profits)]
    return _instance(list(trap.weights), profits, list(trap.counts), trap.capacity)


def _multiples_of_a_few_items(rng: random.Random) -> Instance:
    bases = [rng.randint(7600, 7800) for _ in range(5)]
    picks = [(rng.choice(bases), rng.randint(1, 10)) for _ in range(900)]
    weights, profits = [k * w for w, k in picks], [k * math.isqrt(7800 * w) for w, k in picks]
    return _instance(weights, profits, [1] * len(picks), sum(weights) // 2)


def _amounts_nearly_all_multiples(rng: random.Random) -> Instance:
    weights = [9973 * rng.randint(1, 2000) for _ in range(300)]
    weights += [rng.randint(1, 10**7) for _ in range(2)]
    return _instance(weights, weights, [1000] * len(weights), 450 * sum(weights) + 1234)


def _bonuses_in_no_exact_ratio(rng: random.Random) -> Instance:
    return own("multiple-strong", 2000, 3774, 1, rng.randrange(999))


def _pages(rng: random.Random) -> Instance:
    """Nearly all weights are whole pages, and the heavier items have a better rate."""
    page, top, most = rng.choice((64, 100, 512)), rng.choice((10**5, 10**6)), rng.choice((1, 4, 50))
    weights = [
        rng.randint(page, top) if rng.random() < 0.04 else page * rng.randint(1, top // page)
        for _ in range(200)
    ]
    profits = [4 * w // 3 + rng.randint(0, 2) if 3 * w > top else w for w in weights]
    counts = [rng.randint(1, most) for _ in weights]
    total = sum(w * u for w, u in zip(weights, counts, strict=True))
    return _instance(weights, profits, counts, total * rng.randint(30, 80) // 100)


def _low_density(rng: random.Random) -> Instance:
    """A subset sum with twice as many bits as amounts, and a solution."""
    weights = [rng.getrandbits(112) for _ in range(56)]
    return _instance(weights, weights, [1] * len(weights), sum(rng.sample(weights, 28)))


STRUCTURES: dict[str, Callable[[random.Random], Instance]] = {
    "trap with broken ties": _trap_with_broken_ties,
    "multiples of a few items": _multiples_of_a_few_items,
    "amounts nearly all multiples": _amounts_nearly_all_multiples,
    "bonuses in no exact ratio": _bonuses_in_no_exact_ratio,
    "pages": _pages,
    "low density": _low_density,
}


def structures(each: int, only: str, seed: int) -> Iterator[Case]:
    """Yield so many instances of each structure."""
    for name, make in STRUCTURES.items():
        for k in range(each if only in name else 0):
            yield Case(f"{name} {k}", make(random.Random(f"{name} {k} {seed}")))
