"""The files and the questions that people bring, through the command."""

import itertools
import json
import random
import shlex

import pytest
from conftest import ROOT

import fast
import reference

LEDGER = "--column weight=Amount --column name=Invoice"
ANSWERS = [
    ("weight_then_value.txt --layout 'n capacity / weight profit'", {"value": 15}),
    (f"total_due_row.csv --target 52 {LEDGER}", {"feasible": False}),
    (f"unlabelled_total_row.csv --target 52 {LEDGER}", {"feasible": False}),
    ("total_weight_row.csv --capacity 10", {"value": 7}),
    ("nbsp_thousands_list.txt --target 1330 --decimal-mark comma", {"counts": [0, 1, 0, 1]}),
    ("headerless_id_amount.csv --target 28 --layout 'id weight'", {"feasible": False}),
    ("count_then_list.txt --target 15 --layout 'n / weights'", {"feasible": False}),
    (f"qty_beside_line_amount.csv --target 60 {LEDGER} --zero-one", {"feasible": False}),
    (f"credit_note.csv --target 175.50 {LEDGER} --cross-check", {"counts": [1, 1, 1, 0]}),
    ("credit_note.csv --target -20", {"counts": [0, 0, 1, 0]}),
    ("closest_sum.txt --capacity 20", {"value": 18}),
    (
        "closest_sum.txt --target 20 --nearest",
        {
            "feasible": False,
            "below": {"sum": 18, "counts": [0, 1, 1, 0]},
            "above": {"sum": 21, "counts": [0, 0, 0, 1]},
        },
    ),
    (
        "same_column_twice.csv --capacity 20 --column weight=length --column profit=length",
        {"value": 18},
    ),
    ("several_matches.txt --target 12 --fewest", {"counts": [0, 0, 0, 1, 0]}),
    ("several_matches.txt --target 12 --solutions 2", {"complete": False}),
    ("several_matches.txt --target 12 --solutions 3", {"complete": True}),
    (
        "several_matches.txt --target 12 --solutions 10 --fewest",
        {"solutions": [[0, 0, 0, 1, 0]], "complete": True},
    ),
    ("unlimited_copies.csv --capacity 14", {"value": 19}),
    ("markdown_table.md --capacity 7 --unlimited", {"value": 10}),
    (
        "min_cost_cover.csv --at-least 7 --column profit=cost --cross-check",
        {"value": 12, "lower_bound": 12},
    ),
    ("min_cost_cover.csv --at-least 18", {"feasible": False, "counts": None}),
    ("layout_with_counts.txt --layout 'n capacity / profit weight count'", {"value": 18}),
    ("column_per_line.txt --layout 'n capacity / weights / profits'", {"value": 15}),
    ("headerless_pairs.tsv --capacity 20 --layout 'weight profit'", {"value": 28}),
    (f"currency_signs.csv --target 17.75 {LEDGER}", {"counts": [1, 0, 1]}),
    ("markdown_table.md --capacity 4", {"value": 4}),
    ("two_units_and_pieces.csv --capacity 7", {"value": 10}),
    ("nested_weights.json", {"value": 15}),
    ("doubling_weights.txt --time-limit 60", {"value": 110_000_000, "optimal": True}),
    ("sign_column_dc.csv --target 104.50 --column sign=D/C", {"counts": [1, 1, 0, 0]}),
    (
        "opening_balance_row.csv --target 180.00",
        {"feasible": False, "names": ["rent", "wages", "phone"]},
    ),
    ("debit_credit_columns.csv --column weight=Debit --target 422.00", {"counts": [1, 0, 1]}),
    ("debit_credit_columns.csv --target -490", {"counts": [1, 1, 0, 0]}),
    ("headerless_bank.csv --column weight=3 --target -24,25", {"counts": [1, 0, 1]}),
    ("items.xlsx --capacity 9", {"value": 20}),
    ("items.ukp", {"value": 69}),
    (
        "cancelling_pair.txt --target 0 --min-items 1 --fewest --cross-check",
        {"counts": [0, 0, 1, 0, 1, 0]},
    ),
    ("tolerance_fee.txt --target 99.80 --within 0.199 --max-items 1 --cross-check", {"sum": None}),
    ("tolerance_fee.txt --target 99.80 --within 0.05", {"sum": 99.75}),
    ("at_most_two.csv --capacity 8 --max-items 2 --cross-check", {"value": 15}),
    ("at_most_two.csv --capacity 9 --min-items 3 --method cubic --cross-check", {"value": 19}),
]
SIZES_OF_THE_WAYS = [
    ("long_ledger_3000.csv --target 98432.05 --fewest --solutions 1", [2], True),
    ("shortest_matches_300.csv --target 1127.03 --fewest --solutions 5", [3, 3, 3], True),
    ("shortest_matches_300.csv --target 1127.03 --solutions 5", [3, 3, 3, 4, 4], False),
    ("tolerance_fee.txt --target 99.80 --within 0.25 --solutions 10", [1, 2, 2], True),
    ("exactly_three.txt --target 20 --min-items 3 --max-items 3 --solutions 20", [3] * 4, True),
    ("exactly_three.txt --target 20 --max-items 2 --solutions 20 --any-order", [2], True),
]
REFUSALS = [
    ("weight_then_value.txt --column weight=1 --column profit=2", "--layout"),
    ("headerless_id_amount.csv --target 28", "--layout 'id weight'"),
    ("count_then_list.txt --target 15", "--layout 'n / weights'"),
    ("headerless_pairs.tsv --capacity 20", "--layout"),
    ("one_constraint.lp", "LP, MPS and OPB files are not read"),
    ("min_cost_cover.csv --capacity 7", "--column profit=cost"),
    ("credit_note.csv --capacity 7 --column weight=Amount", "line 4: the weight is negative"),
    ("nested_weights.json --nearest", "--nearest is for a subset sum; this is a knapsack"),
    ("closest_sum.txt --target 9 --zero-one --unlimited", "give one"),
    ("closest_sum.txt --at-least 9 --method cubic", "'cubic' is not one of auto"),
    ("closest_sum.txt --target 9 --layout weight --format list", "--layout"),
    ("sign_column_dc.csv --target 104.50", "the column 'D/C'"),
    ("two_targets.txt --target 11.00 --target 47.25", "--target is given as '11.00' and"),
    ("items.dzn", "MiniZinc data"),
    ("at_most_two.csv --capacity 8 --min-items 4", "no selection of at least 4 copies fits"),
    ("at_most_two.csv --capacity 8 --within 1", "--within is for a subset sum"),
    ("exactly_three.txt --target 8 --within -1", "--within"),
    ("exactly_three.txt --target 8 --min-items 3 --max-items 2", "above --max-items"),
    ("exactly_three.txt --target 8 --within 1 --nearest", "--nearest"),
]


def arguments(line):
    file, *rest = shlex.split(line)
    return "solve", ROOT / "tests/inputs" / file, *rest


@pytest.mark.parametrize("line, expected", ANSWERS, ids=[line for line, _ in ANSWERS])
def test_the_right_answer(knapcheck, line, expected):
    found = knapcheck(*arguments(line), "--json")
    assert {key: found[key] for key in expected} == expected and found["layout"]
    assert found.get("cross_check", {"agrees": True})["agrees"]


@pytest.mark.parametrize("line, cause", REFUSALS, ids=[line for line, _ in REFUSALS])
def test_a_refusal_names_its_cause(knapcheck, line, cause):
    assert cause in knapcheck(*arguments(line), status=2).stderr


@pytest.mark.parametrize("line, sizes, complete", SIZES_OF_THE_WAYS)
def test_the_shortest_ways_come_first(knapcheck, line, sizes, complete):
    found = knapcheck(*arguments(line), "--json")
    assert (list(map(sum, found["solutions"])), found["complete"]) == (sizes, complete)


def test_several_cases_get_an_answer_each(knapcheck):
    found = knapcheck(
        *arguments("cases_until_eof.txt --layout 'capacity n / profit weight' --json")
    )
    assert [case["value"] for case in found] == [15, 9]


def test_a_yes_has_a_way_even_after_a_limit(knapcheck):
    flags = ("--target", 6, "--solutions", 3, "--time-limit", 0, "--json")
    found = knapcheck("solve", "-", *flags, stdin="3 3 3 3", status=3)
    assert found["feasible"] and found["solutions"] == [found["counts"]]


def test_terms_are_part_of_a_certificates_question(knapcheck):
    _, file, *flags = arguments("at_most_two.csv --capacity 8 --max-items 2")
    knapcheck("solve", file, *flags, "--certificate", "proof.json")
    for given in ((), flags):
        shown = knapcheck("check", "proof.json", "--against", file, *given).stdout
        assert "of at most 2 items, is 15" in shown
    assert (
        "they differ in max_items"
        in knapcheck("check", "proof.json", "--against", file, *flags[:2], status=1).stdout
    )


@pytest.mark.parametrize("size, n", [(2, 5000), (3, 5000), (4, 1000), (5, 150), (6, 60)])
def test_a_short_match_among_many_amounts(size, n):
    rng = random.Random(size)
    weights = [rng.randint(-(10**15), 10**15) for _ in range(n)]
    chosen = rng.sample(range(n), size)
    target, counts = sum(weights[i] for i in chosen), tuple(int(i in chosen) for i in range(n))
    assert fast.solve_subset_sum(weights=weights, target=target, fewest=True).counts == counts
    near = fast.subset_sums(weights=weights, target=target + 3, tolerance=3, max_items=size)
    assert list(near) == [counts]


def test_what_was_assumed_or_left_out_is_said(knapcheck):
    shown = knapcheck(*arguments("weight_then_value.txt")).stdout
    assert "'n capacity / profit weight' (pisinger), assumed" in shown and "--layout" in shown
    assert (
        "left out row 4 ('Total Due')"
        in knapcheck(*arguments("total_due_row.csv --target 7")).stdout
    )
    assert "--zero-one" in knapcheck(*arguments("qty_beside_line_amount.csv --target 60")).stderr


@pytest.mark.parametrize(
    "text, sure, doubtful",
    [
        ("3\n7\n11\n19\n", 18, 10),
        ("1.50\n2.00\n4.00\n7.50\n", 7.5, 9),
        ("name,weight\na,10\nb,20\nTotal with tax,36\nTotal,72\n", 30, 82),
    ],
)
def test_a_doubt_is_refused_where_it_decides_the_answer(knapcheck, text, sure, doubtful):
    assert knapcheck("solve", "-", "--target", sure, "--json", stdin=text)["feasible"]
    assert (
        "depends on a doubt"
        in knapcheck("solve", "-", "--target", doubtful, stdin=text, status=2).stderr
    )


def test_an_infinite_optimum_names_the_item(knapcheck):
    given = json.dumps({"weights": [1, 0], "profits": [1, 1], "counts": [1, None], "capacity": 1})
    assert "item 2" in knapcheck("solve", "-", stdin=given, status=2).stderr


@pytest.mark.parametrize("flag", ["--nearest", "--solutions=5"])
def test_a_limit_is_status_3(knapcheck, flag):
    weights = " ".join(str(3**200 // (k + 7)) for k in range(90))
    found = knapcheck(
        "solve",
        "-",
        "--target",
        3**200,
        flag,
        "--time-limit",
        0.2,
        "--json",
        stdin=weights,
        status=3,
    )
    assert found["limit"] == "time" and not found.get("complete")


@pytest.mark.parametrize("package", [reference, fast], ids=["reference", "fast"])
def test_solutions_come_lazily(package):
    every = package.subset_sums(weights=[1] * 60, target=30)
    assert len(set(itertools.islice(every, 5))) == 5


def test_an_unlimited_instance_at_a_vast_capacity():
    found = fast.solve_knapsack(
        weights=[3, 5], profits=[4, 7], counts=[None, None], capacity=10**30 + 4
    )
    assert (found.counts, found.optimal) == ((3, 10**30 // 5 - 1), True)
