"""Varied sheets. Run this to have LibreOffice save them anew in tests/sheets, with their CSVs."""

import datetime
import io
import subprocess
import tempfile
from pathlib import Path

import xlsxwriter

FOLDER = Path(__file__).parent.parent / "sheets"
KINDS = ("xlsx", "xls", "ods")
# Commas, quotes and UTF-8; every sheet, with its cells as they are shown.
AS_SHOWN = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true,false,false,-1"
SUM, FILL = {"target": 1}, {"capacity": 1}
ACCOUNTING = '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)'


def amounts(code, *numbers):
    """A ledger whose amounts have one format. A cell is a value, or a value and its format."""
    rows = [[f"r{k}", x if isinstance(x, tuple) else (x, code)] for k, x in enumerate(numbers)]
    return SUM, [["Ref", "Amount"], *rows]


def items(weight_code, profit_code, *pairs):
    rows = [[f"i{k}", (w, weight_code), (p, profit_code)] for k, (w, p) in enumerate(pairs)]
    return FILL, [["name", "weight", "value"], *rows]


# By name: the options to read it with, and its rows. A formula is given with its value.
SHEETS = {
    "general": amounts("General", 1.5, -2, 0.1 + 0.2, 1234567.125),
    "cents": amounts("0.00", 412.3699951, 1830.189941, -96.44999695),
    "halves": amounts("0.00", 1.005, 2.675, -0.125, -0.001),
    "whole": amounts("0", 1.5, 2.5, 7.49),
    "three-places": amounts("0.000", 1.234, 5.678),
    "grouped": amounts("#,##0", 1234, 5678, 999),
    "grouped-cents": amounts("#,##0.00", 1234567.891, -5678.5),
    "optional-places": amounts("#.##", 0.5, 12.345, 3),
    "marks": amounts('0.00 "DR";0.00 "CR"', 100, -30, 55),
    "marks-by-cell": amounts('0.00 "DR"', 100, (30, '0.00 "CR"'), 55),
    "marks-reversed": amounts('#,##0.00 "Cr";#,##0.00 "Dr"', 1100, -30, 55),
    "minus-by-format": amounts("0.00", 100, (30, "\\-0.00"), (5, '"("0.00")"')),
    "brackets": amounts("#,##0.00_);[Red](#,##0.00)", 1200.5, -30),
    "trailing-minus": amounts("0.00;0.00-", 7, -3.5),
    "red-alone": amounts("0.00;[Red]0.00", 7, -3.5),
    "conditions": amounts("[>=100]0;[<0]0.00-;0.0", 123.45, -2.345, 6.78),
    "dollars": amounts('"$"#,##0.00', 1200.5, -30),
    "euros": amounts("#,##0.00 [$€-407]", 1200.5, -30),
    "code": amounts("[$CHF] #,##0.00", 1200.5, 30),
    "two-currencies": amounts("[$€-407]0.00", 300, (200, "[$$-409]0.00")),
    "accounting": amounts(ACCOUNTING, 1200.5, -30, 0),
    "stored-in-cents": amounts('0"."00', 12345, 250),
    "thousands": amounts("#,##0.0,", 1234567, 250),
    "millions": amounts('0.0,,"M"', 1234567, 2500000),
    "scientific": amounts("0.00E+00", 1234567, 0.00012345),
    "percent": items("0%", "General", (0.3, 3), (0.5, 4)),
    "fractions": items("# ?/?", "General", (1.5, 3), (0.25, 4)),
    "kilograms": items('0.0 "kg"', '"£"0', (1.54, 3), (2, 4)),
    "two-units": (FILL, [["weight", "value"], [(1, '0 "kg"'), 3], [(500, '0 "g"'), 4]]),
    "dates-as-amounts": amounts("yyyy-mm-dd", 45000, 45001),
    "times-as-amounts": amounts("hh:mm:ss", 0.5, 0.25),
    "error": (SUM, [["Ref", "Amount"], ["a", 5], ["b", {"=1/0": "#DIV/0!"}]]),
    "truth": (SUM, [["Ref", "Amount"], ["a", 5], ["b", True]]),
    "typed": (SUM, [["Ref", "Amount"], ["a", "1,200.50"], ["b", 3.125], ["c", " 7 "]]),
    "formulas": (
        FILL,
        [
            ["name", "grams", "weight", "value"],
            ["a", 3000, {"=B2/1000": 3}, 4],
            ["b", 4500, {"=B3/1000": 4.5}, 5],
            ["Total", None, {"=SUM(C2:C3)": 7.5}, {"=SUM(D2:D3)": 9}],
        ],
    ),
    "statement": (
        SUM,
        [
            ["Statement"],
            [],
            [None, "Date", "Description", "Debit", "Credit"],
            [None, (datetime.date(2025, 3, 1), "d mmm yy"), "rent, flat", (320, "0.00")],
            [None, (datetime.date(2025, 3, 2), "d mmm yy"), "wages", None, (1910.5, "#,##0.00")],
        ],
    ),
    "bare-list": (SUM, [[(x, "0.0")] for x in (1.26, 7, 3.04)]),
    "bare-grid": (FILL, [[k, 3 + k * k % 7, 50 - k] for k in range(1, 7)]),
}


def by_xlsxwriter():
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        for name, (_, rows) in SHEETS.items():
            sheet = book.add_worksheet(name)
            sheet.set_column(0, 5, 20)
            for k, row in enumerate(rows):
                for j, cell in enumerate(row):
                    if isinstance(cell, dict):
                        ((formula, value),) = cell.items()
                        sheet.write_formula(k, j, formula, None, value)
                    elif isinstance(cell, tuple):
                        sheet.write(k, j, cell[0], book.add_format({"num_format": cell[1]}))
                    else:
                        sheet.write(k, j, cell)
    return stream.getvalue()


if __name__ == "__main__":
    for old in FOLDER.iterdir():
        old.unlink()
    with tempfile.TemporaryDirectory() as scratch:
        (source := Path(scratch, "book.xlsx")).write_bytes(by_xlsxwriter())
        for kind in (*KINDS, AS_SHOWN):
            command = ["soffice", "--headless", "--convert-to", kind, "--outdir", FOLDER, source]
            subprocess.run(command, check=True, capture_output=True)
