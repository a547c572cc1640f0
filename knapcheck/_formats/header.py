"""Where a table begins, what parts its cells, and which column plays which role."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, pairwise, takewhile
from typing import NamedTuple

from knapcheck._formats import numbers
from knapcheck._formats.options import TEXT_ROLES, Options, has_amounts, place_of, roles_of
from reference._errors import InputError

_HEADER_LINES = 100
_HEADER_CHARACTERS = 1 << 20
_LETTER = re.compile(r"[^\W\d_]")
_FIGURE = re.compile(r"\W*\d")
_UNIT = re.compile(
    rf"[-–—]?|[(\[][^\d()\[\]]{{1,12}}[)\]]|[$€£¥%]|EUR|USD|GBP|CHF|JPY|{numbers.UNIT.pattern}",
    re.IGNORECASE,
)


class Header(NamedTuple):
    """A table with no header has blank `labels`, and its `line` is the one before its rows."""

    line: int
    end: int  # where the rows begin in the text
    delimiter: str
    labels: list[str]
    roles: dict[str, int]

    def keys(self, width: int = 0) -> list[str]:
        """Return what `--column` would call each column: its header if unique, else its place."""
        labels = [label.strip() for label in self.labels] + [""] * (width - len(self.labels))
        uses = Counter(map(str.casefold, labels))
        return [
            label if label and uses[label.casefold()] == 1 else str(place)
            for place, label in enumerate(labels, start=1)
        ]


class Shape(NamedTuple):
    """A table of any headers, or of none."""

    header: Header
    rows: list[list[str]]  # the first few

    def figures(self) -> list[int]:
        """The columns of numbers."""
        columns = (list(filter(str.strip, cells)) for cells in zip(*self.rows, strict=True))
        return [
            k
            for k, cells in enumerate(columns)
            if 2 * sum(map(numbers.is_number, cells)) > len(cells)
        ]


def _first_lines(text: str) -> Iterator[tuple[int, int, str]]:
    """Each with its number, and with where the next begins."""
    lines = text[:_HEADER_CHARACTERS].split("\n", _HEADER_LINES)[:_HEADER_LINES]
    ends = accumulate(len(line) + 1 for line in lines)
    for number, (end, line) in enumerate(zip(ends, lines, strict=True), start=1):
        if len(line) <= csv.field_size_limit():
            yield number, end, line


def _cells(line: str, delimiter: str) -> list[str]:
    cells = next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True), [])
    return [cell.strip(" *`") for cell in cells] if delimiter == "|" else cells


def _all_roles(labels: list[str], options: Options) -> bool:
    plain = options._replace(columns={})
    return len(labels) > 1 and all(roles_of([label], plain, "") for label in labels)


def _may_be_numbered(labels: list[str], options: Options) -> bool:
    """Whether a number in this line is a header, and not an item's that equals a column's place."""
    figures = [int(label) for label in map(str.strip, labels) if place_of(label)]
    run = len(figures) > 1 and all(b == a + 1 for a, b in pairwise(figures))
    beyond = any((place_of(name) or 0) > len(labels) for name in options.columns.values())
    return run or beyond or any(roles_of([label], Options(), "") for label in labels)


def _by_names(text: str, options: Options) -> Header | None:
    """Of the first lines that name a column of amounts, the one that names the most roles."""
    best = None
    for number, end, line in _first_lines(text):
        if not _LETTER.search(line):
            if best and re.search(r"\d", line):
                break
            continue
        faults = []
        for delimiter in ",;\t| ":
            labels = _cells(line, delimiter)
            if delimiter == " " and not _all_roles(labels, options):
                continue
            numbered = any(place_of(name) and name in labels for name in options.columns.values())
            if numbered and not _may_be_numbered(labels, options):
                continue
            try:
                roles = roles_of(labels, options, f"line {number}", by_place=False)
            except InputError as fault:  # which may be the wrong delimiter's
                faults.append((len(labels), fault))
                continue
            rank = (len(roles), len(labels))
            if has_amounts(roles) and (not best or rank > (len(best.roles), len(best.labels))):
                best = Header(number, end, delimiter, labels, roles)
        for width, error in faults:
            if not (best and best.line == number and len(best.labels) > width):
                raise error
        if best and len(best.roles) > 1:
            break
    return best


def _shape_by(text: str, delimiter: str) -> Shape | None:
    """Each line is held as the header that it would be."""
    every = _first_lines(text)
    lines = [
        Header(k, end, delimiter, _cells(line, delimiter), {})
        for k, end, line in every
        if line[:1] != "#"
    ]
    widths = Counter(len(line.labels) for line in lines if any(map(numbers.is_number, line.labels)))
    width = max(widths, key=lambda width: (widths[width], width), default=0)
    if width < 2:
        return None
    full = [line for line in lines if len(line.labels) == width and "".join(line.labels).strip()]
    start = text.rfind("\n", 0, full[0].end - 1) + 1
    header = Header(full[0].line - 1, start, delimiter, [""] * width, {})
    header = _header_among(full) or header
    return Shape(header, [line.labels for line in full if line.line > header.line])


def _is_figure(cell: str) -> bool:
    return bool(_FIGURE.match(cell)) or numbers.is_number(cell)


def _header_among(lines: list[Header]) -> Header | None:
    """Find the last of the lines with words above the columns of figures.

    Other rows may stand above a header that names nearly every column, as an account's number
    does; but no more than below it.
    """
    columns = enumerate(zip(*(line.labels for line in lines), strict=True))
    figures = [
        k for k, cells in columns if 2 * sum(map(_is_figure, filter(None, cells))) >= len(cells)
    ]

    def is_above_figures(line: Header) -> bool:
        return not any(_is_figure(line.labels[k]) for k in figures)

    def names_figures(line: Header) -> bool:
        return is_above_figures(line) and any(_LETTER.search(line.labels[k]) for k in figures)

    def names_nearly_all(line: Header) -> bool:
        worded = sum(bool(_LETTER.search(cell)) for cell in line.labels)
        return worded >= max(2, len(line.labels) - 1) and not any(map(_is_figure, line.labels))

    leading = list(filter(names_figures, takewhile(is_above_figures, lines[:-1])))
    upper_half = lines[: (len(lines) + 1) // 2]
    whole = next(filter(names_nearly_all, upper_half), None)
    return max(filter(None, [whole, *leading]), key=lambda line: line.line, default=None)


def shape_of(text: str) -> Shape | None:
    """By the first delimiter that parts lines into cells with a number among them."""
    shapes = filter(None, (_shape_by(text, delimiter) for delimiter in "\t;|,"))
    return next((shape for shape in shapes if shape.rows), None)


def _spaced_shape(text: str) -> Shape | None:
    """Spaces part cells only beside a column of words: bare numbers have `--layout`."""
    shape = _shape_by(text, " ")
    return shape if shape and shape.rows and len(shape.figures()) < len(shape.rows[0]) else None


def find_header(text: str, options: Options) -> Header | None:
    header = _by_names(text, options)
    placed = any(map(place_of, options.columns.values()))
    if header is None and placed and (shape := shape_of(text) or _spaced_shape(text)):
        header = shape.header
    if header is None:
        return None
    roles = roles_of(header.labels, options, f"line {max(1, header.line)}")
    return header._replace(roles=roles) if has_amounts(roles) else None


def below_units(text: str, header: Header) -> Header:
    """Move the header's end past a row that holds only units. An item would have a name there."""
    line = text[header.end : header.end + 1000].partition("\n")[0]
    cells = [cell.strip() for cell in next(csv.reader([line], delimiter=header.delimiter), [])]
    numeric = {k for role, k in header.roles.items() if role not in TEXT_ROLES}
    unnamed = not any(cell.strip("-–—") for k, cell in enumerate(cells) if k not in numeric)
    ruled = header.delimiter == "|"
    if any(cells) and unnamed and not ruled and all(map(_UNIT.fullmatch, cells)):
        return header._replace(line=header.line + 1, end=header.end + len(line) + 1)
    return header
