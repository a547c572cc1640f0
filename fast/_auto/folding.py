"""Items that are 2, 4, 8, … times another become more copies of it, where no count is skipped."""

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
    """Weights are positive."""
    folded: list[Folded] = []
    latest: dict[tuple[int, int], int] = {}
    for i in sorted(range(len(weights)), key=weights.__getitem__):
        w, p = weights[i], profits[i]
        power = (w | p) & -(w | p)
        place = latest.get(odd := (w // power, p // power))
        if place is not None and joins(folded[place].copies, multiple := w // folded[place].weight):
            folded[place].parts.append((i, multiple))
            folded[place] = folded[place]._replace(
                copies=folded[place].copies + multiple * counts[i]
            )
        else:
            latest[odd] = len(folded)
            folded.append(Folded(w, p, counts[i], [(i, 1)]))
    return folded


def unfold(folded: Sequence[Folded], chosen: Sequence[int], counts: Sequence[int]) -> list[int]:
    x = [0] * len(counts)
    for item, left in zip(folded, chosen, strict=True):
        for i, multiple in reversed(item.parts):
            x[i] = min(counts[i], left // multiple)
            left -= multiple * x[i]
    return x
