"""Sums of nested choices. Nothing is stored: a witness is found by computing halves again."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gmpy2 import mpz

from fast._limits.budget import Budget
from fast._paper.sumsets import SHIFTS_PER_PRODUCT, summand, sumset, up_to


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


def _added(start: mpz, choice: Choice, cap: int, budget: Budget) -> mpz:
    """`start` plus the choice's sums, by one shift an element."""
    if isinstance(choice, Element):
        if choice.weight > cap:
            return start
        length = start.bit_length() + choice.weight
        budget.reserve(length)
        budget.check("subset sums")
        return up_to(start | start << choice.weight, cap)
    if isinstance(choice, OneOf):
        union = start
        for part in choice.parts:
            union |= _added(start, part, cap, budget)
        return union
    for part in choice.parts:
        start = _added(start, part, cap, budget)
    return start


def sums(choice: Choice, cap: int, budget: Budget, shifts: float = SHIFTS_PER_PRODUCT) -> mpz:
    """Up to `shifts` elements are shifted in one by one; more are halved and multiplied.

    Shifting ignores the inner caps, which only adds sums that are real.
    """
    if isinstance(choice, Element) or _elements(choice, shifts) <= shifts:
        return _added(mpz(1), choice, cap, budget)
    if isinstance(choice, OneOf) or len(choice.parts) == 1:
        union = mpz(1)
        for part in choice.parts:
            union |= sums(part, cap, budget, shifts)
        return union
    left, right = (sums(half, min(cap, choice.cap), budget, shifts) for half in halves(choice))
    return up_to(sumset(left, right, budget), min(cap, choice.cap))


def pick(
    choice: Choice, s: int, budget: Budget, shifts: float = SHIFTS_PER_PRODUCT
) -> Iterator[Element]:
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
