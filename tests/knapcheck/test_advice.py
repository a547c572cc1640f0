"""The reader guesses only by shape and arithmetic, and its advice works when it is followed."""

import ast
import json
import random
import re
import shlex

import pytest
import sheets
from conftest import ROOT

from knapcheck import InputError, formats

INPUTS = ROOT / "tests/inputs"
FLAG = re.compile(r"--[a-z][-a-z]+")
MANY = (sheets.FOLDER / "book.xlsx").read_bytes()


def saved(name):
    return (INPUTS / name).read_bytes()


# A file, the flags that bring out a hint, the hint's words, and what following them gives.
# Where a hint has a placeholder or replaces a flag, the new flags come after the result.
ADVICE = [
    (
        saved("grid_as_list.xlsx"),
        "--capacity 31",
        "--layout 'capacity / n / id weight profit'",
        278,
    ),
    (saved("grid_as_list.xlsx"), "--capacity 31", "--format list", 31),
    (
        saved("instance_per_line.dat"),
        "--capacity 40",
        "--layout 'id n capacity (weight profit)'",
        [457, 422, 261],
    ),
    (saved("filtered_rows.xlsx"), "--target 350", "--hidden-rows skip", False),
    (saved("filtered_rows.xlsx"), "--target 350", "--hidden-rows read", True),
    (saved("count_header.csv"), "--capacity 70", "--column 'count=available count'", 177),
    (MANY, "--target 70", "--sheet NAME", False, "--target 70 --sheet general"),
    ('[{"weight": 2, "value": 3, "stock": 4}]', "--capacity 9", "--column count=stock", 12),
    ("Amount\n865.0599976\n7.5\n", "--target 865.06", "--within 0.005", True),
    ("Amount\n99.99999237\n7.5\n", "--target 100.00", "--within 0.005", True),
    ("Amount\n99.75\n7.5\n", "--target 100", "--within 0.5", True),
    ("Amount\n3\n4\n", "--target 0", "--min-items 1", False),
    ("Amount,Qty\n3,2\n", "--target 6", "--zero-one", False),
    ("Amount,Side\n5,D\n2,C\n", "--target 3", "--column sign=Side", True),
    ("Amount,Side\n5,D\n2,C\n", "--target 7", "--column sign=none", True),
    ("Amount,Side,Side\n5,x,D\n2,y,C\n", "--target 3", "--column sign=3", True),
    (
        "Amount,T\n5,D\n2,Fee\n",
        "--target 3 --column sign=T",
        "--negative MARK",
        True,
        "--target 3 --column sign=T --negative Fee",
    ),
    (
        "Amount,T\n5,a\n2,b\n",
        "--target 3 --negative b --column sign=none",
        "--column sign=HEADER",
        True,
        "--target 3 --negative b --column sign=T",
    ),
    (
        "weight,T\n5,D\n2,C\n",
        "--capacity 3 --column sign=T",
        "--target N",
        True,
        "--target 3 --column sign=T",
    ),
    (
        "Out,In\n5,\n,2\n",
        "--capacity 3 --column debit=Out --column credit=In",
        "need --target",
        True,
        "--target 3 --column debit=Out --column credit=In",
    ),
    (
        "5.00 D\n2.00 C\n",
        "--target 3 --layout 'weight id'",
        "--column weight=PLACE --column sign=PLACE",
        True,
        "--target 3 --column weight=1 --column sign=2",
    ),
    ("weight\n5\n-2\n", "--capacity 3", "with --target", True, "--target 3"),
    ("weight,value,profit\n1,2,3\n", "--capacity 1", "--column profit=value", 2),
    ("Amount,Amount\n1,2\n", "--target 1", "--column weight=1", True),
    ("weight,net gain\n1,2000\n", "--capacity 1", "--column 'profit=net gain'", 2000),
    ("Tag;Betrag (€)\nMo;1,50\n", "--target 1.5", "--column 'weight=Betrag (€)'", True),
    ("x;Betrag;Betrag\nMo;1,50;2\n", "--target 1.5", "--column weight=2", True),
    ("1.2.25;shop;-14,30\n2.2.25;fuel;-5,10\n", "--target=-19.4", "--column weight=3", True),
    ("Betrag\n1\n2\n", "--target 3", "--column weight=Betrag", True),
    ("weight;profit\n1,234;5\n", "--capacity 2", "--decimal-mark comma", 5),
    ("weight;profit\n1,234;5\n", "--capacity 2", "--decimal-mark point", 0),
    ("1,5\n2,5\n", "--target 4", "--decimal-mark comma", True),
    ("1,5\n2,5\n", "--target 13", "--format list", True),
    ("300\n80\n1 250\n", "--target 1330", "--layout weight", True),
    ("300\n80\n1 250\n", "--target 251", "--format list", True),
    ("4\n3 5 6 7\n", "--target 4", "--layout 'n / weights'", False),
    ("3\n4\n5\n6\n", "--target 3", "--layout 'n / weight'", False),
    ("3\n4\n5\n6\n", "--target 3", "--format list", True),
    ("1.5\n2\n3\n6.5\n", "--target 13", "--format list", True),
    ("2 9\n3 4\n5 6\n", "--target 4", "--format pisinger", True),
    ("2 9\n3 4\n5 6\n", "--target 29", "--format list", True),
    (
        "2 9\n3 4 2\n5 6 1\n",
        "",
        "with --layout",
        14,
        "--layout 'n capacity / weight profit count' --capacity 11",
    ),
    (
        "2 9\n3 4\n5 6\n",
        "--column weight=Mass",
        "--layout, such as 'n capacity / weight profit'",
        10,
        "--layout 'n capacity / weight profit'",
    ),
    (
        "1\n1 5\n2 3\n",
        "--layout 'n capacity / weight profit'",
        "begin with 'cases /'",
        3,
        "--layout 'cases / n capacity / weight profit'",
    ),
    (
        "2 5 2 3 3 4\n",
        "--layout 'n capacity (weight profit'",
        "'id n capacity (weight profit)'",
        7,
        "--layout 'n capacity (weight profit)'",
    ),
    ("5\n7\n", "", "--capacity N", 7, "--capacity 8"),
    ("5\n7\n", "", "--target N", True, "--target 12"),
    ("weight\n5\n", "--capacity 5 --solutions 2", "--target N", True, "--target 5 --solutions 2"),
    (
        "name,weight\nщи,1\n".encode("cp1251"),
        "--target 1",
        "give --encoding",
        True,
        "--target 1 --encoding cp1251",
    ),
]


def result(document):
    if isinstance(document, list):
        return list(map(result, document))
    return document.get("value", document.get("feasible"))


@pytest.mark.parametrize("case", ADVICE, ids=lambda case: case[2])
def test_advice_works_when_it_is_followed(knapcheck, tmp_path, case):
    content, flags, hint, expected, *instead = case
    (tmp_path / "file").write_bytes(content if isinstance(content, bytes) else content.encode())
    first = knapcheck("solve", "file", *shlex.split(flags), status=None)
    assert hint in first.stdout + first.stderr
    followed = shlex.split(instead[0] if instead else f"{flags} {hint}")
    assert json.dumps(result(knapcheck("solve", "file", *followed, "--json"))) == json.dumps(
        expected
    )


def test_each_flag_that_the_reader_advises_is_followed():
    texts = (
        node.value
        for file in (ROOT / "knapcheck/_formats").rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text()))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    )
    # These are named only in saying that two flags do not go together.
    advised = {flag for text in texts if " " in text for flag in FLAG.findall(text)} - {
        "--at-least"
    }
    assert advised <= {flag for case in ADVICE for flag in FLAG.findall(case[2])}


@pytest.mark.parametrize(
    "arguments, expected, note",
    [
        ("sign_in_format.xlsx --target 70", True, ""),
        ("noisy_cents.xlsx --target 2242.56", True, "read rounded"),
        ("currency_header.csv --target 500", True, "several currencies"),
        ("long_line.txt --target 115373", True, ""),
        ("document_type.xlsx --target 700.25", True, ""),
        ("place_beside_block.xlsx --capacity 11 --column weight=2 --column profit=3", 24, ""),
        ("two_sided_book.xlsx --target 555.50 --column weight=3", True, ""),
        ("stray_cell.xlsx --capacity 3", 2, "no amount"),
        ("uncalculated.xlsx --capacity 7", None, "recalculate the workbook, and save it"),
        ("percent_format.xlsx --capacity 100", None, "'30%' is not a number"),
    ],
)
def test_an_ordinary_file(knapcheck, arguments, expected, note):
    name, *flags = arguments.split()
    done = knapcheck("solve", INPUTS / name, *flags, status=2 if expected is None else 0)
    assert note in done.stderr and "count=" not in done.stderr
    if expected is not None:
        assert result(knapcheck("solve", INPUTS / name, *flags, "--json")) == expected


def lines(rows):
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def test_a_wrapped_list_reads():
    rng, refused = random.Random(0), 0
    for _ in range(1000):
        width, top = rng.randint(4, 16), rng.choice([9, 100, 10**6])
        weights = [rng.randint(1, top) for _ in range(width * rng.randint(2, 30))]
        weights = rng.choice([list, sorted])(weights[: len(weights) - rng.choice([0, 1, 3])])
        text = lines(weights[k : k + width] for k in range(0, len(weights), width))
        try:
            assert formats.loads(text, target=1)[0].weights == tuple(weights)
        except InputError as error:
            refused += 1
            assert "--format list" in str(error)
    assert refused <= 10


RECORDS = {
    "id weight profit": lambda items: [[101 + k, *item] for k, item in enumerate(items)],
    "weight profit count": lambda items: [[*item, 2] for item in items],
    "n / capacity / weight profit count id": lambda items: [
        [len(items)],
        [777],
        *([*item, 2, item[0]] for item in items),
    ],
    "n capacity (weight profit)": lambda items: [
        [k, 777, *(x for item in items[:k] for x in item)] for k in (len(items), 3, 2)
    ],
}


@pytest.mark.parametrize("layout", RECORDS)
@pytest.mark.parametrize("n", [4, 9, 300])
def test_records_are_refused_with_their_layout(layout, n):
    rng = random.Random(n)
    items = [(rng.randint(1, 99), rng.randint(1, 99)) for _ in range(n)]
    text = lines(RECORDS[layout](items))
    with pytest.raises(InputError, match=re.escape(f"--layout '{layout}'")):
        formats.loads(text, capacity=50)
    found = formats.loads(text, layout=layout, capacity=50)[0]
    assert list(zip(found.weights, found.profits, strict=True)) == items


def test_wide_records_are_told_by_their_columns():
    rng = random.Random(0)
    rows = [[rng.randint(1, top) for top in (99, 99, 999, 99, 5)] for _ in range(25)]
    with pytest.raises(InputError, match="look like records"):
        formats.loads(lines(rows), capacity=50)


@pytest.mark.parametrize(
    "text, layout",
    [
        ("a 1 5 2 3\nb 2 7 1 1 4 4\n", "id n capacity (weight profit)"),
        ("2 3 5\n1 1 4 4 7\n", "(weight profit) capacity"),
        ("1 5 2 3\n2 7 1 1\n4 4\n", "n capacity (weight profit)"),
        ("1 5 2 3\n2 7 1 4 1 4\n", "n capacity weights profits"),
        ("1 5\n1 3 2\n2 7\n1 1 1 2 4 4\n", "n capacity / (id profit weight)"),
    ],
)
def test_an_instance_on_each_line(text, layout):
    found = [(i.weights, i.profits, i.capacity) for i in formats.loads(text, layout=layout)]
    assert found == [((2,), (3,), 5), ((1, 4), (1, 4), 7)]


@pytest.mark.parametrize("gap", [" ", ",", ", ", ";", "\t"])
@pytest.mark.parametrize("low", [1, 100, 10**4])
def test_a_list_on_one_long_line(gap, low):
    weights = tuple(low + k * k % (9 * low) for k in range(40_000))
    assert formats.loads(gap.join(map(str, weights)), target=1)[0].weights == weights


@pytest.mark.parametrize(
    "text, weights",
    [
        (",Betrag,,\na,3,x,\nb,4,y,\n", (3, 4)),
        ("No,Outlay,,Limit,11\n1,3,,,\n2,4,,,\n3,5,,,\n", (3, 4, 5)),
        (",In,,Out\n,EUR,,EUR\na,3,b,9\nc,4,d,8\n", (3, 4)),
        ("a,,x\nb,3,y\nc,4,z\n", (3, 4)),
    ],
)
def test_a_header_with_empty_cells(text, weights):
    assert formats.loads(text, target=1, columns={"weight": "2"})[0].weights == weights


@pytest.mark.parametrize("column", ["1 May,pending\n2 May,3\n3 May,4\n", "a,3\nb,n/a\nc,4\nd,5\n"])
def test_a_faulty_row_is_no_header(column):
    with pytest.raises(InputError, match="is not a number"):
        formats.loads(column.replace("\n", ",,\n"), target=1, columns={"weight": "2"})


@pytest.mark.parametrize(
    "cells, is_noted",
    [("THB KRW THB", True), ("€ $ €", True), ("eur usd eur", True), ("EUR EUR EUR", False)],
)
def test_currencies_are_noticed_under_any_header(cells, is_noted):
    text = "Amount,X\n" + "".join(f"5,{cell}\n" for cell in cells.split())
    assert ("not converted" in formats.loads(text, target=1)[0].notes[0]) == is_noted


def test_only_a_near_miss_names_a_tolerance(knapcheck):
    def solve(target):
        return knapcheck("solve", "-", "--target", target, "--json", stdin="865.0599976\n7.5\n")

    assert solve("872.56")["near_match"] == {"sum": 872.5599976, "within": 0.005}
    assert all("near_match" not in solve(target) for target in ("865.07", "865.00", "7.5"))
