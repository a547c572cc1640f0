"""(max,+)-convolution, by its definition and in linear time by SMAWK (Appendix A).

`None` is −∞. SMAWK is wrong on −∞ entries, so it never sees one: columns at −∞ are left out, and
the concave operand is continued on both sides by finite values that fall too steeply to win.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

from reference._errors import ensure, require

Table = list[int | None]


def max_plus(a: Sequence[int | None], b: Sequence[int | None]) -> Table:
    """c_i = max_j (a_j + b_{i−j})."""
    c: Table = [None] * (len(a) + len(b) - 1 if a and b else 0)
    for j, a_j in enumerate(a):
        for k, b_k in enumerate(b):
            if a_j is not None and b_k is not None:
                known = c[j + k]
                c[j + k] = a_j + b_k if known is None else max(known, a_j + b_k)
    return c


def row_maxima(
    rows: Sequence[int], columns: Sequence[int], entry: Callable[[int, int], int]
) -> dict[int, int]:
    """The leftmost best column of each row of a totally monotone matrix."""
    if not rows:
        return {}
    alive: list[int] = []
    for column in columns:
        while alive and entry(rows[len(alive) - 1], alive[-1]) < entry(
            rows[len(alive) - 1], column
        ):
            alive.pop()
        if len(alive) < len(rows):
            alive.append(column)
    best = row_maxima(rows[1::2], alive, entry)
    position = 0
    for r in range(0, len(rows), 2):
        row = rows[r]
        last = best[rows[r + 1]] if r + 1 < len(rows) else alive[-1]
        best[row] = alive[position]
        while alive[position] != last:
            position += 1
            if entry(row, alive[position]) > entry(row, best[row]):
                best[row] = alive[position]
    ensure(all(best[r] <= best[s] for r, s in pairwise(rows)), "maxima move right", rows=rows)
    return best


def is_concave(gains: Sequence[int]) -> bool:
    steps = [after - before for before, after in pairwise(gains)]
    return all(first >= second for first, second in pairwise(steps))


def continued(gain: Callable[[int], int], last: int, steep: int, k: int) -> int:
    """gain(k) on 0..last, falling by `steep` a step outside."""
    if k < 0:
        return gain(0) + steep * k
    if k > last:
        return gain(last) - steep * (k - last)
    return gain(k)


def concave_convolution(
    a: Sequence[int | None], w: int, gains: Sequence[int], limit: int
) -> tuple[Table, list[int]]:
    """Entries 0..limit of a ⊕ s, where s_{k·w} = gains[k] and s is −∞ elsewhere.

    Also the number of steps k that attains each entry.
    """
    require(w >= 1 and len(a) > 0 and len(gains) > 0, "nothing is empty", a=a, w=w, gains=gains)
    require(is_concave(gains), "the gains are concave", gains=gains)
    last = len(gains) - 1
    size = min(len(a) + last * w, limit + 1)
    finite = [value for value in a if value is not None]
    steep = 1 + max(finite, default=0) - min(finite, default=0) + max(gains) - min(gains)
    c: Table = [None] * size
    steps = [0] * size
    for residue in range(min(w, size)):
        columns = {j: a_j for j, a_j in enumerate(a[residue:size:w]) if a_j is not None}
        if not columns:
            continue

        def entry(i: int, j: int, columns: dict[int, int] = columns) -> int:
            return columns[j] + continued(gains.__getitem__, last, steep, i - j)

        rows = range(len(range(residue, size, w)))
        for i, j in row_maxima(rows, list(columns), entry).items():
            if 0 <= i - j <= last:
                c[residue + i * w] = entry(i, j)
                steps[residue + i * w] = i - j
    return c, steps
