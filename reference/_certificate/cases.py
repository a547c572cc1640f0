"""What the rules work on, and the two ways in which a check ends early."""

import math
import time
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple, TypeVar

from reference._types import Limit

_BYTES_A_NUMBER = 64  # a small integer, with its share of a pair and of a list
_MOST_STEPS_A_SECOND = 10**8  # of the lists as they meet; several times what Python manages
_BITS_A_STEP = 300  # two numbers of this length take a step or more to multiply
_STEPS_BETWEEN_LOOKS = 10**5  # at the clock

_Entry = TypeVar("_Entry")


class Row(NamedTuple):
    """The inequality coefficients · x ≤ limit."""

    coefficients: Sequence[int]
    limit: int


class Case(NamedTuple):
    """Its solutions are the integer vectors 0 ≤ x ≤ copies that meet every row."""

    copies: Sequence[int]
    rows: Sequence[Row]


def of_items(items: Iterable[tuple[int, int, int]], room: int, goal: int) -> Case:
    """Ask for copies that weigh at most `room`, and gain at least `goal`.

    An item is a weight, a profit and a count. Equal items become one.
    """
    merged: dict[tuple[int, int], int] = {}
    for w_i, p_i, u_i in items:
        if u_i:
            merged[w_i, p_i] = merged.get((w_i, p_i), 0) + u_i
    fits = Row([w_i for w_i, _ in merged], room)
    gains = Row([-p_i for _, p_i in merged], -goal)
    return Case(list(merged.values()), [fits, gains])


class Rejected(Exception):
    """A witness or a step does not show what it should."""


class Stopped(Exception):
    def __init__(self, limit: Limit) -> None:
        self.limit: Limit = limit


def demand(condition: bool, otherwise: str) -> None:
    if not condition:
        raise Rejected(otherwise)


def largest(numbers: Iterable[int]) -> int:
    return max(map(abs, numbers), default=0)


class Limits:
    """They can only stop a check, and never make one succeed."""

    def __init__(self, seconds: float = math.inf, memory: float = math.inf) -> None:
        self._deadline, self._memory = time.monotonic() + seconds, memory
        self._held = 0

    def hold(self, cases: Iterable[Case]) -> None:
        """The rows of these cases count against all else."""
        rows = {id(row): row.coefficients for case in cases for row in case.rows}.values()
        self._held = sum(_bytes(len(row), largest(row)) for row in rows)
        self.allow()

    def expect(self, steps: int) -> None:
        """Stop now, and not at the deadline, if no machine could take so many steps by then."""
        if steps / _MOST_STEPS_A_SECOND >= self._deadline - time.monotonic():
            raise Stopped("time")

    def allow(self, numbers: int = 0, size: int = 0) -> None:
        """Call before making so many numbers of about this size."""
        if time.monotonic() >= self._deadline:
            raise Stopped("time")
        if self._held + _bytes(numbers, size) > self._memory:
            raise Stopped("memory")

    def paced(self, entries: Sequence[_Entry], size: int, factor: int) -> Iterator[_Entry]:
        """Go through entries, for each of which a number is multiplied or divided by another.

        Those are at most about `size` and `factor`. The time for all is estimated before the
        first, and the deadline is watched on the way.
        """
        each = math.prod(1 + x.bit_length() // _BITS_A_STEP for x in (size, factor))
        self.expect(each * len(entries))
        return chain.from_iterable(self._slices(entries, 1 + _STEPS_BETWEEN_LOOKS // each))

    def _slices(self, entries: Sequence[_Entry], length: int) -> Iterator[Sequence[_Entry]]:
        for start in range(0, len(entries), length):
            self.allow()
            yield entries[start : start + length]

    def times(self, numbers: Sequence[int], factor: int) -> Iterator[int]:
        """Go through numbers that are each multiplied or divided by at most about `factor`."""
        return self.paced(numbers, largest(numbers), factor)


def _bytes(numbers: int, size: int) -> int:
    return numbers * (_BYTES_A_NUMBER + size.bit_length() // 7)
