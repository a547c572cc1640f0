"""What the problems with items share: their cases, limits, units and shrinking."""

import itertools
import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Self

from fast._arrays import Column
from fast._certify import proved
from fast._limits.budget import Budget, LimitReached
from knapcheck._answers.cross_check import by_reference
from knapcheck._formats.layout import Layout
from knapcheck._formats.model import in_units
from knapcheck._oracle.problem import Demand, Ladder, Problem
from knapcheck._oracle.problems import drafts, item_causes
from knapcheck._oracle.problems.crossings import CROSSINGS
from knapcheck._oracle.problems.item_shrinking import Steps
from knapcheck._oracle.problems.ladders import LADDERS, NEED_COUNTS, SIGNED_LADDERS, items_of
from knapcheck._oracle.support import Support, tolerance_in_units
from knapcheck._oracle.verdicts import Confirmer, Judgement, claim_of
from proofs_check._verify.evidence import Effort
from reference import check_certificate
from reference._certificate.model import Claim
from reference._errors import InputError, ensure
from reference._ground_truth import dot
from reference._question import TUPLES, ask_keywords, check_plain
from reference._sisters import bounded
from reference._types import Knapsack, SubsetSum, Terms

ITEM_OPTIONS = (
    *("zero_one", "unlimited", "positive", "items_fit", "decimals"),
    *("max_items", "max_weight", "max_profit", "max_count", "max_capacity", "max_total"),
)
REFERENCE_STEPS = 3_000_000
_FEW_ITEMS = 200  # with more, a certificate is checked far sooner than `reference` solves again
_MOST_COPIES = 400  # that a 0-1 solver is given one by one
_MOST_UNITS = 10**11  # in a sum of decimals, so that doubles hold it with digits to spare
_MOST_VARIED_ITEMS = 20  # variants of longer drafts would cost more time than they are worth
_MOST_RESCALED = 60  # of a capacity, so that a table in the last place stays short
_ORDINARY_CASES = 24  # so that a wrong reading is unlikely to pass them all


def _one_by_one(given: Knapsack) -> Knapsack:
    if set(given.counts) <= {1} or sum(given.counts) > max(_MOST_COPIES, len(given.counts)):
        return given
    return Knapsack.of(
        given.capacity, *((w, p, 1) for w, p, u in items_of(given) for _ in range(u))
    )


def _scaled(given: Knapsack, weight: int, profit: int = 1, shift: int = 0) -> Knapsack:
    items = ((w * weight, p * profit, u) for w, p, u in items_of(given))
    return Knapsack.of(given.capacity * weight + shift, *items)


def _variants(draft: Knapsack, support: Support, rng: random.Random) -> Iterator[Knapsack]:
    """Yield what probes the options that make other instances: decimals, a window, and signs."""
    if support.decimals and draft.capacity <= _MOST_RESCALED:  # in whole numbers, or in tenths
        draft = _scaled(draft, *(10 ** (support.decimals - rng.choice((0, 0, 1))) for _ in "wp"))
        yield draft
    if tolerance := int(tolerance_in_units(support, support.decimals)):
        # A sum is on the window's edge, or just outside it.
        shift = rng.choice((-1, 1)) * (tolerance + rng.randint(0, 1))
        yield (draft := _scaled(draft, 2 * tolerance + 2, shift=shift))
    if support.signed:  # the same question, asked of the copies to give back
        items = [(rng.choice((w, -w)), p, u) for w, p, u in items_of(draft)]
        yield Knapsack.of(draft.capacity + sum(min(w, 0) * u for w, _, u in items), *items)


def number(scaled: int, decimals: int) -> int | Decimal:
    return in_units(scaled, decimals) if decimals else scaled


@dataclass(frozen=True)
class ItemProblem(Problem):
    """The numbers are whole: those that the solver gets, times 10 to the power of their decimals.

    Without profits, `given` has its weights for profits, and its capacity is the target. For
    unlimited copies it holds as many as fit.
    """

    given: Knapsack
    weight_decimals: int = 0
    profit_decimals: int = 0
    tolerance: int = 0

    @classmethod
    def of(cls, draft: Knapsack, support: Support) -> Self:
        """Return a draft as the solver's kind of instance."""
        decimals = support.decimals
        blank = cls(support, draft, decimals, decimals, int(tolerance_in_units(support, decimals)))
        return blank.like(_one_by_one(draft) if support.zero_one else draft)

    def like(self, draft: Knapsack) -> Self:
        """Return other items in the same units. Unlimited items of no weight are left out."""
        if self.support.unlimited:
            room = draft.capacity + self.tolerance
            items = ((w, p, max(1, room // w)) for w, p, _ in items_of(draft) if w)
            draft = Knapsack.of(draft.capacity, *items)
        if "profits" not in self.parameters:
            draft = replace(draft, profits=draft.weights)
        return replace(self, given=draft)

    @classmethod
    def drafts(cls, support: Support, effort: Effort, seed: int) -> Iterator[tuple[str, Self]]:
        rng, unit = random.Random(seed), 10**support.decimals
        bounded_amounts = ("max_weight", "max_profit", "max_capacity", "max_total")
        limits = {
            name: (limit := getattr(support, name)) and limit * unit for name in bounded_amounts
        }
        for flags, draft in drafts.drafts(replace(support, **limits), effort, seed):
            is_small = len(draft.weights) <= _MOST_VARIED_ITEMS
            for variant in (draft, *(_variants(draft, support, rng) if is_small else ())):
                yield flags, cls.of(variant, support)

    @classmethod
    def ladders(cls, support: Support) -> Iterator[Ladder[Self]]:
        for ladder in cls.own_ladders() + SIGNED_LADDERS * support.signed:
            needs_profits = "profit" in ladder.quantity and "profits" not in cls.parameters
            if not (needs_profits or (support.unlimited and ladder.quantity in NEED_COUNTS)):
                yield ladder.mapped(lambda draft: cls.of(draft, support))

    @classmethod
    def own_ladders(cls) -> tuple[Ladder[Knapsack], ...]:
        return LADDERS + CROSSINGS

    @classmethod
    def ordinary(cls, support: Support) -> list[Self]:
        some = itertools.islice(drafts.ordinary(random.Random(0), support), 20 * _ORDINARY_CASES)
        asked = filter(cls.is_asked, (cls.of(draft, support) for draft in some))
        return list(itertools.islice(asked, _ORDINARY_CASES))

    @classmethod
    def parsed(cls, keywords: Mapping[str, object], support: Support) -> Self:
        if missing := [key for key in cls.parameters if key not in (*keywords, "counts")]:
            raise InputError(f"the instance has no {' or '.join(missing)}")
        known = keywords.keys() & {*cls.parameters, *Terms._fields}
        question = ask_keywords(TUPLES, {key: keywords[key] for key in known})
        if question.kind == "knapsack":
            check_plain(question, "the oracle")
            return cls(support, bounded.knapsack(question))
        check_plain(replace(question, terms=question.terms._replace(tolerance=0)), "the oracle")
        signed = bounded.signed(question)
        given = Knapsack(signed.weights, signed.weights, signed.counts, signed.target)
        return cls(replace(support, signed=True), given, tolerance=question.terms.tolerance)

    def outside(self) -> str | None:
        support, given = self.support, self.given
        w, p, u = tuple(map(abs, given.weights)), tuple(map(abs, given.profits)), given.counts
        capacity, heaviest = abs(given.capacity), max(w, default=0)
        weight_unit, profit_unit = 10**self.weight_decimals, 10**self.profit_decimals
        has_profits = "profits" in self.parameters
        amounts = (
            ("max_items", len(w), 1),
            ("max_weight", heaviest, weight_unit),
            ("max_profit", max(p, default=0) * has_profits, profit_unit),
            ("max_count", max(u, default=0), 1),
            ("max_capacity", capacity, weight_unit),
            ("max_total", max(dot(w, u), heaviest, capacity), weight_unit),
            ("max_total", max((dot(p, u), *p)), profit_unit),
        )
        for name, amount, unit in amounts:
            if (limit := getattr(support, name)) and amount > limit * unit:
                return name
        may_be_negative = () if support.signed else (given.capacity, *given.weights)
        rules = {
            "signed": min((*may_be_negative, *u, *given.profits * has_profits, 0)) < 0,
            "positive": support.positive and 0 in (len(w), capacity, *w, *p, *u),
            "items_fit": support.items_fit and (not w or heaviest > capacity),
            "tolerance": self.tolerance > 0 and support.tolerance is None,
            "zero_one": support.zero_one and any(k != 1 for k in u),
        }
        return next((name for name, is_broken in rules.items() if is_broken), None)

    def is_affordable(self) -> bool:
        return not self.weight_decimals or self.largest() <= _MOST_UNITS

    def demand(self) -> Demand:
        w, u = self.given.weights, self.given.counts
        width = abs(self.given.capacity) + self.tolerance
        if self.support.signed:  # a table must then span all sums
            width = max(width, dot(map(abs, w), u))
        return Demand(sum(u), sum(k.bit_length() for k in u) * width, sum(u) * max(1, width))

    def largest(self) -> int:
        columns = [tuple(map(abs, column)) for column in (self.given.weights, self.given.profits)]
        totals = (max((dot(column, self.given.counts), *column)) for column in columns)
        return max(*totals, abs(self.given.capacity))

    def sizes(self) -> dict[str, int]:
        capacity = abs(self.given.capacity) // 10**self.weight_decimals
        return {"capacity": capacity, "items": len(self.given.weights)}

    def arguments(self) -> dict[str, object]:
        given, amount = self.given, number(self.given.capacity, self.weight_decimals)
        every = {
            "weights": [number(w, self.weight_decimals) for w in given.weights],
            "profits": [number(p, self.profit_decimals) for p in given.profits],
            "counts": [None] * len(given.counts) if self.support.unlimited else list(given.counts),
            "capacity": amount,
            "target": amount,
        }
        chosen: dict[str, object] = {key: every[key] for key in self.parameters}
        if self.support.tolerance is not None and "tolerance" in self.options:
            chosen["tolerance"] = number(self.tolerance, self.weight_decimals)
        return chosen

    def as_text(self, layout: Layout) -> str:
        return layout.render(self.given, self.weight_decimals, self.profit_decimals)

    def size(self) -> tuple[int, ...]:
        given = self.given
        numbers = sum(map(abs, (*given.weights, *given.profits, given.capacity)))
        return len(given.weights), sum(given.counts) * (not self.support.unlimited), numbers

    def shrink(self, attempt: Callable[[Self], bool]) -> None:
        steps = Steps(self.given, lambda draft: attempt(self.like(draft)), self.support.signed)
        steps.drop_items()
        steps.merge_neighbours()
        steps.scale_down()
        steps.lower_numbers()

    def cures(self) -> dict[str, Self]:
        units = 10**self.weight_decimals, 10**self.profit_decimals
        cured = item_causes.cures(self.given, *units, has_profits="profits" in self.parameters)
        changed = {cause: self.like(draft) for cause, draft in cured}
        return {cause: other for cause, other in changed.items() if other != self}

    def guesses(self, observed: Sequence[tuple[Self, Judgement]]) -> Iterator[str]:
        answered = [(problem, j.got, j.expected) for problem, j in observed if j.got]
        wrong = [problem for problem, got, right in answered if claim_of(got) != claim_of(right)]
        if len(wrong) > 1 and wrong[0] is self:
            for cause, change in item_causes.OTHER_QUESTIONS.items():
                others = (
                    (replace(p, given=change(p.given)).solved(1), got) for p, got, _ in answered
                )
                if all(other and claim_of(other) == claim_of(got) for other, got in others):
                    yield cause
        if not wrong and observed[0][1].got:
            yield "every claim is right, but the witness is traced wrongly or is in another order"


def confirmer(
    plain: Knapsack | SubsetSum, claim: Claim[Column], value: int, seconds: float | None
) -> Confirmer | None:
    """Confirm an answer of `fast` by solving `plain` in `reference`, or by a certificate."""
    many = len(plain.weights) > _FEW_ITEMS
    if many and _is_certified(claim, seconds):
        return "certificate"
    if second := by_reference(plain, REFERENCE_STEPS):
        ensure(second.answer == value, "fast equals reference", problem=plain)
        return "reference"
    return "certificate" if not many and _is_certified(claim, seconds) else None


def _is_certified(claim: Claim[Column], seconds: float | None) -> bool:
    try:
        certificate = proved(claim, Budget(seconds))
    except (LimitReached, MemoryError):
        return False
    if certificate is None:
        return False
    verdict = check_certificate(certificate, time_limit=seconds)
    ensure(bool(verdict or verdict.limit), "fast's answer has a certificate", claim=claim)
    return verdict.accepted
