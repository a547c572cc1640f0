"""The judge beyond the exact optimum: other problems, other answers, and what it blames."""

import json
import sys
import time
from collections import namedtuple
from dataclasses import make_dataclass
from fractions import Fraction

import pytest
import right_solvers as right
from conftest import ROOT
from other_problem_solvers import WRONG_ELSEWHERE
from wrong_solvers import best

import reference.subset_sum
from knapcheck import CheckError, InputError, subset_sums
from knapcheck.oracle import Support, assert_agrees, check_solution

pytestmark = [pytest.mark.judge, pytest.mark.filterwarnings("ignore:.*cases were judged")]

SOLVERS = ROOT / "tests/solvers"
FEW = Support(max_items=12, max_total=3000)
PAIR = {"weights": [2, 3, 3], "profits": [3, 4, 2], "counts": [2, 1, 1], "capacity": 5}
SUM = {"weights": [4, -3, 6], "target": 1}


def judge(knapcheck, spec, flags, status=0):
    arguments = flags.split("|") if "|" in flags else flags.split()
    return knapcheck("judge", "--json", "--python", f"{SOLVERS}/{spec}", *arguments, status=status)


@pytest.mark.parametrize(
    "solve, problem, options",
    [
        (right.in_cents, "knapsack", {"decimals": 2, "max_total": 30}),
        (right.half, "knapsack", {"ratio": 0.5}),
        (right.signed, "subset-sum", {"signed": True}),
        (right.within, "subset-sum", {"tolerance": 3}),
        (right.ways, "ways", {}),
        (right.listed, "ways", {}),
        (
            subset_sums,
            "ways",
            {"prints": "counts", "signed": True, "tolerance": 1, "max_items": 3, "max_count": 5},
        ),
        (right.capacities, "capacities", {}),
        (right.convolution, "concave-convolution", {"max_items": 300, "max_total": None}),
        (right.sumset, "sumset", {"max_items": 300}),
        (right.k_sum, "k-sum", {"max_items": None, "max_total": None}),
        (right.digit_split, "digit-split", {"max_total": None}),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_a_right_solver_is_accepted(solve, problem, options):
    assert_agrees(solve, problem=problem, support=Support(**vars(FEW) | options))


@pytest.mark.parametrize("name", WRONG_ELSEWHERE)
def test_a_wrong_solver_is_caught(name, monkeypatch):
    # Shrinking is tested elsewhere, and no large case may be spared on a slow machine.
    monkeypatch.setattr("knapcheck._oracle.explaining._SHRINK_SECONDS", 0.5)
    monkeypatch.setattr("knapcheck._oracle.pace.Pace.spares", lambda pace, demand: False)
    solve, problem, support = WRONG_ELSEWHERE[name]
    with pytest.raises(AssertionError, match=r"^(suboptimal|better-than-possible|infeasible)"):
        assert_agrees(solve, problem=problem, support=Support(**support))


def test_the_printed_sumset_is_named():
    with pytest.raises(AssertionError, match="erratum 1"):
        assert_agrees(lambda A, B: right.sumset([0, *A], [0, *B]), problem="sumset")


def test_a_barely_false_ratio_is_refuted_by_climbing():
    with pytest.raises(AssertionError, match="less than 14/25 of the optimum"):
        assert_agrees(right.half, ratio=Fraction(14, 25), support=FEW)


def test_approximations(knapcheck):
    flags = "--positive --max-items 12 --max-total 10000 --ratio"
    for name, ratio in (("scheme", "9/10"), ("half", "1/2")):
        worst = judge(knapcheck, f"approximate.py:{name}", f"{flags} {ratio}")["worst_ratio"]
        assert Fraction(ratio) <= Fraction(worst["fraction"]) < Fraction(ratio) + Fraction(7, 100)
    assert (
        judge(knapcheck, "approximate.py:scheme_broken", f"{flags} 0.9", 1)["verdict"]
        == "suboptimal"
    )


def test_a_budget_is_not_spent_on_time_outs(knapcheck):
    report = judge(knapcheck, "budget_double_bound.py:solve", "--positive --budget 30", 1)
    assert report["verdict"] == "suboptimal"


def test_a_budget_interrupts_a_function_in_this_process():
    def hangs_on_many(**instance):
        while sum(instance["counts"]) > 15:
            time.sleep(1)
        return best(**instance)

    with pytest.warns(UserWarning, match=r"\d+ of [\d,]+ cases were judged"):
        assert_agrees(hangs_on_many, budget=6, support=FEW)


def test_a_file_is_replayed_as_it_stands(knapcheck):
    flags = f"--replay|{SOLVERS}/decimal_profits.json"
    (failure,) = judge(knapcheck, "decimal_solvers.py:drops_cents", flags, 1)["failures"]
    assert (failure["expected"]["value"], failure["got"]["value"]) == (4.75, 4)
    assert [type(w) for w in failure["instance"]["weights"]] == [int, int]
    flags = f"--problem|subset-sum|--replay|{SOLVERS}/negative_weight.json"
    assert judge(knapcheck, "signed.py:solve", flags)["verdict"] == "accepted"


def test_what_a_replay_leaves_out_is_reported(knapcheck, tmp_path):
    lines = [SUM, SUM | {"counts": [2, 1, 1]}, SUM | {"weights": [9, 1, 1]}, SUM | {"tolerance": 1}]
    (tmp_path / "four.jsonl").write_text("\n".join(map(json.dumps, lines)))
    flags = "--problem subset-sum --max-weight 8 --replay four.jsonl"
    report = judge(knapcheck, "signed.py:solve", flags)
    first, second, third = (entry["reason"] for entry in report["left_out"])
    assert (report["cases"], report["total"]) == (1, 4)
    assert "0-1" in first and "--max-weight" in second and "--within" in third
    shown = knapcheck("judge", "--python", f"{SOLVERS}/signed.py:solve", *flags.split()).stdout
    assert shown.startswith("accepted: 1 of 4 cases (25%), all 0-1; 3 left out")


@pytest.mark.parametrize(
    "spec, flags, sign",
    [
        ("decimal_solvers.py:adds_doubles", "--decimals 1", "is 0.2, not 0.1"),
        ("decimal_solvers.py:drops_cents", "--decimals 2", "profits with decimal places"),
        ("wrong_cause.py:one_item_crash", "--positive --max-total 1000", "wrong_cause.py:"),
        ("wrong_cause.py:last_of_equal_weights", "--positive --max-total 1000", "equal weights"),
        ("blocks.py:convolution_small_infinity", "--problem concave-convolution", "not −∞"),
        ("blocks.py:k_sum_in_one_word", "--problem k-sum", "there are terms"),
    ],
)
def test_a_failure_is_explained_saved_and_replayed(knapcheck, spec, flags, sign):
    (failure,) = judge(knapcheck, spec, flags, 1)["failures"]
    assert sign in failure["detail"] + failure["likely_cause"] and failure["minimal"]
    (again,) = judge(knapcheck, spec, f"{flags} --replay {failure['file']}", 1)["failures"]
    assert (again["instance"], again["detail"]) == (failure["instance"], failure["detail"])


@pytest.mark.parametrize("seed", range(4))
def test_no_cause_is_given_for_a_bug_that_has_none(seed):
    def wrong_at_random(**instance):
        numbers = (seed, instance["capacity"], *instance["weights"], *instance["profits"])
        return best(**instance).value + (hash(numbers) % 9 == 0)

    with pytest.raises(AssertionError) as failure:
        assert_agrees(wrong_at_random, support=FEW)
    assert "likely" not in str(failure.value)


@pytest.mark.parametrize(
    "name, words", [("value_then_items", "value indices"), ("items_then_value", "indices value")]
)
def test_a_list_of_indices_is_recognised_and_taken(knapcheck, name, words):
    flags = "--max-items|6|--max-total|200"
    (failure,) = judge(knapcheck, f"index_lists.py:{name}", flags, 1)["failures"]
    assert f"--prints '{words}'" in failure["likely_cause"]
    assert judge(knapcheck, f"index_lists.py:{name}", f"{flags}|--prints|{words}")["cases"] > 500


@pytest.mark.parametrize("name", ["listed", "counted"])
def test_every_way(knapcheck, name):
    assert judge(knapcheck, f"every_way.py:{name}", "--problem ways --max-items 10")["cases"] > 1000


def test_keep_going_reports_one_failure_of_each_kind(knapcheck, tmp_path):
    (tmp_path / "bugs.py").write_text(
        "import knapcheck\n"
        "def solve(weights, profits, capacity):\n"
        "    max(weights)\n"
        "    1 // min(weights)\n"
        "    items = dict(zip(weights, profits))\n"
        "    rest = dict(weights=list(items), profits=list(items.values()), capacity=capacity)\n"
        "    return knapcheck.solve_knapsack(**rest).value\n"
    )
    flags = ("--python", "bugs:solve", "--max-items", 8, "--max-total", 300, "--keep-going")
    failures = knapcheck("judge", "--json", *flags, status=1)["failures"]
    assert sorted(str(f["place"]) for f in failures) == ["None", "bugs.py:3", "bugs.py:4"]
    assert len({f["file"] for f in failures}) == 3


def test_a_blocks_numbers_may_be_saved_as_text(knapcheck, tmp_path):
    (tmp_path / "case.json").write_text('{"sets": [["170"], [0.0, 1]], "k": "2", "t": 172}')
    flags = "--problem k-sum --replay case.json"
    (failure,) = judge(knapcheck, "blocks.py:k_sum_in_one_word", flags, 1)["failures"]
    assert failure["expected"] == {"result": [170, 1]}


def test_a_table_for_all_capacities_needs_whole_weights(knapcheck, tmp_path):
    (tmp_path / "case.json").write_text(json.dumps(PAIR | {"capacity": 4.5}))
    flags = ("--problem", "capacities", "--replay", "case.json", "--", "cat")
    assert "needs whole weights" in knapcheck("judge", *flags, status=2).stderr


@pytest.mark.parametrize("weights, target, tolerance", [([-1], -2, 1), ([5], -1, 0)])
def test_minus_one_is_a_solution_or_a_no(knapcheck, tmp_path, weights, target, tolerance):
    (tmp_path / "case.json").write_text(json.dumps({"weights": weights, "target": target}))
    flags = ("--problem", "subset-sum", "--within", tolerance, "--replay", "case.json")
    text = ("--text", "target / weights", "--prints", "weights")
    knapcheck("judge", *flags, *text, "--", sys.executable, "-S", "-c", "print(-1)")


@pytest.mark.parametrize(
    "problem, instance, function, result",
    [
        ("concave-convolution", {"a": [1], "b": [2]}, "fast.knapsack.concave_convolution", [4]),
        ("sumset", {"A": [1], "B": [2]}, "fast.subset_sum.sumset", {0, 3}),
        ("k-sum", {"sets": [[1, 2]], "k": 2, "t": 2}, "fast.subset_sum.k_sum", None),
        ("k-sum", {"sets": [[1, 2]], "k": 2, "t": 2}, "fast.subset_sum.k_sum", [1]),
        ("digit-split", {"u": 4}, "reference.subset_sum.digit_split", [0, 2]),
        ("ways", SUM, "fast.subset_sums", ()),
        (
            "capacities",
            PAIR,
            "knapcheck._oracle.problems.knapsack.bellman_table",
            ([0, 0, 3, 4, 4, 7], []),
        ),
    ],
)
def test_a_fault_of_our_own_is_not_passed_on(monkeypatch, problem, instance, function, result):
    monkeypatch.setattr(function, lambda *_, **__: result)
    with pytest.raises(CheckError):
        check_solution(instance, None, problem=problem)


def test_a_block_in_json_lines(knapcheck):
    body = (
        "import json, sys\n"
        "for q in map(json.loads, sys.stdin):\n"
        "    print(json.dumps({'result': [*{a + b for a in q['A'] for b in q['B']}]}), flush=True)"
    )
    command = ("--max-items", 50, "--max-total", 10**4, "--", sys.executable, "-S", "-c", body)
    report = knapcheck("judge", "--json", "--problem", "sumset", *command)
    assert report["cases"] == report["total"] == report["confirmed_by_definition"] > 700


@pytest.mark.parametrize(
    "instance, answer, options, verdict",
    [
        (PAIR, (7, [0, 1]), {"prints": "value indices"}, "accepted"),
        (PAIR, {"best": 7, "taken": {1, 2}}, {"prints": "value numbers"}, "accepted"),
        (PAIR, [(2, 3), (3, 4)], {"prints": "items"}, "accepted"),
        (PAIR, (7, [(3, 2), (4, 3)]), {"prints": "value items"}, "accepted"),
        (PAIR, namedtuple("Found", "value weight")(7, 5), {}, "accepted"),
        (PAIR, namedtuple("Found", "best counts")(7, [1, 1, 0]), {}, "accepted"),
        (
            PAIR,
            make_dataclass("Found", ["value", "taken"])(7, [0, 1]),
            {"prints": "value indices"},
            "accepted",
        ),
        (PAIR, [3, 4], {"prints": "profits"}, "accepted"),
        (PAIR, [2, 3], {"prints": "weights"}, "accepted"),
        (PAIR, [0, 0], {"prints": "indices"}, "suboptimal"),
        (PAIR, [1, 1], {"prints": "indices"}, "infeasible-witness"),
        (PAIR, [3], {"prints": "indices"}, "malformed-output"),
        (PAIR, [(2, 9)], {"prints": "items"}, "malformed-output"),
        (PAIR, (7, [0, 2]), {"prints": "value indices"}, "witness-mismatch"),
        (PAIR, 6, {"ratio": Fraction(6, 7)}, "accepted"),
        (PAIR, 6, {"ratio": 0.86}, "suboptimal"),
        (PAIR, 8, {"ratio": 0.5}, "better-than-possible"),
        (PAIR, [0, 0, 3, 4, 6, 7], {"problem": "capacities"}, "accepted"),
        (PAIR, [0, 0, 3, 3, 6, 7], {"problem": "capacities"}, "suboptimal"),
        (PAIR, [0, 0, 3, 4, 6], {"problem": "capacities"}, "malformed-output"),
        (SUM, (True, [1, 1, 0]), {}, "accepted"),
        (SUM, (True, [1, 0, 0]), {}, "infeasible-witness"),
        (SUM, [-3, 4], {"prints": "weights"}, "accepted"),
        (SUM, None, {"prints": "weights"}, "suboptimal"),
        (SUM | {"target": -4}, False, {}, "accepted"),
        (SUM | {"target": -4, "tolerance": 1}, False, {}, "suboptimal"),
        (SUM | {"tolerance": 1}, [[], [0, 1]], {"problem": "ways"}, "accepted"),
        (SUM | {"tolerance": 1}, [[0, 1], [1, 0]], {"problem": "ways"}, "better-than-possible"),
        (SUM, {"ways": 2, "solutions": [[0, 1]]}, {"problem": "ways"}, "witness-mismatch"),
        (
            {"a": [None, 1], "b": [0]},
            [float("-inf"), 1],
            {"problem": "concave-convolution"},
            "accepted",
        ),
        ({"A": {1}, "B": [2]}, [3, 3], {"problem": "sumset"}, "malformed-output"),
        ({"sets": [[1, 3], [0, 1]], "k": 2, "t": 3}, [1, 1], {"problem": "k-sum"}, "accepted"),
        ({"sets": [[1, 3], [0, 1]], "k": 2, "t": 3}, [3, 0], {"problem": "k-sum"}, "accepted"),
        (
            {"sets": [[1, 3], [0, 1]], "k": 2, "t": 3},
            [3, 1],
            {"problem": "k-sum"},
            "witness-mismatch",
        ),
        ({"u": 9}, reference.subset_sum.digit_split(9), {"problem": "digit-split"}, "accepted"),
        ({"u": 9}, [1, 0, 0, 1], {"problem": "digit-split"}, "infeasible-witness"),
    ],
)
def test_one_answer(instance, answer, options, verdict):
    assert check_solution(instance, answer, **options).verdict == verdict


@pytest.mark.parametrize(
    "flags, cause",
    [
        ("--ratio 11/10", "from 0 to 1"),
        ("--ratio 1e999999999", "expected a number"),
        ("--signed", "--signed does not apply to the problem knapsack"),
        ("--problem subset-sum --ratio 1/2", "--ratio does not apply"),
        ("--problem subset-sum --within 0.5", "at most 0 decimal places"),
        ("--problem sumset --zero-one", "--zero-one does not apply"),
        ("--problem k-sum --text n", "use JSON Lines"),
        ("--decimals 40", "expected 0 to 9"),
        ("--prints things", "unknown word"),
        (
            f"--problem sumset --replay {SOLVERS}/negative_weight.json",
            "line 1: the instance has no A",
        ),
        (f"--problem capacities --replay {SOLVERS}/negative_weight.json", "needs profits"),
    ],
)
def test_bad_usage(knapcheck, flags, cause):
    assert cause in knapcheck("judge", *flags.split(), "--", "cat", status=2).stderr


@pytest.mark.parametrize("options", [{"budget": 0}, {"effort": "all"}, {"problem": "cover"}])
def test_bad_arguments(options):
    with pytest.raises(InputError, match=f"^{min(options)} is"):
        assert_agrees(best, **options)
