"""Instances whose weights, profits, size, range, counts and capacity are drawn independently."""

import math
import random
from collections.abc import Callable, Iterator

from benchmarks.instances import Case, Instance, exact

Weights = Callable[[random.Random, int, int], list[int]]  # so many, up to the range
Profit = Callable[[random.Random, int, int], int]  # of a weight, given the range


def _between(share: float) -> Weights:
    return lambda rng, n, top: [rng.randint(max(1, int(share * top)), top) for _ in range(n)]


def _few_values(rng: random.Random, n: int, top: int) -> list[int]:
    return rng.choices([rng.randint(1, top) for _ in range(rng.randint(3, 12))], k=n)


def _near_multiples(rng: random.Random, n: int, top: int) -> list[int]:
    unit = rng.randint(top // 16, top // 8)
    return [unit * rng.randint(1, 8) + rng.randint(-4, 4) for _ in range(n)]


def _two_sizes(rng: random.Random, n: int, top: int) -> list[int]:
    ranges = (1, top // 10), (top - top // 10, top)
    return [rng.randint(*rng.choice(ranges)) for _ in range(n)]


_WEIGHTS: dict[str, Weights] = {
    "uniform": _between(0),
    "upper-half": _between(0.5),
    "similar": _between(0.98),
    "log-uniform": lambda rng, n, top: [int(top ** rng.random()) for _ in range(n)],
    "two-sizes": _two_sizes,
    "few-values": _few_values,
    "near-multiples": _near_multiples,
}
_PROFITS: dict[str, Profit] = {
    "uncorrelated": lambda rng, w, top: rng.randint(1, top),
    "weak": lambda rng, w, top: w + rng.randint(-(top // 10), top // 10),
    "strong": lambda rng, w, top: w + top // 10,
    "inverse-strong": lambda rng, w, top: w - top // 20,
    "almost-strong": lambda rng, w, top: w + top // 10 + rng.randint(-(top // 500), top // 500),
    "multiple-strong": lambda rng, w, top: w + (2 if w % 6 else 3) * top // 10,
    "ceiling": lambda rng, w, top: w + -w % 3,
    "circle": lambda rng, w, top: 2 * math.isqrt(w * (4 * top - w)) // 3,
    "convex": lambda rng, w, top: w * w // top,
    "concave": lambda rng, w, top: math.isqrt(w * top),
    "subset-sum": lambda rng, w, top: w,
}


def mixed(number: int, only: str, seed: int) -> Iterator[Case]:
    for k in range(number):
        rng = random.Random(f"mixed {k} {seed}")
        spread, rule = rng.choice(list(_WEIGHTS)), rng.choice(list(_PROFITS))
        n, top = round(30 * (5000 / 30) ** rng.random()), 10 ** rng.randint(2, 7)
        most, percent = rng.choice((1, 3, 20, 1000)), rng.randint(2, 90)
        name = f"{k}/{spread}/{rule}/n{n}/w{top}/u{most}/c{percent}"
        if only in name:
            w = _WEIGHTS[spread](rng, n, top)
            p = [max(1, _PROFITS[rule](rng, weight, top)) for weight in w]
            u = [rng.randint(1, most) for _ in w]
            capacity = sum(a * b for a, b in zip(w, u, strict=True)) * percent // 100
            yield Case(name, Instance(exact(w), exact(p), exact(u), capacity))
