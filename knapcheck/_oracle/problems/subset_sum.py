"""Subset sum: whether there is a solution, and how many there are."""

import itertools
import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import cast

import fast
from fast._questions import ARRAYS
from knapcheck._formats.exact_json import to_json
from knapcheck._oracle.problem import Ladder
from knapcheck._oracle.problems import witnesses
from knapcheck._oracle.problems.items import ITEM_OPTIONS, ItemProblem, confirmer, number
from knapcheck._oracle.running.printed import READINGS, Printed, Prints
from knapcheck._oracle.verdicts import (
    Answer,
    Confirmer,
    Fault,
    listed,
    malformed,
    too_low_or_high,
    under_key,
    whole,
)
from reference import Certificate
from reference._certificate.model import Claim
from reference._errors import ensure
from reference._ground_truth import dot
from reference._printing import written
from reference._question import ask_keywords
from reference._sisters.bounded import Signed
from reference._types import Knapsack, SubsetSum, SubsetSumInstance

_BARE = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}
_NO = re.compile(r"\b(?:no|not|none|false|impossible|infeasible|cannot)\b|n't\b", re.IGNORECASE)
_YES = re.compile(r"\b(?:yes|true|possible|feasible|found|exists?)\b", re.IGNORECASE)
_CASE_STEPS, _MOST_STEPS = 400_000, 50_000_000  # to count the solutions
_MOST_LISTED_ITEMS = 1000  # in all the solutions that confirm a count


class _WithTarget(ItemProblem):
    parameters = ("weights", "counts", "target")
    options = (*ITEM_OPTIONS, "signed", "tolerance", "prints")

    def _keywords(self) -> SubsetSumInstance:
        keywords = self.given.as_subset_sum().arguments()
        return cast(SubsetSumInstance, {**keywords, "tolerance": self.tolerance})

    def _positive(self) -> SubsetSum:
        return Signed(self.given.weights, self.given.counts, self.given.capacity).positive

    def _witness_fault(self, x: Sequence[int]) -> Fault | None:
        total, target = dot(self.given.weights, x), self.given.capacity
        if (fault := witnesses.beyond_the_counts(self, x)) or abs(total - target) <= self.tolerance:
            return fault
        shown = [to_json(number(k, self.weight_decimals)) for k in (total, self.tolerance, target)]
        wanted = "within {} of {}".format(*shown[1:]) if self.tolerance else shown[2]
        verdict = "infeasible-witness" if total > target else "witness-mismatch"
        return cast(Fault, (verdict, f"the witness adds up to {shown[0]}, not {wanted}"))


def _decision(claim: object) -> bool:
    decided = _BARE.get(claim.lower(), claim) if isinstance(claim, str) else claim
    if decided not in (True, False):
        raise malformed("the answer must be yes or no, true or false", claim)
    return bool(decided)


def _said(reply: object) -> bool | None:
    """Return the decision of a reply that gives it in words, or by having no solution to show."""
    if not isinstance(reply, Printed):
        return False if reply is None or reply is False or reply == -1 else None
    lines = [line for line in reply.splitlines() if _NO.search(line) or _YES.search(line)]
    return not _NO.search(lines[-1]) if lines else None


class SubsetSumProblem(_WithTarget):
    name, key = "subset-sum", "feasible"
    readings = READINGS

    def solved(self, seconds: float | None) -> Answer | None:
        found = fast.solve_subset_sum(**self._keywords(), time_limit=seconds)
        counts = None if found.counts is None else list(found.counts)
        return {"feasible": found.feasible, "counts": counts} if found.certain else None

    def confirmed(self, answer: Answer, seconds: float | None) -> Confirmer | None:
        w, u, target = (plain := self._positive()).weights, plain.counts, plain.target
        if self.tolerance:  # an item of weight 1 makes up the distance to the window's top
            plain = SubsetSum((*w, 1), (*u, 2 * self.tolerance), target + self.tolerance)
        if plain.target < 0:
            ensure(not answer["feasible"], "no sum is below that of the negative weights")
            return "definition"
        x = None if answer["counts"] is None else tuple(answer["counts"])
        claim = Claim(ask_keywords(ARRAYS, self._keywords()), x, 0, 0)
        return confirmer(plain, claim, answer["feasible"], seconds)

    def certificate(self) -> Certificate | None:
        return fast.certify(self._keywords())

    def read(self, reply: object) -> Answer:
        no: Answer = {"feasible": False, "counts": None}
        if not self.support.prints:
            claim, counts = witnesses.claim_and_counts(self, reply)
            if not _decision(claim):
                return no
            x = None if counts is None else witnesses.plain_counts(self, counts)
            return {"feasible": True, "counts": x}
        said = _said(reply)
        if isinstance(reply, Printed) and reply.split() == ["-1"]:
            weight = -(10**self.weight_decimals)  # it means no, unless that weight is a solution
            is_hit = abs(weight - self.given.capacity) <= self.tolerance
            said = None if is_hit and weight in self.given.weights else False
        if said is False:
            return no
        parts = (prints := Prints(self.support.prints)).parts(reply, in_words=bool(said))
        if "value" in parts.singles:
            said = _decision(parts.singles["value"])
        # An empty list alone is a solution if the empty sum will do, and else stands for none.
        has_sum = parts.entries or abs(self.given.capacity) <= self.tolerance
        if not (has_sum if said is None else said):
            return no
        return {"feasible": True, "counts": witnesses.counts_in(self, prints, parts)}

    def fault(self, right: Answer, got: Answer) -> Fault | None:
        if (x := got["counts"]) is not None:
            if fault := self._witness_fault(x):
                return fault
            ensure(right["feasible"], "no solution beats the oracle's", problem=self.given, x=x)
        if got["feasible"] == right["feasible"]:
            return None
        return too_low_or_high(
            right["feasible"], f"the target {'can' if right['feasible'] else 'cannot'} be hit"
        )


def _ways_ladders() -> Iterator[Ladder[Knapsack]]:
    rungs = (8, 12, 18, 24, 36, 60, 70, 140)  # past each integer type, and past a double
    for quantity, build in (
        ("equal items, of which half are taken", lambda n: Knapsack.of(n // 2, *[(1, 1, 1)] * n)),
        (
            "different weights, of which half the total is taken",
            lambda n: Knapsack.of(n * (n + 1) // 4, *((w, w, 1) for w in range(1, n + 1))),
        ),
    ):
        yield Ladder(quantity, build, rungs)


class Ways(_WithTarget):
    """Two solutions differ if they take different numbers of copies of some item."""

    name, key = "ways", "ways"
    source = "a table of the sums"
    readings = ("numbers", "counts", "weights", "indices", "value", "... value")

    @classmethod
    def own_ladders(cls) -> tuple[Ladder[Knapsack], ...]:
        return (*super().own_ladders(), *_ways_ladders())

    def outside(self) -> str | None:
        w = self.given.weights
        # A list of weights could not tell equal ones apart.
        is_ambiguous = "weights" in (self.support.prints or "") and len(set(w)) < len(w)
        return super().outside() or ("prints" if is_ambiguous else None)

    def _steps(self) -> int:
        """Bound the work of `solved`, as far as it matters."""
        plain, sums, steps = self._positive(), 1, 0
        top = max(0, plain.target + self.tolerance)
        for w, u in zip(plain.weights, plain.counts, strict=True):
            choices = min(u, top // w if w else 0) + 1
            steps, sums = steps + sums * choices, min(sums * choices, top + 1)
        return steps

    def is_affordable(self) -> bool:
        return super().is_affordable() and self._steps() <= _CASE_STEPS

    def solved(self, seconds: float | None) -> Answer | None:
        if self._steps() > _MOST_STEPS:
            return None
        plain, ways = self._positive(), Counter({0: 1})
        top, items = (
            plain.target + self.tolerance,
            list(zip(plain.weights, plain.counts, strict=True)),
        )
        for w, u in items:
            for total, count in list(ways.items()) if w else ():
                for reached in range(total + w, min(top, total + u * w) + 1, w):
                    ways[reached] += count
        hits = sum(k for total, k in ways.items() if abs(total - plain.target) <= self.tolerance)
        return {"ways": hits * math.prod(u + 1 for w, u in items if not w)}

    def confirmed(self, answer: Answer, seconds: float | None) -> Confirmer | None:
        if (answer["ways"] + 1) * len(self.given.weights) > _MOST_LISTED_ITEMS:
            return None
        every = fast.subset_sums(**self._keywords(), any_order=True, time_limit=seconds)
        try:
            count = len(list(itertools.islice(every, answer["ways"] + 1)))
        except TimeoutError:
            return None
        ensure(
            count == answer["ways"], "fast lists as many as the table counts", problem=self.given
        )
        return "fast"

    def read(self, reply: object) -> Answer:
        prints = Prints(self.support.prints or "indices")
        if not prints.listing:
            return {"ways": whole(prints.parts(reply).singles["value"], "ways")}
        if isinstance(reply, Printed):
            reply = (
                list(map(Printed, reply.splitlines()))
                if self.support.prints
                else reply.first_word()
            )
        is_listed = isinstance(reply, dict) and "solutions" in reply
        given = under_key(reply, "solutions" if is_listed else self.key)
        if not (is_listed or isinstance(given, list)):
            return {"ways": whole(given, "ways")}
        rows = (prints.parts(entry) for entry in listed(given, "solutions"))
        solutions = [witnesses.counts_in(self, prints, parts) or [] for parts in rows]
        stated = reply.get(self.key, len(solutions)) if isinstance(reply, dict) else len(solutions)
        return {"ways": whole(stated, "ways"), "solutions": solutions}

    def fault(self, right: Answer, got: Answer) -> Fault | None:
        solutions, ways = got.get("solutions"), got["ways"]
        for x, times in Counter(map(tuple, solutions or ())).items():
            if fault := self._witness_fault(x):
                return fault
            if times > 1:
                return "better-than-possible", f"the counts {list(x)} are listed {times} times"
        if solutions is not None and len(solutions) != ways:
            return "witness-mismatch", f"{len(solutions)} solutions are listed, not {written(ways)}"
        if ways == right["ways"]:
            return None
        detail = f"the number of solutions is {written(right['ways'])}, not {written(ways)}"
        return too_low_or_high(ways < right["ways"], detail)
