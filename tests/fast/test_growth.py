"""How work and memory grow. Work is counted in looks at the clock, which come after every short
slice of it; nothing is timed."""

import itertools
import math
import random
import tracemalloc

import pytest
from samples import instance

import fast
from benchmarks.mixed import mixed
from fast._limits import budget
from proofs_check._claims import partitions
from proofs_check._families import FAMILIES


@pytest.fixture
def ticks(monkeypatch):
    """With this clock, a time limit is a number of slices."""
    monkeypatch.setattr(budget, "clock", itertools.count().__next__)


def peak_of(solve):
    tracemalloc.start()
    try:
        return solve(), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("family", FAMILIES)
def test_work_does_not_grow_with_the_items_or_their_copies(family, ticks):
    for n, copies in ((1000, 1), (200_000, 9), (1000, 10**6), (1000, 10**15)):
        assert fast.solve_knapsack(**instance(family, n, 1000, copies), time_limit=1000).optimal


def test_mixed_instances_take_few_slices(ticks):
    solved = [
        fast.solve_knapsack(weights=w, profits=p, counts=u, capacity=t, time_limit=5000).optimal
        for _, (w, p, u, t), _ in mixed(200, "", 2)
    ]
    assert sum(solved) >= 198


def trap_with_broken_ties(rng):
    trap = partitions.instance(
        partitions.Recipe("trap", 8 * rng.randint(376, 400), 10, 0), 375
    ).arguments()
    half = len(trap["profits"]) // 2
    profits = [6001 * p + (1 if k < half else -1) for k, p in enumerate(trap["profits"])]
    return {**trap, "profits": profits}


def multiples_of_a_few_items(rng):
    bases = [rng.randint(7600, 7800) for _ in range(5)]
    picks = [(rng.choice(bases), rng.randint(1, 10)) for _ in range(900)]
    weights, profits = [k * w for w, k in picks], [k * math.isqrt(7800 * w) for w, k in picks]
    return {"weights": weights, "profits": profits, "capacity": sum(weights) // 2}


def amounts_nearly_all_multiples(rng):
    weights = [9973 * rng.randint(1, 2000) for _ in range(300)]
    weights += [rng.randint(1, 10**7) for _ in range(2)]
    given = {"weights": weights, "profits": weights, "counts": [1000] * 302}
    return {**given, "capacity": 450 * sum(weights) + 1234}


def bonuses_in_no_exact_ratio(rng):
    return instance("multiple-strong", 2000, 3774, 1, seed=rng.randrange(999))


@pytest.mark.parametrize(
    "make",
    [
        trap_with_broken_ties,
        multiples_of_a_few_items,
        amounts_nearly_all_multiples,
        bonuses_in_no_exact_ratio,
    ],
)
def test_hidden_structure_takes_few_slices(make, ticks):
    for seed in range(6):
        assert fast.solve_knapsack(**make(random.Random(seed)), time_limit=100).optimal


@pytest.mark.parametrize("family", FAMILIES)
def test_memory_is_linear_in_the_items(family):
    given = instance(family, 300_000, 1000, 9)
    found, peak = peak_of(lambda: fast.solve_knapsack(**given))
    assert found.optimal and peak < 160 * 300_000


def test_large_amounts_take_the_fourth_root_of_their_subsets_in_memory():
    """Two lists of 2^21 states would take 250 MB."""
    rng = random.Random(0)
    weights = [rng.getrandbits(50) for _ in range(42)]
    given = {"weights": weights, "profits": weights, "capacity": sum(weights) // 2}
    found, peak = peak_of(lambda: fast.solve_knapsack(**given))
    assert found.optimal and peak < 60 << 20


@pytest.mark.parametrize("megabytes", [8, 32])
@pytest.mark.parametrize("method", ["auto", "near-quadratic"])
def test_a_modest_instance_needs_little_memory(method, megabytes, ticks):
    given = instance("even-odd-strong", 90, 2**40 if method == "auto" else 3000, 3)
    limits = {"memory_limit": megabytes << 20, "time_limit": 3000}
    _, peak = peak_of(lambda: fast.solve_knapsack(**given, method=method, **limits))
    assert peak < (megabytes + 4) << 20


@pytest.mark.parametrize(
    "method, recipe",
    [("auto", ("subset-sum", 60, 2**52, 1)), ("near-quadratic", ("even-odd-strong", 90, 2**18, 3))],
)
def test_the_memory_limit_is_kept(method, recipe, ticks):
    """Up to the 10 MB of scratch that the manual allows, where more is wanted."""

    def peak_within(megabytes):
        limits = {"memory_limit": megabytes << 20, "time_limit": 1000}
        return peak_of(lambda: fast.solve_knapsack(**given, method=method, **limits))[1]

    given = instance(*recipe)
    wanted = peak_within(1000)
    for megabytes in (8, 32):
        assert peak_within(megabytes) < (megabytes + 10) << 20 < wanted
