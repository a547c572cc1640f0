"""The methods whose bounds come from the elementary exchange lemma, where those bite."""

import json
import math
import tracemalloc

import pytest
from samples import instance

import knapcheck
from fast._limits import budget
from fast._paper.plans import table_cells
from proofs_check._claims.alone import arrays
from reference._types import Knapsack


def test_the_bound_of_partition_two_bites_on_4000_items(knapcheck):
    given = instance("almost-strong", 4000, 2000, 1)
    text = json.dumps(given, default=lambda column: column.tolist())
    two = knapcheck("explain", "-", "--json", stdin=text)["bounds"][2]
    assert two["statement"] == "partition-two" and two["weights"] > 0
    assert two["measured"] <= two["bound"] < 2000**2 // 4
    found = [
        knapcheck("solve", "-", "--method", method, "--json", stdin=text)
        for method in ("auto", "two-groups", "near-quadratic")
    ]
    assert {(answer["value"], answer["optimal"]) for answer in found} == {(found[0]["value"], True)}


@pytest.mark.parametrize(
    "method, exponent",
    [("cubic", 3), ("two-groups", 2.5), ("three-groups", 2.3), ("near-quadratic", 2.1)],
)
def test_the_exponent_of_the_table_cells(method, exponent):
    cells = [
        table_cells(arrays(Knapsack(**instance("uncorrelated", 2 * w, w, 1))), method)
        for w in (7**5, 9**5)
    ]
    assert math.log(cells[1] / cells[0], 9**5 / 7**5) == pytest.approx(exponent, abs=0.1)


def test_the_papers_constants_are_still_certified():
    given = instance("circle", 60, 40, 3)
    found = knapcheck.solve_knapsack(**given, method="three-groups", c_a=264, c_b=19)
    assert found.optimal and found.value == knapcheck.solve_knapsack(**given).value


@pytest.mark.parametrize("method", ["cubic", "two-groups", "near-quadratic", "by-profit"])
def test_huge_counts_are_worked_in_short_slices_and_little_memory(method, monkeypatch):
    """Each check of the clock takes a tick, so a limit of many ticks is met only by many slices."""
    ticks = iter(range(10**9))
    monkeypatch.setattr(budget, "clock", lambda: next(ticks))
    tracemalloc.start()
    found = knapcheck.solve_knapsack(
        weights=[1, 5000, 4999],
        profits=[1, 5003, 5001],
        counts=[10**12] * 3,
        capacity=5 * 10**15 + 77,
        method=method,
        time_limit=100,
    )
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (found.limit == "time" or found.optimal) and peak < 1 << 30
    assert next(ticks) > 100
