"""A tolerance and bounds on the items, past the reach of brute force: against tables by size."""

import itertools
import random
from collections import Counter

import pytest

import fast
import reference
from reference._ground_truth import dot


def sizes_for(rng, n):
    least = rng.choice((0, 1, rng.randint(0, n // 2)))
    return {"min_items": least, "max_items": rng.choice((None, least, least + rng.randint(0, 9)))}


def admits(sizes, size):
    return sizes["min_items"] <= size and (sizes["max_items"] is None or size <= sizes["max_items"])


@pytest.mark.parametrize("seed", range(24))
def test_the_ways_by_size(seed):
    rng = random.Random(seed)
    n, top = rng.randint(12, 30), rng.choice((9, 60, 300))
    w = [rng.randint(-top * (seed % 2), top) for _ in range(n)]
    u = [rng.choice((1, 1, 2, 3)) for _ in w]
    ways = Counter({(0, 0): 1})
    for weight, copies in zip(w, u, strict=True):
        ways = sum(
            (
                Counter({(size + k, total + k * weight): m for (size, total), m in ways.items()})
                for k in range(1, copies + 1)
            ),
            ways,
        )
    target, tolerance, sizes = (
        sum(rng.sample(w, rng.randint(1, n))),
        rng.choice((0, 2)),
        sizes_for(rng, n),
    )
    hits = sorted(
        (size, m)
        for (size, total), m in ways.items()
        if abs(total - target) <= tolerance and admits(sizes, size)
    )
    right = list(itertools.islice((size for size, m in hits for _ in range(m)), 40))
    # Scaled up, the sums are too large for the solver's own tables.
    for unit in (1, 10**9):
        given = {
            "weights": [a * unit for a in w],
            "counts": u,
            "target": target * unit,
            "tolerance": tolerance * unit,
            **sizes,
        }
        found = list(itertools.islice(fast.subset_sums(**given), 40))
        assert list(map(sum, found)) == right and len(set(found)) == len(right)
        assert all(abs(dot(w, x) - target) <= tolerance for x in found)
        certificate = fast.certify(given, fewest=True)
        assert [sum(x) for x in [certificate.counts] if x is not None] == right[:1]
        assert reference.check_certificate(certificate)


@pytest.mark.parametrize("seed", range(24))
def test_the_best_of_each_size(seed):
    rng = random.Random(seed)
    n, slope = rng.randint(15, 50), seed % 3
    w = [rng.randint(0, 40) for _ in range(n)]
    p = [slope * a + rng.randint(-5, 20 - 8 * slope) for a in w]
    capacity, sizes, best = sum(w) // 3, sizes_for(rng, n), {(0, 0): 0}
    for weight, profit in zip(w, p, strict=True):
        for (size, total), gain in list(best.items()):
            if (key := (size + 1, total + weight))[1] <= capacity:
                best[key] = max(best.get(key, gain + profit), gain + profit)
    right = max((gain for (size, _), gain in best.items() if admits(sizes, size)), default=None)
    given = {"weights": w, "profits": p, "capacity": capacity, **sizes}
    if right is None:
        with pytest.raises(fast.InputError, match="no solution"):
            fast.solve_knapsack(**given)
        return
    certificate = fast.certify(given)
    assert (
        certificate.value == right
        and certificate.exact
        and reference.check_certificate(certificate)
    )
    hurried = fast.solve_knapsack(**given, time_limit=0)
    assert hurried.value <= right <= hurried.upper_bound and admits(sizes, sum(hurried.counts))
