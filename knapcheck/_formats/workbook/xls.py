"""The sheets of an `.xls` workbook, which xlrd opens."""

import io
from collections.abc import Iterator

import xlrd

from knapcheck._formats.workbook.cells import Cell, Row, Sheet
from knapcheck._formats.workbook.number_format import DAYS_TO_1904, displayed
from reference._errors import InputError

_ENCRYPTED_PART = "EncryptedPackage".encode("utf-16-le")  # an .xlsx with a password is wrapped so


def _cell(book: xlrd.Book, cell: xlrd.sheet.Cell) -> Cell:
    if isinstance(cell.value, str):
        return cell.value
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code[int(cell.value)]
    style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    code = (style.format_str if style else None) or "y-m-d" * (cell.ctype == xlrd.XL_CELL_DATE)
    return displayed(float(cell.value), code, DAYS_TO_1904 * book.datemode)


def _rows(book: xlrd.Book, sheet: xlrd.sheet.Sheet) -> Iterator[Row]:
    for k in range(sheet.nrows):
        cells = {j: shown for j, cell in enumerate(sheet.row(k)) if (shown := _cell(book, cell))}
        if cells:
            about = sheet.rowinfo_map.get(k)
            yield Row(k + 1, bool(about and about.hidden), cells)


def sheets(data: bytes) -> Iterator[Sheet]:
    if _ENCRYPTED_PART in data:
        raise InputError("the workbook has a password: save a copy without one")
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except Exception as error:  # xlrd has no one kind of error for a damaged file
        raise InputError(f"the workbook cannot be read: {error!r}"[:200]) from None
    return (Sheet(sheet.name, not sheet.visibility, _rows(book, sheet)) for sheet in book.sheets())
