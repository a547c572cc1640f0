"""What the judge needs of a problem. A subclass is a problem, and its objects are instances."""

import random
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from fractions import Fraction
from typing import ClassVar, Generic, NamedTuple, Self, TypeVar

from knapcheck._formats.layout import Layout
from knapcheck._oracle.support import Support, flag_of
from knapcheck._oracle.verdicts import Answer, Confirmer, Expected, Fault, Judgement, NoAnswer
from proofs_check._verify.evidence import Effort
from reference import Certificate
from reference._errors import InputError

Built = TypeVar("Built", covariant=True)
Shaped = TypeVar("Shaped")
LEAST_SIZE = 4
# Each is a little past the sizes that people assume: powers of two and of ten.
_RUNGS = (20, 70, 300, 1100, 4200, 17_000, 70_000, 300_000, 1_100_000)
TYPE_RUNGS = tuple(1 << bits for bits in (7, 8, 15, 16, 31, 32, 53, 63, 64, 128))


def up_to(top: int) -> tuple[int, ...]:
    return tuple(size for size in _RUNGS if size <= top)


class Ladder(NamedTuple, Generic[Built]):
    """Instances in which one quantity grows and decides the answer, while all else stays small."""

    quantity: str
    build: Callable[[int], Built]
    rungs: tuple[int, ...]
    factor: int = 1  # the quantity is this times the size

    def mapped(self, shape: Callable[[Built], Shaped]) -> "Ladder[Shaped]":
        return Ladder(self.quantity, lambda size: shape(self.build(size)), self.rungs, self.factor)


class Demand(NamedTuple):
    """What a case costs a search, a table, and a table that takes copies one at a time."""

    copies: int
    cells: int
    steps: int


@dataclass(frozen=True)
class Problem(ABC):
    """An instance, together with what the solver that gets it supports."""

    support: Support = field(compare=False, repr=False)

    name: ClassVar[str]
    parameters: ClassVar[tuple[str, ...]]  # the keywords that a solver gets
    key: ClassVar[str]  # of the claim in an answer
    options: ClassVar[tuple[str, ...]]  # the fields of `Support` that apply
    source: ClassVar[str] = "fast"  # of the expected answers
    by_position: ClassVar[bool] = False  # whether a function may name its parameters otherwise
    readings: ClassVar[Sequence[str]] = ()  # words for --prints; those that confirm most come first

    @classmethod
    def check_options(cls, support: Support) -> None:
        for option in fields(support):
            if option.name not in cls.options and getattr(support, option.name) != option.default:
                raise InputError(f"{flag_of(option.name)} does not apply to the problem {cls.name}")

    # The cases

    @classmethod
    @abstractmethod
    def drafts(cls, support: Support, effort: Effort, seed: int) -> Iterator[tuple[str, Self]]:
        """Yield instances from tiny to large, each with its flags separated by spaces."""

    @classmethod
    @abstractmethod
    def ladders(cls, support: Support) -> Iterator[Ladder[Self]]: ...

    @classmethod
    def ordinary(cls, support: Support) -> list[Self]:
        """Return small instances with nothing odd, to tell how a solver reads and prints."""
        return []

    @classmethod
    @abstractmethod
    def parsed(cls, keywords: Mapping[str, object], support: Support) -> Self:
        """Return the instance that a solver's keywords describe. Any other key is ignored."""

    @abstractmethod
    def outside(self) -> str | None:
        """Return the field of `Support` that rules this instance out, if one does."""

    def is_affordable(self) -> bool:
        """Whether it is small enough to be one of thousands of cases."""
        return True

    def is_asked(self) -> bool:
        return self.outside() is None and self.is_affordable()

    @abstractmethod
    def demand(self) -> Demand: ...

    @abstractmethod
    def largest(self) -> int:
        """Return a bound on the numbers that a solver must hold."""

    def sizes(self) -> dict[str, int]:
        """Return the quantities that a report gives beside those of the ladders."""
        return {}

    @abstractmethod
    def arguments(self) -> dict[str, object]: ...

    def as_text(self, layout: Layout) -> str:
        """Return the input of a contest-style program. Only a problem with weights has one."""
        raise NotImplementedError

    # The check

    @abstractmethod
    def solved(self, seconds: float | None) -> Answer | None:
        """Return the right answer, or None if a limit came first."""

    @abstractmethod
    def confirmed(self, answer: Answer, seconds: float | None) -> Confirmer | None:
        """Check our own answer by other means, if any is affordable, and name them."""

    def certificate(self) -> Certificate | None:
        return None

    @abstractmethod
    def read(self, reply: object) -> Answer:
        """Read what a solver replied, as JSON values or printed text. Raises `NoAnswer`."""

    @abstractmethod
    def fault(self, right: Answer, got: Answer) -> Fault | None: ...

    def shown(self, answer: Answer) -> Mapping[str, object]:
        """Return an answer in the instance's own units."""
        return answer

    def expected(self, seconds: float | None = None) -> Expected | None:
        answer = self.solved(seconds)
        return None if answer is None else Expected(answer, self.confirmed(answer, seconds))

    def judged(self, expected: Expected, reply: object) -> Judgement:
        """Judge a solver's reply, which is a `NoAnswer` if it gave none."""
        right, by = expected
        got: Answer | None = None
        try:
            if isinstance(reply, NoAnswer):
                raise reply
            got = self.read(reply)
            verdict, detail = self.fault(right, got) or ("accepted", "the answer is right")
        except NoAnswer as silence:
            verdict, detail = silence.verdict, silence.detail
        grounds = by == "reference", by == "certificate"
        return Judgement(verdict, detail, right, got, *grounds, self.certificate)

    # The search for an approximation's worst case

    def share(self, right: Answer, got: Answer) -> Fraction | None:
        """Return the share of the optimum that was reached, if the solver promises only a share."""
        return None

    def neighbour(self, rng: random.Random) -> Self:
        """Return an instance that differs a little, at random."""
        return self

    # Shrinking, and the cause of a failure

    @abstractmethod
    def size(self) -> tuple[int, ...]:
        """Return the measure that every step of shrinking lowers."""

    @abstractmethod
    def shrink(self, attempt: Callable[[Self], bool]) -> None:
        """Make one pass of steps. `attempt` says whether a candidate is smaller and still fails."""

    def cures(self) -> dict[str, Self]:
        """Return, by the cause that it suggests, this instance without each feature that it has."""
        return {}

    def guesses(self, observed: Sequence[tuple[Self, Judgement]]) -> Iterator[str]:
        """Yield the causes that fit all these answers, of which the first is to this instance."""
        return iter(())


def decrements(value: int) -> Iterator[int]:
    """Yield steps towards 0: all the way, all but 1, then ever smaller powers of two."""
    sign, size = (-1 if value < 0 else 1), abs(value)
    yield from (sign * step for step in (size, size - 1) if step > 0)
    yield from (sign << k for k in reversed(range(size.bit_length())))
