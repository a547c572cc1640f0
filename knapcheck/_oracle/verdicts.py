"""Answers, the verdicts on them, and the numbers in a solver's reply."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple, TypedDict

from knapcheck._formats.model import in_units
from reference import Certificate
from reference._printing import Printable, written

Verdict = Literal[
    "accepted",
    "suboptimal",
    "better-than-possible",
    "infeasible-witness",
    "witness-mismatch",
    "malformed-output",
    "crash",
    "timeout",
]
Confirmer = Literal["reference", "certificate", "definition", "fast"]
Fault = tuple[Verdict, str]  # and what is wrong, in words
ROUNDING = Fraction(1, 10**12)  # the share of a sum of doubles that rounding may account for
_MOST_DIGITS = 100_000  # 1e999999999 must not be written out
_NUMBER = re.compile(r"[-+]?[0-9]+(\.[0-9]*)?([eE][-+]?[0-9]{1,9})?")


class Answer(TypedDict, total=False):
    """An answer as JSON values. Which keys it has depends on the problem.

    Attributes:
        value: The profit of a knapsack.
        feasible: Whether the target of a subset sum can be hit.
        counts: The copies taken of each item, if there is a witness.
        ways: The number of solutions of a subset sum.
        solutions: The counts of each of those, if they were listed.
        values: The optimum for each capacity from 0 up.
        result: What one of the paper's building blocks returns.
    """

    value: int
    feasible: bool
    counts: list[int] | None
    ways: int
    solutions: list[list[int]]
    values: list[int]
    result: list[int | None] | None


def claim_of(answer: Answer) -> object:
    """Return what an answer asserts, without its witness. That is always its first entry."""
    return next(iter(answer.values()))


class Expected(NamedTuple):
    answer: Answer
    confirmed_by: Confirmer | None


class NoAnswer(Exception):
    """The solver gave nothing that can be judged. `place` is the file and line of a crash."""

    def __init__(self, verdict: Verdict, detail: str, place: str = "") -> None:
        super().__init__(verdict, detail, place)
        self.verdict, self.detail, self.place = verdict, detail, place


@dataclass(frozen=True, repr=False)
class Judgement(Printable):
    """The oracle's verdict on an answer. It is true exactly when the answer is accepted.

    `expected` is the right answer and `got` is the one that was judged, if it could be read.
    """

    verdict: Verdict
    detail: str
    expected: Answer
    got: Answer | None
    confirmed_by_reference: bool
    confirmed_by_certificate: bool = False
    _certify: Callable[[], Certificate | None] | None = field(
        default=None, repr=False, compare=False
    )

    @property
    def certificate(self) -> Certificate | None:
        """The proof of the expected optimum or decision, found when asked for."""
        return self._certify() if self._certify else None

    def as_json(self) -> dict[str, object]:
        """Return the verdict and its details as JSON values."""
        return {key: value for key, value in vars(self).items() if not key.startswith("_")}

    def __bool__(self) -> bool:
        return self.verdict == "accepted"


def too_low_or_high(is_low: bool, detail: str) -> Fault:
    return "suboptimal" if is_low else "better-than-possible", detail


def malformed(what: str, value: object) -> NoAnswer:
    shown = value if isinstance(value, Decimal) else written(value)
    return NoAnswer("malformed-output", f"{what}, not {shown!s:.200}")


def whole(value: object, name: str, decimals: int = 0) -> int:
    """Read a number in units of its last decimal place. 12.0 and "12" count as 12, since not every
    language prints its integers bare; and a sum of decimals may be off by its rounding."""
    if isinstance(value, int):
        return int(value) * int(10**decimals)
    number = value
    if isinstance(value, float) or (isinstance(value, str) and _NUMBER.fullmatch(value)):
        number = Decimal(value)
    if isinstance(number, Decimal) and number.is_finite() and abs(number.adjusted()) < _MOST_DIGITS:
        units: Fraction = Fraction(number) * 10**decimals
        slack = max(Fraction(1, 100), abs(units) * ROUNDING) if decimals else 0
        if abs(units - round(units)) <= slack:
            return round(units)
    wanted = f"a multiple of {in_units(1, decimals):f}" if decimals else "a whole number"
    raise malformed(f"{name} must be {wanted}", value)


def listed(value: object, name: str) -> list[object]:
    if not isinstance(value, list):
        raise malformed(f"{name} must be a list", value)
    return value


def under_key(reply: object, key: str) -> object:
    """Return the entry of a JSON object, or else the reply, which a function may give bare."""
    if not isinstance(reply, dict):
        return reply
    if key not in reply:
        raise malformed(f'the answer must have the key "{key}"', reply)
    return reply[key]
