"""The hard suite: seeded instances with large weights.

Spanners and similar weights follow Pisinger, "Where are the hard knapsack problems?" (2005); Avis's
and Todd's instances follow Chvátal, "Hard knapsack problems" (1980).
"""

import random
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks.instances import Case, Instance, exact, own

Maker = Callable[[random.Random], Instance]

_LARGE = (
    "weak",
    "strong",
    "inverse-strong",
    "almost-strong",
    "multiple-strong",
    "ceiling",
    "circle",
    "subset-sum",
    "even-odd-strong",
)
_SIZES = ((100, 10**7, 1), (1000, 10**6, 1), (10_000, 10**5, 1), (1000, 10**5, 10))
_AMOUNTS = ((30, 40), (40, 45), (48, 50), (40, 80), (100, 34), (1000, 40))


def _zero_one(weights: list[int], profits: list[int], capacity: int) -> Instance:
    return Instance(exact(weights), exact(profits), exact([1] * len(weights)), capacity)


def _part_full(weights: list[int], profits: list[int], rng: random.Random) -> Instance:
    return _zero_one(weights, profits, sum(weights) * rng.randint(30, 70) // 100)


def _family(family: str, size: tuple[int, int, int], rng: random.Random) -> Instance:
    return own(family, *size, rng.getrandbits(24))


def _spanner(family: str, n: int, w_max: int, rng: random.Random) -> Instance:
    """Multiples, up to tenfold, of two items."""
    w, p = (-(-values // 5) for values in _family(family, (2, w_max, 1), rng)[:2])
    picks = [(rng.randrange(2), rng.randint(1, 10)) for _ in range(n)]
    return _part_full([k * int(w[i]) for i, k in picks], [k * int(p[i]) for i, k in picks], rng)


def _similar(n: int, rng: random.Random) -> Instance:
    profits = [rng.randint(1, 1000) for _ in range(n)]
    return _part_full([100_000 + rng.randint(0, 100) for _ in profits], profits, rng)


def _small_profits(n: int, rng: random.Random) -> Instance:
    profits = [rng.randint(1, 1000) for _ in range(n)]
    return _part_full([10**6 * (100 + p) + rng.randint(0, 10**4) for p in profits], profits, rng)


def _amounts(n: int, bits: int, rng: random.Random) -> Instance:
    weights = [rng.randint(1, 1 << bits) for _ in range(n)]
    return _part_full(weights, weights, rng)


def _avis(n: int, rng: random.Random) -> Instance:
    base = n * (n + 1)
    weights = list(range(base + 1, base + n + 1))
    return _zero_one(weights, weights, base * ((n - 1) // 2) + n * (n - 1) // 2)


def _todd(n: int, rng: random.Random) -> Instance:
    scale = 1 << n.bit_length() - 1
    weights = [scale * (2 ** (n + 1) + 2**j) + 1 for j in range(1, n + 1)]
    return _zero_one(weights, weights, sum(weights) // 2)


def _makers() -> Iterator[tuple[str, Maker]]:
    for family in _LARGE:
        for size in _SIZES:
            yield "{}/n{}/w{}/u{}".format(family, *size), partial(_family, family, size)
    for family in ("uncorrelated", "weak", "strong"):
        for n, w_max in ((10_000, 1000), (2000, 10**6)):
            yield f"spanner-{family}/n{n}/w{w_max}", partial(_spanner, family, n, w_max)
    yield "similar/n10000", partial(_similar, 10_000)
    for n in (100, 1000):
        yield f"small-profits/n{n}", partial(_small_profits, n)
    for n, bits in _AMOUNTS:
        yield f"amounts/n{n}/bits{bits}", partial(_amounts, n, bits)
    yield "avis/n500", partial(_avis, 500)
    yield "todd/n36", partial(_todd, 36)


def hard_suite(only: str, seed: int) -> Iterator[Case]:
    for name, make in _makers():
        if only in name:
            yield Case(name, make(random.Random(f"{name} {seed}")))
