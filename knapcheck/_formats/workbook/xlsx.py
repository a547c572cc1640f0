"""The sheets of an `.xlsx` workbook."""

import functools
import posixpath
import re
from collections.abc import Iterator, Mapping

from knapcheck._formats.numbers import UNCALCULATED
from knapcheck._formats.workbook.archive import Archive, Event
from knapcheck._formats.workbook.cells import Cell, Row, Sheet, check_extent
from knapcheck._formats.workbook.number_format import DAYS_TO_1904, displayed

_TRUE = ("1", "true")
_ESCAPE = re.compile("_x([0-9A-Ca-cEeFf][0-9A-Fa-f]{3}|[Dd][0-7][0-9A-Fa-f]{2})_")
# The codes that a workbook need not spell out, by their ids. Those of money depend on the
# reader's country, so they are given without a currency.
_BUILT_IN = {
    1: "0",
    2: "0.00",
    3: "0",
    4: "0.00",
    9: "0%",
    10: "0.00%",
    11: "0.00E+00",
    12: "# ?/?",
    13: "# ??/??",
    22: "y-m-d h:m",
    48: "##0.0E+0",
    **dict.fromkeys((5, 6, 37, 38, 41, 42), "0"),
    **dict.fromkeys((7, 8, 39, 40, 43, 44), "0.00"),
    **dict.fromkeys((*range(14, 18), *range(27, 37), *range(50, 59)), "y-m-d"),
    **dict.fromkeys((*range(18, 22), 45, 46, 47), "h:m:s"),
}


def _text_within(events: Iterator[Event], element: str) -> str:
    """Read to the end of an element, and join its runs of text. Phonetic guides are no part."""
    runs, in_run, in_guide = [], False, False
    for tag, content in events:
        if isinstance(content, str):
            if in_run and not in_guide:
                runs.append(content)
        elif tag == element:
            break
        elif tag == "t":
            in_run = content is not None
        elif tag == "rPh":
            in_guide = content is not None
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), "".join(runs))


@functools.cache
def _column(letters: str) -> int:
    return functools.reduce(lambda n, letter: 26 * n + int(letter, 36) - 9, letters, 0) - 1


class _Book:
    def __init__(self, parts: Archive) -> None:
        self.parts = parts
        links = [given for _, given in parts.starts("xl/_rels/workbook.xml.rels") if "Id" in given]
        self.paths = {
            link["Id"]: posixpath.normpath(posixpath.join("xl", link["Target"])) for link in links
        }
        self._by_kind = {link["Type"].rpartition("/")[2]: self.paths[link["Id"]] for link in links}
        self.sheets: list[Mapping[str, str]] = []
        self.settings: dict[str, str] = {}
        for tag, given in parts.starts("xl/workbook.xml"):
            if tag == "sheet":
                self.sheets.append(given)
            elif tag in ("fileVersion", "workbookPr", "calcPr"):
                self.settings |= given
        self._days_before = DAYS_TO_1904 * (self.settings.get("date1904") in _TRUE)

    def _events(self, kind: str) -> Iterator[Event]:
        path = self._by_kind.get(kind, f"xl/{kind}.xml")
        return self.parts.events(path) if path in self.parts else iter(())

    @functools.cached_property
    def _strings(self) -> list[str]:
        events = self._events("sharedStrings")
        return [_text_within(events, tag) for tag, _ in events if tag == "si"]

    @functools.cached_property
    def _codes(self) -> dict[str, str]:
        """The number format of each style that cells can have, by that style's index."""
        known, ids, within = dict(_BUILT_IN), [], ""
        for tag, given in self._events("styles"):
            if tag in ("numFmts", "cellXfs"):
                within = tag if given is not None else ""
            elif isinstance(given, dict) and (within, tag) == ("numFmts", "numFmt"):
                known[int(given["numFmtId"])] = given["formatCode"]
            elif isinstance(given, dict) and (within, tag) == ("cellXfs", "xf"):
                ids.append(int(given.get("numFmtId", 0)))
        return {str(style): known.get(k, "") for style, k in enumerate(ids)}

    def cell(self, attributes: Mapping[str, str], value: str) -> Cell:
        kind = attributes.get("t", "n")
        if kind == "n":
            code = self._codes.get(attributes.get("s", "0"), "")
            return displayed(float(value), code, self._days_before)
        if kind == "s":
            return self._strings[int(value)]
        return ("FALSE", "TRUE")[value in _TRUE] if kind == "b" else value

    def zeros_are_results(self, has_other_results: bool) -> bool:
        """Say whether a formula's 0 was calculated. Programs that cannot calculate store 0."""
        if self.settings.get("fullCalcOnLoad") in _TRUE:
            return False
        by_a_spreadsheet = "calcChain" in self._by_kind or self.settings.get("appName") == "Calc"
        return by_a_spreadsheet or has_other_results


def _content(events: Iterator[Event]) -> tuple[str | None, bool]:
    """Read to the end of a cell, and return its stored value and whether it has a formula."""
    value, has_formula, in_value = None, False, False
    for tag, content in events:
        if isinstance(content, str):
            if in_value:
                value = (value or "") + content
        elif tag == "c":
            break
        elif tag == "v":
            value, in_value = value or "", content is not None
        elif tag == "f":
            has_formula = True
        elif tag == "is":
            value = _text_within(events, tag)
    return value, has_formula


def _rows(book: _Book, path: str) -> Iterator[Row]:
    events, rows = book.parts.events(path), dict[int, Row]()
    row, column, filled = Row(0, False, {}), -1, 0
    zeros: list[tuple[Row, int]] = []
    has_other_results = False
    for tag, given in events:
        if not isinstance(given, dict):
            continue
        if tag == "row":
            number, column = int(given.get("r", row.number + 1)), -1
            is_hidden = given.get("hidden") in _TRUE or float(given.get("ht", 1)) == 0
            row = rows.get(number) or Row(number, is_hidden, {})
        elif tag == "c":
            column = _column(given["r"].rstrip("0123456789")[:4]) if "r" in given else column + 1
            value, has_formula = _content(events)
            if has_formula and not value and (value is None or given.get("t") != "str"):
                cell: Cell = UNCALCULATED
            elif not (cell := book.cell(given, value) if value else ""):
                continue
            elif has_formula and value in ("0", "0.0"):
                zeros.append((row, column))
            else:
                has_other_results |= has_formula
            if min(row.number - 1, column) < 0:
                raise ValueError("a cell has no place")
            check_extent(row.number, column + 1, filled := filled + 1)
            rows[row.number], row.cells[column] = row, cell
    for row, column in () if book.zeros_are_results(has_other_results) else zeros:
        row.cells[column] = UNCALCULATED
    yield from (rows[number] for number in sorted(rows))


def sheets(parts: Archive) -> Iterator[Sheet]:
    book = _Book(parts)
    for given in book.sheets:
        link = next((value for name, value in given.items() if name.endswith(":id")), "")
        is_visible = given.get("state", "visible") == "visible"
        yield Sheet(given["name"], is_visible, _rows(book, book.paths[link]) if link else ())
