"""An instance as a file gives it, and the limits on what a file may hold."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from reference._errors import InputError
from reference._types import KnapsackInstance, SubsetSumInstance

Format = Literal[
    "json", "jsonl", "csv", "tsv", "list", "pisinger", "kplib", "jooken", "knappi", "ukp"
]
DecimalMark = Literal["point", "comma"]

MAX_BYTES = 1 << 30
MAX_ITEMS = 20_000_000
MAX_DIGITS = 1000
MAX_DECIMALS = 60
MAX_NESTING = 50


def check_item_count(n: int, place: str) -> None:
    if n > MAX_ITEMS:
        count = f"{n:,}" if n < 10**30 else "too many"
        raise InputError(f"{place}: {count} items; the limit is {MAX_ITEMS:,}")


def in_units(scaled: int, decimals: int) -> Decimal:
    """scaled / 10^decimals, without the rounding that Decimal's arithmetic would do."""
    return Decimal(f"{Decimal(scaled)}e-{decimals}")  # an integer's own `str` has a limit


@dataclass(frozen=True, kw_only=True)
class Instance:
    """Whole numbers: the file's weights and capacity times 10^`weight_decimals`, and its profits
    times 10^`profit_decimals`. Subset sum has no `profits`, and `capacity` is its target.

    For an item of `unlimited`, `counts` holds as many copies as this instance can use.
    """

    weights: tuple[int, ...]
    profits: tuple[int, ...] | None
    counts: tuple[int, ...]
    capacity: int
    weight_decimals: int = 0
    profit_decimals: int = 0
    names: tuple[str, ...] | None = None
    title: str | None = None
    stated_optimum: Decimal | None = None
    stated_feasible: bool | None = None
    stated_solution: tuple[int, ...] | None = None
    unlimited: frozenset[int] = frozenset()
    layout: str = field(default="", compare=False)  # how the file was read, in one line
    _doubts: tuple[tuple[int, str], ...] = field(default=(), compare=False, repr=False)
    notes: tuple[str, ...] = field(default=(), compare=False)  # what the reader skipped or guessed

    def knapsack(self) -> KnapsackInstance:
        """The arguments of `solve_knapsack`. Subset sum takes its weights as profits."""
        return {
            "weights": list(self.weights),
            "profits": list(self.weights if self.profits is None else self.profits),
            "counts": list(self.counts),
            "capacity": self.capacity,
        }

    def subset_sum(self) -> SubsetSumInstance:
        """The arguments of `solve_subset_sum`."""
        return {"weights": list(self.weights), "counts": list(self.counts), "target": self.capacity}


def copies(instance: Instance) -> Sequence[int | None]:
    """The counts, with None for unlimited ones."""
    if not instance.unlimited:
        return instance.counts
    return [None if i in instance.unlimited else u for i, u in enumerate(instance.counts)]


def label(instance: Instance, i: int) -> str:
    """An item's name, or else its number from 1."""
    return (instance.names[i] if instance.names else "") or str(i + 1)
