"""Items that are multiples of another become more copies of it, where no count is skipped."""

import math
from collections.abc import Sequence
from typing import NamedTuple


class Folded(NamedTuple):
    """`parts` are (item, how many copies of the first one it stands for), lightest first."""

    weight: int
    profit: int
    copies: int
    parts: list[tuple[int, int]]


def joins(copies: int, multiple: int) -> bool:
    """Do up to `copies` ones, and some of this multiple, make every count up to their total?"""
    return multiple <= copies + 1


def fold(weights: Sequence[int], profits: Sequence[int], counts: Sequence[int]) -> list[Folded]:
    """Weights are positive. An item tries the lightest of its rate, then the last that it is 2, 4,
    8, … times. Trying all would take quadratic time."""
    folded: list[Folded] = []
    lightest: dict[tuple[int, int], int] = {}
    latest: dict[tuple[int, int], int] = {}
    for i in sorted(range(len(weights)), key=weights.__getitem__):
        w, p = weights[i], profits[i]
        common = math.gcd(w, p)
        power = common & -common
        rate, odd = (w // common, p // common), (w // power, p // power)
        for place in (lightest.get(rate), latest.get(odd)):
            if place is not None:
                base = folded[place]
                multiple, rest = divmod(w, base.weight)
                if rest == 0 and joins(base.copies, multiple):
                    base.parts.append((i, multiple))
                    folded[place] = base._replace(copies=base.copies + multiple * counts[i])
                    break
        else:
            latest[odd] = len(folded)
            lightest.setdefault(rate, len(folded))
            folded.append(Folded(w, p, counts[i], [(i, 1)]))
    return folded


def unfold(folded: Sequence[Folded], chosen: Sequence[int], counts: Sequence[int]) -> list[int]:
    x = [0] * len(counts)
    for item, left in zip(folded, chosen, strict=True):
        for i, multiple in reversed(item.parts):
            x[i] = min(counts[i], left // multiple)
            left -= multiple * x[i]
    return x
