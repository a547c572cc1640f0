"""Plain text as contests have it, described as lines of words separated by slashes."""

import re
from collections.abc import Iterator, Sequence

from knapcheck._formats.model import in_units
from reference._errors import InputError
from reference._types import Knapsack

NAMED = {
    "pisinger": "n capacity / profit weight",
    "kplib": "n / capacity / profit weight",
    "jooken": "n / id profit weight / capacity",
}
SCALARS = ("cases", "n", "capacity", "target")
COLUMNS = ("weights", "profits", "counts")
PER_ITEM = ("id", "weight", "profit", "count")
BRACKETS = ("(", ")")


def repeats(line: Sequence[str]) -> bool:
    """Say whether a line comes once for each item. An id beside single numbers is one of them."""
    words = set(line) - {"id"}
    return bool(line) and "(" not in line and (not words or not words.isdisjoint(PER_ITEM))


def parts(line: Sequence[str]) -> tuple[Sequence[str], Sequence[str], Sequence[str]]:
    """Return the words before a line's brackets, those within them, and those after them."""
    if "(" not in line:
        return line, (), ()
    start, stop = line.index("("), line.index(")")
    return line[:start], line[start + 1 : stop], line[stop + 1 :]


def _is_well_bracketed(line: Sequence[str]) -> bool:
    if tuple(word for word in line if word in BRACKETS) != BRACKETS:
        return set(line).isdisjoint(BRACKETS)
    before, each, after = parts(line)
    return bool(each) and set(each) <= set(PER_ITEM) and {*before, *after} <= {"id", *SCALARS}


class Layout:
    """The words of each line.

    A line with words of `PER_ITEM` repeats for each item, unless they are in brackets: then they
    repeat along the line. A word of `COLUMNS` is a whole column on one line.
    """

    def __init__(self, description: str, flag: str, needs: tuple[str, ...]) -> None:
        lines = NAMED.get(description, description).split("/")
        self.lines: list[list[str]] = [re.findall(r"[()]|[^\s()]+", line) for line in lines]
        self.words = [word for line in self.lines for word in line if word not in BRACKETS]
        known = SCALARS + COLUMNS + PER_ITEM
        for word in self.words:
            if word not in known:
                raise InputError(
                    f"{flag}: unknown word {word!r}; use {', '.join(known)}, or one of "
                    f"{', '.join(NAMED)}"
                )
        if not all(map(_is_well_bracketed, self.lines)):
            raise InputError(
                f"{flag}: one pair of brackets on a line holds an item's words, as in "
                "'id n capacity (weight profit)'"
            )
        self.roles = [word.removesuffix("s").replace("target", "capacity") for word in self.words]
        if "cases" in self.words and (self.lines[0] != ["cases"] or "n" not in self.words):
            raise InputError(
                f"{flag}: 'cases' is a first line of its own, and each case needs an n"
            )
        for needed in needs:
            if needed not in self.roles:
                raise InputError(
                    f"{flag}: the layout has no {needed}; an example: 'n capacity / weight profit'"
                )

    def __str__(self) -> str:
        return " / ".join(map(" ".join, self.lines)).replace("( ", "(").replace(" )", ")")

    def render(self, given: Knapsack, weight_decimals: int = 0, profit_decimals: int = 0) -> str:
        def numerals(scaled: Sequence[int], decimals: int) -> Sequence[object]:
            return [f"{in_units(x, decimals):f}" for x in scaled] if decimals else scaled

        n, (capacity,) = len(given.weights), numerals([given.capacity], weight_decimals)
        columns: dict[str, Sequence[object]] = {
            "id": range(n),
            "weight": numerals(given.weights, weight_decimals),
            "profit": numerals(given.profits, profit_decimals),
            "count": given.counts,
        }
        once = {
            "id": "1",
            "cases": "1",
            "n": str(n),
            "capacity": str(capacity),
            "target": str(capacity),
        }
        once |= {f"{name}s": " ".join(map(str, column)) for name, column in columns.items()}

        def written(line: Sequence[str]) -> Iterator[Sequence[object]]:
            if repeats(line):
                for i in range(n):
                    yield [columns[word][i] if word in columns else once[word] for word in line]
            else:
                before, each, after = parts(line)
                items = (columns[word][i] for i in range(n) for word in each)
                yield [*map(once.get, before), *items, *map(once.get, after)]

        return "".join(
            " ".join(map(str, row)) + "\n" for line in self.lines for row in written(line)
        )
