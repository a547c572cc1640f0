from typing import TextIO

from . import sheet as sheet

XL_CELL_BOOLEAN: int
XL_CELL_DATE: int
XL_CELL_ERROR: int
error_text_from_code: dict[int, str]

class _Format:
    format_str: str | None

class _Style:
    format_key: int

class Book:
    datemode: int
    format_map: dict[int, _Format]
    xf_list: list[_Style]
    def sheets(self) -> list[sheet.Sheet]: ...

def open_workbook(
    *, file_contents: bytes, formatting_info: bool, ragged_rows: bool, logfile: TextIO
) -> Book: ...
