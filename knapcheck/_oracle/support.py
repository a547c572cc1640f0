"""What the solver under test supports and promises. No case falls outside it."""

from dataclasses import dataclass, fields
from decimal import Decimal
from fractions import Fraction

from reference._errors import InputError

_MOST_DECIMALS = 9  # with more, a double has no digits left for the whole part of a sum


@dataclass(frozen=True, kw_only=True)
class Support:
    """The instances that a solver is meant to handle, and the answers that it promises.

    The judge asks no other instances. Each field that starts with `max_` bounds the magnitude of
    that quantity, and None is no bound.

    Attributes:
        zero_one: Every item has one copy.
        positive: No number is 0, and there is at least one item.
        max_total: Bounds the weight and the profit of all copies together, and the capacity.
        unlimited: Every count is None.
        items_fit: There are items, and none is heavier than the capacity.
        signed: Weights and targets of a subset sum may be negative.
        decimals: Numbers have up to this many decimal places, and are passed as floats.
        tolerance: The solver takes any sum within this distance of the target.
        ratio: The solver promises only this share of the optimum, such as `Fraction(9, 10)`.
        prints: What the solver returns, in the words of `judge --prints`: "value indices", say.
    """

    zero_one: bool = False
    positive: bool = False
    max_items: int | None = None
    max_weight: int | None = None
    max_profit: int | None = None
    max_count: int | None = None
    max_capacity: int | None = None
    max_total: int | None = None
    unlimited: bool = False
    items_fit: bool = False
    signed: bool = False
    decimals: int = 0
    tolerance: int | float | Decimal | Fraction | None = None
    ratio: float | Decimal | Fraction | None = None
    prints: str | None = None

    def __post_init__(self) -> None:
        if self.unlimited and (self.zero_one or self.max_count or self.signed):
            raise InputError("unlimited copies cannot go with zero_one, max_count or signed")
        for field in fields(self):
            limit = getattr(self, field.name)
            is_limit = field.name.startswith("max_") and limit is not None
            if is_limit and (not isinstance(limit, int) or limit < 1):
                raise InputError(f"{field.name} is {limit!r}: expected a whole number, at least 1")
        if not isinstance(self.decimals, int) or not 0 <= self.decimals <= _MOST_DECIMALS:
            raise InputError(f"decimals is {self.decimals!r}: expected 0 to {_MOST_DECIMALS}")
        if self.ratio is not None and not 0 <= exact(self.ratio, "ratio") <= 1:
            raise InputError(f"ratio is {self.ratio}: expected a share from 0 to 1, such as 9/10")
        units = tolerance_in_units(self, self.decimals)
        if units < 0 or units.denominator > 1:
            raise InputError(
                f"tolerance is {self.tolerance}: expected a number that is not negative, with at "
                f"most {self.decimals} decimal places, as `decimals` says"
            )


def exact(number: object, name: str) -> Fraction:
    """Return a number as it is written, so that the float 0.9 is 9/10."""
    text = str(number)
    try:
        if len(text.lower().partition("e")[2]) <= 4:  # 1e999999999 must not be written out
            return Fraction(text)
    except (ValueError, ZeroDivisionError):
        pass
    raise InputError(f"{name} is {text!r:.60}: expected a number such as 2, 0.9 or 9/10")


def tolerance_in_units(support: Support, decimals: int) -> Fraction:
    """Return the tolerance in units of the last of so many decimal places."""
    return exact(support.tolerance or 0, "tolerance") * int(10**decimals)


def flag_of(field: str) -> str:
    """Return the flag of `judge` that sets a field of `Support`."""
    return "--within" if field == "tolerance" else "--" + field.replace("_", "-")


def least(*limits: int | None) -> int:
    """Return the least of the limits that are set; at least one must be."""
    return min(limit for limit in limits if limit is not None)
