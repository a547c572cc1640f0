"""Bare numbers in the order that `--layout` gives."""

import contextlib
import csv
import re
from collections.abc import Iterator

from knapcheck._formats import numbers, signs
from knapcheck._formats.draft import Draft
from knapcheck._formats.from_layouts import Lines
from knapcheck._formats.layout import COLUMNS, PER_ITEM, Layout
from knapcheck._formats.model import DecimalMark, check_item_count
from knapcheck._formats.numbers import Cells, Scaled
from knapcheck._formats.options import Options
from reference._errors import InputError

_SPACES = re.compile(r"[ \t]+")
_DELIMITERS = re.compile(r"\s*[;|\t]\s*")
_QUOTED = re.compile(r'"[^"]*"')
_END_MARK = re.compile(r"(?:0|-1)(?:[ \t]+(?:0|-1))*")  # with which contests close their input
_COMMAS = re.compile(r"[ \t,]+")


def _check(layout: Layout) -> None:
    for role in set(layout.roles) - {"id"}:
        if layout.roles.count(role) > 1:
            raise InputError(f"--layout: the {role} is named twice")
    for line in layout.lines:
        if len({word in PER_ITEM for word in line}) != 1:
            raise InputError(
                f"--layout: {' '.join(line)!r} is not a line; a slash parts what comes once from "
                "what comes for each item"
            )


def _split(line: str, wanted: int | None, options: Options) -> list[str]:
    """By the first kind of separator that gives as many cells as are wanted."""
    if '"' in line:
        delimiter = next((d for d in ";|\t," if d in _QUOTED.sub("", line)), " ")
        with contextlib.suppress(csv.Error):
            rows = csv.reader([line.strip(delimiter)], delimiter=delimiter, skipinitialspace=True)
            return [cell.strip() for cell in next(rows)]
    ways = [_DELIMITERS.split(line.strip(";|")), _SPACES.split(line), line.split()]
    if options.mark != "comma":
        ways.append(_COMMAS.split(line.strip(",")))
    fitting = (cells for cells in ways if all(map(numbers.is_number, cells)))
    if wanted is None:
        return next(fitting, ways[1]) if ";" in line else ways[1 if ", " not in line else -1]
    cells = next((cells for cells in ways if len(cells) == wanted), max(ways, key=len))
    return [cell.removesuffix(",") for cell in cells]  # the comma of "1, 7" is no decimal mark


class _Reader:
    def __init__(self, lines: Lines, layout: Layout, options: Options) -> None:
        self.lines, self.layout, self.options = lines, layout, options
        self.cells: dict[str, list[str]] = {}
        self.owners: dict[str, list[int]] = {}
        self.n: int | None = None

    def _line(self, words: list[str], wanted: int | None) -> list[str]:
        lines = self.lines
        if not lines.left():
            raise InputError(f"{lines.place()}: the file ends before its {' '.join(words)!r}")
        cells = _split(lines.texts[lines.at], wanted, self.options)
        lines.at += 1
        return cells

    def _keep(self, word: str, cells: list[str]) -> None:
        role = {"n": "number of items", "cases": "number of cases"}.get(
            word, word.removesuffix("s")
        )
        self.cells.setdefault(role, []).extend(cells)
        self.owners.setdefault(role, []).extend(
            [self.lines.numbers[self.lines.at - 1]] * len(cells)
        )
        if word == "n":
            declared = self.column(role).values[0]
            if self.n not in (None, declared):
                raise self._mismatch(f"declares {declared} items, after {self.n}")
            check_item_count(declared, self.lines.place())
            self.n = declared

    def _mismatch(self, what: str) -> InputError:
        return InputError(
            f"line {self.lines.numbers[self.lines.at - 1]} {what}; --layout is '{self.layout}'"
        )

    def column(self, role: str, mark: DecimalMark = "point") -> Scaled:
        return numbers.checked(self.as_cells(role), mark)

    def as_cells(self, role: str) -> Cells:
        options, owners = self.options, self.owners[role]
        sums = bool(options.target or (not options.capacity and "target" in self.layout.words))
        return Cells(
            self.cells[role], lambda i: f"line {owners[i]}", role, sums and role == "weight"
        )

    def per_item(self, words: list[str], later: list[list[str]]) -> None:
        if self.n is None:
            repeated = 1 + sum(line[0] in PER_ITEM for line in later)
            self.n = max(0, self.lines.left() - (len(later) + 1 - repeated)) // repeated
        for word in words:
            self._keep(word, [])
        for _ in range(self.n):
            if len(cells := self._line(words, len(words))) != len(words):
                raise self._mismatch(f"has {len(cells)} value(s), not {' '.join(words)!r}")
            for word, cell in zip(words, cells, strict=True):
                self._keep(word, [cell])

    def once(self, words: list[str], last: bool) -> None:
        """A column may run over several lines if its length is known, or nothing comes after."""
        columns = sum(word in COLUMNS for word in words)
        scalars = len(words) - columns
        wanted = None if columns and self.n is None else scalars + columns * (self.n or 0)
        cells = self._line(words, wanted) if wanted != 0 else []
        while columns and self.lines.left() and (last if wanted is None else len(cells) < wanted):
            cells += self._line(words, None)
        if columns and self.n is None:
            self.n = max(0, len(cells) - scalars) // columns
        if len(cells) != scalars + columns * (self.n or 0):
            raise self._mismatch(
                f"has {len(cells)} value(s), not {' '.join(words)!r}"
                + f" for {self.n} items" * bool(columns)
                + " (if it counts the cases, begin with 'cases /')"
                * (self.lines.at == len(cells) == 1 and "n" in self.layout.words)
            )
        for word in words:
            size = (self.n or 0) if word in COLUMNS else 1
            self._keep(word, cells[:size])
            del cells[:size]


def _one_case(lines: Lines, layout: Layout, options: Options, thousands: str) -> Draft:
    reader = _Reader(lines, layout, options)
    shape = [words for words in layout.lines if words != ["cases"]]
    for k, words in enumerate(shape):
        if words[0] in PER_ITEM:
            reader.per_item(words, shape[k + 1 :])
        else:
            reader.once(words, last=k + 1 == len(shape))
    roles = [role for role in reader.cells if role not in ("id", "number of items")]
    mark = numbers.decimal_mark(map(reader.as_cells, roles), options.mark, thousands)
    columns = {role: reader.column(role, mark) for role in roles}
    ids, each = reader.cells.get("id", []), layout.words.count("id")
    if "profit" not in columns and any(
        signs.are_unread(columns["weight"], "", ids[k::each])
        for k in range(each)
        if len(ids) == each * len(columns["weight"].values)
    ):
        raise InputError(
            "an id of --layout looks like the amounts' signs: give the places of the columns "
            "instead, with --column weight=PLACE --column sign=PLACE"
        )
    draft = Draft(
        "the instance", columns, columns.pop("capacity", None), columns.pop("target", None)
    )
    draft.layout.append(f"'{layout}', as given")
    return draft


def read_words(text: str, layout: Layout, options: Options) -> Iterator[Draft]:
    """Where the layout says how long a case is, more may follow it."""
    _check(layout)
    lines, thousands, declared = Lines(text, options), ".," if ";" in text else ",", None
    if "cases" in layout.words:
        (head := _Reader(lines, layout, options)).once(["cases"], last=False)
        declared = head.column("number of cases").values[0]
    yield (draft := _one_case(lines, layout, options, thousands))
    done = 1
    while lines.left() and not (
        lines.left() == 1 and _END_MARK.fullmatch(lines.texts[-1]) and done >= (declared or 0)
    ):
        n = len(draft.columns["weight"].values)
        more = f"{lines.place()}: more lines than --layout '{layout}' has for {n} items"
        if "n" not in layout.words or done == declared:
            raise InputError(more)
        try:
            yield (draft := _one_case(lines, layout, options, thousands))
        except InputError as error:
            raise InputError(f"{more}, and they make no case {done + 1}: {error}") from None
        done += 1
    if declared not in (None, done):
        raise InputError(f"the first line declares {declared} cases, but the file has {done}")
