"""A sheet of a workbook as tab-separated text, which is then read as any other; and the reverse."""

import csv
import io
import json
import re
import subprocess
import sys
import zipfile
from collections.abc import Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import TypedDict

from knapcheck._formats.model import MAX_BYTES, DecimalMark
from knapcheck._formats.numbers import shown, unmistakable
from reference._errors import InputError

Cell = str | int | float | bool


class _Dump(TypedDict, total=False):
    """What sheet_dump.py prints."""

    error: str
    sheets: list[str]
    empty: bool
    rows: list[list[Cell]] | None


_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DIGITS = 15  # that a spreadsheet keeps of a number
_SHORT = 6  # decimals, of which people type no more
# A number this near a short one, both absolutely and relatively, is that one plus rounding error.
_NOISE, _RELATIVE_NOISE = 1e-9, 1e-8
_MOST_ROWS, _LONGEST_TEXT = 1_048_576, 32_767
_COMMA_IN_A_NUMBER = re.compile(r"\d,\d")


def is_one(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND))


def _check_archive(data: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError("this workbook or zip archive is damaged") from None
    if sum(part.file_size for part in parts) > MAX_BYTES:
        raise InputError(f"the workbook unpacks to more than the limit of {MAX_BYTES >> 30} GiB")
    if not any(part.filename.lower().startswith(("xl/", "xl\\", "content.xml")) for part in parts):
        raise InputError("this zip archive is no workbook: unpack it first")


def _cells(data: bytes, sheet: str | None) -> tuple[str, list[list[Cell]]]:
    script = [
        sys.executable,
        "-P",
        str(Path(__file__).with_name("sheet_dump.py")),
        json.dumps(sheet),
    ]
    done = subprocess.run(script, input=data, capture_output=True)
    last_words = done.stderr.decode(errors="replace").strip()[-300:]
    found: _Dump = {"error": last_words} if done.returncode else json.loads(done.stdout)
    if re.search(
        "memory allocation|MemoryError|capacity overflow|Cell limit", found.get("error", "")
    ):
        raise InputError(
            "a sheet spans more cells than fit in the limit of 4 GiB of memory; if it has some far "
            "from its table, delete them"
        )
    if "error" in found:
        raise InputError(
            f"the workbook cannot be read: {found['error'].rpartition(chr(10))[2][:200]}"
        )
    names = ", ".join(map(shown, found["sheets"][:12]))
    if found["rows"] is not None:
        return found["sheets"][0], found["rows"]
    if sheet is not None:
        raise InputError(f"there is no sheet {shown(sheet)}, only {names}")
    if found["empty"]:
        raise InputError(f"no visible sheet has numbers; there are {names}")
    raise InputError(f"several sheets have data: choose one of {names} with --sheet NAME")


def _displayed(number: float) -> Decimal:
    """To the digits that a spreadsheet shows, and without the noise that a subtraction leaves."""
    if number.is_integer() and abs(number) < 2**53:
        return Decimal(int(number))
    short = round(number, _SHORT)
    noise = abs(number - short) < min(_NOISE, _RELATIVE_NOISE * abs(number))
    return Decimal(f"{short if noise else number:.{_DIGITS}g}")


def _decimals(number: Decimal) -> int:
    return len(f"{number:f}".partition(".")[2])


def _as_text(cell: Cell | Decimal, commas: bool) -> str:
    """A number's point must not be taken for a thousands separator, nor clash with the `commas` of
    numbers that are stored as text."""
    if not isinstance(cell, Decimal):
        return " ".join(str(cell).splitlines())
    if not (places := _decimals(cell)):
        return f"{cell:f}"
    return f"{cell.scaleb(places):f}e-{places}" if commas else unmistakable(cell)


def sheet_as_text(
    data: bytes, sheet: str | None, mark: DecimalMark | None
) -> tuple[str, str, tuple[str, ...]]:
    """Its name, a line for each row, and a note on any number that may be shown rounded."""
    if data.startswith(_ZIP):
        _check_archive(data)
    name, stored = _cells(data, sheet)
    rows = [[_displayed(c) if isinstance(c, float) else c for c in row] for row in stored]
    texts = (cell for row in rows for cell in row if isinstance(cell, str))
    commas = mark == "comma" or any(map(_COMMA_IN_A_NUMBER.search, texts))
    lines = [[_as_text(cell, commas) for cell in row] for row in rows]
    long = (
        f"line {k} holds {cell:f}, which is read whole but may be shown rounded"
        for k, row in enumerate(rows, start=1)
        for cell in row
        if isinstance(cell, Decimal) and _decimals(cell) > _SHORT
    )
    csv.writer(text := io.StringIO(), delimiter="\t", lineterminator="\n").writerows(
        line if any(line) else [] for line in lines
    )
    return name, text.getvalue(), tuple(filter(None, [next(long, None)]))


def as_workbook(columns: Mapping[str, Sequence[str | int | Decimal]]) -> bytes:
    """Text stays text, and so does a number with more digits than a spreadsheet keeps."""
    from xlsxwriter import Workbook

    book = Workbook(stream := io.BytesIO(), {"in_memory": True})
    sheet = book.add_worksheet("items")
    for k, (header, cells) in enumerate(columns.items()):
        if len(cells) >= _MOST_ROWS:
            raise InputError(f"a sheet holds {_MOST_ROWS - 1:,} items at most: use .csv")
        sheet.set_column(k, k, 30 if header == "name" else 12)
        for row, cell in enumerate((header, *cells)):
            if isinstance(cell, str) and len(cell) > _LONGEST_TEXT:
                raise InputError(f"the name of item {row} is too long for a sheet: use .csv")
            if isinstance(cell, str):
                sheet.write_string(row, k, cell)
            elif (
                len(Decimal(cell).as_tuple().digits) <= _DIGITS and _displayed(float(cell)) == cell
            ):
                sheet.write_number(row, k, float(cell))
            else:
                sheet.write_string(row, k, unmistakable(Decimal(cell)))
    book.close()
    return stream.getvalue()
