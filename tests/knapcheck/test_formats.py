"""Files as people save them give the right instance, or an error that names the place."""

import csv
import os
from dataclasses import replace
from decimal import Decimal
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fast
from knapcheck import formats
from knapcheck.formats import Instance
from reference import InputError
from reference._ground_truth import dot, within

CLEAN = "name,weight,profit,count\nCafé,1.5,1200,2\nrope,12,3,1\n"
EXPECTED = Instance(
    weights=(15, 120),
    profits=(1200, 3),
    counts=(2, 1),
    capacity=200,
    weight_decimals=1,
    names=("Café", "rope"),
)
SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-be"),
    "code page": CLEAN.encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": "Name;Weight;Value;Quantity\nCafé;1,5;1.200;2\nrope;12;3;1\n",
    "case and spaces": " NAME , Weight (kg) , PROFIT , Copies \n Café , "
    "1.5 , 1200 , 2 \nrope,12,3,1",
    "title and empty rows": "Packing list, 2 items\n\n" + CLEAN.replace("\nrope", "\n,,,\n\nrope"),
    "extra columns": "id,name,note,weight,profit,count\n7,Café,x,1.5,1200,2\n8,rope,,12,3,1\n",
    "spellings": CLEAN.replace("1200", "1.2e3").replace(",12,", ",12.0,"),
    "thousands": CLEAN.replace("1200", '"1,200"'),
    "totals": CLEAN + "Total,13.5,1203,3\n",
    "units": CLEAN.replace("\n", "\n,kg,(EUR),-\n", 1),
    "full-width digits": CLEAN.replace("1.5,1200", "１．５,１２００"),
    "fenced": f"```csv\n{CLEAN}```\n",
    "objects": '[{"name": "Café", "weight": 1.5, "value": 1200, "count": 2}, {"name": "rope", '
    '"weight": 12, "value": 3}]',
}


@pytest.mark.parametrize("data", SAVED.values(), ids=SAVED)
def test_the_same_instance_however_it_is_saved(data):
    assert formats.loads(data, capacity=20) == [EXPECTED]


def test_only_a_nameless_first_row_is_units():
    (found,) = formats.loads("name,weight\n,kg\nrope,2\n", target=1)
    assert found.weights == (2,) and "line 2, the units" in found.layout
    for rows, line in (("rope,kg\n", 2), ("t,g\n", 2), ("rope,2\n,kg\n", 3), (",kg\nrope,x\n", 3)):
        with pytest.raises(InputError, match=f"line {line}: the weight"):
            formats.loads("name,weight\n" + rows, target=1)
    with pytest.raises(InputError, match="line 1: JSON has no comments"):
        formats.loads('// saved\n{"weights": [1], "target": 1}')


def test_one_stray_byte_does_not_garble_the_names():
    (found,) = formats.loads("name,weight\nCafé,1\nœuf,2\n".encode() + b"x\xff,3\n", target=1)
    assert found.names[:2] == ("Café", "œuf") and "line 4" in found.notes[0]


@pytest.mark.parametrize("delimiter, mark", [(",", "."), (";", ","), ("\t", ".")])
def test_a_large_table_reads_as_a_small_one_does(delimiter, mark):
    rows = [delimiter.join([f"item {k}", f"{k}{mark}{k % 100}", str(-k), "2"]) for k in range(9000)]
    head = delimiter.join(["name", "weight", "profit", "count"])
    (found,) = formats.loads("\n".join([head, *rows]), capacity=1)
    assert found.weights == tuple(int(Decimal(f"{k}.{k % 100}") * 100) for k in range(9000))
    assert (found.names[-1], found.profits[-1]) == ("item 8999", -8999)
    with pytest.raises(InputError, match="line 9002"):
        formats.loads("\n".join([head, *rows, delimiter.join("x?11")]), capacity=1)


@pytest.mark.parametrize("last", ["1,2", "123456789,2", "1, 2", "1,-2", "\n1,2\n\n"])
def test_a_large_table_of_whole_numbers(last):
    rows = [(k**3 % 10 ** (1 + k % 8), k % 7) for k in range(30_000)]
    (found,) = formats.loads(
        "weight,profit\n" + "".join(f"{w},{p}\n" for w, p in rows) + last, capacity=1
    )
    assert list(zip(found.weights, found.profits, strict=True)) == [
        *rows,
        tuple(map(int, last.split(","))),
    ]


@pytest.mark.parametrize(
    "data, message",
    [
        ("", "empty"),
        ("3 10\n1 2\n3 4\n", "declares 3 items, but only 2"),
        ("1 10\n1 2\n3 4\n", "line 3: more lines"),
        ("1000000000000 10\n1 2\n", "the limit is 20,000,000"),
        ("weight,profit\n1,2\n-1,3\n", "line 3: the weight is negative"),
        ("weight,profit\n1,x\n", "line 2: the profit 'x' is not a number"),
        ("weight,profit,count\n1,2,1.5\n", "line 2: the count is not a whole"),
        ("weight,profit\n1,2,3\n", "line 2: 3 cells"),
        ("weight;profit\n1,234;5\n", "line 2.*--decimal-mark"),
        ("weight,value,profit\n1,2,3\n", "--column profit=value"),
        ("weight,profit\n1e999999999,1\n", "line 2.*1000 digits"),
        ('{"weights": [1], "profits": [1, 2]}', "lengths differ"),
        ('{"weights": [1, NaN], "profits": [1, 2]}', r"weights\[1\]"),
        ('{"weights": [1],\n"profits": [1}', "line 2"),
        ("[" * 100_000, "nested deeper"),
        (b"PK\x03\x04", "damaged"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_an_error_names_the_place_and_the_cause(data, message):
    with pytest.raises(InputError, match=message):
        formats.loads(data, capacity=5)


def test_a_file_past_the_size_limit_is_refused_unread(tmp_path):
    with open(tmp_path / "huge", "wb") as stream:
        stream.truncate(2 << 30)
    with pytest.raises(InputError, match="1 GiB"):
        formats.read(tmp_path / "huge")


@st.composite
def instances(draw, format):
    n, whole = draw(st.integers(1, 5)), format in ("json", "jsonl", "csv", "tsv")
    numbers = st.lists(st.integers(0, 2000) | st.integers(0, 10**30), min_size=n, max_size=n).map(
        tuple
    )
    names = st.text(st.sampled_from("aé=+@-,;\"'<1 "), min_size=1).map(str.strip).filter(bool)
    weights, decimals = draw(numbers), draw(st.sampled_from((0, 1, 3, 20)))
    instance = Instance(
        weights=(10 * weights[0] + 1, *weights[1:]),  # so that every decimal place is needed
        weight_decimals=decimals,
        profits=None if format == "list" else draw(numbers),
        counts=draw(numbers) if whole else (1,) * n,
        capacity=draw(numbers)[0],
        names=tuple(draw(names) for _ in range(n)) if whole and draw(st.booleans()) else None,
        title="title" if format == "knappi" else None,
    )
    if format != "ukp":
        return instance
    positive = replace(instance, weights=tuple(w or 1 for w in instance.weights))
    return formats.loads(formats.dumps(positive), unlimited=True)[0]


def options_for(instance, format):
    amount = Decimal(f"{instance.capacity}e-{instance.weight_decimals}")
    return {
        "list": {"target": amount},
        "csv": {"capacity": amount},
        "tsv": {"capacity": amount},
    }.get(format, {})


@pytest.mark.parametrize("format", get_args(formats.Format))
@given(data=st.data())
def test_round_trip(format, data):
    instance = data.draw(instances(format))
    assert formats.loads(formats.dumps(instance, format), **options_for(instance, format)) == [
        instance
    ]


@pytest.mark.parametrize("format", get_args(formats.Format))
@settings(max_examples=200)
@given(data=st.data())
def test_a_damaged_file_gives_an_instance_or_a_clear_error(format, data):
    instance = data.draw(instances(format))
    text = bytearray(formats.dumps(instance, format).encode())
    noise = st.binary(max_size=2) | st.sampled_from(
        [*(bytes([c]) for c in b'\n",;.-e[]{}: #\t'), b"null"]
    )
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, len(text)))
        text[at : at + data.draw(st.integers(0, 6))] = data.draw(noise)
    try:
        found = formats.loads(bytes(text), **options_for(instance, format))
    except InputError as error:
        assert 0 < len(str(error)) < 400
    else:
        assert all(
            len(i.weights) == len(i.counts)
            and min(i.capacity, *i.counts, 0) == 0
            and (i.profits is None or min(i.weights, default=0) >= 0)
            for i in found
        )


def test_names_stay_text_in_a_spreadsheet():
    text = formats.dumps(replace(EXPECTED, names=("=1+1", "@x")), "csv")
    assert [row[0] for row in csv.reader(text.splitlines())] == ["name", "'=1+1", "'@x"]


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def disk_full(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "items.json").write_text("old")
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(InputError, match="No space"):
        formats.write(tmp_path / "items.json", EXPECTED)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_every_public_instance_is_read_with_no_flag_and_solved(shared):
    folder = shared / "instances"
    optima = dict(line.split("\t") for line in (folder / "optima.tsv").read_text().splitlines()[1:])
    assert len(optima) > 20
    for name, optimum in optima.items():
        (instance,) = formats.read(folder / name)
        hard = name.startswith("jooken") and instance.capacity > 10**6
        found = fast.solve_knapsack(**instance.knapsack(), time_limit=0.3 if hard else None)
        assert (
            within(found.counts, instance.counts)
            and dot(instance.weights, found.counts) <= instance.capacity
        )
        assert found.optimal or hard
        low, high = (
            round(Decimal(v).scaleb(-instance.profit_decimals), 4)
            for v in (found.value, found.upper_bound)
        )
        assert low <= round(Decimal(optimum), 4) <= high, name
