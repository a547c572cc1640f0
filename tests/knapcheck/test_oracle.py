"""The oracle from Python: wrong solvers are caught, right ones accepted, and limits kept."""

import functools
import hashlib
import inspect
import json
import math
from dataclasses import replace

import jsonschema
import numpy as np
import pytest
from conftest import ROOT
from crossed_solvers import CROSSED
from hypothesis import given
from packed_solvers import PACKED
from threshold_solvers import PAST_A_SIZE
from unseen_solvers import UNSEEN
from wrong_solvers import WRONG, best, rows_of, undominated

import fast
import reference
from knapcheck import formats
from knapcheck._oracle.cases import cases, in_turns
from knapcheck._oracle.pace import Pace
from knapcheck._oracle.problem import Demand
from knapcheck._oracle.problems import PROBLEMS, items
from knapcheck._oracle.problems.drafts import FLAGS
from knapcheck._oracle.running.function import Function
from knapcheck._oracle.running.solvers import LocalFunction
from knapcheck._oracle.session import Session
from knapcheck._oracle.verdicts import Expected
from knapcheck.oracle import Support, assert_agrees, check_solution
from knapcheck.strategies import knapsack_instances, subset_sum_instances

pytestmark = pytest.mark.judge

KNAPSACK = PROBLEMS["knapsack"]
default_cases = functools.cache(lambda name: list(cases(PROBLEMS[name], Support(), "quick", 0)))
expected = functools.cache(lambda problem: Expected(problem.solved(None), None))
PAIR = {"weights": [2, 3], "profits": [3, 4], "counts": [2, 1], "capacity": 5}


def local(solve):
    return LocalFunction(math.inf, math.inf, Function(solve))


@pytest.fixture
def unconfirmed(monkeypatch):
    """Spares `reference` the dear cases, which `test_vectors` confirms."""
    monkeypatch.setattr(items, "REFERENCE_STEPS", 30_000)


@pytest.mark.parametrize("name", WRONG)
def test_a_wrong_solver_is_caught_and_shrunk(name, unconfirmed):
    wrong = WRONG[name]
    (failure,) = Session(local(wrong.solve), default_cases(wrong.problem)).run().failures
    assert failure.trial.judgement.verdict == wrong.verdict, str(failure)
    assert wrong.cause in failure.cause, str(failure)
    assert failure.minimal, str(failure)
    assert failure.trial.problem.sizes()["items"] <= wrong.most_items, str(failure)


@pytest.mark.parametrize("name", PAST_A_SIZE | PACKED | UNSEEN | CROSSED)
def test_a_solver_that_is_wrong_past_some_size_is_caught(name):
    solve = (PAST_A_SIZE | PACKED | UNSEEN | CROSSED)[name]
    kind = "subset-sum" if "target" in inspect.signature(solve).parameters else "knapsack"
    failed = next(
        case
        for case in sorted(
            default_cases(kind), key=lambda case: case.problem.sizes()["items"] > 5000
        )
        if not local(solve).trial(case.problem, expected(case.problem)).judgement
    )
    print(failed.id)
    assert failed.flags[0] not in ("tiny", "random")


def test_the_threshold_is_reported(unconfirmed):
    with pytest.raises(
        AssertionError, match="copies of one item taken: right with 255, wrong with 256"
    ):
        assert_agrees(PAST_A_SIZE["counts_capped_at_255"])


def table(weights, profits, counts, capacity):
    values = [0] * (capacity + 1)
    for w, p in rows_of(weights, profits, counts):
        values[w:] = [
            max(old, lighter + p) for old, lighter in zip(values[w:], values, strict=False)
        ]
    return values[capacity]


def test_a_slow_solver_is_spared_and_not_called_wrong(unconfirmed):
    def gives_up(weights, profits, counts, capacity):
        if capacity > 10**6:
            raise MemoryError
        return best(weights, profits, counts, capacity)

    report = Session(local(gives_up), default_cases("knapsack")).run()
    assert not report.failures and report.spared > 20
    assert 300_000 <= report.reached["capacity"] <= 10**6


def test_large_tables_are_spared_once_they_have_taken_long_in_all():
    pace, accepted = Pace(), check_solution(PAIR, 7)
    small, large = Demand(1, 5, 5), Demand(1, 3 * 10**6, 3 * 10**6)
    pace.excuses(small, accepted, 0.001)
    spared = []
    for _ in range(14):
        pace.excuses(large, accepted, 1.0)
        spared.append(pace.spares(large))
    assert spared == [False] * 12 + [True] * 2 and not pace.spares(small)


def test_under_a_budget_every_kind_of_case_comes_early():
    every = default_cases("knapsack")
    ordered = in_turns(every)
    assert sorted(case.id for case in ordered) == sorted(case.id for case in every)
    assert {"tiny", "random", "gap", "threshold"} <= {case.flags[0] for case in ordered[:70]}


def test_a_sum_that_overflows_only_at_the_stated_limits():
    def narrow(**instance):
        return best(**instance).value % 2**31

    support = Support(zero_one=True, max_items=15, max_profit=16 * 10**7)
    with pytest.raises(AssertionError, match="at-limit"):
        assert_agrees(narrow, support=support)


def test_unlimited_copies():
    def unbounded(weights, profits, counts, capacity):
        assert set(counts) <= {None}
        values = [0] * (capacity + 1)
        for w, p in zip(weights, profits, strict=True):
            for room in range(w, capacity + 1):
                values[room] = max(values[room], values[room - w] + p)
        return values[capacity]

    support = Support(unlimited=True, max_capacity=400, max_items=100)
    assert_agrees(unbounded, support=support)
    with pytest.raises(AssertionError, match=r'"counts": \[null\], "capacity": 2'):
        assert_agrees(
            lambda weights, profits, capacity: table(
                weights, profits, [1] * len(weights), capacity
            ),
            support=support,
        )


def test_other_tie_breaks_are_accepted(unconfirmed):
    def backwards(weights, profits, counts, capacity):
        found = best(weights[::-1], profits[::-1], counts[::-1], capacity)
        return found.value, np.array(found.counts[::-1], dtype=object)

    def by_states(weights, profits, capacity):
        return undominated(rows_of(weights, profits, [1] * len(weights)), capacity)

    assert_agrees(backwards, support=Support(max_items=100))
    assert_agrees(by_states, support=Support(max_items=30))
    assert_agrees(reference.solve_subset_sum, problem="subset-sum", support=Support(max_items=30))


def test_the_assertion_shows_the_shrunk_instance():
    with pytest.raises(
        AssertionError, match=r'"weights": \[0\], "profits": \[1\], "counts": \[1\]'
    ):
        assert_agrees(WRONG["loses_zero_weights"].solve)


@pytest.mark.parametrize(
    "support",
    [
        Support(zero_one=True, positive=True, max_items=3, max_weight=7, max_total=15),
        Support(positive=True, max_profit=5, max_count=2, max_capacity=9),
        Support(items_fit=True, max_items=4, max_capacity=20),
        Support(max_items=1, max_weight=1, max_profit=1, max_total=1),
    ],
)
def test_no_case_leaves_the_support_even_while_shrinking(support):
    seen = []

    def wrong_late(**instance):
        seen.append(instance)
        return best(**instance).value + (len(seen) > 2 and sum(instance["weights"]) > 0)

    assert Session(local(wrong_late), list(cases(KNAPSACK, support, "quick", 0))).run().failures
    seen += [case.problem.arguments() for case in cases(KNAPSACK, support, "quick", 1)]
    for w, p, u, capacity in (instance.values() for instance in seen):
        sizes = {
            "max_items": len(w),
            "max_weight": max(w, default=0),
            "max_profit": max(p, default=0),
            "max_count": max(u, default=0),
            "max_capacity": capacity,
            "max_total": max(np.dot(w, u), np.dot(p, u), capacity),
        }
        assert all(size <= (getattr(support, name) or size) for name, size in sizes.items())
        assert not support.positive or 0 not in (len(w), capacity, *w, *p, *u)
        assert not support.items_fit or max(w) <= capacity
        assert not support.zero_one or set(u) <= {1}


def test_cases_reach_a_stated_limit():
    support = Support(max_total=2**31 - 1)
    totals = [sum(case.problem.given.weights) for case in cases(KNAPSACK, support, "quick", 0)]
    assert 0.99 * 2**31 < max(totals) < 2**31
    assert {
        flag
        for case in cases(KNAPSACK, replace(support, max_total=2**99), "quick", 0)
        for flag in case.flags
    } == set(FLAGS)


@pytest.mark.parametrize(
    "answer, verdict",
    [
        (7, "accepted"),
        ((np.int8(7), np.array([1.0, 1.0])), "accepted"),
        ({"value": "7", "counts": None}, "accepted"),
        (6, "suboptimal"),
        ((6, [2, 0]), "suboptimal"),
        (8, "better-than-possible"),
        ((10, [2, 1]), "infeasible-witness"),
        ((7, [-1, 2]), "infeasible-witness"),
        ((7, [2, 0]), "witness-mismatch"),
        *(
            (bad, "malformed-output")
            for bad in (6.999, None, True, "1e999999999", float("nan"), (7, [1]), (7, "11"), {})
        ),
    ],
)
def test_one_claimed_solution(answer, verdict):
    judgement = check_solution(PAIR, answer)
    assert (judgement.verdict, bool(judgement)) == (verdict, verdict == "accepted")


@given(knapsack_instances(max_weight=10**20, max_items=6, max_count=3))
def test_the_strategies_give_knapsacks(instance):
    assert check_solution(instance, reference.solve_knapsack(**instance))


@given(subset_sum_instances(zero_one=True, positive=True))
def test_the_strategies_give_subset_sums(instance):
    assert set(instance["counts"]) == {1} and min(instance["weights"]) > 0
    assert check_solution(instance, fast.solve_subset_sum(**instance))


def test_vectors(knapcheck, tmp_path):
    knapcheck("vectors", "--output", "vectors.json")
    text = (tmp_path / "vectors.json").read_text()
    assert hashlib.sha256(text.encode()).hexdigest() in (ROOT / "docs" / "oracle.md").read_text()
    numbers = []
    document = json.loads(text, parse_int=lambda digits: numbers.append(digits) or int(digits))
    assert numbers == ["1"]  # the version
    sample = document | {"cases": document["cases"][::10]}
    jsonschema.validate(sample, knapcheck("vectors", "--schema", "--json"))
    ids = [vector["id"] for vector in document["cases"] + document["blocks"]]
    assert len(set(ids)) == len(ids)
    results = knapcheck("solve", "vectors.json", "--json")
    assert len(results) == len(document["cases"]) > 2000
    assert all(r.get("stated_optimum", r.get("stated_feasible"))["agrees"] for r in results)


def test_version_1_vectors_open_whole():
    first, second = formats.read(ROOT / "tests" / "stored" / "vectors-1.json")
    assert (first.profits, first.stated_optimum, first.stated_solution) == (
        (2**64, 1),
        2**64,
        (1, 0),
    )
    assert (second.title, second.capacity, second.stated_feasible) == (
        "subset-sum/tiny/1",
        2,
        False,
    )
