"""Workbooks are read by the rules of a CSV, and written so that names stay text."""

import contextlib
import datetime
import functools
import io
import re
import zipfile

import pytest
import sheets
import xlsxwriter
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from odf import opendocument, table, text
from python_calamine import CalamineWorkbook

from knapcheck import InputError, formats


def xlsx(hidden=(), **named):
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        for name, rows in named.items():
            sheet = book.add_worksheet(name)
            for k, row in rows.items() if isinstance(rows, dict) else enumerate(rows):
                sheet.write_row(k, 0, row)
                sheet.set_row(k, options={"hidden": k in hidden})
    return stream.getvalue()


def xls(hidden=(), **named):
    book = xlwt.Workbook()
    for name, rows in named.items():
        sheet = book.add_sheet(name)
        for k, row in enumerate(rows):
            sheet.row(k).hidden = k in hidden
            for j, cell in enumerate(row):
                sheet.write(k, j, cell)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def ods(hidden=(), **named):
    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in named.items():
        book.spreadsheet.addElement(sheet := table.Table(name=name))
        for k, row in enumerate(rows):
            visibility = "filter" if k in hidden else "visible"
            sheet.addElement(line := table.TableRow(visibility=visibility))
            for cell in row:
                kind = (
                    {"valuetype": "float", "value": cell}
                    if isinstance(cell, float)
                    else {"valuetype": "string"}
                )
                line.addElement(box := table.TableCell(**kind))
                box.addElement(text.P(text=str(cell)))
    book.write(stream := io.BytesIO())
    return stream.getvalue()


LEDGER = [
    ["Statement"],
    ["", "Date", "Name", "Amount"],
    ["", "", "Opening balance", 500.0],
    ["", datetime.date(2025, 3, 1), "rent,\nMarch", -(0.1 + 0.2)],
    ["", datetime.date(2025, 3, 2), "fee", 100.1 - 100],
    ["", datetime.date(2025, 3, 3), "gold", 1.234],
    ["", datetime.date(2025, 3, 4), "pending", ""],
    ["", datetime.date(2025, 3, 5), "typed", "1.200,50"],
    ["", "", "Closing balance", 1701.534],
]


@pytest.mark.parametrize("saved", [xlsx, xls, ods])
def test_a_ledger_in_each_kind_of_workbook(saved):
    (found,) = formats.loads(
        saved(Empty=[], Notes=[["Exported on 2025-04-01"]], March=LEDGER), target=1
    )
    assert (found.weights, found.weight_decimals) == ((-300, 100, 1234, 1_200_500), 3)
    assert found.names == ("rent, March", "fee", "gold", "typed")
    assert "the sheet 'March'" in found.layout and "'pending'" in found.layout


@pytest.mark.parametrize("saved", [xlsx, xls, ods])
def test_several_sheets_need_a_name(saved):
    data = saved(One=[[1.234], [2.0]], Two=[["Amount"], [7.0]])
    with pytest.raises(InputError, match="'One', 'Two' with --sheet"):
        formats.loads(data, target=1)
    with pytest.raises(InputError, match="no sheet 'Three', only 'One', 'Two'"):
        formats.loads(data, target=1, sheet="Three")
    assert formats.loads(data, target=1, sheet="One")[0].weights == (1234, 2000)
    assert formats.loads(data, target=1, sheet="two")[0].weights == (7,)


@functools.cache
def varied(kind):
    if kind == "xlsxwriter":
        return sheets.by_xlsxwriter()
    return (sheets.FOLDER / f"book.{kind}").read_bytes()


def outcome(data, **options):
    """The instances, or the refusal without the sheet's name and the cells that it quotes."""
    try:
        return formats.loads(data, **options)
    except InputError as error:
        return re.sub(r"^the sheet '.*?': | '.*?'", "", str(error))


@pytest.mark.parametrize("kind", ["xlsxwriter", *sheets.KINDS])
@pytest.mark.parametrize("name", sheets.SHEETS)
def test_a_sheet_gives_what_its_csv_gives(name, kind):
    options, saved = sheets.SHEETS[name][0], (sheets.FOLDER / f"book-{name}.csv").read_bytes()
    if name == "bare-grid":  # whose commas would be a doubt of their own
        saved = saved.replace(b",", b"\t")
    assert outcome(varied(kind), sheet=name, **options) == outcome(saved, **options)


@pytest.mark.parametrize(
    "name, expected",
    [
        ("cents", (41237, 183019, -9645)),
        ("marks-by-cell", (100, -30, 55)),
        ("accounting", (12005, -300, 0)),
        ("stored-in-cents", (12345, 250)),
        ("kilograms", (15, 20)),
        ("formulas", (30, 45)),
        ("percent", "line 2: the weight is not a number"),
        ("two-units", "line 2: the weight is not a number"),
        ("error", "line 3: the weight is not a number"),
        ("two-currencies", "line 3: is in another currency than; convert them to one"),
    ],
)
def test_what_a_format_means(name, expected):
    found = outcome(varied("xlsx"), sheet=name, **sheets.SHEETS[name][0])
    assert (found if isinstance(found, str) else found[0].weights) == expected


def test_a_number_that_is_rounded_or_long_gets_a_note():
    (found,) = formats.loads(xlsx(S=[["Amount"], [100 / 3]]), target=1)
    assert found.weights == (333333333333333,) and "A2 holds 33.33" in found.notes[0]
    (found,) = formats.loads(varied("xlsx"), sheet="whole", target=1)
    assert found.weights == (2, 3, 7) and "B2 holds 1.5, but is read rounded" in found.notes[0]


@pytest.mark.parametrize(
    "value, shown, cents", [(1234.0, "1.234 €", 123_400), (-1.234, "-1,23", -123), (7.5, "", 750)]
)
def test_an_ods_in_any_notation(value, shown, cents):
    data = with_part(ods(S=[["Amount"], [0.25]]), "content.xml", '"0.25"', f'"{value}"')
    data = with_part(data, "content.xml", ">0.25<", f">{shown}<")
    assert formats.loads(data, target="0.01")[0].weights == (cents,)


INVOICES = [["Invoice", "Amount"], ["A", 100.0], ["B", 250.0], ["C", 40.0], ["D", 7.0]]


@pytest.mark.parametrize("saved", [xlsx, xls, ods])
@pytest.mark.parametrize("rows", [INVOICES, [[""], *([row[1]] for row in INVOICES[1:])]])
def test_a_hidden_row_is_a_doubt(knapcheck, tmp_path, saved, rows):
    def solve(target, *flags, status=0):
        return knapcheck("solve", "book", "--target", target, *flags, status=status)

    (tmp_path / "book").write_bytes(saved(hidden=[2], S=rows))
    assert "hides row 3: give --hidden-rows" in solve(350, status=2).stderr
    assert "hides row 3" in solve(140, "--within", 110, "--solutions", 9, status=2).stderr
    assert solve(140, "--json")["counts"] == [1, 0, 1, 0]
    assert not solve(350, "--hidden-rows", "skip", "--json")["feasible"]
    assert solve(350, "--hidden-rows", "read", "--certificate", "proof", "--json")["feasible"]
    knapcheck("check", "proof", "--against", "book", "--hidden-rows", "read")
    knapcheck("check", "proof", "--against", "book", "--hidden-rows", "skip", status=1)


@pytest.mark.parametrize("total, choice", [(397.0, "skip"), (147.0, "read")])
def test_a_total_of_other_rows_than_those_read_is_no_item(knapcheck, tmp_path, total, choice):
    rows = [*INVOICES, ["Total", total], ["E", 1000.0]]
    (tmp_path / "book").write_bytes(xlsx(hidden=[2], S=rows))
    flags = "--target", total + 1007, "--hidden-rows", choice
    assert "no sum confirms" in knapcheck("solve", "book", *flags, status=2).stderr


def test_a_hidden_row_may_hold_anything_if_it_is_skipped():
    data = xlsx(hidden=[2], S=[["Amount"], ["$1"], ["€2"], ["$3"]])
    with pytest.raises(InputError, match=r"another currency.*--hidden-rows skip"):
        formats.loads(data, target=1)
    assert formats.loads(data, target=1, hidden_rows="skip")[0].weights == (1, 3)
    with pytest.raises(InputError, match="hides row 2: give --hidden-rows"):
        formats.loads(xlsx(hidden=[1], S=[[1, 2], [3, 4]]), layout="weight profit", capacity=1)


SHEET, BOOK = "xl/worksheets/sheet1.xml", "xl/workbook.xml"
DOUBLED = [["name", "half", "weight"], ["a", 1, "=2*B2"], ["b", 2, "=2*B3"]]


def test_a_formula_that_was_never_calculated_is_no_zero():
    fresh = xlsx(S=DOUBLED)
    unflagged = with_part(fresh, BOOK, 'fullCalcOnLoad="1"', "")
    formula = 'table:formula="of:=1+1"'
    bare = with_part(ods(S=[["weight"], [""], [1.0]]), "content.xml", "<text:p/>", "")
    bare = with_part(bare, "content.xml", 'office:value-type="string"></', f"{formula}></")
    for data in (fresh, unflagged, with_part(fresh, SHEET, "<v>0</v>", ""), bare):
        with pytest.raises(InputError, match=r"line 2: the weight is a formula.*recalculate"):
            formats.loads(data, target=1)
    calculated = with_part(unflagged, SHEET, "B3</f><v>0", "B3</f><v>4")
    assert formats.loads(calculated, target=1)[0].weights == (0, 4)
    assert formats.loads(fresh, target=1, columns={"weight": "half"})[0].weights == (1, 2)


def test_only_a_total_may_be_uncalculated():
    (found,) = formats.loads(xlsx(S=[*INVOICES, ["Total", "=SUM(B2:B5)"]]), target=1)
    assert found.weights == (100, 250, 40, 7)
    for label in ("", "Total Gym"):
        with pytest.raises(InputError, match="line 6: the weight is a formula"):
            formats.loads(xlsx(S=[*INVOICES, [label, "=B2"]]), target=1)


def test_an_impossible_date_spoils_nothing():
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Date", "Amount"])
        sheet.write(1, 0, 1e15, book.add_format({"num_format": 14}))
        sheet.write(1, 1, 5)
    assert formats.loads(stream.getvalue(), target=1)[0].weights == (5,)


def test_the_other_ways_to_store_text():
    cells = (
        '<row><c t="inlineStr"><is><t>name</t></is></c><c t="str"><v>weight</v></c></row>'
        '<x:row><x:c t="inlineStr"><x:is><r><t>東</t></r><r><t>_x4EAC_</t></r>'
        "<rPh><t>トウキョウ</t></rPh></x:is></x:c><x:c><x:v>2</x:v></x:c></x:row>"
    )
    data = with_part(xlsx(S=[]), SHEET, "<sheetData/>", f"<sheetData>{cells}</sheetData>")
    (found,) = formats.loads(data, target=1)
    assert (found.names, found.weights) == (("東京",), (2,))


def with_part(data, name, old, new):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {part: archive.read(part) for part in archive.namelist()}
    assert old.encode() in parts[name], parts[name]
    return zipped(parts | {name: parts[name].replace(old.encode(), new.encode())})


def zipped(parts):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def declaring(size, data):
    """The archive's last part says that it unpacks to so many bytes."""
    at = data.rindex(b"PK\x01\x02") + 24
    return data[:at] + size.to_bytes(4, "little") + data[at + 4 :]


@pytest.mark.parametrize(
    "data, cause",
    [
        (declaring(2 << 30, xlsx(S=LEDGER)), "unpacks to more than the limit of 1 GiB"),
        (xlsx(S=[["Amount"], *[[1]] * 99, [None] * 16_000 + [1]]), "the cell WQK101 lies far"),
        (with_part(xlsx(S=LEDGER), SHEET, 'r="D3"', 'r="ZZZZ3"'), "beyond the edge"),
        (
            with_part(
                xlsx(S=LEDGER), SHEET, "<worksheet", '<!DOCTYPE a [<!ENTITY b "c">]><worksheet'
            ),
            "entities",
        ),
        (with_part(xlsx(S=LEDGER), SHEET, "<sheetData>", "<a>" * 999), "nested too deeply"),
        (zipped({"xl/workbook.bin": ""}), "save it as .xlsx"),
        (xlsx(S=LEDGER)[:900], "damaged"),
        (xls(S=LEDGER)[:900], "cannot be read"),
        (zipped({"xl/workbook.xml": "<"}), "cannot be read"),
        (zipped({"items.csv": "1"}), "no workbook"),
        (xlsx(S=[]), "no visible sheet has numbers"),
        (xlsx(S=[[], ["Amount"], ["x"], [1]]), "the sheet 'S': line 3: the weight 'x'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_workbook_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        formats.loads(data, target=1)


@pytest.mark.parametrize("saved", [xlsx, xls, ods])
def test_a_damaged_workbook_gives_an_instance_or_a_clear_error(saved, full):
    whole = saved(S=LEDGER)
    parts = {"": whole}
    if saved is not xls:
        with zipfile.ZipFile(io.BytesIO(whole)) as archive:
            parts |= {name: archive.read(name) for name in archive.namelist()}
    noise = st.binary(min_size=1, max_size=4) | st.sampled_from([b"9", b"-1", b"1e999", b"99999"])

    @settings(max_examples=20_000 if full else 150)
    @given(
        st.sampled_from(sorted(parts)),
        st.randoms(use_true_random=True),
        st.lists(noise, min_size=1, max_size=3),
    )
    def check(name, rng, noises):
        part = bytearray(parts[name])
        for patch in noises:
            at = rng.randrange(len(part))
            part[at : at + len(patch)] = patch
        others = {other: parts[other] for other in parts if other}
        with contextlib.suppress(InputError):
            data = zipped(others | {name: bytes(part)}) if name else bytes(part)
            assert all(len(i.weights) == len(i.counts) for i in formats.loads(data, target=1))

    check()


def test_a_name_is_never_cut_short(knapcheck):
    flags = "solve", "-", "--target", 1, "--output", "out.xlsx"
    knapcheck(*flags, stdin=f"name,weight\n{'😀' * 16_383},1\n")
    too_long = knapcheck(*flags, stdin=f"name,weight\n{'😀' * 16_384},1\n", status=2)
    assert "too long for a sheet" in too_long.stderr


def test_the_result_as_a_workbook(knapcheck, tmp_path):
    rows = "Name,Amount\n=1+1,0.125\n007,2\nhttp://a.b,12345678901234567890\n"
    knapcheck("solve", "-", "--target", "2.125", "--output", "out.xlsx", stdin=rows)
    assert CalamineWorkbook.from_path(tmp_path / "out.xlsx").get_sheet_by_index(0).to_python() == [
        ["name", "weight", "count", "taken"],
        ["=1+1", 0.125, 1, 1],
        ["007", 2, 1, 1],
        ["http://a.b", "12345678901234567890.0000", 1, 0],
    ]
    assert formats.read(tmp_path / "out.xlsx", target=1) == formats.loads(rows, target=1)
    assert "not one" in knapcheck("solve", "-", "--sheet", "S", stdin=rows, status=2).stderr
