"""A table as an `.xlsx` workbook."""

import io
from collections.abc import Mapping, Sequence
from decimal import Decimal

from xlsxwriter import Workbook

from knapcheck._formats.numbers import unmistakable
from knapcheck._formats.workbook.cells import DIGITS, as_typed
from reference._errors import InputError

_MOST_ROWS = 1_048_576
_LONGEST_TEXT = 32_767  # in UTF-16 units, of which an emoji takes two


def as_workbook(columns: Mapping[str, Sequence[str | int | Decimal]]) -> bytes:
    """Text stays text, and so does a number with more digits than a spreadsheet keeps."""
    book = Workbook(stream := io.BytesIO(), {"in_memory": True})
    sheet = book.add_worksheet("items")
    for k, (header, cells) in enumerate(columns.items()):
        if len(cells) >= _MOST_ROWS:
            raise InputError(f"a sheet holds {_MOST_ROWS - 1:,} items at most: use .csv")
        sheet.set_column(k, k, 30 if header == "name" else 12)
        for row, cell in enumerate((header, *cells)):
            if isinstance(cell, str):
                if len(cell.encode("utf-16-le", "surrogatepass")) > 2 * _LONGEST_TEXT:
                    raise InputError(f"the name of item {row} is too long for a sheet: use .csv")
                sheet.write_string(row, k, cell)
            elif len(Decimal(cell).as_tuple().digits) <= DIGITS and as_typed(float(cell)) == cell:
                sheet.write_number(row, k, float(cell))
            else:
                sheet.write_string(row, k, unmistakable(Decimal(cell)))
    book.close()
    return stream.getvalue()
