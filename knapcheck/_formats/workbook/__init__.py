"""A sheet as the tab-separated text that it shows, which is then read as any other text."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from knapcheck._formats.model import MAX_BYTES, DecimalMark
from knapcheck._formats.numbers import NEVER_CALCULATED, UNCALCULATED, shown, unmistakable
from knapcheck._formats.workbook.cells import Cell, Number, Row, Sheet, column_name
from reference._errors import InputError

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_TYPED_NUMBER = re.compile(r"(?:^|[;,])\D{0,4}\d[\d\s.,'’]*+\D{0,4}$")
_COMMA_IN_A_NUMBER = re.compile(r"\d,\d")
_LONGEST_TYPED = 200  # characters at the end of a text, in which a number is looked for
_TYPED_PLACES = 6  # people type no more decimals
_MOST_LISTED = 12
# A sheet of more places than these must have a filled cell in one of every so many.
_FEW_PLACES, _SPARSEST = 10**6, 100


class SheetText(NamedTuple):
    name: str
    text: str  # a line for each row
    hidden: frozenset[int]  # the hidden rows that are not empty
    notes: tuple[str, ...]


def is_one(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND))


def _sheets(data: bytes) -> Iterator[Sheet]:
    from knapcheck._formats.workbook import archive, ods, xls, xlsx

    if data.startswith(_COMPOUND):
        return xls.sheets(data)
    parts = archive.Archive(data)
    if "xl/workbook.xml" in parts:
        return xlsx.sheets(parts)
    if "content.xml" in parts:
        return ods.sheets(parts)
    if "xl/workbook.bin" in parts:
        raise InputError("this is an .xlsb workbook, which is not read: save it as .xlsx")
    raise InputError("this zip archive is no workbook: unpack it first")


def _holds_data(cell: Cell) -> bool:
    """A sheet of remarks has no number, neither as such nor as text."""
    if isinstance(cell, Number) or cell == UNCALCULATED:
        return True
    return bool(_TYPED_NUMBER.search(cell, max(0, len(cell) - _LONGEST_TYPED)))


def _chosen(data: bytes, wanted: str | None) -> tuple[str, list[Row]]:
    """Return the sheet of that name, or else the only visible one with numbers."""
    names, fitting, rows = [], list[str](), list[Row]()
    for sheet in _sheets(data):
        names.append(sheet.name)
        if wanted is None:
            own = list(sheet.rows) if sheet.is_visible else []
            if not any(_holds_data(cell) for row in own for cell in row.cells.values()):
                continue
        elif sheet.name.strip().casefold() == wanted.strip().casefold():
            own = list(sheet.rows)
        else:
            continue
        if sheet.name == wanted:
            return sheet.name, own
        fitting, rows = [*fitting, sheet.name], own
    if len(fitting) == 1:
        return fitting[0], rows
    listed = ", ".join(map(shown, (fitting or names)[:_MOST_LISTED]))
    if fitting:
        raise InputError(f"several sheets have data: choose one of {listed} with --sheet NAME")
    if wanted is None:
        raise InputError(f"no visible sheet has numbers; there are {listed}")
    raise InputError(f"there is no sheet {shown(wanted)}, only {listed}")


def _width(rows: Sequence[Row]) -> int:
    """Return the number of columns, unless a far cell would make the text vast."""
    if not rows:
        return 0
    widest = max(rows, key=lambda row: max(row.cells))
    width, filled = max(widest.cells) + 1, sum(len(row.cells) for row in rows)
    if width * len(rows) > max(_FEW_PLACES, _SPARSEST * filled):
        raise InputError(
            f"the cell {column_name(width - 1)}{widest.number} lies far from the table: delete it"
        )
    return width


def _as_text(cell: Cell, commas: bool) -> str:
    """Write a cell on one line.

    A number's point must not be taken for a thousands separator, nor clash with the `commas` of
    numbers that are stored as text.
    """
    if isinstance(cell, str):
        return " ".join(cell.splitlines())
    digits = f"{cell.digits:f}"
    if "." in digits:
        whole, _, fraction = digits.partition(".")
        digits = (
            f"{int(whole + fraction)}e-{len(fraction)}" if commas else unmistakable(cell.digits)
        )
    return " ".join(f"{cell.before}{digits}{cell.after}".splitlines())


def _notes(rows: Sequence[Row]) -> tuple[str, ...]:
    """Name the first cell of each kind that may not be what its author meant."""
    notes: dict[str, str] = {}
    for row in rows:
        for column, cell in row.cells.items():
            if cell == UNCALCULATED:
                kind, note = "uncalculated", NEVER_CALCULATED
            elif isinstance(cell, str):
                continue
            elif cell.stored is not None:
                kind, note = (
                    "rounded",
                    f"holds {cell.stored:f}, but is read rounded, as it is shown",
                )
            elif -int(cell.digits.as_tuple().exponent) > _TYPED_PLACES:
                kind, note = "long", f"holds {cell.digits:f}, which is read with all its digits"
            else:
                continue
            notes.setdefault(kind, f"the cell {column_name(column)}{row.number} {note}")
    return tuple(notes.values())


def sheet_as_text(
    data: bytes, sheet: str | None, mark: DecimalMark | None, skips_hidden: bool
) -> SheetText:
    """Read one sheet. A row that is skipped leaves an empty line."""
    try:
        name, rows = _chosen(data, sheet)
    except InputError:
        raise
    except (ArithmeticError, LookupError, ValueError) as error:  # a part that breaks its schema
        raise InputError(f"the workbook cannot be read: {error!r}"[:200]) from None
    hidden = frozenset(row.number for row in rows if row.is_hidden)
    rows = [row for row in rows if not (skips_hidden and row.is_hidden)]
    texts = [cell for row in rows for cell in row.cells.values() if isinstance(cell, str)]
    if sum(map(len, texts)) > MAX_BYTES:
        raise InputError(f"the sheet has more than the limit of {MAX_BYTES >> 30} GiB of text")
    commas = mark == "comma" or any(map(_COMMA_IN_A_NUMBER.search, texts))
    writer = csv.writer(text := io.StringIO(), delimiter="\t", lineterminator="\n")
    width, last = _width(rows), 0
    for row in rows:
        line = [""] * width
        for column, cell in row.cells.items():
            line[column] = _as_text(cell, commas)
        text.write("\n" * (row.number - last - 1))
        writer.writerow(line)
        last = row.number
    return SheetText(name, text.getvalue(), hidden, _notes(rows))
