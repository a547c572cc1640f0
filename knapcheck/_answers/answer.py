"""An answer in the file's own units, and how it compares with another's."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from fast._arrays import Column
from fast._solving import Solution
from knapcheck._answers.listing import Listing
from knapcheck._formats.model import Instance, in_units
from reference._certificate.model import Certificate
from reference._ground_truth import dot
from reference._question import Question
from reference._types import (
    CoverSolution,
    KnapsackSolution,
    Limit,
    NearestSums,
    SubsetSumSolution,
)


class Check(NamedTuple):
    agrees: bool | None  # None: nothing was established
    text: str
    solver: str | None = None


class NearMatch(NamedTuple):
    sum: Decimal
    within: Decimal  # the tolerance that would accept it


@dataclass
class Answer:
    instance: Instance
    question: Question[Column]
    solution: Solution
    nearest: NearestSums | None = None
    listing: Listing | None = None
    near_match: NearMatch | None = None
    checks: dict[str, Check] = dataclasses.field(default_factory=dict)
    certificate: Certificate | None = None
    reason: str | None = None  # why the answer holds, once a certificate of it has been accepted

    @property
    def limit(self) -> Limit | None:
        parts = (self.solution, self.nearest, self.listing)
        return next((part.limit for part in parts if part and part.limit), None)

    def profit(self, scaled: int) -> Decimal:
        return in_units(scaled, self.instance.profit_decimals)

    def weight(self, scaled: int) -> Decimal:
        return in_units(scaled, self.instance.weight_decimals)

    def sum_of(self, counts: Sequence[int]) -> Decimal:
        """Return what a solution sums to. Without a tolerance, that needs no adding up."""
        instance = self.instance
        return self.weight(
            dot(instance.weights, counts) if instance.tolerance else instance.capacity
        )

    def as_json(self) -> dict[str, object]:
        fields: dict[str, object] = vars(self.solution) | {"limit": self.limit}
        for key in ("value", "upper_bound", "lower_bound", "weight"):
            if isinstance(scaled := fields.get(key), int):
                fields[key] = self.weight(scaled) if key == "weight" else self.profit(scaled)
        if isinstance(self.solution, SubsetSumSolution):
            x = self.solution.counts
            fields["sum"] = None if x is None else self.sum_of(x)
        if self.nearest:
            for key, side in (("below", self.nearest.below), ("above", self.nearest.above)):
                fields[key] = side and {"sum": self.weight(side.sum), "counts": side.counts}
        if self.listing:
            fields |= {"solutions": self.listing.as_json, "complete": self.listing.complete}
        if self.near_match:
            fields["near_match"] = self.near_match._asdict()
        if self.instance.title is not None:
            fields["title"] = self.instance.title
        if self.instance.names is not None:
            fields["names"] = self.instance.names
        fields["reason"] = self.reason
        fields["layout"] = self.instance.layout
        return fields | {key: check._asdict() for key, check in self.checks.items()}

    def judge(
        self, claim: Fraction, source: str, shown: object, margin: Fraction = Fraction()
    ) -> Check:
        """Compare with a claimed optimum in scaled units, or a claimed yes (1) or no (0)."""
        solution = self.solution
        if isinstance(solution, KnapsackSolution):
            low, high = solution.value, solution.upper_bound
        elif isinstance(solution, CoverSolution):
            low, high = solution.lower_bound or 0, solution.value or 0
        else:
            low, high = solution.feasible, solution.feasible or not solution.certain
        if not low - margin <= claim <= high + margin:
            return Check(False, f"DISAGREES with {source}: {shown}")
        if low < high:
            return Check(None, f"{source} gives {shown}, which our result does not rule out")
        return Check(True, f"agrees with {source}" + (" as rounded" if claim != low else ""))
