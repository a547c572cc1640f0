"""From an answer to its certificate."""

import functools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, cast

import numpy as np

from fast._arrays import Column, dot
from fast._limits.budget import Budget, LimitReached, limit_error, limit_of
from fast._portfolio import shared
from fast._proof_steps import Proof
from fast._questions import detached
from fast._sisters import count_rows, standard_form
from fast._sisters.copies import capped
from fast._sisters.standard_form import Slots, Wanted
from fast._solver import refutation
from fast._solving import AUTO, Solution, decision, solution_of, sums_beside
from fast._widths import in_least_width
from reference._certificate.model import Certificate, Claim, Counts
from reference._printing import written
from reference._question import Question
from reference._types import (
    CoverSolution,
    KnapsackSolution,
    Limit,
    NearestSums,
    SubsetSumSolution,
)

_STEPS_AFTER_A_LIMIT = 3_000_000  # about a tenth of a second


class _Instance(Mapping[str, object]):
    """A question as keywords. Its lists are made on demand, as they can cost more than a solve."""

    def __init__(self, question: Question[Column]) -> None:
        self._question = detached(question)

    @functools.cached_property
    def _entries(self) -> dict[str, object]:
        return self._question.instance()

    def __getitem__(self, key: str) -> object:
        return self._entries[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __repr__(self) -> str:
        return written(self._entries)


def claimed(
    question: Question[Column], solution: Solution, nearest: NearestSums | None = None
) -> Claim[Column]:
    """Return what a solution says, as yet without a proof."""
    x = solution.counts
    if isinstance(solution, KnapsackSolution):
        return Claim(question, x, solution.value, solution.upper_bound)
    if isinstance(solution, CoverSolution):
        return Claim(question, x, solution.value or 0, solution.lower_bound or 0)
    sides = (nearest.below, nearest.above) if nearest and x is None else (None, None)
    below, above = (side.counts if side else None for side in sides)
    return Claim(question, x, below=below, above=above)


def _certificate(claim: Claim[Column], proof: Proof) -> Certificate:
    question, x = claim.question, claim.counts
    certificate = Certificate(instance=_Instance(question), counts=x, proof=list(proof))
    bound = None if claim.bound == claim.value else claim.bound
    if question.kind == "knapsack":
        return replace(certificate, value=claim.value, upper_bound=bound)
    if x is None:
        sides = {"below": claim.below, "above": claim.above}
        return replace(certificate, feasible=False, nearest=sides if question.nearest else None)
    if question.kind == "cover":
        return replace(certificate, feasible=True, value=claim.value, lower_bound=bound)
    return replace(certificate, feasible=True, fewest=question.fewest)


class FirstCase(NamedTuple):
    """What the checker must refute; and if that has bounds on the size, the ways to drop them."""

    wanted: Wanted
    unfoldings: Sequence[Callable[[], count_rows.Unfolded]] = ()


def _within_sizes(question: Question[Column], cap: int, goal: int) -> FirstCase | None:
    """Give each unlimited item the checker's cap, unless the size has an upper bound."""
    tolerance, least, most = question.terms
    copies = capped(question, cap if most is None else max(0, most))
    plain = Wanted(standard_form.as_knapsack(question, copies), goal, len(copies))
    if not question.terms.counts_items:
        return FirstCase(plain)
    if (slots := standard_form.slots_for(question, plain.problem)).number < least:
        return None
    ways: list[Callable[[Wanted, Slots, int], count_rows.Unfolded]] = [count_rows.out_of_slots]
    if question.kind == "subset-sum" and most is not None and not tolerance:
        ways.append(count_rows.into_profits)
    unfoldings = [functools.partial(unfold, plain, slots, least) for unfold in ways]
    return FirstCase(standard_form.in_slots(plain, slots, least), unfoldings)


def _no_sum(question: Question[Column], low: int, high: int) -> FirstCase | None:
    w, (tolerance, least, most) = question.weights, question.terms
    if most is not None and not (least or tolerance):
        exact = standard_form.exact_sum(question.of_sizes(0, None), capped(question, most + 1))
        unfold = functools.partial(count_rows.out_of_profits, exact, most + 1)
        return FirstCase(standard_form.with_fewer(exact, most + 1), [unfold])
    modest = capped(question, w.largest + least)
    mass = dot(np.abs(w.values), w.largest, modest.values, modest.largest)
    up_to_high = replace(question, amount=high - tolerance)
    return _within_sizes(up_to_high, abs(low) + abs(high) + mass + least, low)


def first_case(claim: Claim[Column]) -> FirstCase | None:
    """Return the checker's first case, or None if the witness and plain sums show the claim."""
    question, x = claim.question, claim.counts
    amount, least = question.amount, question.terms.min_items
    if question.kind == "knapsack":
        return _within_sizes(question, amount + least, claim.bound + 1)
    if question.kind == "cover":
        return None if x is None else _within_sizes(question, amount, 1 - claim.bound)
    if x is not None and not question.fewest:
        return None
    if x is not None:
        question = question.of_sizes(least, sum(x) - 1)

    def weight_of(counts: Counts) -> int:
        return int(question.weights.values.astype(object) @ np.array(counts, object))

    low = question.low if claim.below is None else weight_of(claim.below) + 1
    high = question.high if claim.above is None else weight_of(claim.above) - 1
    return _no_sum(question, low, high)


def proved(
    claim: Claim[Column], budget: Budget, most_steps: float = math.inf
) -> Certificate | None:
    """Return the claim's certificate, or None if no proof is found within so many steps.

    Raises `LimitReached` when time is up.
    """
    if (case := first_case(claim)) is None:
        return _certificate(claim, [])
    rivals = [
        shared(count_rows.by_two_rows(unfold, budget), 1, budget.schedule.long_wait)
        for unfold in case.unfoldings
    ]
    proof = refutation(case.wanted.problem, case.wanted.goal, budget, most_steps, rivals)
    return None if proof is None else _certificate(claim, proof)


def _with_a_weaker_bound(claim: Claim[Column], budget: Budget) -> Certificate:
    """Weaken the bound of a knapsack or a cover to one that needs no search."""
    problem, goal, _ = cast(FirstCase, first_case(claim)).wanted
    start = in_least_width(budget.schedule, lambda engine: engine.signed_greedy(problem, budget))
    if start is None:
        raise ArithmeticError("the linear relaxation of a solved question has no solution")
    slack = max(0, start.bound() + 1 - goal)
    bound = claim.bound + (slack if claim.question.kind == "knapsack" else -slack)
    proof: Proof = [{"rule": "linear", "multipliers": [start.rate, start.scale]}]
    return _certificate(claim._replace(bound=bound), proof)


def certificate_of(claim: Claim[Column], budget: Budget) -> Certificate:
    """Return the claim's certificate, or where that is out of reach, one of a weaker bound.

    A subset sum has no bound to give, and then raises `TimeoutError` or `MemoryError`.
    """
    limit: Limit = "memory"
    try:
        if claim.bound == claim.value:
            found = proved(claim, budget)
        else:
            found = proved(claim, budget.follower(), _STEPS_AFTER_A_LIMIT)
    except (LimitReached, MemoryError) as reached:
        found, limit = None, limit_of(reached)
    if found is None and claim.question.kind == "subset-sum":
        raise limit_error(limit, "no certificate was found")
    return found or _with_a_weaker_bound(claim, budget)


def solved_claim(question: Question[Column], budget: Budget) -> Claim[Column]:
    """Solve a question. A subset sum that a limit stops raises `TimeoutError` or `MemoryError`."""
    sides = sums_beside(question, budget) if question.nearest else None
    if sides and sides.limit:
        raise limit_error(sides.limit, "the answer is not known")
    solution: Solution
    if sides is None:
        solution = solution_of(question, AUTO, budget)
    elif sides.below is None or sides.below.sum != question.amount:
        solution = SubsetSumSolution(False, None, True, AUTO.name)
    elif question.fewest:
        solution = decision(question, AUTO, budget)
    else:
        solution = SubsetSumSolution(True, sides.below.counts, True, AUTO.name)
    if question.kind == "subset-sum" and solution.limit:
        raise limit_error(solution.limit, "the answer is not known")
    return claimed(question, solution, sides)
