"""Prints the cells of one sheet as JSON. It runs as a script, in a process of its own with a cap on
memory, because a damaged or vast workbook can make the library abort."""

import contextlib
import io
import json
import re
import sys
from collections.abc import Iterator

import python_calamine as calamine

MEMORY = 4 << 30
_TYPED = re.compile(r"(?:^|[;,])\D{0,4}\d[\d\s.,'’]*\D{0,4}$")


def _holds_data(cell: object) -> bool:
    """A sheet of remarks has no number, neither as such nor as text."""
    return isinstance(cell, float | int) or (isinstance(cell, str) and bool(_TYPED.search(cell)))


def _sheets_with_data(book: calamine.CalamineWorkbook) -> Iterator[calamine.CalamineSheet]:
    for about in book.sheets_metadata:
        if (
            about.typ == calamine.SheetTypeEnum.WorkSheet
            and about.visible == calamine.SheetVisibleEnum.Visible
        ):
            sheet = book.get_sheet_by_name(about.name)
            if sheet.height and any(_holds_data(cell) for row in sheet.iter_rows() for cell in row):
                yield sheet


def dump(data: bytes, wanted: str | None) -> dict[str, object]:
    """`sheets` are those in question. If there is just one, `rows` has its cells, from A1."""
    book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
    if wanted is None:
        sheets = list(_sheets_with_data(book))
    else:
        names = (
            name
            for name in book.sheet_names
            if name.strip().casefold() == wanted.strip().casefold()
        )
        sheets = list(
            map(book.get_sheet_by_name, [wanted] if wanted in book.sheet_names else names)
        )
    rows = sheets[0].to_python(skip_empty_area=False) if len(sheets) == 1 else None
    listed = [sheet.name for sheet in sheets] or book.sheet_names
    return {"sheets": listed, "empty": not sheets, "rows": rows}


def main(wanted: str | None) -> None:
    if sys.platform != "win32":
        import resource

        for kind, most in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_AS, MEMORY)):
            with contextlib.suppress(ValueError, OSError):  # a lower cap is in force
                resource.setrlimit(kind, (most, most))
    try:
        found = dump(sys.stdin.buffer.read(), wanted)
    except calamine.CalamineError as error:
        found = {"error": str(error)}
    sys.stdout.write(json.dumps(found, default=str))


if __name__ == "__main__":
    main(json.loads(sys.argv[1]))
