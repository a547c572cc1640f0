"""The default solver's widths, schedules and threads, none of which may change an optimum."""

import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import python
from samples import instance

import fast
import reference
from benchmarks.mixed import mixed
from fast._engine.methods import SOLVING
from fast._schedule import Schedule, following


def keywords(case):
    return dict(zip(("weights", "profits", "counts", "capacity"), case.instance, strict=True))


SMALL = [keywords(case) for case in mixed(400, "", 5) if len(case.instance.weights) < 100]


@pytest.mark.parametrize("name", [method.name for method in SOLVING])
def test_no_method_is_needed_for_a_right_answer(name):
    for given in SMALL[:25]:
        optimum = fast.solve_knapsack(**given).value
        with following(Schedule(left_out=frozenset([name]))):
            found = fast.solve_knapsack(**given, time_limit=0.05)
        assert found.value <= optimum <= found.upper_bound


@pytest.mark.parametrize("bits", range(24, 62, 3))
def test_profits_of_every_width_get_the_scaled_optimum_and_a_certificate(bits):
    """As they grow, the search overflows in a split, then in its first case, then at the start."""
    for family in ("strong", "circle", "multiple-strong"):
        given = instance(family, 150, 3000, 3, seed=bits)
        optimum, factor = fast.solve_knapsack(**given).value, (1 << bits) // 3000 + 1
        # Less than a unit of the old profit in all, which spoils the common divisor.
        profits = [p * factor + (k == 0) for k, p in enumerate(given["profits"].tolist())]
        certificate = fast.certify({**given, "profits": profits})
        assert certificate.value // factor == optimum
        assert certificate.exact and reference.check_certificate(certificate).accepted


def test_threads_that_solve_at_once_get_what_one_thread_gets():
    def solved(given):
        return fast.solve_knapsack(**given)

    given = random.Random(0).choices(SMALL, k=300)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(solved, given)) == list(map(solved, given))


@pytest.mark.processes
def test_an_ordinary_solve_loads_neither_the_paper_nor_the_wide_build():
    script = """
        import sys, knapcheck
        knapcheck.solve_knapsack(weights=range(900, 1000), profits=range(950, 1050), capacity=9001)
        print(*sys.modules)
    """
    loaded = set(python(script).split())
    assert "fast._engine.narrow" in loaded
    assert not loaded & {"gmpy2", "flint", "cython", "fast._engine.wide", "reference.knapsack"}
