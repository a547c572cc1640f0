"""Tell rows of records from a list of numbers that is merely wrapped over lines.

In a wrapped list, a number's place on its line says nothing about it. In records it does.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, chain, combinations, pairwise
from math import comb

from knapcheck._formats.numbers import Scaled
from knapcheck._formats.options import Options

Row = Sequence[int]

_SAMPLE_ROWS, _SAMPLE_COLUMNS = 200, 12
_MOST_SINGLES = 4  # numbers such as n and the capacity, before the items or after them
_NARROW, _LONG = 3, 4  # nobody wraps a list into so few columns over so many lines
_ODDS = 1000  # against a wrapped list's showing a pattern by chance


def _counts_up(column: Row, unit: int) -> bool:
    is_long = len(column) > 2 or column[0] in (0, unit)
    return is_long and all(b - a == unit for a, b in pairwise(column))


def _differ(first: Row, second: Row, tries: int) -> bool:
    """Say whether one column lies above another more often than chance would have it."""
    n = len(first)
    if max(first) < min(second) or max(second) < min(first):
        return comb(2 * n, n) > 2 * _ODDS * tries
    below, above = (
        sum(a < b for a, b in zip(x, y, strict=True)) for x, y in ((first, second), (second, first))
    )
    as_uneven = sum(comb(below + above, k) for k in range(min(below, above) + 1))
    return 1 << (below + above) > 2 * _ODDS * tries * as_uneven


def _is_sorted(rows: Sequence[Row]) -> bool:
    flat = list(chain.from_iterable(rows))
    return sorted(flat) in (flat, flat[::-1])


def _roles(width: int, options: Options) -> list[str]:
    roles = ["weight"] if options.target else ["weight", "profit", "count"]
    return (roles + ["id"] * width)[:width]


def _singles(n_at: int | None, size: int, options: Options) -> list[str]:
    """Name numbers that come once. Of those that are not n, the last is taken for the amount."""
    words = ["id"] * (size - 1 - (n_at is not None))
    words += ["target" if options.target else "capacity"] * (size > (n_at is not None))
    return words if n_at is None else [*words[:n_at], "n", *words[n_at:]]


def _instance_a_line(rows: Sequence[Row], unit: int, options: Options) -> str | None:
    """Return a layout if each line has a number that gives its length."""
    is_ragged = len(set(map(len, rows[:-1]))) > 1
    for width in (2, 3, 1)[: 2 + is_ragged]:
        for singles in range(1, _MOST_SINGLES + 1):
            for at in range(singles):
                if all(
                    len(row) >= singles + 2 * width
                    and (len(row) - singles) * unit == width * row[at]
                    for row in rows
                ):
                    each = " ".join(_roles(width, options))
                    return f"{' '.join(_singles(at, singles, options))} ({each})"
    return None


def _item_a_line(rows: Sequence[Row], unit: int, options: Options) -> str | None:
    """Return a layout if the lines of the most usual length, which lie together, are records."""
    widths = list(map(len, rows))
    width, n = max(Counter(widths).items(), key=lambda usual: usual[::-1])
    start = widths.index(width)
    if min(width, n) < 2 or widths[start : start + n] != [width] * n:
        return None
    head, body, tail = rows[:start], rows[start : start + n][:_SAMPLE_ROWS], rows[start + n :]
    around = list(chain(*head, *tail))
    columns = list(zip(*body, strict=True))[:_SAMPLE_COLUMNS]
    counting = [k for k, column in enumerate(columns) if _counts_up(column, unit)]
    pairs = list(combinations(columns, 2))
    is_counted = len(around) <= _MOST_SINGLES and any(n * unit in row for row in head)
    has_pattern = (
        any(k == 0 or n >= _LONG for k in counting)
        or (width <= _NARROW and n >= _LONG and (head or not tail))
        or any(_differ(*pair, len(pairs)) for pair in pairs)
    )
    if not (is_counted or (has_pattern and not _is_sorted(body))):
        return None
    each = _roles(width - bool(counting), options)
    each = [*each[: counting[0]], "id", *each[counting[0] :]] if counting else each
    words = _singles(around.index(n * unit) if n * unit in around else None, len(around), options)
    ends = accumulate(map(len, (*head, *tail)), initial=0)
    lines = [words[a:b] for a, b in pairwise(ends)]
    return " / ".join(map(" ".join, [*lines[:start], each, *lines[start:]]))


def layout_of(numbers: Scaled, lengths: Sequence[int], options: Options) -> str | None:
    """Return a layout that would read lines of these lengths, if they do not look like a list."""
    if len(lengths) < 2 or max(lengths) < 2:
        return None
    values, unit = numbers.values, 10**numbers.decimals
    if lengths[0] == 1 and values[0] == unit * (len(values) - 1):
        return "n / weights"
    rows = [values[a:b] for a, b in pairwise(accumulate(lengths, initial=0)) if a < b]
    return _instance_a_line(rows, unit, options) or _item_a_line(rows, unit, options)
