"""A set of natural numbers that grows in place.

GMP makes a new integer for each shift, and the system then takes longer to supply its pages than
the shift itself does.
"""

import numpy as np
from gmpy2 import mpz

from fast._kernels import bitsets
from fast._limits.budget import Budget


class Bitset:
    """A set of numbers up to a cap. Larger ones are dropped."""

    def __init__(self, cap: int, budget: Budget, members: mpz | None = None) -> None:
        """Start empty, or with the bits of an integer, none of which may be above the cap."""
        budget.reserve(cap)  # eight times its size, for its copies and its way back to GMP
        self._cap, self._budget = cap, budget
        self._words = np.zeros(cap // 64 + 1, "<u8")
        self._largest = -1 if members is None else members.bit_length() - 1  # or more
        if members is not None:
            size = self._largest // 64 + 1
            self._words[:size] = np.frombuffer(members.to_bytes(8 * size, "little"), "<u8")

    def add_shifted(self, other: "Bitset", shift: int) -> None:
        """Add each member of a set with the same cap, plus `shift`. That set may be this one."""
        self._budget.check("subset sums")
        if shift <= self._cap:
            reach = min(other._largest + shift, self._cap)
            bitsets.add_shifted(self._words, other._words, shift, reach // 64 + 1)
            self._largest = max(self._largest, reach)

    def copy_from(self, other: "Bitset") -> None:
        """Become a copy of a set with the same cap."""
        size = max(self._largest, other._largest) // 64 + 1
        self._words[:size], self._largest = other._words[:size], other._largest

    def as_integer(self) -> mpz:
        self._words[-1] &= (2 << self._cap % 64) - 1
        return mpz.from_bytes(self._words[: self._largest // 64 + 1].tobytes(), "little")
