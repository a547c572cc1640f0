"""What the engine and its callers both need to write the steps of a proof."""

from collections.abc import Sequence
from typing import NamedTuple

from reference._certificate.model import Step

Proof = Sequence[Step]

# The first two rows of every case. The profits are negated, so that each row has an upper limit.
WEIGHT, PROFIT = 0, 1


class Form(NamedTuple):
    """An integer form: an item's coefficient is ⌊(multipliers · rows + offset) / divisor⌋."""

    multipliers: list[int]
    offset: int
    divisor: int

    def step(self, at_most: int) -> Step:
        """Write the split into the form's values up to `at_most`, and those above."""
        return {
            "rule": "split",
            "multipliers": self.multipliers,
            "offset": self.offset,
            "divisor": self.divisor,
            "at_most": at_most,
        }
