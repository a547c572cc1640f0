"""CSV and TSV with a header, as spreadsheets save them."""

import contextlib
import csv
import io
import re
from itertools import compress
from operator import itemgetter
from typing import NamedTuple

from knapcheck._formats import bulk, numbers, totals
from knapcheck._formats.draft import Draft, ignored
from knapcheck._formats.model import MAX_ITEMS
from knapcheck._formats.numbers import Cells
from knapcheck._formats.options import Options, described, in_use, roles_of
from reference._errors import InputError

# What a spreadsheet would run, and its escaped forms.
FORMULA = re.compile(r"'*\s*[-=+@＝＋－＠﹦﹢﹣﹫]|'*[\t\r]")

_HEADER_LINES = 100
_HEADER_CHARACTERS = 1 << 20
BULK_CHARACTERS = 1 << 16
_MOST_LISTED = 5
_RULE = re.compile(r"^[|+: =-]*[-=][|+: =-]*$", re.MULTILINE)
_EMPHASIS = re.compile(r"\*\*([^*|\n]+)\*\*")
_ID = re.compile(
    r"|#|id|no\.?|nr\.?|index|row|(?:item|invoice)[ _]?(?:id|no\.?|number|#)", re.IGNORECASE
)
_UNIT = re.compile(
    r"[-–—]?|[(\[][^\d()\[\]]{1,12}[)\]]|[$€£¥%]|EUR|USD|GBP|CHF|JPY|[kmµ]?g|t|lbs?|oz|m?l|[kcm]?m[²³]?"
    r"|[KMGT]i?B|h|min|m?s|pcs|pts|points|units?",
    re.IGNORECASE,
)
_QUANTITY = re.compile(r"\s*(?:qty|quantit|p(?:ie)?c)", re.IGNORECASE)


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
            if delimiter == "|":
                labels = [label.strip(" *`") for label in labels]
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


def _below_units(text: str, header: Header) -> Header:
    """Move the header's end past a row that holds only units. An item would have a name there."""
    line = text[header.end : header.end + 1000].partition("\n")[0]
    cells = [cell.strip() for cell in next(csv.reader([line], delimiter=header.delimiter), [])]
    numeric = {k for role, k in header.roles.items() if role != "name"}
    unnamed = not any(cell.strip("-–—") for k, cell in enumerate(cells) if k not in numeric)
    ruled = header.delimiter == "|"
    if any(cells) and unnamed and not ruled and all(map(_UNIT.fullmatch, cells)):
        return header._replace(line=header.line + 1, end=header.end + len(line) + 1)
    return header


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
    mixed = any(
        len({"." in text or "．" in text for text in cells.texts}) == 2 for cells in columns
    )
    return ".," if header.delimiter == ";" or mixed else ","


def _cell_by_cell(body: str, header: Header, options: Options) -> tuple[bulk.Table, set[int]]:
    """Also the rows that lack a number, which only a total may."""
    rows, lines = _rows(body, header)

    def place(i: int) -> str:
        return f"line {lines[i]}"

    numeric = {role: k for role, k in header.roles.items() if role != "name"}
    wordy = [
        k
        for k in range(len(header.labels))
        if k not in numeric.values() or k == header.roles.get("name")
    ]
    columns, blanks = [], set()
    for role, k in numeric.items():
        cells = list(map(itemgetter(k), rows))
        for i in [i for i, cell in enumerate(cells) if not cell.strip()]:
            labels = [rows[i][j].strip() for j in wordy]
            if any(map(totals.label_of, labels)) or (
                labels and not any(labels) and role != "weight"
            ):
                cells[i] = "0"
                blanks.add(i)
        columns.append(Cells(cells, place, role, role == "weight" and bool(options.target)))
    mark = numbers.decimal_mark(columns, options.mark, _thousands(header, columns))
    found = {cells.role: numbers.checked(cells, mark) for cells in columns}
    return bulk.Table(found, {k: list(map(itemgetter(k), rows)) for k in wordy}), blanks


def _parsed(body: str, header: Header, options: Options) -> tuple[bulk.Table, set[int]]:
    if len(body) > BULK_CHARACTERS and header.delimiter != " ":
        with contextlib.suppress(bulk.Unusual):
            width, signed = len(header.labels), bool(options.target)
            return bulk.read(
                body, header.delimiter, width, header.roles, options.mark, signed
            ), set()
    return _cell_by_cell(body, header, options)


def _without_totals(draft: Draft, texts: list[list[str]], blanks: set[int]) -> None:
    dropped, doubts, notes = totals.examine(draft.columns, texts, blanks)
    if missing := blanks - dropped.keys():
        raise InputError(f"row {min(missing) + 1} of the table: a number is missing")
    draft.notes += notes[:_MOST_LISTED]
    for row, why in doubts.items():
        advice = "delete it if it is a total, or else move it up"
        draft.doubts.append((row - sum(r < row for r in dropped), f"{why}: {advice}"))
    if not dropped:
        return
    kept = [row not in dropped for row in range(len(draft.columns["weight"].values))]
    for role, column in draft.columns.items():
        draft.columns[role] = column._replace(values=tuple(compress(column.values, kept)))
    draft.names = draft.names and tuple(compress(draft.names, kept))
    more = f", and {len(dropped) - _MOST_LISTED} more" * (len(dropped) > _MOST_LISTED)
    draft.layout.append(f"left out {', and '.join(list(dropped.values())[:_MOST_LISTED])}{more}")
    draft.notes.append(draft.layout[-1])


def _names(cells: list[str]) -> tuple[str, ...]:
    if "'" not in "".join(cells):
        return tuple(cells)
    return tuple(name[1:] if name[:1] == "'" and FORMULA.match(name) else name for name in cells)


def read_table(text: str, header: Header, options: Options) -> Draft:
    first_row, header = header.line + 1, _below_units(text, header)
    body = text[header.end :]
    if len(body) > 2 * MAX_ITEMS and body.count("\n") > 2 * MAX_ITEMS:
        raise InputError(f"more than the limit of {MAX_ITEMS:,} items")
    if header.delimiter == "|":
        body = _EMPHASIS.sub(r"\1", _RULE.sub("", body)).replace("\\|", "¦")
    idle, header = header.roles.values(), header._replace(roles=in_use(header.roles, options))
    (columns, cells), blanks = _parsed(body, header, options)
    texts = {k: list(map(str.strip, column)) for k, column in cells.items()}
    headings = {role: header.labels[k] for role, k in header.roles.items()}
    draft = Draft("the table", columns, layout=[f"a table with {described(headings)}"])
    if header.line == first_row:
        draft.layout.append(f"left out line {first_row}, the units")
    if "name" in header.roles:
        draft.names = _names(texts[header.roles["name"]])
    if not columns["weight"].values:
        draft.notes.append("the table has a header but no items")
    unused = [k for k in range(len(header.labels)) if k not in header.roles.values()]
    figures = [k for k in texts if k in unused and texts[k] and numbers.is_number(texts[k][0])]
    draft.unread = [
        header.labels[k]
        for k in figures
        if k not in idle and not _ID.fullmatch(header.labels[k].strip())
    ]
    _without_totals(
        draft,
        [texts[k] for k in texts if k not in figures or _ID.fullmatch(header.labels[k].strip())],
        blanks,
    )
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
