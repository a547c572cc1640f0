"""CSV and TSV, as spreadsheets and banks save them."""

import contextlib
import csv
import io
import re
from collections.abc import Set
from operator import itemgetter
from typing import NamedTuple

from knapcheck._formats import bulk, labels_of_totals, numbers, signs, totals
from knapcheck._formats.draft import Draft, ignored
from knapcheck._formats.header import Header, below_units
from knapcheck._formats.model import MAX_ITEMS
from knapcheck._formats.numbers import Cells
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


def _rows(body: str, header: Header) -> tuple[list[list[str]], list[int]]:
    """The non-empty rows, all of one width, and their line numbers. A column of signs may follow
    the header's last."""
    delimiter, width = header.delimiter, len(header.labels)
    if width == 1 and "sign" not in header.roles:
        delimiter = "\t"  # so that a comma belongs to the number
    reader = csv.reader(io.StringIO(body), delimiter=delimiter, skipinitialspace=True)
    rows, lines = [], []
    line, widest = header.line + 1, max(width, header.roles.get("sign", 0) + 1)
    try:
        for row in reader:
            start, line = line, header.line + reader.line_num + 1
            if line - start > 1 and _swallows_rows(row, delimiter, width):
                raise InputError(f"line {start}: a quotation mark is not closed on its line")
            if len(row) > widest and "".join(row[widest:]).strip():
                if not signs.sign_of(mark := "".join(row[width:])) or numbers.is_number(mark):
                    raise InputError(
                        f"line {start}: {len(row)} cells, but the table has {width} columns; "
                        f"if a cell contains {delimiter!r}, quote it"
                    )
                widest = width + 1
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
    mixed = any(
        len({"." in text or "．" in text for text in cells.texts}) == 2 for cells in columns
    )
    return ".," if header.delimiter == ";" or mixed else ","


class _Parsed(NamedTuple):
    table: bulk.Table
    blanks: Set[int] = frozenset()  # rows that lack a number, which only a total may
    empty: Set[int] = frozenset()  # rows with no amount at all
    marks: list[str] | None = None  # of debit and credit, from within the amounts' cells


def _cell_by_cell(body: str, header: Header, options: Options) -> _Parsed:
    rows, lines = _rows(body, header)

    def place(i: int) -> str:
        return f"line {lines[i]}"

    numeric = {role: k for role, k in header.roles.items() if role not in TEXT_ROLES}
    width = len(rows[0]) if rows else max(len(header.labels), header.roles.get("sign", 0) + 1)
    wordy = bulk.text_columns(width, header.roles)
    given = {role: list(map(itemgetter(k), rows)) for role, k in numeric.items()}
    measures = zip(*(cells for role, cells in given.items() if role != "count"), strict=True)
    empty = {i for i, cells in enumerate(measures) if "".join(cells).strip() in _NO_AMOUNT}
    columns, blanks, marks = [], set(), None
    for role, cells in given.items():
        side = role in ("debit", "credit")
        for i in [i for i, cell in enumerate(cells) if cell.strip() in _NO_AMOUNT]:
            labels = [rows[i][j].strip() for j in wordy]
            if side or i in empty:
                cells[i] = "0"
            elif not cells[i].strip() and (
                any(map(labels_of_totals.kind_of, labels))
                or (labels and not any(labels) and role != "weight")
            ):
                cells[i] = "0"
                blanks.add(i)
        if role == "weight" and options.target and (parts := signs.split_off(cells)):
            cells, marks = parts
        columns.append(
            Cells(cells, place, role, side or (role == "weight" and bool(options.target)))
        )
    mark = numbers.decimal_mark(columns, options.mark, _thousands(header, columns))
    found = {cells.role: numbers.checked(cells, mark) for cells in columns}
    texts = {k: list(map(itemgetter(k), rows)) for k in wordy}
    return _Parsed(bulk.Table(found, texts), blanks, empty, marks)


def _parsed(body: str, header: Header, options: Options) -> _Parsed:
    width, roles = len(header.labels), header.roles
    regular = header.delimiter != " " and "weight" in roles and max(roles.values()) < width
    if len(body) > BULK_CHARACTERS and regular:
        with contextlib.suppress(bulk.Unusual):
            signed = bool(options.target)
            return _Parsed(bulk.read(body, header.delimiter, width, roles, options.mark, signed))
    return _cell_by_cell(body, header, options)


def _with_signs(
    draft: Draft,
    header: Header,
    texts: dict[int, list[str]],
    marks: list[str] | None,
    options: Options,
) -> dict[int, str]:
    """Returns the rows whose sign is not known, and why."""
    roles = header.roles
    if "weight" not in roles:
        if not options.target or "sign" in roles:
            raise InputError("columns of debits and credits need --target, and no --column sign")
        sides = draft.columns.pop("debit"), draft.columns.pop("credit")
        headers = header.key(roles["debit"]), header.key(roles["credit"])
        draft.columns["weight"], how = signs.netted(*sides, headers, options)
        draft.layout.append(how)
        draft.signed = True
        return {}
    labels = dict(enumerate(header.labels))
    others = {header.key(k): (labels.get(k, ""), cells) for k, cells in texts.items()}
    names = header.key(roles["name"]) if "name" in roles else None
    return draft.sign(texts[roles["sign"]] if "sign" in roles else marks, others, options, names)


def _names(cells: list[str]) -> tuple[str, ...]:
    if "'" not in "".join(cells):
        return tuple(cells)
    return tuple(name[1:] if name[:1] == "'" and FORMULA.match(name) else name for name in cells)


def read_table(text: str, header: Header, options: Options) -> Draft:
    first_row, header = header.line + 1, below_units(text, header)
    body = text[header.end :]
    if len(body) > 2 * MAX_ITEMS and body.count("\n") > 2 * MAX_ITEMS:
        raise InputError(f"more than the limit of {MAX_ITEMS:,} items")
    if header.delimiter == "|":
        body = _EMPHASIS.sub(r"\1", _RULE.sub("", body)).replace("\\|", "¦")
    idle, header = header.roles.values(), header._replace(roles=in_use(header.roles, options))
    (columns, cells), blanks, empty, marks = _parsed(body, header, options)
    texts = {k: list(map(str.strip, column)) for k, column in cells.items()}
    headings = {role: header.key(k) for role, k in header.roles.items()}
    draft = Draft("the table", columns, layout=[f"a table with {described(headings)}"])
    if header.line == first_row:
        draft.layout.append(f"left out line {first_row}, the units")
    if not any(header.labels) and text[: header.end].strip():
        draft.layout.append(f"left out all before line {first_row}")
    if "name" in header.roles:
        draft.names = _names(texts[header.roles["name"]])
    unsigned = _with_signs(draft, header, texts, marks, options)
    if not columns["weight"].values:
        draft.notes.append("the table has a header but no items")
    unused = [k for k in range(len(header.labels)) if k not in header.roles.values()]
    figures = [k for k in texts if k in unused and texts[k] and numbers.is_number(texts[k][0])]
    ids = [k for k in figures if _ID.fullmatch(header.labels[k].strip())]
    draft.unread = [header.labels[k] for k in figures if k not in idle and k not in ids]
    labels = [texts[k] for k in texts if k not in figures or k in ids]
    lacking = dict.fromkeys(blanks, "a number is missing") | unsigned
    draft.leave_out(totals.examine(draft.columns, labels, blanks, empty), empty, lacking)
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
