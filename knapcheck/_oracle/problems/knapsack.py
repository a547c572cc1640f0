"""Knapsack, exact or approximate, and its table for all capacities."""

import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Self

import fast
from fast._questions import ARRAYS
from knapcheck._formats.exact_json import to_json
from knapcheck._oracle.pace import is_large
from knapcheck._oracle.problems import witnesses
from knapcheck._oracle.problems.items import ITEM_OPTIONS, ItemProblem, confirmer, number
from knapcheck._oracle.problems.ladders import items_of
from knapcheck._oracle.running.printed import READINGS, Printed, Prints
from knapcheck._oracle.support import exact
from knapcheck._oracle.verdicts import (
    ROUNDING,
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
from reference import Certificate
from reference._certificate.model import Claim
from reference._errors import ensure
from reference._ground_truth import bellman_table, dot
from reference._knapsack.prefix import efficiency_order
from reference._question import of_problem
from reference._types import Knapsack

_NARROWEST_GAP, _WIDEST_GAP = 2e-6, 5e-3  # a float's rounding may explain a narrower one
_MOST_CLIMBED_ITEMS, _MOST_CLIMBED_NUMBER = 12, 10**4  # so that each step is quick for any solver
_CASE_CELLS, _MOST_CELLS = 400_000, 50_000_000  # of a table for all capacities
_MOST_CONFIRMING_ITEMS = 1000  # in all the knapsacks that confirm one table


def _greedy_value(given: Knapsack) -> int:
    room, value = given.capacity, sum(p * u for w, p, u in items_of(given) if not w)
    for item in efficiency_order(given):
        copies = min(item.u, room // item.w)
        room, value = room - copies * item.w, value + copies * item.p
    return value


class _WithProfits(ItemProblem):
    parameters = ("weights", "profits", "counts", "capacity")

    def _value_in(self, claim: object) -> int:
        if isinstance(claim, bool):
            raise malformed("value must be a number", claim)
        return whole(claim, "value", self.profit_decimals)

    def _differ(self, a: int, b: int) -> bool:
        """Whether two profits differ by more than doubles would, if there are decimals."""
        return abs(a - b) > (abs(a) * ROUNDING if self.profit_decimals else 0)

    def _profit(self, scaled: int) -> str:
        return to_json(number(scaled, self.profit_decimals))


class KnapsackProblem(_WithProfits):
    name, key = "knapsack", "value"
    options = (*ITEM_OPTIONS, "ratio", "prints")
    readings = READINGS

    def solved(self, seconds: float | None) -> Answer | None:
        best = fast.solve_knapsack(**self.given.arguments(), time_limit=seconds)
        return {"value": best.value, "counts": list(best.counts)} if best.optimal else None

    def confirmed(self, answer: Answer, seconds: float | None) -> Confirmer | None:
        value, x = answer["value"], tuple(answer["counts"] or ())
        claim = Claim(of_problem(ARRAYS, self.given), x, value, value)
        return confirmer(self.given, claim, value, seconds)

    def certificate(self) -> Certificate | None:
        return fast.certify(self.given.arguments())

    def read(self, reply: object) -> Answer:
        if not self.support.prints:
            claim, counts = witnesses.claim_and_counts(self, reply)
            value = self._value_in(claim)
            x = None if counts is None else witnesses.plain_counts(self, counts)
            return {"value": value, "counts": x}
        parts = (prints := Prints(self.support.prints)).parts(reply)
        x = witnesses.counts_in(self, prints, parts)
        if "value" in parts.singles:
            return {"value": self._value_in(parts.singles["value"]), "counts": x}
        return {"value": dot(self.given.profits, x or ()), "counts": x}

    def fault(self, right: Answer, got: Answer) -> Fault | None:
        given, best, value, x = self.given, right["value"], got["value"], got["counts"]
        if x is not None:
            if fault := witnesses.beyond_the_counts(self, x):
                return fault
            weight, profit = dot(given.weights, x), dot(given.profits, x)
            if weight > given.capacity:
                amounts = (
                    to_json(number(k, self.weight_decimals)) for k in (weight, given.capacity)
                )
                return "infeasible-witness", "the witness weighs {}, above {}".format(*amounts)
            if self._differ(profit, value):
                detail = f"the witness adds up to {self._profit(profit)}, not {self._profit(value)}"
                return "witness-mismatch", detail
            # A valid witness that beats the oracle would be our bug, never the solver's.
            ensure(profit <= best, "no solution beats the oracle's", problem=given, x=x)
            value = profit
        promised = exact(1 if self.support.ratio is None else self.support.ratio, "ratio")
        if promised * best <= value <= best or not self._differ(best, value):
            return None
        if value < best and promised < 1:
            detail = f"{self._profit(value)} is less than {promised} of the optimum, "
            return "suboptimal", detail + self._profit(best)
        return too_low_or_high(
            value < best, f"the optimum is {self._profit(best)}, not {self._profit(value)}"
        )

    def shown(self, answer: Answer) -> Mapping[str, object]:
        return {**answer, "value": number(answer["value"], self.profit_decimals)}

    def share(self, right: Answer, got: Answer) -> Fraction | None:
        if self.support.ratio is None or not right["value"]:
            return None
        return Fraction(got["value"], right["value"])

    def neighbour(self, rng: random.Random) -> Self:
        def moved(x: int) -> int:
            step = rng.choice((1, 2, x // 16 + 1, x // 4 + 1, x // 2, x))
            return max(1, x + rng.choice((-step, step)))

        items, capacity = list(items_of(self.given)) or [(1, 1, 1)], self.given.capacity
        w, p, u = items.pop(i := rng.randrange(len(items)))
        other = moved(w)
        alike = other, max(1, p * other // max(1, w)), u  # of the same efficiency
        changes = [[(other, p, u)], [(w, moved(p), u)], [alike], [(w, p, 1)]]
        changes += [[(w, p, u), alike]] * (len(items) < _MOST_CLIMBED_ITEMS) + [[]] * bool(items)
        items[i:i] = rng.choice(changes)
        if (draw := rng.random()) < 0.3:  # the last optimal choice now fits exactly
            taken = (self.solved(None) or {}).get("counts") or ()
            capacity = (
                dot((w for w, _, _ in items), taken) if len(taken) == len(items) else capacity
            )
        elif draw < 0.4:
            capacity = moved(capacity)
        elif draw < 0.5 and self.largest() < _MOST_CLIMBED_NUMBER:  # finer steps
            items, capacity = [(2 * w, 2 * p, u) for w, p, u in items], 2 * capacity
        return self.like(Knapsack.of(capacity, *items))

    def guesses(self, observed: Sequence[tuple[Self, Judgement]]) -> Iterator[str]:
        yield from super().guesses(observed)
        values = [(p, j.got["value"], j.expected["value"]) for p, j in observed if j.got]
        gaps = [Fraction(best - got, best or 1) for _, got, best in values if got != best]
        if len(gaps) > 1 and observed[0][1].verdict == "suboptimal":
            if all(_greedy_value(problem.given) == got for problem, got, _ in values):
                yield "greedy by efficiency, which is not exact"
            # Among many copies any slip is a small share. Among few, it needs large profits.
            is_small = not is_large(self.demand())
            if is_small and min(gaps) > 0 and _NARROWEST_GAP < max(gaps) < _WIDEST_GAP:
                yield "a gap tolerance is passed off as optimality"


class Capacities(_WithProfits):
    name, key = "capacities", "values"
    options = tuple(option for option in ITEM_OPTIONS if option != "decimals")
    source = "Bellman's table"

    def _cells(self) -> int:
        return self.demand().cells + 4 * self.given.capacity  # the answer itself is that long

    def is_affordable(self) -> bool:
        return self._cells() <= _CASE_CELLS

    def solved(self, seconds: float | None) -> Answer | None:
        if self._cells() > _MOST_CELLS:
            return None
        best = bellman_table(self.given)[0]
        return {"values": best + best[-1:] * (self.given.capacity + 1 - len(best))}

    def confirmed(self, answer: Answer, seconds: float | None) -> Confirmer | None:
        """The optimum never falls as the capacity grows, so both sides of each rise suffice."""
        values = answer["values"]
        rises = [c for c in range(1, len(values)) if values[c] != values[c - 1]]
        ends = {0, len(values) - 1, *rises, *(c - 1 for c in rises)}
        if len(ends) * len(self.given.weights) > _MOST_CONFIRMING_ITEMS:
            return None
        for c in ends:
            best = fast.solve_knapsack(**replace(self.given, capacity=c).arguments())
            ensure(best.value == values[c], "fast equals the table", problem=self.given, c=c)
        return "fast"

    def read(self, reply: object) -> Answer:
        entries = reply.numbers() if isinstance(reply, Printed) else under_key(reply, self.key)
        values = [self._value_in(entry) for entry in listed(entries, "values")]
        if len(values) != self.given.capacity + 1:
            wanted = f"there must be a value for each capacity from 0 to {self.given.capacity}"
            raise malformed(wanted, values)
        return {"values": values}

    def fault(self, right: Answer, got: Answer) -> Fault | None:
        for c, (best, value) in enumerate(zip(right["values"], got["values"], strict=True)):
            if best != value and self._differ(best, value):
                shown = f"{self._profit(best)}, not {self._profit(value)}"
                return too_low_or_high(value < best, f"the optimum for capacity {c} is {shown}")
        return None

    def shown(self, answer: Answer) -> Mapping[str, object]:
        return {"values": [number(value, self.profit_decimals) for value in answer["values"]]}
