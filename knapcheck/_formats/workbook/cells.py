"""What the reader of each kind of workbook gives: the filled cells, as they are shown."""

from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from reference._errors import InputError

DIGITS = 15  # that a spreadsheet keeps of a number
MOST_ROWS, MOST_COLUMNS = 1 << 24, 1 << 14  # LibreOffice's largest sheet
_MOST_CELLS = 20_000_000
_SHORT = 6  # decimals
# A number this near a short one, both absolutely and relatively, is that one plus rounding error.
_NOISE, _RELATIVE_NOISE = 1e-9, 1e-8


class Number(NamedTuple):
    """Digits with no sign or separators, and what is shown around them, such as a sign or `CR`."""

    before: str
    digits: Decimal
    after: str = ""
    stored: Decimal | None = None  # the cell's value, if the digits are rounded from it


Cell = str | Number


class Row(NamedTuple):
    number: int  # from 1
    is_hidden: bool
    cells: dict[int, Cell]  # by column, from 0; never empty


class Sheet(NamedTuple):
    name: str
    is_visible: bool
    rows: Iterable[Row]  # in order; to be read, if at all, before the next sheet is asked for


def check_extent(rows: int, columns: int, cells: int) -> None:
    if rows > MOST_ROWS or columns > MOST_COLUMNS:
        raise InputError("the workbook is damaged: a cell lies beyond the edge of its sheet")
    if cells > _MOST_CELLS:
        raise InputError(f"a sheet has more than the limit of {_MOST_CELLS:,} filled cells")


def column_name(column: int) -> str:
    return (column_name(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def as_typed(number: float) -> Decimal:
    """Keep the digits that a spreadsheet keeps, without the noise that a subtraction leaves."""
    if number.is_integer() and abs(number) < 2**53:
        return Decimal(int(number))
    short = round(number, _SHORT)
    is_noise = abs(number - short) < min(_NOISE, _RELATIVE_NOISE * abs(number))
    return Decimal(f"{short if is_noise else number:.{DIGITS}g}")
