"""CSV and TSV with a header, as spreadsheets save them."""

import csv
import io
import itertools
import re
from operator import itemgetter, mul
from typing import NamedTuple

from knapcheck._formats import bulk, numbers
from knapcheck._formats.draft import Draft, Options, ignored, roles_of
from knapcheck._formats.model import MAX_ITEMS
from knapcheck._formats.numbers import Cells, Scaled
from reference._errors import InputError

FORMULA = re.compile(r"'*\s*[-=+@]|'*[\t\r]")  # what a spreadsheet would run, and its escaped forms

_HEADER_LINES = 100
_HEADER_CHARACTERS = 1 << 20
_BULK_CHARACTERS = 1 << 16
_TOTAL = re.compile(r"\s*(grand |sub)?(totals?|sum):?\s*", re.IGNORECASE)


class Header(NamedTuple):
    line: int
    end: int  # where the rows begin in the text
    delimiter: str
    labels: list[str]
    roles: dict[str, int]


def find_header(text: str, options: Options) -> Header | None:
    """Of the first lines that name a weight column, the one that names the most roles."""
    best, end = None, 0
    lines = text[:_HEADER_CHARACTERS].split("\n", _HEADER_LINES)[:_HEADER_LINES]
    for number, line in enumerate(lines, start=1):
        end += len(line) + 1
        if len(line) > csv.field_size_limit() or not re.search(r"[^\W\d_]", line):
            if best and re.search(r"\d", line):
                break
            continue
        for delimiter in ",;\t| ":
            labels = next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True))
            if delimiter == " " and not _all_roles(labels, options):
                continue
            roles = roles_of(labels, options, f"line {number}")
            rank = (len(roles), len(labels))
            if "weight" in roles and (not best or rank > (len(best.roles), len(best.labels))):
                best = Header(number, end, delimiter, labels, roles)
        if best and len(best.roles) > 1:
            break
    return best


def _all_roles(labels: list[str], options: Options) -> bool:
    plain = options._replace(columns={})
    return len(labels) > 1 and all(roles_of([label], plain, "") for label in labels)


def _rows(body: str, header: Header) -> tuple[list[list[str]], list[int]]:
    """The non-empty rows, padded to the header's width, and their line numbers."""
    delimiter, width = header.delimiter, len(header.labels)
    if width == 1:
        delimiter = "\t"  # so that a comma belongs to the number
    reader = csv.reader(io.StringIO(body), delimiter=delimiter, skipinitialspace=True)
    rows, lines = [], []
    line = header.line + 1
    try:
        for row in reader:
            start, line = line, header.line + reader.line_num + 1
            if line - start > 1 and _swallows_rows(row, delimiter, width):
                raise InputError(f"line {start}: a quotation mark is not closed on its line")
            if len(row) != width:
                if "".join(row[width:]).strip():
                    raise InputError(
                        f"line {start}: {len(row)} cells, but the header has {width}; "
                        f"quote any cell that contains {delimiter!r}"
                    )
                row += [""] * (width - len(row))
            if "".join(row).strip() and row != header.labels and not _is_comment(row):
                rows.append(row)
                lines.append(start)
    except csv.Error as error:
        raise InputError(f"line {line}: {error}; is a quotation mark never closed?") from None
    return rows, lines


def _swallows_rows(row: list[str], delimiter: str, width: int) -> bool:
    """A cell may span lines, but not lines that look like items."""
    later = (line.split(delimiter) for cell in row for line in cell.split("\n")[1:])
    return any(len(cells) >= width and any(map(numbers.is_number, cells)) for cells in later)


def _is_comment(row: list[str]) -> bool:
    return row[0].startswith("# ") and not any(map(numbers.is_number, row[1:]))


def _thousands(header: Header, columns: list[Cells]) -> str:
    """The marks that could group thousands here. Comma-separated files use a decimal point."""
    if header.delimiter == "," and len(header.labels) > 1:
        return ""
    mixed = any(len({"." in text for text in cells.texts}) == 2 for cells in columns)
    return ".," if header.delimiter == ";" or mixed else ","


def _cell_by_cell(body: str, header: Header, options: Options) -> tuple[Draft, list[str]]:
    rows, lines = _rows(body, header)

    def place(i: int) -> str:
        return f"line {lines[i]}"

    texts = {role: list(map(itemgetter(k), rows)) for role, k in header.roles.items()}
    names = texts.pop("name", None)
    columns = [Cells(cells, place, role) for role, cells in texts.items()]
    mark = numbers.decimal_mark(columns, options.mark, _thousands(header, columns))
    draft = Draft("the table", {cells.role: numbers.checked(cells, mark) for cells in columns})
    draft.names = None if names is None else tuple(names)
    return draft, rows[-1] if rows else []


def _drop_totals(draft: Draft, last_row: list[str]) -> None:
    weights = draft.columns["weight"].values
    if len(weights) < 2 or not any(map(_TOTAL.fullmatch, last_row)):
        return
    counts = draft.columns["count"].values if "count" in draft.columns else itertools.repeat(1)
    if weights[-1] in (sum(weights[:-1]), sum(map(mul, weights[:-1], counts))):
        draft.columns = {r: Scaled(c.values[:-1], c.decimals) for r, c in draft.columns.items()}
        draft.names = draft.names and draft.names[:-1]
        draft.notes.append("ignored the last row, which holds totals")
    else:
        draft.notes.append("the last row is labelled as a total but is not one: read as an item")


def _unescaped(name: str) -> str:
    name = name.strip()
    return name[1:] if name.startswith("'") and FORMULA.match(name) else name


def read_table(text: str, header: Header, options: Options) -> Draft:
    body = text[header.end :]
    if body.count("\n") > 2 * MAX_ITEMS:
        raise InputError(f"more than the limit of {MAX_ITEMS:,} items")
    if options.target:
        header = header._replace(roles={r: k for r, k in header.roles.items() if r != "profit"})
    found = None
    if len(body) > _BULK_CHARACTERS and header.delimiter != " ":
        found = bulk.read(body, header.delimiter, len(header.labels), header.roles, options.mark)
    if found:
        draft = Draft("the table", found[0], names=found[1])
        last_row = body.rstrip().rpartition("\n")[2].replace('"', "").split(header.delimiter)
    else:
        draft, last_row = _cell_by_cell(body, header, options)
    if not draft.columns["weight"].values:
        draft.notes.append("the table has a header but no items")
    _drop_totals(draft, last_row)
    draft.names = draft.names and tuple(map(_unescaped, draft.names))
    used = header.roles.values()
    draft.notes += ignored("columns", (h for k, h in enumerate(header.labels) if k not in used))
    return draft
