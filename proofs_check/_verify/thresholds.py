"""The least w_max at which each lemma says anything, at the proved constants."""

from collections.abc import Callable
from typing import NamedTuple

from reference._knapsack import partition
from reference._rounding import threshold
from reference._types import PROVED


class Onset(NamedTuple):
    statement: str
    condition: str
    least_w: int


def _least(holds: Callable[[int], bool]) -> int:
    """By bisection: each condition compares w with a concave function that starts above it."""
    low, high = 2, 1 << 80
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if holds(middle) else (middle + 1, high)
    return low


def onsets() -> list[Onset]:
    half, coarse, frequent = partition.TWO_GROUPS_P, partition.COARSE_P, partition.FREQUENT_P
    fits, bites = "so many values fit in 1..w", "I₁ can be non-empty"
    conditions: list[tuple[str, str, Callable[[int], bool]]] = [
        (
            "exchange-distinct",
            fits + ", for p = ½",
            lambda w: threshold(PROVED.c_a, w, half, 1) <= w,
        ),
        ("exchange-frequent", fits, lambda w: threshold(PROVED.c_a, w, frequent, 2) <= w),
        ("partition-two", bites, lambda w: partition.distinct_size(w, half, PROVED) < w),
        ("partition-coarse", bites, lambda w: partition.distinct_size(w, coarse, PROVED) < w),
        ("partition-frequent", bites, lambda w: partition.frequent_size(w, PROVED) < w),
        (
            "subset-proximity",
            "W₂ and W₃ fit in 1..w",
            lambda w: 2 * partition.distinct_size(w, half, PROVED) <= w,
        ),
    ]
    return [Onset(statement, text, _least(holds)) for statement, text, holds in conditions]
