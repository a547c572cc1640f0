"""Files of bare numbers: the three public layouts, and Pisinger's knapPI files."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from knapcheck._formats import numbers
from knapcheck._formats.draft import Draft
from knapcheck._formats.model import MAX_ITEMS, Format, check_item_count
from knapcheck._formats.numbers import Cells, Scaled
from knapcheck._formats.options import Options
from reference._errors import InputError

_ROWS: dict[str, tuple[str, ...]] = {
    "pisinger": ("profit", "weight"),
    "kplib": ("profit", "weight"),
    "jooken": ("id", "profit", "weight"),
    "ukp": ("weight", "profit"),
    "knappi": ("id", "profit", "weight", "solution"),
}
_KNAPPI_SEPARATORS = str.maketrans(',;"', "   ")
_KNAPPI_START = re.compile(r'^[ \t"]*n[ \t,;]+[0-9]+[\s,;"]+c[ \t,;]+[0-9]', re.I | re.M)
_UKP_START = re.compile(r"^[ \t]*begin[ \t]+data[ \t]*$", re.I | re.M)


class Misshapen(InputError):
    """The lines are not those of the layout, so another layout may fit."""


class Lines:
    """The lines that are neither empty nor comments, read in order."""

    def __init__(self, text: str, options: Options) -> None:
        if text.count("\n") > 2 * MAX_ITEMS:
            raise InputError(f"more than the limit of {MAX_ITEMS:,} items")
        every = list(map(str.strip, text.split("\n")))
        self.numbers = [k for k, line in enumerate(every, start=1) if line and line[0] != "#"]
        self.texts = [every[k - 1] for k in self.numbers]
        self.at, self.mark = 0, options.mark

    def left(self) -> int:
        return len(self.texts) - self.at

    def place(self) -> str:
        return f"line {self.numbers[min(self.at, len(self.numbers) - 1)] if self.numbers else 1}"

    def _columns(self, columns: list[Cells]) -> dict[str, Scaled]:
        mark = numbers.decimal_mark(columns, self.mark, thousands=",")
        return {cells.role: numbers.checked(cells, mark) for cells in columns}

    def rows(self, n: int, roles: Sequence[str], declared: str = "") -> dict[str, Scaled]:
        start, width = self.at, len(roles)
        lines = self.texts[start : start + n]
        for k, size in enumerate(map(len, map(str.split, lines))):
            if size != width:
                raise Misshapen(
                    f"line {self.numbers[start + k]}: expected {' and '.join(roles)}, "
                    f"found {size} value{'s' * (size != 1)}"
                    + (f" at item {k + 1}; {declared}" if declared else "")
                )
        self.at += len(lines)
        if len(lines) < n:
            cause = f"{declared}, but only {len(lines)} follow" if declared else ""
            raise Misshapen(f"{self.place()}: the file ends early: {cause or f'no {roles[0]}'}")
        cells = " ".join(lines).split()

        def place(i: int) -> str:
            return f"line {self.numbers[start + i]}"

        wanted = ((k, role) for k, role in enumerate(roles) if role != "id")
        return self._columns([Cells(cells[k::width], place, role) for k, role in wanted])

    def items(self, n: int, layout: str, where: str) -> dict[str, Scaled]:
        check_item_count(n, where)
        return self.rows(n, _ROWS[layout], f"{where} declares {n} items")

    def end(self, n: int) -> None:
        if self.left():
            raise Misshapen(f"{self.place()}: more lines than the {n} items declared")


def guess_layout(text: str) -> Format | None:
    """By the number of values on each of the first lines."""
    head = text[:100_000]
    if _KNAPPI_START.search(head):
        return "knappi"
    if _UKP_START.search(head):
        return "ukp"
    rows = [line.split() for line in head.split("\n") if line.strip() and line.strip()[0] != "#"]
    if not rows or not any(
        numbers.is_number(cell) or numbers.is_number(cell.split(";")[0].split(",")[0].strip('"'))
        for cell in (rows[0][0], " ".join(rows[0][:2]))
    ):
        return None
    sizes = [len(row) for row in rows[:3]]
    if any(cell[-1] in ",;" for row in rows[:3] for cell in row):
        return "list"
    if not any(numbers.is_number(row[-1]) for row in rows[:3]):
        return "list"
    if sizes[0] == 2 and (len(sizes) > 1 or rows[0][0] == "0"):
        return "pisinger"
    if sizes == [1, 1, 2] or (sizes == [1, 1] and rows[0] == ["0"]):
        return "kplib"
    return "jooken" if sizes[:2] == [1, 3] else "list"


def read_layout(text: str, layout: Format, options: Options) -> Draft:
    lines = Lines(text, options)
    where = lines.place()
    head = lines.rows(1, ("number of items", "capacity")[: 2 if layout == "pisinger" else 1])
    if layout == "kplib":
        head |= lines.rows(1, ["capacity"])
    n = head["number of items"].values[0]
    columns = lines.items(n, layout, where)
    if layout == "jooken":
        head |= lines.rows(1, ["capacity"])
    last = lines.texts[-1].split()
    if layout == "pisinger" and lines.left() == 1 and len(last) == n and set(last) <= {"0", "1"}:
        columns["solution"] = Scaled(tuple(map(int, last)))
        lines.at += 1
    lines.end(n)
    return Draft("the instance", columns, capacity=head["capacity"])


def read_ukp(text: str, options: Options) -> Draft:
    lines, stated = Lines(text, options), {}
    roles = {"n": "number of items", "m": "number of items", "c": "capacity"}
    while lines.left() and not _UKP_START.match(lines.texts[lines.at]):
        key, _, value = lines.texts[lines.at].partition(":")
        if (role := roles.get(key.strip().casefold())) is None or role in stated:
            raise InputError(
                f"{lines.place()}: expected `n: N`, `c: C` and `begin data`, once each"
            )
        stated[role] = numbers.single(value, lines.place(), role)
        lines.at += 1
    for role in set(roles.values()) - stated.keys():
        raise InputError(f"{lines.place()}: the {role} is not given before `begin data`")
    n = stated["number of items"].values[0]
    lines.at += 1
    ends = (k for k, line in enumerate(lines.texts) if line.casefold().split() == ["end", "data"])
    del lines.texts[next(ends, len(lines.texts)) :]
    columns = lines.items(n, "ukp", "the header")
    lines.end(n)
    columns["count"] = Scaled((numbers.UNLIMITED,) * n)
    how = "ukp: rows of weight and profit, with unlimited copies"
    return Draft("the instance", columns, capacity=stated["capacity"], layout=[how])


def read_knappi(text: str, options: Options) -> Iterator[Draft]:
    lines = Lines(text.translate(_KNAPPI_SEPARATORS), options)
    while lines.left():
        title, where = lines.texts[lines.at], lines.place()
        lines.at += 1
        stated = {}
        for key, role in (
            ("n", "number of items"),
            ("c", "capacity"),
            ("z", "optimum"),
            ("time", ""),
        ):
            words = lines.texts[lines.at].split() if lines.left() else []
            if len(words) >= 2 and words[0].casefold() == key:
                if role:
                    stated[key] = numbers.single(" ".join(words[1:]), lines.place(), role)
                lines.at += 1
            elif key in ("n", "c"):
                raise InputError(f"{lines.place()}: expected a line `{key} N` with the {role}")
        n = stated["n"].values[0]
        draft = Draft(where, lines.items(n, "knappi", where), capacity=stated["c"], title=title)
        draft.layout.append("knappi: rows of id, profit, weight and solution")
        if "z" in stated:
            draft.optimum = Decimal(f"{stated['z'].values[0]}e-{stated['z'].decimals}")
        else:
            del draft.columns["solution"]
        if lines.left() and set(lines.texts[lines.at]) != {"-"}:
            lines.end(n)
        lines.at += bool(lines.left())
        yield draft
