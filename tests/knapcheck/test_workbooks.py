"""Workbooks are read by the rules of a CSV, and written so that names stay text."""

import datetime
import io
import zipfile

import pytest
import xlsxwriter
import xlwt
from odf import opendocument, table, text
from python_calamine import CalamineWorkbook

from knapcheck import InputError, formats


def xlsx(**sheets):
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for k, row in rows.items() if isinstance(rows, dict) else enumerate(rows):
                sheet.write_row(k, 0, row)
    return stream.getvalue()


def xls(**sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for k, row in enumerate(rows):
            for j, cell in enumerate(row):
                sheet.write(k, j, cell)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def ods(**sheets):
    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(sheet := table.Table(name=name))
        for row in rows:
            sheet.addElement(line := table.TableRow())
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


def test_a_number_that_may_be_shown_rounded_gets_a_note():
    (found,) = formats.loads(xlsx(S=[["Amount"], [100 / 3]]), target=1)
    assert found.weights == (333333333333333,) and "line 2 holds 33.33" in found.notes[0]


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
        (xlsx(S={0: ["Amount"], 1_048_575: [None] * 16_000 + [1]}), "limit of 4 GiB of memory"),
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
