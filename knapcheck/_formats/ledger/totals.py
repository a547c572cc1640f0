"""Totals, balances and turnovers. What a row adds up to decides, more than its name."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence, Set
from itertools import accumulate, chain
from operator import mul
from typing import NamedTuple

from knapcheck._formats.ledger import unlabelled
from knapcheck._formats.ledger.entries import Entries
from knapcheck._formats.ledger.labels import Label, candidates
from knapcheck._formats.numbers import Scaled, shown

Span = tuple[int, int]
_PLAIN = ("total", "balance", "turnover")  # labels whose rows no sum includes
_PARTNERS = 6  # labelled rows after an opening balance, of which one may be the closing one


class Verdicts(NamedTuple):
    dropped: dict[int, str]  # row -> why
    doubts: dict[int, str]
    notes: list[str]


class _Sums:
    """The sums of one column over spans of rows, each row times a factor."""

    def __init__(self, values: Sequence[int], factors: Sequence[int]) -> None:
        self.values, self.factors = values, factors
        self.sums = list(accumulate(map(mul, values, factors), initial=0))
        self.sizes = list(accumulate(map(bool, factors), initial=0))
        # The rows that were removed, in order, with running totals like those above.
        self.removed, self.removed_sums, self.removed_sizes = list[int](), [0], [0]

    def remove(self, row: int) -> None:
        """Leave a row out of all sums. It must come after those that were removed before."""
        self.removed.append(row)
        self.removed_sums.append(self.removed_sums[-1] + self.values[row] * self.factors[row])
        self.removed_sizes.append(self.removed_sizes[-1] + bool(self.factors[row]))

    def over(self, span: Span, *without: int) -> tuple[int, int]:
        """Return the sum over a span, and the number of its rows."""
        start, stop = span
        i, j = bisect_left(self.removed, start), bisect_left(self.removed, stop)
        total = self.sums[stop] - self.sums[start] - self.removed_sums[j] + self.removed_sums[i]
        size = self.sizes[stop] - self.sizes[start] - self.removed_sizes[j] + self.removed_sizes[i]
        for row in without:
            if start <= row < stop and self.factors[row]:
                total, size = total - self.values[row] * self.factors[row], size - 1
        return total, size


class _Table:
    def __init__(
        self, columns: Mapping[str, Scaled], found: dict[int, Label], empty: Set[int]
    ) -> None:
        self.weights = w = columns["weight"].values
        self.found, self.rows, self.n = found, sorted(found), len(w)
        plain = {row for row, label in found.items() if label.kind in _PLAIN}
        kept = [row not in plain and row not in empty for row in range(self.n)]
        weightings = [
            kept,
            *([list(map(mul, kept, columns["count"].values))] if "count" in columns else []),
        ]
        self.measures = [
            [_Sums(columns[role].values, factors) for factors in weightings]
            for role in ("weight", "profit")
            if role in columns
        ]
        # A spreadsheet's SUM knows neither the labels nor a column of signs.
        self.as_typed = [_Sums(values, [1] * self.n) for values in (w, list(map(abs, w)))]
        # Of each side of a ledger, and of both without their signs.
        self.turnovers: list[_Sums] = []
        if min(w) < 0:
            sides = ([k * (sign * a > 0) for k, a in zip(kept, w, strict=True)] for sign in (1, -1))
            self.turnovers = [*(_Sums(w, side) for side in sides), _Sums(list(map(abs, w)), kept)]

    def remove(self, row: int) -> None:
        """Take out a total that the sums include, as its label was not plain."""
        for sums in chain(*self.measures, self.as_typed, self.turnovers):
            sums.remove(row)

    def adds_up(self, row: int, span: Span, lacks_a_number: bool) -> int:
        """How many rows `row` is the total of, in this span."""
        plain = self.found[row].kind in _PLAIN
        if lacks_a_number and not any(measure[0].values[row] for measure in self.measures):
            return 0
        size = self.measures[0][0].over(span, row)[1]
        for measure in self.measures[: 1 if plain else None]:
            own = measure[0].values[row]
            if all(own != sums.over(span, row)[0] for sums in measure) and (
                own or not lacks_a_number
            ):
                break
        else:
            return size
        others = [*self.turnovers, self.measures[0][0]] if self.turnovers else []
        others += self.as_typed * (self.found[row].kind == "total")
        totals = (sums.over(span, row) for sums in others if self.found[row].kind != "blank")
        return max(
            (size for total, size in totals if abs(total) == abs(self.weights[row])), default=0
        )

    def spans(self, at: int, opened: int) -> list[Span]:
        """Since the last total or label, all before, up to the next label, or all."""
        row, rows = self.rows[at], [-1, *self.rows[max(0, at - 1) : at + 2], self.n]
        previous, following = rows[rows.index(row) - 1] + 1, rows[rows.index(row) + 1]
        spans = [(opened, row), (previous, row), (0, row), (row + 1, following), (0, self.n)]
        return spans if self.found[row].kind in _PLAIN else spans[::2]

    def balances(self) -> Iterator[int]:
        """Two rows that differ by the entries between them, or by all entries."""
        rows = [row for row in self.rows if self.found[row].kind != "blank"]
        for at, first in enumerate(rows):
            for second in {*rows[at + 1 : at + 1 + _PARTNERS], rows[-1]} - {first}:
                kinds = self.found[first].kind, self.found[second].kind
                ends = "part" in kinds and (first, second) == (0, self.n - 1)
                if "turnover" in kinds or not ("balance" in kinds or ends):
                    continue
                a, b = self.weights[first], self.weights[second]
                for span in ((first + 1, second), (0, self.n)):
                    total, size = self.measures[0][0].over(span, first, second)
                    # A balance may have no sign, or one that means the opposite of the entries'.
                    changes = (abs(b - a), abs(b + a)) if self.turnovers else (abs(b - a),)
                    if size > ("part" in kinds) and abs(total) in changes:
                        yield from (first, second)


def _named(row: int, label: Label) -> str:
    return f"row {row + 1}" + f" ({shown(label.text)})" * bool(label.text)


def examine(columns: Mapping[str, Scaled], entries: Entries, has_hidden_rows: bool) -> Verdicts:
    """Decide which rows are no items, and which may be none. Empty rows are left out anyway."""
    verdicts, texts, empty = Verdicts({}, {}, []), entries.labels, entries.empty
    if texts is None:
        return verdicts
    if found := {row: label for row, label in candidates(texts).items() if row not in empty}:
        table = _Table(columns, found, empty)
        balances = set() if "profit" in columns else set(table.balances())
        if in_the_sums := {row for row in balances if found[row].kind == "part"}:
            table = _Table(columns, found, empty | in_the_sums)
        _examine_labels(table, balances, entries.lacking.keys(), has_hidden_rows, verdicts)
    for row, why in unlabelled.doubts(columns, texts, verdicts.dropped):
        if row not in empty:
            verdicts.doubts.setdefault(row, why)
    return verdicts


def _examine_labels(
    table: _Table, balances: Set[int], blanks: Set[int], has_hidden_rows: bool, verdicts: Verdicts
) -> None:
    weights, dropped, opened = table.weights, verdicts.dropped, 0
    amounts = len(table.measures) == 1
    for at, row in enumerate(table.rows):
        kind, named = table.found[row].kind, _named(row, table.found[row])
        plain, lacking = kind in _PLAIN, row in blanks
        if row in balances:
            dropped[row], opened = f"{named}, a balance", row + 1
            continue
        most = max(table.adds_up(row, span, lacking) for span in table.spans(at, opened))
        sure = plain or (lacking and kind == "part") or (len(dropped) > 0 and not balances)
        if most >= (1 if sure else 2) or (plain and lacking):
            dropped[row], opened = f"{named}, a {kind if plain else 'total'}", row + 1
            if not plain:
                table.remove(row)
        # In a sheet with hidden rows, a total may be of all rows or of the visible ones.
        elif plain and (has_hidden_rows or (kind != "total" and amounts)):
            verdicts.doubts[row] = (
                f"no sum confirms {named} as a {kind}: delete it, or else rename it"
            )
        elif (
            plain
            and row == table.n - 1
            and 2 * weights[row] > table.measures[0][0].sums[-1] > 0
            and weights[row] >= max(weights)
        ):
            verdicts.doubts[row] = (
                f"{named} is labelled as a total, but is not the others' sum: "
                + unlabelled.IF_A_TOTAL
            )
        elif kind == "total":
            verdicts.notes.append(f"{named} is labelled as a total but is not one: read as an item")
