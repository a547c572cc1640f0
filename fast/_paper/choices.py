"""Sums of nested choices. Nothing is stored: a witness is found by computing halves again."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gmpy2 import mpz

from fast._limits.budget import Budget
from fast._paper.bitsets import Bitset
from fast._paper.sumsets import summand, sumset, up_to


class Element(NamedTuple):
    """Take it or leave it: `copies` of `item`, which weigh `weight` together."""

    weight: int
    item: int
    copies: int


class OneOf(NamedTuple):
    parts: "Sequence[Choice]"


class AllOf(NamedTuple):
    """One sum from each part, adding up to at most `cap`."""

    parts: "Sequence[Choice]"
    cap: int


Choice = Element | OneOf | AllOf


def halves(choice: AllOf) -> tuple[AllOf, AllOf]:
    middle = len(choice.parts) // 2
    return AllOf(choice.parts[:middle], choice.cap), AllOf(choice.parts[middle:], choice.cap)


def _elements(choice: Choice, most: float) -> int:
    """Their number, counted only until it passes `most`."""
    if isinstance(choice, Element):
        return 1
    found = 0
    for part in choice.parts:
        if (found := found + _elements(part, most - found)) > most:
            break
    return found


def _heaviest(choice: Choice, cap: int) -> int:
    """Return the largest sum of a choice's elements that are each within a cap."""
    if isinstance(choice, Element):
        return choice.weight if choice.weight <= cap else 0
    parts = [_heaviest(part, cap) for part in choice.parts]
    return max(parts, default=0) if isinstance(choice, OneOf) else sum(parts)


class _Shifter:
    """Adds a choice's sums to a set, by one shift an element. It reuses its copies of the set."""

    def __init__(self, cap: int, budget: Budget) -> None:
        self._cap, self._budget = cap, budget
        self._spare: list[Bitset] = []

    def _copy(self, bits: Bitset) -> Bitset:
        copy = self._spare.pop() if self._spare else Bitset(self._cap, self._budget)
        copy.copy_from(bits)
        return copy

    def add(self, bits: Bitset, choice: Choice) -> None:
        if isinstance(choice, Element):
            bits.add_shifted(bits, choice.weight)
        elif isinstance(choice, AllOf) or len(choice.parts) == 1:
            for part in choice.parts:
                self.add(bits, part)
        else:
            start = self._copy(bits)
            for part in choice.parts:
                self.add(with_part := self._copy(start), part)
                bits.add_shifted(with_part, 0)
                self._spare.append(with_part)
            self._spare.append(start)


def sums(choice: Choice, cap: int, budget: Budget, shifts: float | None = None) -> mpz:
    """Return a choice's sums up to a cap.

    Up to `shifts` elements are shifted in one by one, and more are halved and multiplied. By
    default, that is as many as cost one product. Shifting ignores the inner caps, which only adds
    sums that are real.
    """
    shifts = shifts or budget.schedule.shifts_per_product
    if isinstance(choice, Element) or _elements(choice, shifts) <= shifts:
        cap = min(cap, _heaviest(choice, cap))
        _Shifter(cap, budget).add(bits := Bitset(cap, budget, mpz(1)), choice)
        return bits.as_integer()
    if isinstance(choice, OneOf) or len(choice.parts) == 1:
        union = mpz(1)
        for part in choice.parts:
            union |= sums(part, cap, budget, shifts)
        return union
    left, right = (sums(half, min(cap, choice.cap), budget, shifts) for half in halves(choice))
    return up_to(sumset(left, right, budget), min(cap, choice.cap))


def pick(choice: Choice, s: int, budget: Budget, shifts: float | None = None) -> Iterator[Element]:
    """Elements that sum to s, which must be one of the choice's sums."""
    if s == 0:
        return
    if isinstance(choice, Element):
        yield choice
    elif len(choice.parts) == 1:
        yield from pick(choice.parts[0], s, budget, shifts)
    elif isinstance(choice, OneOf):
        part = next(part for part in choice.parts if sums(part, s, budget, shifts).bit_test(s))
        yield from pick(part, s, budget, shifts)
    else:
        left, right = halves(choice)
        share = summand(sums(left, s, budget, shifts), sums(right, s, budget, shifts), s) or 0
        yield from pick(left, share, budget, shifts)
        yield from pick(right, s - share, budget, shifts)
