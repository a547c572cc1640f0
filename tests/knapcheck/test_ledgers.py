"""Bank exports: no row or sign is misread in silence."""

import json
import random
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from knapcheck import InputError, formats

ENTRIES = st.lists(st.integers(-90_000, 90_000).filter(bool), min_size=2, max_size=8, unique_by=abs)
MARKS = [
    ("D", "C"),
    ("Dr", "Cr"),
    ("", "CR"),
    ("DEBIT", "credit"),
    ("S", "H"),
    ("Af", "Bij"),
    ("+", "-"),
    ("DBIT", "CRDT"),
    ("Invoice", "Credit note"),
    ("DR", ""),
]


def money(cents):
    return f"{Decimal(cents).scaleb(-2):f}"


def read(text, **options):
    (found,) = formats.loads(text, target="0.01", **options)
    return found


@pytest.mark.parametrize("debit, credit", MARKS)
@pytest.mark.parametrize(
    "header, columns",
    [
        ("Ref,Amount,Type\n", {"sign": "Type"}),
        ("Ref,Amount,\n", {"sign": "3"}),
        ("Ref,Amount\n", {"sign": "3"}),
        ("", {"weight": "2", "sign": "3"}),
    ],
)
@pytest.mark.parametrize("rows", [3, 9000])
def test_a_column_of_signs_is_refused_until_it_is_named(debit, credit, header, columns, rows):
    amounts = [(k + 101) * (-1 if k % 3 == 1 else 1) for k in range(rows)]
    text = header + "".join(f"r{a},{money(abs(a))},{credit if a < 0 else debit}\n" for a in amounts)
    with pytest.raises(InputError, match=f"--column sign={columns['sign']} "):
        read(text, columns={role: name for role, name in columns.items() if role != "sign"})
    found = read(text, columns=columns)
    assert found.weights == tuple(amounts)
    assert f"with {repr(credit) if credit else 'no mark'} are negative" in found.layout
    assert read(text, columns=columns | {"sign": "none"}).weights == tuple(map(abs, amounts))


@pytest.mark.parametrize(
    "text, options",
    [
        ('[{"amount": 1, "side": "debit"}, {"amount": 2, "side": "credit"}]', {}),
        ('{"weights": [1, 2], "side": ["D", "C"]}', {}),
        ("1.00 D\n2.00 C\n", {"layout": "weight id"}),
        ("Amount,Is refund\n1,no\n2,yes\n", {}),
        ("Amount,Type\n1,Debit\n2,Credit\n3,Fee\n", {}),
        ("Amount,Side\n-1,D\n-2,C\n", {}),
        ("Amount,Side\n1,D\n2,D\n3,C\n4,C\n-4,Reversal\n", {}),
        ("Amount,Way\n1,in\n2,out\n3,out\n4,transfer\n", {}),
        ("Amount,Side\n1,\n2,CR\n-3,\n4,\n", {}),
        ("Amount,Type\n1,Payment\n2,Refund\n", {}),
        ("Amount,What\n1,Card Debit\n2,Card Credit\n", {}),
        ("Amount,CR\n1,\n2,Y\n", {}),
        ("Amount,Direction\n1,sent\n2,received\n", {}),
        ("Description,Amount\nD,1\nC,2\nD,3\n", {}),
    ],
)
def test_signs_are_noticed_wherever_they_are(text, options):
    with pytest.raises(InputError, match="signs"):
        read(text, **options)


@pytest.mark.parametrize(
    "text, options, cents",
    [
        ("Amount,Side\n-1,D\n2,C\n", {}, (-100, 200)),
        ("Amount,Side\n-1,D\n2,C\n", {"columns": {"sign": "Side"}}, (-100, 200)),
        ("Amount,Side\n1,D\n2,D\n", {}, (100, 200)),
        ("Amount,Type\n1,Invoice\n-2,Invoice\n-3,Credit memo\n", {}, (100, -200, -300)),
        ("Amount,Type\n1,Invoice\n-2,Payment\n3,Refund\n", {}, (100, -200, 300)),
        ("Amount,Type\n1,Cash\n2,Credit card\n", {}, (100, 200)),
        ("Invoice,Amount\nInvoice 1,1\nRefund 2,-2\n", {}, (100, -200)),
        ("Amount,Side\n-1,\n2,CR\n-3,\n", {}, (-100, 200, -300)),
        ("Amount,Grade\n1,A\n2,C\n3,D\n", {}, (100, 200, 300)),
        ("Amount,Grade\n1,A\n2,C\n3,D\n4,D\n", {}, (100, 200, 300, 400)),
        ("Name,Amount\nc,1\nd,2\n", {}, (100, 200)),
        ("Amount,Side\n1,D\n2,C\n", {"columns": {"sign": "Side"}, "negative": ["d"]}, (-100, 200)),
        (
            "Amount,Back\n1,no\n2,yes\n",
            {"columns": {"sign": "2"}, "negative": ["yes"]},
            (100, -200),
        ),
        ("Ref,Amount,Side\na,3,D\nb,2,C\nTotal,1,\n", {"columns": {"sign": "Side"}}, (300, -200)),
        (
            '[{"amount": 1, "s": "D"}, {"amount": 2, "s": "C"}]',
            {"columns": {"sign": "s"}},
            (100, -200),
        ),
        (
            "Name,Amount\nOpening balance,7\na,2\nb,1\nClosing balance,10\nTotal,20\n",
            {},
            (200, 100),
        ),
        ("Ref,Amount\na,1.00\nb,2.00 CR\nc,3.00\n", {}, (100, -200, 300)),
        ("Name,Debit,Credit\na,,9\nb,4,\nc,1.5,-\nTotal,5.5,9\n", {}, (-900, 400, 150)),
        ("Name,Paid out,Paid in\na,,9\nb,4,\n", {"negative": ["Paid out"]}, (900, -400)),
        ("Name,Debit Amount,Credit Amount\na,,9\nb,-4,\n", {}, (900, -400)),
        ("a,,9\nb,4,\n", {"columns": {"debit": "2", "credit": "3"}}, (-900, 400)),
        (
            "Konto;17\nTag;Text;Betrag\n1.2.25;a;3,50\n2.2.25;b;1\n",
            {"columns": {"weight": "3"}},
            (350, 100),
        ),
        ("a,2,7\nb,3,1\n", {"columns": {"weight": "2"}}, (200, 300)),
        ("Product,1,2\na,3,4\n", {"columns": {"weight": "2"}}, (400,)),
        ('"1","1,200.50"\n"2","3"\n', {"layout": "id weight"}, (120050, 300)),
        ('"1.5"\n"2"\n', {}, (150, 200)),
    ],
)
def test_the_amounts_that_are_meant(text, options, cents):
    assert read(text, **options).weights == cents


@pytest.mark.parametrize(
    "text, options, cause",
    [
        ("Amount,T\n1,D\n2,C\n3,Fee\n", {"columns": {"sign": "T"}}, "row 3.*'Fee'.*--negative"),
        ("Amount,T\n1,D\n2,C\n3,\n", {"columns": {"sign": "T"}}, "row 3.*no mark"),
        (
            "Amount,T\n1,D\n",
            {"columns": {"sign": "T"}, "negative": ["X"]},
            "no amount has the mark",
        ),
        ("Amount\n1\n", {"negative": ["C"]}, "--negative needs"),
        ("a;1,5\nb;2\n", {"columns": {"weight": "7"}}, "no column '7'"),
        ("1.2.25;shop;-14,30\n2.2.25;fuel;-5,10\n", {}, "no header.*--column weight=3"),
        ("1;shop;14,30\n2;fuel;5,10\n", {}, "no header.*--column weight=3"),
        ("Tag;Betrag (€)\nMo;1,50\n", {}, r"among 'Tag'.*--column 'weight=Betrag \(€\)'"),
        ("Tag,Betrag\nMo,1\n", {"columns": {"weight": "Sum"}}, "no column 'Sum' among"),
        ("Betrag\n1\n2\n", {}, "--column weight=Betrag"),
        ("Dear all,\nsee below.\n", {}, "no JSON, table or list of numbers$"),
        ("param n := 2;\nparam : w p := 1 2 3;\n", {}, "AMPL"),
        ("% items\nn = 2;\nsize = [6,\n 5];\n", {}, "MiniZinc data"),
        ("OFXHEADER:100\n", {}, "OFX"),
        (b"%PDF-1.7\n", {}, "PDF"),
        ("Name,Amount\n" + "x" * 131_073 + ",1\n", {}, "line 2: .*131,072 characters$"),
        ('Name,Amount\n"x,1\n' + "y,2\n" * 50_000, {}, "line 2: .*never closed"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_a_hint_applies_to_the_file(text, options, cause):
    with pytest.raises(InputError, match=cause):
        read(text, **options)


BALANCES = [
    ("Opening balance", "Closing balance"),
    ("Balance brought forward", "Balance c/f"),
    ("Balance on 1 March 2025", "Balance on 31 March 2025"),
    ("Anfangssaldo", "Neuer Kontostand"),
    ("Previous balance", "Total due"),
    ("Saldo początkowe", "Saldo końcowe"),
]


@given(
    ENTRIES, st.integers(10**6, 10**7), st.sampled_from(BALANCES), st.booleans(), st.integers(0, 2)
)
def test_balances_and_turnovers_are_left_out(entries, opening, labels, turnovers, order):
    rows = [(f"entry {chr(97 + k)}", cents) for k, cents in enumerate(entries)]
    first, last = zip(labels, (opening, opening + sum(entries)), strict=True)
    sides = [
        ("Total credits", sum(a for a in entries if a > 0)),
        ("Money out", -sum(a for a in entries if a < 0)),
    ]
    extra = sides * (turnovers and min(entries) < 0 < max(entries))
    table = [
        [first, *rows, *extra, last],
        [last, *extra, *rows, first],
        [first, last, *extra, *rows],
    ][order * (labels != BALANCES[-1])]
    found = read("Name,Amount\n" + "".join(f"{name},{money(cents)}\n" for name, cents in table))
    assert found.weights == tuple(entries)
    assert all(repr(name) in found.layout for name, _ in (first, last, *extra))


@pytest.mark.parametrize(
    "rows, named",
    [
        ("Opening balance,500.00\n{}", "Opening balance"),
        ("Opening balance,500.00\n{}Closing balance,7000.00\n", "Opening balance"),
        ("Opening balance of Smith and Sons,500.00\n{}", "Opening balance"),
        ("{}Total credits,500.00\nfee,-1\n", "Total credits"),
        ("{}Turnover,500.00\n", "Turnover"),
        ("Alussa,500.00\n{}Lopussa,1065.50\n", "opening balance"),
        ("Start,500.00\n{}Closing balance,1065.50\n", "opening balance"),
    ],
)
def test_a_doubtful_row_is_refused_only_where_it_decides(knapcheck, rows, named):
    text = "Name,Amount\n" + rows.format("rent,-320.00\nwages,910.00\nphone,-24.50\n")
    assert named in knapcheck("solve", "-", "--target", 180, stdin=text, status=2).stderr
    assert knapcheck("solve", "-", "--target", 590, "--json", stdin=text)["feasible"]


def test_turnovers_under_any_label_are_doubted(knapcheck):
    text = "Name,Amount\nrent,-320\nfood,-20\npay,900\ntip,3\nObrat MD,340\nObrat Dal,903\n"
    assert "row 5 may be" in knapcheck("solve", "-", "--target", 343, stdin=text, status=2).stderr
    assert knapcheck("solve", "-", "--target", 903, "--json", stdin=text)["counts"][4:] == [0, 0]


def test_several_currencies_get_a_note():
    assert "not converted" in read("Amount,Currency\n1,EUR\n2,USD\n").notes[0]


def test_entries_with_such_words_stay():
    rng = random.Random(0)
    names = [
        "New Balance shoes",
        "Opening night",
        "Payments Ltd",
        "Total Gym",
        "Closing costs",
        "Suits",
    ]
    amounts = [rng.randint(-(10**5), 10**5) for _ in names]
    found = read("Name,Amount\n" + "".join(map("{},{}\n".format, names, map(money, amounts))))
    assert (found.weights, found.notes) == (tuple(amounts), ())


def test_a_row_keeps_its_number_when_one_before_it_is_left_out():
    found = read("Date,Amount\n1 May,\n2 May,3\n3 May,-\n4 May,5\n")
    assert found.names == ("row 2", "row 4") and "rows 1, 3, with no amount" in found.layout
    with pytest.raises(InputError, match="line 2: the weight is missing"):
        formats.loads("weight,profit\n,3\n", capacity=1)


@pytest.mark.parametrize(
    "text, layout",
    [
        ("1 5\n2 3\n2 7\n1 1\n4 4\n", "n capacity / weight profit"),
        ("1 5\n2 3\n\n2 7\n1 1\n4 4\n0 0\n", "n capacity / weight profit"),
        ("2\n1 5\n2\n3\n2 7\n1 4\n1 4\n", "cases / n capacity / weights / profits"),
    ],
)
def test_several_cases_in_one_file(text, layout):
    found = formats.loads(text, layout=layout)
    assert [(case.weights, case.capacity) for case in found] == [((2,), 5), ((1, 4), 7)]
    with pytest.raises(InputError, match="more lines"):
        formats.loads(text + "3 9\n", layout=layout)


@pytest.mark.parametrize(
    "line",
    [
        "solve - --capacity 1 --capacity=2",
        "judge --seed 1 --seed 2 -- cat",
        "verify --effort quick --effort full",
        "check - --against a --against b",
    ],
)
def test_no_repeated_flag_is_dropped(knapcheck, line):
    assert "one value" in knapcheck(*line.split(), stdin="1", status=2).stderr


def test_a_flag_may_be_repeated_with_one_value(knapcheck):
    given = json.dumps({"weights": [1, 2]})
    assert knapcheck("solve", "-", "--target", 3, "--target=3", "--json", stdin=given)["sum"] == 3
