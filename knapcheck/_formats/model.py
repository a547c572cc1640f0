"""An instance as a file gives it, and the limits on what a file may hold."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, cast

from reference._errors import InputError
from reference._question import Kind, Question
from reference._types import KnapsackInstance, SubsetSumInstance, Terms

Format = Literal[
    "json", "jsonl", "csv", "tsv", "list", "pisinger", "kplib", "jooken", "knappi", "ukp"
]
DecimalMark = Literal["point", "comma"]
HiddenRows = Literal["read", "skip"]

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
    """A question as a file asks it, in whole numbers, with what else the file says.

    The weights, the capacity and the tolerance are the file's times 10^`weight_decimals`, and the
    profits are its own times 10^`profit_decimals`. A subset sum has no `profits`, and `capacity`
    is its target. In a `cover`, `profits` are the costs and `capacity` is the demand.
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
    cover: bool = False
    tolerance: int = 0
    min_items: int = 0
    max_items: int | None = None
    fewest: bool = False
    nearest: bool = False
    layout: str = field(default="", compare=False)  # how the file was read, in one line
    _doubts: tuple[tuple[int, str], ...] = field(default=(), compare=False, repr=False)
    # Half a unit of the target's last place, if the amounts have more places than that.
    _rounding: int = field(default=0, compare=False, repr=False)
    _asks_its_own: bool = field(default=True, compare=False, repr=False)  # without any flag
    notes: tuple[str, ...] = field(default=(), compare=False)  # what the reader skipped or guessed

    def knapsack(self) -> KnapsackInstance:
        """Return the keywords of `solve_knapsack`, with any bounds on the items.

        A subset sum takes its weights as profits.
        """
        profits = list(self.weights if self.profits is None else self.profits)
        items = {"weights": list(self.weights), "profits": profits, "counts": list(self.counts)}
        sizes = Terms(0, self.min_items, self.max_items).arguments()
        return cast(KnapsackInstance, {**items, "capacity": self.capacity, **sizes})

    def subset_sum(self) -> SubsetSumInstance:
        """Return the keywords of `solve_subset_sum`, with any tolerance and bounds on the items."""
        items = {"weights": list(self.weights), "counts": list(self.counts)}
        terms = Terms(self.tolerance, self.min_items, self.max_items).arguments()
        terms |= {"fewest": True} if self.fewest else {}
        return cast(SubsetSumInstance, {**items, "target": self.capacity, **terms})


def question_of(instance: Instance) -> Question[tuple[int, ...]]:
    """Return what an instance asks, without its names and units."""
    w, p, u = instance.weights, instance.profits, instance.counts
    kind: Kind = "subset-sum" if p is None else "cover" if instance.cover else "knapsack"
    if instance.unlimited:
        u = tuple(0 if i in instance.unlimited else copies for i, copies in enumerate(u))
    return Question(
        kind,
        w,
        w if p is None else p,
        u,
        tuple(sorted(instance.unlimited)),
        instance.capacity,
        Terms(instance.tolerance, instance.min_items, instance.max_items),
        instance.fewest,
        instance.nearest,
    )


def label(instance: Instance, i: int) -> str:
    """An item's name, or else its number from 1."""
    return (instance.names[i] if instance.names else "") or str(i + 1)
