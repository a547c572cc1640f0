"""CSV and TSV, as spreadsheets and banks save them."""

import contextlib
import csv
import io
import re
from collections.abc import Mapping, Sequence, Set
from operator import itemgetter
from typing import NamedTuple

from knapcheck._formats import bulk, ledger, numbers
from knapcheck._formats.draft import Draft, ignored
from knapcheck._formats.header import Header, below_units
from knapcheck._formats.model import MAX_ITEMS
from knapcheck._formats.numbers import UNCALCULATED, Cells, Scaled
from knapcheck._formats.options import TEXT_ROLES, Options, described, in_use
from reference._errors import InputError

# What a spreadsheet would run, and its escaped forms.
FORMULA = re.compile(r"'*\s*[-=+@＝＋－＠﹦﹢﹣﹫]|'*[\t\r]")

BULK_CHARACTERS = 1 << 16
_NO_AMOUNT = ("", "-", "–", "—")
_RULE = re.compile(r"^[|+: =-]*[-=][|+: =-]*$", re.MULTILINE)
_EMPHASIS = re.compile(r"\*\*([^*|\n]+)\*\*")
_ID = re.compile(
    r"|#|id|no\.?|nr\.?|index|row|(?:item|invoice)[ _]?(?:id|no\.?|number|#)", re.IGNORECASE
)
_QUANTITY = re.compile(r"\s*(?:qty|quantit|p(?:ie)?c)", re.IGNORECASE)


class _Rows(NamedTuple):
    cells: list[list[str]]
    lines: list[int]
    surplus: tuple[str, str] | None  # as in `ledger.Entries`


def _rows(body: str, header: Header) -> _Rows:
    """Return the non-empty rows, all of one width. A column of signs may follow the header's."""
    delimiter, width = header.delimiter, len(header.labels)
    if width == 1 and "sign" not in header.roles:
        delimiter = "\t"  # so that a comma belongs to the number
    reader = csv.reader(io.StringIO(body), delimiter=delimiter, skipinitialspace=True)
    rows, lines, surplus = [], [], None
    numeric = [k for role, k in header.roles.items() if role not in TEXT_ROLES]
    line, widest = header.line + 1, max(width, header.roles.get("sign", 0) + 1)
    try:
        for row in reader:
            start, line = line, header.line + reader.line_num + 1
            if line - start > 1 and _swallows_rows(row, delimiter, width):
                raise InputError(f"line {start}: a quotation mark is not closed on its line")
            if len(row) > widest and "".join(row[widest:]).strip():
                error = (
                    f"line {start}: {len(row)} cells, but the table has {width} columns; "
                    f"if a cell contains {delimiter!r}, quote it"
                )
                in_place = all(row[k] in _NO_AMOUNT or numbers.is_number(row[k]) for k in numeric)
                if surplus or not in_place or numbers.is_number(mark := "".join(row[width:])):
                    raise InputError(error)
                surplus, widest = (mark, error), width + 1
            if "".join(row).strip() and row != header.labels and not _is_comment(row):
                rows.append(row)
                lines.append(start)
    except csv.Error:
        unclosed = body.split("\n", line - header.line)[line - header.line - 1].count('"') % 2
        raise InputError(
            f"line {line}: a cell has more than the limit of {csv.field_size_limit():,} characters"
            + "; is its quotation mark never closed?" * unclosed
        ) from None
    for row in rows:
        row += [""] * (widest - len(row))
        del row[widest:]
    return _Rows(rows, lines, surplus)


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
    mixed = any(
        len({"." in text or "．" in text for text in cells.texts}) == 2 for cells in columns
    )
    return ".," if header.delimiter == ";" or mixed else ","


class _Parsed(NamedTuple):
    table: bulk.Table
    lines: Sequence[int] = ()  # of the rows; not known of a table that was read in bulk
    # These are as in `ledger.Entries`.
    lacking: Mapping[int, str] = {}
    empty: Set[int] = frozenset()
    marks: list[str] | None = None
    surplus: tuple[str, str] | None = None


def _cell_by_cell(body: str, header: Header, options: Options) -> _Parsed:
    rows, lines, surplus = _rows(body, header)

    def place(i: int) -> str:
        return f"line {lines[i]}"

    numeric = {role: k for role, k in header.roles.items() if role not in TEXT_ROLES}
    width = len(rows[0]) if rows else max(len(header.labels), header.roles.get("sign", 0) + 1)
    wordy = bulk.text_columns(width, header.roles)
    given = {role: list(map(itemgetter(k), rows)) for role, k in numeric.items()}
    measures = zip(*(cells for role, cells in given.items() if role != "count"), strict=True)
    empty = {i for i, cells in enumerate(measures) if "".join(cells).strip() in _NO_AMOUNT}
    columns, lacking, marks = [], dict[int, str](), None
    for role, cells in given.items():
        is_side = role in ("debit", "credit")
        for i in [i for i, cell in enumerate(cells) if cell.strip() in (*_NO_AMOUNT, UNCALCULATED)]:
            if cells[i] == UNCALCULATED:
                lacking.setdefault(i, f"{place(i)}: the {role} {numbers.NEVER_CALCULATED}")
            elif not (is_side or i in empty):
                lacking.setdefault(i, f"{place(i)}: the {role} is missing")
            cells[i] = "0"
        is_signed = is_side or (role == "weight" and bool(options.target))
        if role == "weight" and options.target and (parts := numbers.split_marks(cells)):
            cells, marks = parts
        columns.append(Cells(numbers.without_unit(cells), place, role, is_signed))
    mark = numbers.decimal_mark(columns, options.mark, _thousands(header, columns))
    found = {cells.role: numbers.checked(cells, mark) for cells in columns}
    texts = {k: list(map(itemgetter(k), rows)) for k in wordy}
    return _Parsed(bulk.Table(found, texts), lines, lacking, empty, marks, surplus)


def _parsed(body: str, header: Header, options: Options) -> _Parsed:
    width, roles = len(header.labels), header.roles
    regular = header.delimiter != " " and "weight" in roles and max(roles.values()) < width
    if len(body) > BULK_CHARACTERS and regular and not options.hidden:
        with contextlib.suppress(bulk.Unusual):
            signed = bool(options.target)
            return _Parsed(bulk.read(body, header.delimiter, width, roles, options.mark, signed))
    return _cell_by_cell(body, header, options)


def _names(cells: list[str]) -> tuple[str, ...]:
    if "'" not in "".join(cells):
        return tuple(cells)
    return tuple(name[1:] if name[:1] == "'" and FORMULA.match(name) else name for name in cells)


def _entries(
    parsed: _Parsed, header: Header, texts: Mapping[int, list[str]], labels: list[list[str]]
) -> ledger.Entries:
    headers, roles = [*header.labels, ""], header.roles
    keys = header.keys(len(headers))
    return ledger.Entries(
        place=lambda i: f"row {i + 1} of the table",
        others={keys[k]: ledger.Column(headers[k], cells) for k, cells in texts.items()},
        marks=texts[roles["sign"]] if "sign" in roles else parsed.marks,
        names=keys[roles["name"]] if "name" in roles else None,
        sides=None if "weight" in roles else (keys[roles["debit"]], keys[roles["credit"]]),
        labels=labels,
        lacking=parsed.lacking,
        empty=parsed.empty,
        surplus=parsed.surplus,
    )


def read_table(text: str, header: Header, options: Options) -> Draft:
    first_row, header = header.line + 1, below_units(text, header)
    body = text[header.end :]
    if len(body) > 2 * MAX_ITEMS and body.count("\n") > 2 * MAX_ITEMS:
        raise InputError(f"more than the limit of {MAX_ITEMS:,} items")
    if header.delimiter == "|":
        body = _EMPHASIS.sub(r"\1", _RULE.sub("", body)).replace("\\|", "¦")
    idle, header = header.roles.values(), header._replace(roles=in_use(header.roles, options))
    parsed, roles = _parsed(body, header, options), header.roles
    texts = {k: list(map(str.strip, column)) for k, column in parsed.table.texts.items()}
    keys = header.keys(len(header.labels) + 1)
    headings = {role: keys[k] for role, k in roles.items()}
    draft = Draft("the table", parsed.table.numbers, layout=[f"a table with {described(headings)}"])
    if header.line == first_row:
        draft.layout.append(f"left out line {first_row}, the units")
    if not any(header.labels) and text[: header.end].strip():
        draft.layout.append(f"left out all before line {first_row}")
    if "name" in roles:
        draft.names = _names(texts[roles["name"]])
    if not any(column.values for column in draft.columns.values()):
        draft.notes.append("the table has a header but no items")
    if options.hidden:
        draft.columns["line"] = Scaled(tuple(parsed.lines))
    unused = [k for k in range(len(header.labels)) if k not in roles.values()]
    figures = [k for k in unused if texts[k] and numbers.is_number(texts[k][0])]
    unread = [k for k in figures if not _ID.fullmatch(header.labels[k].strip())]
    labels = [cells for k, cells in texts.items() if k not in unread]
    unread = [k for k in unread if k not in idle]
    draft.unread = [keys[k] for k in unread]
    ledger.settle(draft, _entries(parsed, header, texts, labels), options)
    draft.suggest_counts({keys[k]: texts[k] for k in unread}, options)
    if (
        options.target
        and _QUANTITY.match(headings.get("count", ""))
        and "count" not in options.columns
    ):
        draft.notes.append(
            f"{numbers.shown(headings['count'])} is read as the count, so a row may be taken that "
            "many times; if its amount is for the whole row, give --zero-one"
        )
    draft.notes += ignored("columns", (header.labels[k] for k in unused))
    return draft
