"""A series of instances of one family, in which the weights, the items or the copies grow."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from fast._arrays import Problem
from fast._questions import ARRAYS
from fast._sisters.standard_form import as_knapsack
from fast._widths import greedy
from proofs_check._families import FAMILIES, Array, generate
from reference._errors import InputError
from reference._ground_truth import dot
from reference._question import ask

Quantity = Literal["weight", "items", "copies"]
Columns = tuple[Array, Array, Array, int]  # weights, profits, counts and capacity

# Of w_max, with n = 2·w_max items. Bellman's table then has n rows of about n·w_max cells.
STATED_EXPONENTS = {
    "bellman": 3.0,
    "cubic": 3.0,
    "two-groups": 2.5,
    "three-groups": 2.4,
    "near-quadratic": 2.0,
    "by-profit": 2.4,
    "layered": 2.0,
    "dense": 1.5,
}
_LARGEST_NUMBER = 1 << 40
_MOST_DRAWS = 20
_MODULUS = 6  # some families are hard by the residue of their capacity


def in_standard_form(columns: Columns) -> Problem:
    return as_knapsack(ask(ARRAYS, "knapsack", *columns))


def beyond_greedy(family: str, n: int, w_max: int, u_max: int, seed: int) -> Columns:
    """Draw an instance whose capacity is half its weight, so that all sizes compare. Draw again
    while the greedy solution meets the linear bound, since that leaves nothing to time."""
    for attempt in range(_MOST_DRAWS):
        w, p, u, capacity = generate(family, n, w_max, u_max, seed + attempt)
        half = dot(w.tolist(), u.tolist()) // 2
        columns = w, p, u, half + (capacity - half) % _MODULUS
        start = greedy(in_standard_form(columns))
        if start.profit < start.bound:
            break
    return columns


@dataclass(frozen=True)
class Series:
    """Of `weight`, `items` and `copies`, the two that do not grow are fixed. If the weight grows
    and `items` is None, there are twice as many items as the largest weight."""

    family: str
    grow: Quantity
    weight: int
    items: int | None
    copies: int
    seed: int

    def __post_init__(self) -> None:
        if self.family not in FAMILIES:
            raise InputError(f"--family {self.family!r}: expected one of {', '.join(FAMILIES)}")

    @property
    def is_the_papers(self) -> bool:
        """Whether the stated exponents apply."""
        return self.grow == "weight" and self.items is None

    def _shape(self, size: int) -> tuple[int, int, int]:
        fixed = {"items": self.items or 2 * size, "weight": self.weight, "copies": self.copies}
        n, w_max, u_max = (fixed | {self.grow: size}).values()
        return n, w_max, u_max

    def sizes(self, most_items: int, steps_to_double: int) -> Iterator[int]:
        for step in range(3 * steps_to_double, _LARGEST_NUMBER.bit_length() * steps_to_double):
            size = round(2 ** (step / steps_to_double))
            if self._shape(size)[0] <= most_items:
                yield size

    def at(self, size: int) -> Columns:
        return beyond_greedy(self.family, *self._shape(size), self.seed)

    def __str__(self) -> str:
        parts = {
            "items": f"{self.items:,} items" if self.items else "twice as many items",
            "weight": f"weights up to {self.weight:,}",
            "copies": f"up to {self.copies:,} copies" if self.copies > 1 else "one copy of each",
        }
        grows = {"weight": "the largest weight grows", "items": "the items grow in number"}
        fixed = " and ".join(text for name, text in parts.items() if name != self.grow)
        return f"{self.family}: {grows.get(self.grow, 'the copies grow in number')}, with {fixed}"
