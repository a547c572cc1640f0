"""The paper's building blocks, with the signatures of the library's functions."""

import math
import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, Self

import fast.knapsack
import fast.subset_sum
import reference.knapsack
import reference.subset_sum
from knapcheck._oracle.problem import Demand, Ladder, Problem, decrements
from knapcheck._oracle.problems import block_cases
from knapcheck._oracle.problems.block_cases import Row, Rows
from knapcheck._oracle.support import Support
from knapcheck._oracle.verdicts import (
    Answer,
    Confirmer,
    Fault,
    Judgement,
    listed,
    malformed,
    too_low_or_high,
    under_key,
    whole,
)
from proofs_check._verify.evidence import Effort
from reference import _inputs
from reference._errors import InputError, ensure
from reference._knapsack.smawk import is_concave, max_plus
from reference._printing import written
from reference._subset_sum.digits import value_of

_DEFINITION_PAIRS = 200_000  # beyond which `reference` confirms a result sooner


def _finite(row: Sequence[int | None]) -> list[int]:
    return [x for x in row if x is not None]


def _smaller_rows(row: Row) -> Iterator[Row]:
    """Yield the row without each run of entries, and then with each entry nearer 0."""
    length = len(row)
    while length:
        yield from (row[:k] + row[k + length :] for k in range(0, len(row), length))
        length //= 2
    for i, x in enumerate(row):
        lower = (0,) if x is None else (x - k for k in decrements(x))
        yield from ((*row[:i], y, *row[i + 1 :]) for y in lower)


@dataclass(frozen=True)
class Block(Problem):
    rows: Rows

    key = "result"
    options = ("positive", "max_items", "max_total")
    by_position = True
    singles: ClassVar[int] = 0  # how many of the last arguments are single numbers
    row_drafts: ClassVar[Callable[[random.Random, int], Iterator[tuple[str, Rows]]]]
    row_ladders: ClassVar[Sequence[Ladder[Rows]]]

    @classmethod
    def drafts(cls, support: Support, effort: Effort, seed: int) -> Iterator[tuple[str, Self]]:
        for flags, rows in cls.row_drafts(random.Random(seed), 20_000 if effort == "full" else 500):
            yield flags, cls(support, rows)

    @classmethod
    def ladders(cls, support: Support) -> Iterator[Ladder[Self]]:
        return (ladder.mapped(lambda rows: cls(support, rows)) for ladder in cls.row_ladders)

    @classmethod
    def parsed(cls, keywords: Mapping[str, object], support: Support) -> Self:
        if missing := [key for key in cls.parameters if key not in keywords]:
            raise InputError(f"the instance has no {' or '.join(missing)}")
        return cls(support, cls._rows_of(*(keywords[key] for key in cls.parameters)))

    @classmethod
    def _rows_of(cls, *arguments: object) -> Rows:
        """Check the arguments as the library's function does, and return them as rows."""
        raise NotImplementedError

    @property
    def lists(self) -> Rows:
        return self.rows[: len(self.rows) - self.singles]

    def outside(self) -> str | None:
        support = self.support
        rules = {
            "max_items": support.max_items and max(map(len, self.rows)) > support.max_items,
            "max_total": support.max_total and self.largest() > support.max_total,
            "positive": support.positive
            and not all(row and all(x and x > 0 for x in row) for row in self.rows),
        }
        return next((name for name, is_broken in rules.items() if is_broken), None)

    def is_valid(self) -> bool:
        """Whether the arguments meet the function's preconditions, which shrinking may break."""
        singles = self.rows[len(self.lists) :]
        return all(len(row) == 1 for row in singles) and all(
            len(set(row)) == len(row) and min(_finite(row), default=0) >= 0 for row in self.rows
        )

    def largest(self) -> int:
        return sum(max(map(abs, _finite(row)), default=0) for row in self.rows)

    def demand(self) -> Demand:
        """A plain solver takes every pair of entries."""
        *_, m, n = 1, 1, *sorted(map(len, self.lists))
        cells = m * n * max(1, len(self.lists) - 1)
        return Demand(0, cells, cells)

    def arguments(self) -> dict[str, object]:
        return dict(zip(self.parameters, map(list, self.rows), strict=True))

    def read(self, reply: object) -> Answer:
        entries = listed(under_key(reply, self.key), "the result")
        return {"result": [whole(x, "each entry of the result") for x in entries]}

    def size(self) -> tuple[int, ...]:
        entries = [x for row in self.rows for x in row]
        return len(self.rows), len(entries), entries.count(None), sum(map(abs, _finite(entries)))

    def smaller(self) -> Iterator[Rows]:
        for i, row in enumerate(self.rows):
            yield from ((*self.rows[:i], less, *self.rows[i + 1 :]) for less in _smaller_rows(row))
        yield tuple(tuple(x and x // 2 for x in row) for row in self.rows)

    def shrink(self, attempt: Callable[[Self], bool]) -> None:
        candidates = (replace(self, rows=rows) for rows in self.smaller())
        any(attempt(candidate) for candidate in candidates if candidate.is_valid())

    def cures(self) -> dict[str, Self]:
        cured = {
            "it fails only on an empty list": tuple(row or (1,) for row in self.rows),
            "it fails only where an entry is −∞": tuple(
                tuple(0 if x is None else x for x in row) for row in self.rows
            ),
        }
        return {
            cause: replace(self, rows=rows) for cause, rows in cured.items() if rows != self.rows
        }


def _entry(x: int | None) -> str:
    return "−∞" if x is None else written(x)


class ConcaveConvolution(Block):
    name, parameters = "concave-convolution", ("a", "b")
    row_drafts, row_ladders = block_cases.convolution_drafts, block_cases.CONVOLUTION_LADDERS

    @classmethod
    def _rows_of(cls, *arguments: object) -> Rows:
        return tuple(_inputs.table(arguments[0], "a")), _inputs.concave(arguments[1])

    def is_valid(self) -> bool:
        return is_concave(_finite(self.rows[1]))

    def solved(self, seconds: float | None) -> Answer:
        return {"result": fast.knapsack.concave_convolution(self.rows[0], _finite(self.rows[1]))}

    def confirmed(self, answer: Answer, seconds: float | None) -> Confirmer:
        is_small = self.demand().cells <= _DEFINITION_PAIRS
        a, b = self.rows[0], _finite(self.rows[1])
        second = max_plus(a, b) if is_small else reference.knapsack.concave_convolution(a, b)
        ensure(second == answer["result"], "fast's convolution is confirmed", a=a, b=b)
        return "definition" if is_small else "reference"

    def read(self, reply: object) -> Answer:
        entries, (a, b) = listed(under_key(reply, self.key), "the result"), self.rows
        if len(entries) != (length := len(a) + len(b) - 1 if a and b else 0):
            raise malformed(f"the result must have {length} entries", entries)
        return {
            "result": [None if x in (None, -math.inf) else whole(x, "an entry") for x in entries]
        }

    def fault(self, right: Answer, got: Answer) -> Fault | None:
        for k, (best, x) in enumerate(zip(right["result"] or (), got["result"] or (), strict=True)):
            if x != best:
                is_low = x is None or (best is not None and x < best)
                return too_low_or_high(is_low, f"entry {k} is {_entry(best)}, not {_entry(x)}")
        return None

    def smaller(self) -> Iterator[Rows]:
        """Lowering one entry of b seldom keeps it concave, but taking away a line does."""
        yield from super().smaller()
        a, b = self.rows[0], _finite(self.rows[1])
        for k in decrements(b[0]) if b else ():
            yield a, tuple(x - k for x in b)
        for k in decrements(b[1] - b[0]) if len(b) > 1 else ():
            yield a, tuple(x - k * i for i, x in enumerate(b))

    def cures(self) -> dict[str, Self]:
        lifted = tuple(
            tuple(x if x is None else x - min((0, *_finite(row))) for x in row) for row in self.rows
        )
        negative = {"it fails only on negative entries": replace(self, rows=lifted)}
        return super().cures() | (negative if lifted != self.rows else {})


class Sumset(Block):
    name, parameters = "sumset", ("A", "B")
    row_drafts, row_ladders = block_cases.sumset_drafts, block_cases.SUMSET_LADDERS

    @classmethod
    def _rows_of(cls, *arguments: object) -> Rows:
        return tuple(tuple(dict.fromkeys(s)) for s in map(_inputs.members, arguments, "AB"))

    def demand(self) -> Demand:
        """A bitset or a transform is as long as the largest sum, however few the pairs are."""
        return super().demand()._replace(cells=self.largest())

    def solved(self, seconds: float | None) -> Answer:
        return {"result": [*sorted(fast.subset_sum.sumset(*map(_finite, self.rows)))]}

    def confirmed(self, answer: Answer, seconds: float | None) -> Confirmer:
        A, B = map(_finite, self.rows)
        is_small = len(A) * len(B) <= 10 * _DEFINITION_PAIRS
        second = {a + b for a in A for b in B} if is_small else reference.subset_sum.sumset(A, B)
        ensure(sorted(second) == answer["result"], "fast's sumset is confirmed", A=A, B=B)
        return "definition" if is_small else "reference"

    def read(self, reply: object) -> Answer:
        members = _finite(super().read(reply)["result"] or ())
        if len(set(members)) < len(members):
            raise malformed("the result must list each sum once", members)
        return {"result": [*sorted(members)]}

    def fault(self, right: Answer, got: Answer) -> Fault | None:
        sums, given = (set(_finite(answer["result"] or ())) for answer in (right, got))
        if sums == given:
            return None
        is_sum = (first := min(sums ^ given)) in sums
        return too_low_or_high(is_sum, f"{written(first)} is {'missing' if is_sum else 'no sum'}")

    def guesses(self, observed: Sequence[tuple[Self, Judgement]]) -> Iterator[str]:
        def as_printed(problem: Sumset) -> Answer:
            A, B = (tuple({0, *row}) for row in problem.rows)
            return replace(problem, rows=(A, B)).solved(None)

        if all(judgement.got == as_printed(problem) for problem, judgement in observed):
            yield "0 is added to both sets, as in the paper's printed definition (erratum 1)"


class KSum(Block):
    name, parameters, singles = "k-sum", ("sets", "k", "t"), 2
    row_drafts, row_ladders = block_cases.k_sum_drafts, block_cases.K_SUM_LADDERS

    @classmethod
    def _rows_of(cls, *arguments: object) -> Rows:
        sets, k, t = _inputs.k_sum(*arguments)
        return *(tuple(sorted(members)) for members in sets), (k,), (t,)

    def _values(self) -> tuple[list[list[int]], int, int]:
        *sets, (k,), (t,) = map(_finite, self.rows)
        return sets, k, t

    def is_valid(self) -> bool:
        return super().is_valid() and bool(self.lists) and self.rows[-2] != (0,)

    def largest(self) -> int:
        sets, k, t = self._values()
        return max(k, t, sum(max(members, default=0) * k**i for i, members in enumerate(sets)))

    def demand(self) -> Demand:
        """A search tries every choice of terms, as it would every subset of so many copies."""
        choices = math.prod(max(1, len(members)) for members in self.lists)
        return super().demand()._replace(copies=choices.bit_length() - 1)

    def arguments(self) -> dict[str, object]:
        return dict(zip(self.parameters, self._values(), strict=True))

    def solved(self, seconds: float | None) -> Answer:
        terms = fast.subset_sum.k_sum(*self._values())
        return {"result": None if terms is None else [*terms]}

    def confirmed(self, answer: Answer, seconds: float | None) -> Confirmer:
        if answer["result"] is not None:
            ensure(not self.fault(answer, answer), "fast's terms give t", rows=self.rows)
            return "definition"
        second = reference.subset_sum.k_sum(*self._values())
        ensure(second is None, "fast equals reference", rows=self.rows)
        return "reference"

    def read(self, reply: object) -> Answer:
        if under_key(reply, self.key) is None:
            return {"result": None}
        if len((answer := super().read(reply))["result"] or ()) != len(self.lists):
            raise malformed("the result must have one term for each set", answer["result"])
        return answer

    def fault(self, right: Answer, got: Answer) -> Fault | None:
        sets, k, t = self._values()
        if got["result"] is None:
            return (
                None if right["result"] is None else ("suboptimal", "there are terms that give t")
            )
        terms = _finite(got["result"])
        for i, term in enumerate(terms):
            if term not in sets[i]:
                return "infeasible-witness", f"{written(term)} is not in sets[{i}]"
        if (total := sum(term * k**i for i, term in enumerate(terms))) != t:
            return "witness-mismatch", f"the terms give {written(total)}, not {written(t)}"
        ensure(right["result"] is not None, "no solution beats the oracle's", rows=self.rows)
        return None

    def smaller(self) -> Iterator[Rows]:
        """A change to a term keeps a solution only if the target changes with it."""
        sets, k, t = self._values()
        for term in sets[0]:
            yield *self.lists[1:], (k,), ((t - term) // k,)
        for term in sets[-1]:
            yield *self.lists[:-1], (k,), (t - term * k ** (len(sets) - 1),)
        yield from super().smaller()
        for i, members in enumerate(sets):
            for j, term in enumerate(members):
                for step in decrements(term):
                    less = (*members[:j], term - step, *members[j + 1 :])
                    yield *self.lists[:i], less, *self.lists[i + 1 :], (k,), (t - step * k**i,)


class DigitSplit(Block):
    name, parameters, singles = "digit-split", ("u",), 1
    source = "reference"
    row_drafts, row_ladders = block_cases.digit_split_drafts, block_cases.DIGIT_SPLIT_LADDERS

    @classmethod
    def _rows_of(cls, *arguments: object) -> Rows:
        return ((_inputs.integer(arguments[0], "u"),),)

    def arguments(self) -> dict[str, object]:
        return {"u": self.largest()}

    def solved(self, seconds: float | None) -> Answer:
        return {"result": [*reference.subset_sum.digit_split(self.largest())]}

    def confirmed(self, answer: Answer, seconds: float | None) -> Confirmer:
        ensure(not self.fault(answer, answer), "the digits meet the definition", rows=self.rows)
        return "definition"

    def fault(self, right: Answer, got: Answer) -> Fault | None:
        digits = _finite(got["result"] or ())
        for i, digit in enumerate(digits):
            if not (least := 0 if i == len(digits) - 1 else 2) <= digit <= 3:
                return "infeasible-witness", f"digit {i} is {written(digit)}, outside {least}..3"
        if (total := value_of(digits)) != self.largest():
            return "witness-mismatch", f"the digits give {written(total)}, not {self.largest()}"
        return None
