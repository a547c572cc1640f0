"""Total and subtotal rows, labelled or not. What a row adds up to decides, more than its name."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from knapcheck._formats.numbers import Scaled, shown

_STEMS = (
    "total",
    "sum",
    "balance",
    "due",
    "gesamt",
    "somme",
    "totaal",
    "итог",
    "合計",
    "合计",
    "σ",
)
_MARKERS = re.compile(
    r"(?:sub|grand|sous|running)?total(?:s|e|es)?|(?:zwischen|end|gesamt)?summe|sum|suma|somme"
    r"|balance|due|gesamt(?:betrag|gewicht|wert)?|totaal|итого|合計|合计|σ"
)
_COMPANIONS = re.compile(
    r"sub|grand|sous|net|gross|overall|final|all|amount|weight|value|profit|cost|price|items?"
    r"|invoices?|outstanding|payable|pay|to|of|for|the|page|carried|forward|closing|general|kg|g"
    r"|eur|usd|gbp|ttc|ht|q[1-4]|\d+"
)


class Verdicts(NamedTuple):
    dropped: dict[int, str]  # row -> why
    doubts: dict[int, str]
    notes: list[str]


def label_of(cell: str) -> str | None:
    """ "plain" for a label such as Total due, "part" for Total Gym or North total, or None."""
    words = re.findall(r"[^\W_]+", cell.casefold())
    others = [word for word in words if not _MARKERS.fullmatch(word)]
    if len(others) == len(words):
        return None
    return "plain" if all(map(_COMPANIONS.fullmatch, others)) else "part"


def _rows_with(joined: str, needle: str) -> Iterator[int]:
    row, at = 0, 0
    while (found := joined.find(needle, at)) >= 0:
        row += joined.count("\n", at, found)
        yield row
        if (at := joined.find("\n", found)) < 0:
            return


def _candidates(texts: Sequence[Sequence[str]]) -> dict[int, tuple[str, str]]:
    """row -> the kind of its label, and the label. A row of a mostly filled column may be blank."""
    found: dict[int, tuple[str, str]] = {}
    blank: set[int] | None = None
    for cells in texts:
        joined = "\n".join(cells).casefold()
        if joined.count("\n") >= len(cells):
            joined = "\n".join(cell.replace("\n", " ") for cell in cells).casefold()
        for row in sorted({row for stem in _STEMS for row in _rows_with(joined, stem)}):
            if (kind := label_of(cells[row])) and found.get(row, ("",))[0] != "plain":
                found[row] = kind, cells[row]
        if blank is None or blank:
            own = {row for row, cell in enumerate(cells) if not cell} if "" in cells else set()
            blank = own if blank is None else blank & own
    if blank and 2 * len(blank) <= len(texts[0]):
        found |= dict.fromkeys(blank, ("blank", ""))
    return found


def _spans(row: int, rows: Sequence[int], at: int, opened: int, n: int) -> list[tuple[int, int]]:
    """What a row may add up: since the last total or label, up to the next, all before, or all."""
    previous, following = rows[at - 1] + 1 if at else 0, rows[at + 1] if at + 1 < len(rows) else n
    return [(opened, row), (previous, row), (0, row), (row + 1, following), (0, n)]


def examine(
    columns: Mapping[str, Scaled], texts: Sequence[Sequence[str]], blanks: set[int]
) -> Verdicts:
    """`texts` are the stripped cells of the other columns; `blanks` the rows that lack a number."""
    verdicts, weights = Verdicts({}, {}, []), columns["weight"].values
    n, found = len(weights), _candidates(texts)
    measures = [columns[role].values for role in ("weight", "profit") if role in columns]
    if not found:
        worded = any(cells[-1] for cells in texts if n)
        telling = columns["weight"].decimals or measures[0] != measures[-1]
        if n > 3 and not worded and telling and all(2 * m[-1] == sum(m) for m in measures):
            verdicts.doubts[n - 1] = "the last row is the sum of the others"
        return verdicts
    counts = columns["count"].values if "count" in columns else None
    # Sums leave out the plain labels; any other candidate is taken off them once it is dropped.
    kept = [found.get(row, ("",))[0] != "plain" for row in range(n)]
    weightings = [kept, *([list(map(mul, kept, counts))] if counts else [])]
    sums = [[list(accumulate(map(mul, m, k), initial=0)) for k in weightings] for m in measures]
    sizes, rows, opened = list(accumulate(kept, initial=0)), sorted(found), 0
    removed: list[int] = []

    def adds_up(row: int, start: int, stop: int) -> int:
        """How many rows `row` is the total of, in this span."""
        gone = [r for r in (*removed, row) if start <= r < stop and kept[r]]
        for k, (measure, prefixes) in enumerate(zip(measures, sums, strict=True)):
            options = (
                prefix[stop] - prefix[start] - sum(measure[r] * factors[r] for r in gone)
                for prefix, factors in zip(prefixes, weightings, strict=True)
            )
            if measure[row] not in options and not (row in blanks and measure[row] == 0):
                return 0
            if k == 0 and found[row][0] == "plain":
                break
        return sizes[stop] - sizes[start] - len(gone)

    for at, row in enumerate(rows):
        kind, label = found[row]
        named = f"row {row + 1}" + f" ({shown(label)})" * bool(label)
        spans = _spans(row, rows, at, opened, n)
        most = max(adds_up(row, *span) for span in (spans if kind == "plain" else spans[::2]))
        sure = kind == "plain" or (row in blanks and kind == "part") or len(verdicts.dropped) > 0
        if most >= (1 if sure else 2) or (kind == "plain" and row in blanks):
            verdicts.dropped[row], opened = f"{named}, a total", row + 1
            removed += [row] * kept[row]
        elif kind == "plain":
            rest = sums[0][0][n]
            if row == n - 1 and 2 * weights[row] > rest > 0 and weights[row] >= max(weights):
                verdicts.doubts[row] = f"{named} is labelled as a total, but is not the others' sum"
            else:
                verdicts.notes.append(
                    f"{named} is labelled as a total but is not one: read as an item"
                )
    return verdicts
