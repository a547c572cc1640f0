"""Items that are multiples of another become more copies of it, where no count is skipped."""

import math
from collections.abc import Sequence
from typing import NamedTuple


class Folded(NamedTuple):
    """An item with the copies of its multiples.

    Each of `parts` is an item's index, and how many copies it stands for; the smallest comes first.
    """

    weight: int
    profit: int
    copies: int
    parts: list[tuple[int, int]]


def joins(copies: int, multiple: int) -> bool:
    """Do up to `copies` ones, and some of this multiple, make every count up to their total?"""
    return multiple <= copies + 1


def fold(weights: Sequence[int], profits: Sequence[int], counts: Sequence[int]) -> list[Folded]:
    """Merge each item into a smaller one of which it is a multiple, where that skips no count.

    An item tries the smallest of its rate, and then the last that it is 2, 4, 8, … times. Trying
    all would take quadratic time.
    """
    folded: list[Folded] = []
    lightest: dict[tuple[int, int], int] = {}
    latest: dict[tuple[int, int], int] = {}
    for i in sorted(range(len(weights)), key=lambda i: abs(weights[i])):
        w, p = weights[i], profits[i]
        common = math.gcd(w, p) or 1
        power = common & -common
        rate, odd = (w // common, p // common), (w // power, p // power)
        for index in (lightest.get(rate), latest.get(odd)):
            if index is not None and w:
                base = folded[index]
                multiple, rest = divmod(w, base.weight)
                if rest == 0 and joins(base.copies, multiple):
                    base.parts.append((i, multiple))
                    folded[index] = base._replace(copies=base.copies + multiple * counts[i])
                    break
        else:
            latest[odd] = len(folded)
            lightest.setdefault(rate, len(folded))
            folded.append(Folded(w, p, counts[i], [(i, 1)]))
    return folded


def unfold(folded: Sequence[Folded], chosen: Sequence[int], counts: Sequence[int]) -> list[int]:
    """Turn some copies of each folded item into copies of the items that had these counts."""
    x = [0] * len(counts)
    for item, left in zip(folded, chosen, strict=True):
        for i, multiple in reversed(item.parts):
            x[i] = min(counts[i], left // multiple)
            left -= multiple * x[i]
    return x
