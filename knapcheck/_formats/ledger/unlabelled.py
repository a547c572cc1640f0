"""Rows at the ends of a table that add up as no item would, under no label that we know."""

from collections.abc import Iterator, Mapping, Sequence

from knapcheck._formats.numbers import Scaled

IF_A_TOTAL = "delete it if it is a total, or else move it up"
_MOST_SUMMARY_ROWS = 4


def _total_and_opening(
    columns: Mapping[str, Scaled], texts: Sequence[Sequence[str]], dropped: Mapping[int, str]
) -> Iterator[tuple[int, str]]:
    """A last row that is the sum of the others may be their total, or a closing balance. If that,
    the first row may be the opening one."""
    weights, last = columns["weight"], len(columns["weight"].values) - 1
    measures = [columns[role].values for role in ("weight", "profit") if role in columns]
    if last < 3 or dropped.keys() - {last} or any(2 * m[-1] != sum(m) for m in measures):
        return
    ledger, worded = len(measures) == 1 and min(weights.values) < 0, any(c[-1] for c in texts)
    # Among small whole numbers, such a sum is a common accident.
    telling = ledger or (not worded and (weights.decimals or measures[0] != measures[-1]))
    if not (dropped or telling):
        return
    if not dropped:
        yield last, f"the last row is the sum of the others: {IF_A_TOTAL}"
    alike = any(not (cells[0] or cells[-1]) and all(cells[1:-1]) for cells in texts)
    closing = "balance" in dropped[last] if dropped else worded
    if alike or (ledger and closing):
        yield 0, "the first row may be an opening balance: delete it if so, or else move it down"


def _turnovers(amounts: Sequence[int], dropped: Mapping[int, str]) -> Iterator[tuple[int, str]]:
    """At either end, rows that are the sums of the debits and of the credits among the others."""
    rows = [row for row in range(len(amounts)) if row not in dropped]
    sides = [[amounts[row] for row in rows if sign * amounts[row] > 0] for sign in (1, -1)]
    totals = [(sum(side), len(side)) for side in sides]
    for k in range(2, _MOST_SUMMARY_ROWS + 1):
        for block in (rows[:k], rows[-k:]):
            own = [[amounts[row] for row in block if sign * amounts[row] > 0] for sign in (1, -1)]
            (up, ups), (down, downs) = (
                (total - sum(part), size - len(part))
                for (total, size), part in zip(totals, own, strict=True)
            )
            sums = {up, -down, abs(up + down)}
            if (
                min(ups, downs) > 0 < ups + downs - 2
                and {up, -down} <= {abs(amounts[row]) for row in block} <= sums
            ):
                for row in block:
                    yield row, f"row {row + 1} may be a turnover: delete it if so, or else move it"


def doubts(
    columns: Mapping[str, Scaled], texts: Sequence[Sequence[str]], dropped: Mapping[int, str]
) -> Iterator[tuple[int, str]]:
    """Each row that may be no item, and why."""
    yield from _total_and_opening(columns, texts, dropped)
    if "profit" not in columns and min(columns["weight"].values, default=0) < 0:
        yield from _turnovers(columns["weight"].values, dropped)
