"""Bare numbers in the order that `--layout` gives."""

import contextlib
import csv
import re
from collections.abc import Iterator, Sequence
from itertools import compress, cycle, islice, takewhile

from knapcheck._formats import ledger, numbers
from knapcheck._formats.draft import Draft
from knapcheck._formats.from_layouts import Lines
from knapcheck._formats.layout import COLUMNS, PER_ITEM, Layout, parts, repeats
from knapcheck._formats.model import DecimalMark, check_item_count
from knapcheck._formats.numbers import Cells, Scaled
from knapcheck._formats.options import Options
from reference._errors import InputError

_SPACES = re.compile(r"[ \t]+")
_DELIMITERS = re.compile(r"\s*[;|\t]\s*")
_QUOTED = re.compile(r'"[^"]*"')
_END_MARK = re.compile(r"(?:0|-1)(?:[ \t]+(?:0|-1))*")  # with which contests close their input
_ROLES = {"n": "number of items", "cases": "number of cases"}
_COMMAS = re.compile(r"[ \t,]+")


def _check(layout: Layout) -> None:
    for role in set(layout.roles) - {"id"}:
        if layout.roles.count(role) > 1:
            raise InputError(f"--layout: the {role} is named twice")
    for line in layout.lines:
        if not line or (repeats(line) and not set(line) <= set(PER_ITEM)):
            raise InputError(
                f"--layout: {' '.join(line)!r} is not a line; a slash parts what comes once from "
                "what comes for each item, and brackets hold what repeats along a line"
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
        self.title: str | None = None

    def _line(self, words: list[str], wanted: int | None) -> list[str]:
        lines = self.lines
        if not lines.left():
            raise InputError(f"{lines.place()}: the file ends before its {' '.join(words)!r}")
        cells = _split(lines.texts[lines.at], wanted, self.options)
        lines.at += 1
        return cells

    def _keep(self, word: str, cells: list[str]) -> None:
        role = _ROLES.get(word, word.removesuffix("s"))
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
            repeated = 1 + sum(map(repeats, later))
            self.n = max(0, self.lines.left() - (len(later) + 1 - repeated)) // repeated
        for word in words:
            self._keep(word, [])
        for _ in range(self.n):
            if len(cells := self._line(words, len(words))) != len(words):
                raise self._mismatch(f"has {len(cells)} value(s), not {' '.join(words)!r}")
            for word, cell in zip(words, cells, strict=True):
                self._keep(word, [cell])

    def _stated_n(self, words: list[str]) -> int | None:
        """Return the number of items, if it is known or stands before them on the next line."""
        singles = list(takewhile(lambda word: word not in ("(", *COLUMNS), words))
        if self.n is not None or "n" not in singles or not self.lines.left():
            return self.n
        cells = _split(self.lines.texts[self.lines.at], None, self.options)[singles.index("n") :]
        return int(cells[0]) if cells and re.fullmatch("[0-9]{1,9}", cells[0]) else None

    def once(self, words: list[str], last: bool) -> None:
        """Read a line that comes once.

        Its items may run over several lines if their number is known. So may a column, if nothing
        comes after it.
        """
        before, each, after = parts(words)
        columns = sum(word in COLUMNS for word in words)
        width, singles = columns + len(each), len(before) + len(after) - columns
        n = self._stated_n(words) if width else 0
        wanted = None if n is None else singles + width * n
        cells = self._line(words, wanted) if wanted != 0 else []
        is_open = last and bool(columns)
        while width and self.lines.left() and (is_open if wanted is None else len(cells) < wanted):
            cells += self._line(words, None)
        if n is None:
            n = max(0, len(cells) - singles) // width
        if len(cells) != singles + width * n:
            raise self._mismatch(
                f"has {len(cells)} value(s), not {' '.join(words)!r}"
                + f" for {n} items" * bool(width)
                + " (if it counts the cases, begin with 'cases /')"
                * (self.lines.at == len(cells) == 1 and "n" in self.layout.words)
            )
        self.n, rest = n if width else self.n, iter(cells)
        self._keep_singles_and_columns(before, rest, n)
        items = list(islice(rest, len(each) * n))
        for word in dict.fromkeys(each):
            self._keep(word, list(compress(items, cycle(word == other for other in each))))
        self._keep_singles_and_columns(after, rest, n)

    def _keep_singles_and_columns(self, words: Sequence[str], cells: Iterator[str], n: int) -> None:
        for word in words:
            if word == "id":  # which here names the instance
                title = next(cells)
                self.title = self.title or title
            else:
                self._keep(word, list(islice(cells, n if word in COLUMNS else 1)))


def _one_case(lines: Lines, layout: Layout, options: Options, thousands: str) -> Draft:
    reader = _Reader(lines, layout, options)
    shape = [words for words in layout.lines if words != ["cases"]]
    for k, words in enumerate(shape):
        if repeats(words):
            reader.per_item(words, shape[k + 1 :])
        else:
            reader.once(words, last=k + 1 == len(shape))
    roles = [role for role in reader.cells if role not in ("id", "number of items")]
    mark = numbers.decimal_mark(map(reader.as_cells, roles), options.mark, thousands)
    columns = {role: reader.column(role, mark) for role in roles}
    capacity, target = columns.pop("capacity", None), columns.pop("target", None)
    draft = Draft("the instance", columns, capacity, target, title=reader.title)
    ids, n = reader.cells.get("id", []), len(columns["weight"].values)
    each = len(ids) // max(1, n)
    others = {f"id {k + 1}": ledger.Column("", ids[k::each]) for k in range(each)}
    ledger.settle(draft, ledger.Entries(reader.as_cells("weight").place, others), options)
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
    is_open = any(repeats(line) or not set(line).isdisjoint(COLUMNS) for line in layout.lines)
    done, is_delimited = 1, "n" in layout.words or not is_open
    while lines.left() and not (
        lines.left() == 1 and _END_MARK.fullmatch(lines.texts[-1]) and done >= (declared or 0)
    ):
        n = len(draft.columns["weight"].values)
        more = f"{lines.place()}: more lines than --layout '{layout}' has for {n} items"
        if not is_delimited or done == declared:
            raise InputError(more)
        try:
            yield (draft := _one_case(lines, layout, options, thousands))
        except InputError as error:
            raise InputError(f"{more}, and they make no case {done + 1}: {error}") from None
        done += 1
    if declared not in (None, done):
        raise InputError(f"the first line declares {declared} cases, but the file has {done}")
