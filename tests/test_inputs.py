"""A caller's mistakes are named, and a caller's limits are kept."""

import itertools
import threading
import time
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas
import polars
import pytest

import fast
import reference
from fast._limits import budget, pairs
from fast._limits.budget import Budget, LimitReached
from knapcheck.oracle import check_solution
from reference._errors import ConclusionError, ensure

GOOD = {"weights": [2, 3], "profits": [3, 4], "counts": [1, 1], "capacity": 3}
packages = pytest.mark.parametrize("package", [reference, fast], ids=["reference", "fast"])

MISTAKES = [
    ({"weights": [2, -1]}, "weights[1] is -1: it must not be negative"),
    ({"weights": np.array([-1, 2])}, "weights[0] is -1: it must not be negative"),
    ({"weights": [2, -(2**200)]}, "weights[1] is a huge number: it must not be negative"),
    (
        {"weights": [2, 1 - 2**200]},
        f"weights[1] is {str(1 - 2**200)[:60]}: it must not be negative",
    ),
    ({"weights": [2, 1.5]}, "weights[1] is 1.5, not a whole number"),
    ({"weights": [2, "3"]}, "weights[1] is '3', not a whole number"),
    ({"weights": [None, 3]}, "weights[0] is None, not a whole number"),
    ({"profits": [3, -0.5]}, "profits[1] is -0.5, not a whole number"),
    ({"profits": [3, float("nan")]}, "profits[1] is nan, not a whole number"),
    ({"profits": [3, float("inf")]}, "profits[1] is inf, not a whole number"),
    ({"profits": [3, Decimal("1e4001")]}, "profits[1] is Decimal('1E+4001'), not a whole number"),
    ({"counts": [None, -1]}, "counts[1] is -1: it must not be negative"),
    ({"capacity": -1}, "capacity is -1: it must not be negative"),
    ({"capacity": Fraction(7, 2)}, "capacity is Fraction(7, 2), not a whole number"),
    *(
        ({"weights": bad}, f"weights must be a flat sequence of integers, not {bad!r}")
        for bad in (5, "23", b"23", {2, 3}, {0: 2, 1: 3}, np.array([[2, 3]]), np.array(2))
    ),
    ({"profits": [3]}, "weights has 2 items and profits has 1, so profits[1] is missing"),
    ({"counts": [1] * 4}, "weights has 2 items and counts has 4, so weights[2] is missing"),
    ({"method": "dense"}, "method 'dense' is not one of auto, bellman"),
    ({"c_a": 0}, "c_a is 0: it must be a positive number"),
    ({"c_b": -0.5}, "c_b is -0.5: it must be a positive number"),
    ({"c_b": float("inf")}, "c_b is inf: it must be a positive number"),
    ({"c_a": "1"}, "c_a is '1': it must be a positive number"),
]


@packages
@pytest.mark.parametrize(("change", "message"), MISTAKES)
def test_a_mistake_is_named(package, change, message):
    with pytest.raises(reference.InputError) as error:
        package.solve_knapsack(**GOOD | change)
    assert message in str(error.value)


@packages
@pytest.mark.parametrize("three", [3.0, Fraction(3), Decimal(3), np.float32(3), np.uint64(3)])
def test_any_whole_number_will_do(package, three):
    given = {"weights": [0, three], "profits": [-1, Decimal("1e4000")]}
    assert package.solve_knapsack(**given, capacity=three).value == 10**4000


@packages
@pytest.mark.parametrize("value", [2**60 - 1, 2**60, 2**63, 2**64 - 1])
def test_unsigned_arrays_keep_their_values(package, value):
    column = np.array([value, 1], np.uint64)
    assert package.solve_knapsack(weights=[1, 1], profits=column, capacity=2).value == value + 1


@pytest.mark.parametrize("name", ["time_limit", "memory_limit"])
@pytest.mark.parametrize("value", [-1, float("nan"), "1"])
def test_a_bad_limit_is_named(name, value):
    with pytest.raises(reference.InputError, match=f"{name} is"):
        fast.solve_knapsack(**GOOD, **{name: value})


def test_a_failed_check_shows_its_values():
    with pytest.raises(ConclusionError, match=r"^not true: x < y \(x=2, y=\[1\]\)$"):
        ensure(False, "x < y", x=2, y=[1])


@pytest.mark.parametrize(
    ("limit", "error"), [({"time_limit": 0}, TimeoutError), ({"memory_limit": 1}, MemoryError)]
)
def test_a_list_of_solutions_never_just_ends_at_a_limit(limit, error):
    weights = [3**k % 1_000_003 for k in range(20, 50)]
    with pytest.raises(error, match="there may be more solutions"):
        list(fast.subset_sums(weights=weights, target=sum(weights[::2]), **limit))


@pytest.fixture
def clock(monkeypatch):
    now = [1000.0]
    monkeypatch.setattr(budget, "clock", lambda: now[0])
    return now


def test_the_time_limit_leaves_out_pauses(clock):
    limited = Budget(seconds=5)
    clock[0] += 2
    with limited.paused():
        clock[0] += 60
    clock[0] += 2.75
    limited.check("")
    clock[0] += 0.25
    with pytest.raises(LimitReached):
        limited.check("")


def test_progress_comes_after_a_second_and_then_five_times_in_one(clock):
    reports = []
    watched = Budget(progress=lambda stage, done: reports.append(done))
    for sixteenths in range(1, 30):
        clock[0] += 1 / 16
        watched.check("", sixteenths)
    assert reports == [16, 20, 24, 28]


def test_what_is_held_counts_until_it_is_dropped():
    limited, owner = Budget(memory=100), Budget()
    limited.hold(owner, 90)
    limited.hold(owner, 60)
    limited.reserve(40)
    with pytest.raises(LimitReached):
        limited.reserve(41)
    with pytest.raises(LimitReached):
        limited.hold(owner, 101)
    del owner
    limited.reserve(100)


def test_the_second_thread_stops_with_the_first(monkeypatch):
    def endless(follower):
        threads.add(threading.get_ident())
        for _ in itertools.count():
            follower.check("")
            time.sleep(0.001)

    threads = set()
    monkeypatch.setattr(pairs, "_cores", lambda: 2)
    with pytest.raises(LimitReached):
        pairs.both(lambda own: None, endless, Budget(seconds=0.1), at_once=True)
    assert threads and threading.get_ident() not in threads


def test_without_a_thread_to_be_had_one_does_both(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert pairs.both(lambda own: 1, lambda own: 2, Budget(), at_once=True) == (1, 2)


@packages
def test_a_null_in_a_column_of_counts_is_no_unlimited_item(package):
    for column in (polars.Series([1, None]), pandas.Series([1, None], dtype="Int64")):
        with pytest.raises(reference.InputError, match=r"counts\[1\]"):
            package.solve_knapsack(**GOOD | {"counts": column})
    assert package.solve_knapsack(**GOOD | {"counts": polars.Series([1, 0])}).value == 3


def test_a_number_of_5000_digits_can_be_shown():
    huge, digits = 10**5000, "1" + "0" * 5000
    given = {"weights": [1], "counts": [huge]}
    knapsack = given | {"profits": [1], "capacity": huge}
    results = (
        fast.solve_knapsack(**knapsack),
        fast.solve_subset_sum(**given, target=huge),
        fast.nearest_sums(**given, target=huge),
        fast.solve_cover(**given, costs=[1], demand=huge),
        fast.certify(knapsack),
        fast.certify(knapsack).instance,
        *(check_solution(knapsack, answer) for answer in (digits, 1, (huge, [huge + 1]), [huge])),
        check_solution(GOOD, huge),
    )
    assert all(digits in repr(result) for result in results)
    assert check_solution(knapsack, digits)
