"""How work and memory grow. Work is counted in looks at the clock, which come after every short
slice of it; nothing is timed."""

import itertools
import json
import random
import tracemalloc

import pytest
from conftest import ROOT
from samples import instance

import fast
from benchmarks.mixed import mixed
from benchmarks.structures import STRUCTURES
from fast._limits import budget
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


def is_solved_in_few_slices(structure, seed):
    w, p, u, t = STRUCTURES[structure](random.Random(seed))
    return fast.solve_knapsack(weights=w, profits=p, counts=u, capacity=t, time_limit=1000).optimal


@pytest.mark.parametrize("name", sorted(STRUCTURES.keys() - {"pages"}))
def test_hidden_structure_takes_few_slices(name, ticks):
    assert all(is_solved_in_few_slices(name, seed) for seed in range(6))


def test_weights_in_pages_mostly_take_few_slices(ticks):
    """Now and then the last unit or two of the gap is left to a long list."""
    assert sum(is_solved_in_few_slices("pages", seed) for seed in range(20)) >= 18


@pytest.mark.parametrize(
    "name, optimum",
    [("pages_two_rules", 268666840), ("pages_many_copies", 268326853), ("wavy_profits", 10184239)],
)
def test_a_former_cliff_takes_few_slices(name, optimum, ticks):
    given = json.loads((ROOT / f"tests/inputs/{name}.json").read_text())
    found = fast.solve_knapsack(**given, time_limit=2000)
    assert found.optimal and found.value == optimum


def test_a_subset_sum_of_low_density_takes_few_slices(ticks):
    weights = list(map(int, (ROOT / "tests/inputs/low_density.txt").read_text().split()))
    target = 2589613543627089844880725344828712653722
    assert fast.solve_subset_sum(weights=weights, target=target, time_limit=1000).feasible


def test_the_one_way_of_two_rows_with_many_copies_is_listed_in_few_slices(ticks):
    ways = fast.subset_sums(weights=[10**9 + 2, -4], counts=[1, None], target=-12, time_limit=1000)
    assert list(ways) == [(0, 3)]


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
