"""The sheets of an `.ods` workbook, which stores each cell's text beside its value."""

import contextlib
import math
import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import get_args

from knapcheck._formats.model import DecimalMark, in_units
from knapcheck._formats.numbers import UNCALCULATED, WIDE_SPACES, parse
from knapcheck._formats.workbook.archive import Archive, Event
from knapcheck._formats.workbook.cells import Cell, Number, Row, Sheet, as_typed, check_extent

_CELLS = ("table-cell", "covered-table-cell")
_NUMBERS = ("float", "currency", "percentage")
_AROUND_DIGITS = re.compile(
    rf"(\D*?)([.,]?\d(?:[\d.,'’ {WIDE_SPACES}]*\d)?(?:[Ee][-+]?\d{{1,3}})?)(\D*)"
)
_LONGEST_NUMBER = 400  # characters


def _local(attributes: Mapping[str, str]) -> dict[str, str]:
    """Drop the prefixes. Of two attributes with one name, the standard's own comes first."""
    return {name.rpartition(":")[2]: value for name, value in reversed(list(attributes.items()))}


def _readings(digits: str) -> Iterator[Decimal]:
    """Yield the numbers that digits could mean, with a decimal point and with a decimal comma."""
    for mark in get_args(DecimalMark):
        with contextlib.suppress(ValueError):
            yield in_units(*parse(digits, mark))


def _number(stored: float, text: str) -> Cell:
    """Read the text of a number in any country's notation: its value tells which that is."""
    if not math.isfinite(stored):
        return "#NUM!"
    value = as_typed(stored)
    plain, text = Number("-" * (value < 0), value.copy_abs()), text.strip()
    if not text or not (value or any(map(str.isdigit, text))):  # a dash is still a zero
        return plain
    match = _AROUND_DIGITS.fullmatch(text) if len(text) <= _LONGEST_NUMBER else None
    size = plain.digits.scaleb(2 * text.count("%"))
    digits = min(_readings(match[2]), key=lambda x: abs(x - size), default=None) if match else None
    if match is None or digits is None:
        return text
    if as_typed(float(digits)) == size:  # all digits are shown, perhaps with their noise
        return Number(match[1], size, match[3])
    return Number(match[1], digits, match[3], value)


def _text(events: Iterator[Event]) -> str:
    """Read to the end of a cell, and join its paragraphs. Comments and drawings are no part."""
    pieces, within = [], list[str]()
    for tag, content in events:
        if content is None and not within:
            break
        if content is None:
            within.pop()
        elif isinstance(content, str):
            pieces += [content] * (within[:1] == ["p"])
        else:
            within.append(tag)
            pieces += [" "] * (within[0] == "p" and tag in ("p", "s", "tab", "line-break"))
    return "".join(pieces).removeprefix(" ")


def _cell(given: Mapping[str, str], text: str) -> Cell:
    kind = given.get("value-type")
    if kind in _NUMBERS and "value" in given:
        return _number(float(given["value"]), text)
    if kind is None and "formula" in given and not text:
        # A spreadsheet's empty result has an empty paragraph, or a type.
        return UNCALCULATED
    if kind == "date":
        return given.get("date-value", text).replace("T", " ")
    return text or given.get("string-value", "")


def _rows(events: Iterator[Event]) -> Iterator[Row]:
    """Read to the end of a table. A row or a cell may stand for many alike."""
    done, filled, groups = 0, 0, list[bool]()
    row, column = dict[str, str](), 0
    cells: dict[int, Cell] = {}
    for tag, content in events:
        if isinstance(content, str):
            continue
        if tag == "table":
            return
        if tag == "table-row-group" and content is None:
            groups.pop()
        elif tag == "table-row-group" and content is not None:
            groups.append(_local(content).get("display") != "false")
        elif tag == "table-row" and content is not None:
            row, cells, column = _local(content), {}, 0
        elif tag == "table-row":
            copies = max(1, int(row.get("number-rows-repeated", 1)))
            is_hidden = row.get("visibility", "visible") != "visible" or not all(groups)
            if cells:
                check_extent(done + copies, 0, filled := filled + copies * len(cells))
                yield from (Row(done + k + 1, is_hidden, cells) for k in range(copies))
            done += copies
        elif tag in _CELLS and content is not None:
            given = _local(content)
            stop = column + max(1, int(given.get("number-columns-repeated", 1)))
            if cell := _cell(given, _text(events)):
                check_extent(0, stop, 0)
                cells |= dict.fromkeys(range(column, stop), cell)
            column = stop


def sheets(parts: Archive) -> Iterator[Sheet]:
    events, style, hiding = parts.events("content.xml"), "", set[str]()
    for tag, content in events:
        if not isinstance(content, dict) or tag not in ("style", "table-properties", "table"):
            continue
        given = _local(content)
        if tag == "style":
            style = given.get("name", "")
        elif tag == "table":
            is_visible = given.get("style-name") not in hiding
            yield Sheet(given.get("name", ""), is_visible, _rows(events))
        elif given.get("display") == "false":
            hiding.add(style)
