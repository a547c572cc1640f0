"""Totals, balances and turnovers. What a row adds up to decides, more than its name."""

from bisect import bisect_left, insort
from collections.abc import Iterator, Mapping, Sequence, Set
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from knapcheck._formats import unlabelled
from knapcheck._formats.labels_of_totals import Label, candidates
from knapcheck._formats.numbers import Scaled, shown

Span = tuple[int, int]
_PLAIN = ("total", "balance", "turnover")  # labels whose rows no sum includes
_PARTNERS = 6  # labelled rows after an opening balance, of which one may be the closing one


class Verdicts(NamedTuple):
    dropped: dict[int, str]  # row -> why
    doubts: dict[int, str]
    notes: list[str]


class _Sums:
    """Of one column over a span of rows, each row times a factor."""

    def __init__(self, values: Sequence[int], factors: Sequence[int]) -> None:
        self.values, self.factors = values, factors
        self.sums = list(accumulate(map(mul, values, factors), initial=0))
        self.sizes = list(accumulate(map(bool, factors), initial=0))

    def over(self, span: Span, gone: Sequence[int]) -> tuple[int, int]:
        """The sum and the number of its rows, without those that are gone."""
        start, stop = span
        total = (
            self.sums[stop] - self.sums[start] - sum(self.values[r] * self.factors[r] for r in gone)
        )
        return total, self.sizes[stop] - self.sizes[start] - sum(
            bool(self.factors[r]) for r in gone
        )


class _Table:
    def __init__(
        self, columns: Mapping[str, Scaled], found: dict[int, Label], empty: Set[int]
    ) -> None:
        self.weights = w = columns["weight"].values
        self.found, self.rows, self.n = found, sorted(found), len(w)
        self.removed: list[int] = []  # totals that the sums include, as their labels were not plain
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

    def _gone(self, span: Span, *rows: int) -> list[int]:
        inside = self.removed[
            bisect_left(self.removed, span[0]) : bisect_left(self.removed, span[1])
        ]
        return [*inside, *(row for row in rows if span[0] <= row < span[1])]

    def adds_up(self, row: int, span: Span, lacks_a_number: bool) -> int:
        """How many rows `row` is the total of, in this span."""
        gone, plain = self._gone(span, row), self.found[row].kind in _PLAIN
        size = self.measures[0][0].over(span, gone)[1]
        for measure in self.measures[: 1 if plain else None]:
            own = measure[0].values[row]
            if all(own != sums.over(span, gone)[0] for sums in measure) and (
                own or not lacks_a_number
            ):
                break
        else:
            return size
        others = [*self.turnovers, self.measures[0][0]] if self.turnovers else []
        others += self.as_typed * (self.found[row].kind == "total")
        totals = (sums.over(span, gone) for sums in others if self.found[row].kind != "blank")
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
            for second in dict.fromkeys([*rows[at + 1 : at + 1 + _PARTNERS], *rows[at + 1 :][-1:]]):
                kinds = self.found[first].kind, self.found[second].kind
                ends = "part" in kinds and (first, second) == (0, self.n - 1)
                if "turnover" in kinds or not ("balance" in kinds or ends):
                    continue
                a, b = self.weights[first], self.weights[second]
                for span in ((first + 1, second), (0, self.n)):
                    total, size = self.measures[0][0].over(span, self._gone(span, first, second))
                    # A balance may have no sign, or one that means the opposite of the entries'.
                    changes = (abs(b - a), abs(b + a)) if self.turnovers else (abs(b - a),)
                    if size > ("part" in kinds) and abs(total) in changes:
                        yield from (first, second)


def _named(row: int, label: Label) -> str:
    return f"row {row + 1}" + f" ({shown(label.text)})" * bool(label.text)


def examine(
    columns: Mapping[str, Scaled], texts: Sequence[Sequence[str]], blanks: Set[int], empty: Set[int]
) -> Verdicts:
    """`texts` are the stripped cells of the other columns. `blanks` are the rows that lack a
    number, and `empty` those with no amount, which are left out in any case."""
    verdicts = Verdicts({}, {}, [])
    if found := {row: label for row, label in candidates(texts).items() if row not in empty}:
        _examine_labels(_Table(columns, found, empty), blanks, "profit" not in columns, verdicts)
    for row, why in unlabelled.doubts(columns, texts, verdicts.dropped):
        if row not in empty:
            verdicts.doubts.setdefault(row, why)
    return verdicts


def _examine_labels(table: _Table, blanks: Set[int], amounts: bool, verdicts: Verdicts) -> None:
    weights, dropped, opened = table.weights, verdicts.dropped, 0
    balances = set(table.balances()) if amounts else set()
    table.removed += sorted(row for row in balances if table.found[row].kind == "part")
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
                insort(table.removed, row)
        elif plain and kind != "total" and amounts:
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
