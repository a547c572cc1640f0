"""What only `fast` has: arrays, limits, threads, and sizes beyond brute force."""

import json
import math
import random
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from typing import get_args

import numpy as np
import pandas
import pytest
from conftest import ROOT
from samples import endless, instance

import fast
import reference
from benchmarks.hard import hard_suite
from benchmarks.instances import suite
from proofs_check._families import FAMILIES, generate
from reference._ground_truth import dot


@pytest.mark.parametrize("family", FAMILIES)
def test_the_families_agree_with_the_papers_method(family):
    for size in ((300, 120, 1), (150, 150, 10**15), (2000, 40, 5)):
        given = instance(family, *size)
        found = fast.solve_knapsack(**given)
        assert found.optimal and found.value == fast.solve_knapsack(**given, method="cubic").value
        question = {
            "weights": given["weights"],
            "counts": given["counts"],
            "target": given["capacity"],
        }
        assert (
            fast.solve_subset_sum(**question).feasible
            == fast.solve_subset_sum(**question, method="layered").feasible
        )


def test_the_suites_optima(shared):
    cases = [case for only in ("n=10000 ", "n=5000 ", "n=1000 ") for case in suite(shared, only, 0)]
    assert len(cases) == 39
    for name, (w, p, u, capacity), optimum in cases:
        assert (
            fast.solve_knapsack(weights=w, profits=p, counts=u, capacity=capacity).value == optimum
        ), name


@pytest.mark.parametrize("package", [reference, fast], ids=["reference", "fast"])
@pytest.mark.parametrize(
    "column",
    [
        tuple,
        pandas.Series,
        lambda values: pandas.Series(values, index=[9, 8, 7], dtype="Int16"),
        lambda values: [float(value) for value in values],
        lambda values: np.repeat(values, 2)[::2],
        *(
            lambda values, kind=kind: np.array(values, kind)
            for kind in ("i1", "u1", ">i4", "u8", "f4", "O")
        ),
    ],
)
def test_any_column_of_integers(package, column):
    weights = column([100, 120, 127])
    found = package.solve_knapsack(
        weights=weights, profits=column([100, 127, 127]), counts=range(3, 6), capacity=np.int16(500)
    )
    assert (found.value, list(weights)) == (508, [100, 120, 127])


@pytest.mark.parametrize("n", [30, 6000])
@pytest.mark.parametrize("scale", [1, 2**50])
@pytest.mark.parametrize("family", FAMILIES)
def test_with_no_time_the_bound_is_dantzigs(family, scale, n):
    w, p, u, capacity = generate(family, n, 200, 50, 0)
    u[::977] *= 10**4  # a few items that a sample misses, and that move the break
    items = sorted(
        zip(w.tolist(), p.tolist(), u.tolist(), strict=True), key=lambda x: Fraction(-x[1], x[0])
    )
    for room in (200, capacity, 3 * capacity, 10**15):
        left, bound = room, 0
        for weight, profit, copies in items:
            share = min(copies, Fraction(left, weight))
            left, bound = left - share * weight, bound + share * profit
        given = {"weights": w * scale, "profits": p * 2**20, "counts": u, "capacity": room * scale}
        assert fast.solve_knapsack(**given, time_limit=0).upper_bound == math.floor(bound * 2**20)


def test_more_distinct_moves_than_the_small_hash_table_holds():
    weights = np.arange(1, 70_000) * 2
    found = fast.solve_knapsack(
        weights=[*weights, 10**5 + 1], profits=[*weights, 1], capacity=10**9 + 1
    )
    assert (found.value, found.optimal) == (10**9, True)


def test_an_almost_divisor_with_a_slack_past_64_bits():
    weights = [2**61 - 2, 7 * 2**61 - 2, 2**63 - 2, 2**61 - 2, 2**61 - 1]
    found = fast.solve_subset_sum(weights=weights, counts=[1, 1, 2, 1, 1], target=2**64 - 7)
    assert (found.feasible, found.certain) == (False, True)


def test_weights_past_64_bits_with_small_profits():
    weights, capacity = [6917529027641081854, 11529215046068469758], 13835058055282163705
    assert (
        fast.solve_knapsack(weights=weights, profits=[2, 3], counts=[2, 1], capacity=capacity).value
        == 3
    )


@pytest.mark.parametrize(
    "limit, name", [({"time_limit": 0}, "time"), ({"memory_limit": 1}, "memory")]
)
@pytest.mark.parametrize("method", get_args(fast.KnapsackMethod))
def test_a_limit_leaves_a_solution_and_a_true_bound(method, limit, name):
    given = instance("circle", 200, 10**5, 3, seed=3)
    optimum, found = (
        fast.solve_knapsack(**given).value,
        fast.solve_knapsack(**given, method=method, **limit),
    )
    assert (found.optimal, found.limit) == (False, name)
    assert dot(given["profits"], found.counts) == found.value <= optimum <= found.upper_bound


@pytest.mark.parametrize("method", get_args(fast.SubsetSumMethod))
def test_a_limit_leaves_subset_sum_uncertain(method):
    given = endless()
    found = fast.solve_subset_sum(
        weights=given["weights"], target=given["capacity"], method=method, time_limit=0.2
    )
    assert (found.feasible, found.certain, found.counts) == (False, False, None) and found.limit


def test_a_table_that_cannot_fit_is_refused_before_its_rows_are_built():
    given = instance("near-tied", 1000, 10**5, 10**9)
    tracemalloc.start()
    found = fast.solve_knapsack(**given, method="by-profit", memory_limit=12 << 30)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found.limit == "memory" and peak < 200 << 20


def test_threads_get_the_same_solutions():
    problems = [instance(family, 2000, 500, 3) for family in FAMILIES] * 3
    with ThreadPoolExecutor(6) as pool:
        together = list(pool.map(lambda given: fast.solve_knapsack(**given), problems))
    assert together == [fast.solve_knapsack(**given) for given in problems]


def test_amounts_that_are_too_wide_for_a_table_meet_in_the_middle():
    rng = random.Random(0)
    weights = [rng.getrandbits(80) for _ in range(34)]
    target = sum(weights[::3])
    assert fast.solve_subset_sum(weights=weights, target=target, time_limit=60).feasible
    found = fast.solve_knapsack(
        weights=weights, profits=weights, capacity=target + 1, time_limit=60
    )
    assert found.optimal and found.value == target


@pytest.mark.parametrize(("n", "bits", "copies"), [(1000, 64, 1), (300, 50, 1), (50, 50, 10**6)])
@pytest.mark.parametrize("percent", [10, 50, 90])
def test_many_wide_amounts_are_filled_by_differencing(n, bits, copies, percent):
    rng = random.Random(n)
    weights = [rng.getrandbits(bits) for _ in range(n)]
    target = copies * sum(weights) * percent // 100
    given = {"weights": weights, "counts": [copies] * n, "time_limit": 60}
    assert dot(weights, fast.solve_subset_sum(**given, target=target).counts) == target
    assert fast.solve_knapsack(**given, profits=weights, capacity=target).value == target


@pytest.mark.parametrize("unit", [100, 2**20, 2**70])
def test_a_common_factor_of_the_weights_costs_nothing(unit):
    w, p, u, capacity = generate("weak", 100, 1000, 10**15, 0)
    given = {"profits": p, "counts": u, "memory_limit": 1 << 25}
    scaled = [unit * weight for weight in w.tolist()]
    found = fast.solve_knapsack(weights=scaled, capacity=unit * capacity + unit - 1, **given)
    assert found.optimal
    assert found.value == fast.solve_knapsack(weights=w, capacity=capacity, **given).value


def test_aviss_instance_is_settled_by_its_cardinality():
    (case,) = hard_suite("avis", 0)
    w, p, _, capacity = case.instance
    found = fast.solve_knapsack(weights=w, profits=p, capacity=capacity, memory_limit=10**7)
    assert found.optimal and found.value == sum(w[-249:])


@pytest.mark.parametrize("column", ["weights", "profits", "counts"])
@pytest.mark.parametrize(
    "last", [[], [0], [-1], [-(2**63)], [2**60 - 1], [2**60], [2**63 - 1], [1, 1]]
)
@pytest.mark.parametrize("capacity", [0, 9, -1, 2**64])
def test_arrays_are_read_as_lists_are(column, last, capacity):
    def outcome(convert):
        try:
            return fast.solve_knapsack(
                **{k: convert(v) for k, v in given.items()}, capacity=capacity
            )
        except fast.InputError as error:
            return str(error)

    given = {"weights": [2, 3, 4], "profits": [3, 4, 6], "counts": [2, 1, 2]}
    given[column] = given[column][:2] + last
    assert outcome(np.array) == outcome(list)


@pytest.mark.parametrize("capacity", [2**42 + 1, 2**42, 2**50])
def test_a_profit_past_64_bits_from_arrays_of_64_bits(capacity):
    w, p, u = [4, 3], [2**40, 2**39], [2**41, 5]
    arrays = dict(zip(("weights", "profits", "counts"), np.array([w, p, u]), strict=True))
    found = fast.solve_knapsack(**arrays, capacity=capacity)
    assert found.optimal and found.value == dot(p, found.counts) >= 2**80


@pytest.mark.parametrize("divisor", [3, 6, 2**27 - 1, 10**9 + 7, 3**33])
@pytest.mark.parametrize("odd", [0, 1, 2, -1, 2**31, 2**32, 3 << 32])
def test_one_far_item_breaks_a_common_divisor(divisor, odd):
    weights = [divisor * k for k in range(1, 200)] + [199 * divisor + odd]
    target = sum(weights[::2]) + weights[-1]
    assert fast.solve_knapsack(weights=weights, profits=weights, capacity=target).value == target


@pytest.mark.parametrize(
    "name, optimum",
    [
        ("near_multiples", 134747088),
        ("near_multiples_doubled", 129347964),
        ("similar_weights_bonus", 6593403),
        ("similar_weights_counts", 611435929),
        ("similar_weights_fee", 846231538),
        ("similar_weights_convex", 14921130900),
    ],
)
def test_near_multiples_and_similar_weights_are_solved_and_certified(name, optimum):
    given = json.loads((ROOT / f"tests/inputs/{name}.json").read_text())
    certificate = fast.certify(given, time_limit=120)
    assert certificate.exact and certificate.value == optimum
    assert reference.check_certificate(certificate)


def test_a_certificate_keeps_its_own_copy_of_the_instance():
    given = instance("weak", 30, 100, 3)
    certificate, weights = fast.certify(given), given["weights"].tolist()
    given["weights"] += 1
    assert certificate.instance["weights"] == weights and reference.check_certificate(certificate)
