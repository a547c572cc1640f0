"""Put a question to an instance from a file, and compare with a second solver and the file."""

import math
import time
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, get_args

from fast._limits.budget import Budget
from fast._questions import in_arrays
from fast._solving import Method, solution_of, sums_beside
from knapcheck._answers.answer import Answer, Check
from knapcheck._answers.certifying import by_certificate, by_short_certificate
from knapcheck._answers.cross_check import by_reference
from knapcheck._answers.listing import Listing
from knapcheck._answers.near_match import near_match
from knapcheck._formats.model import Instance, question_of
from reference import _inputs
from reference._certificate.checker import SECONDS
from reference._errors import InputError
from reference._ground_truth import Counts, dot
from reference._question import Kind, Question
from reference._sisters import bounded
from reference._types import (
    Knapsack,
    KnapsackMethod,
    NearestSums,
    ReachedSum,
    SubsetSum,
    SubsetSumMethod,
    SubsetSumSolution,
)

_REFERENCE_SECONDS, _STEPS_A_SECOND = 10.0, 5_000_000
_NEAR_MATCH_SECONDS = 2.0  # for a search that nobody asked for
_METHODS: dict[Kind, tuple[str, ...]] = {
    "knapsack": get_args(KnapsackMethod),
    "subset-sum": get_args(SubsetSumMethod),
    "cover": ("auto",),
}


class Request(NamedTuple):
    """How to answer each question of a file, and what to add to the answer."""

    method: Method
    time_limit: float | None
    memory_limit: int | None
    progress: Callable[[str, float], None]
    cross_check: bool
    certify: bool
    solutions: int | None
    any_order: bool
    as_json: bool

    def budget(self) -> Budget:
        return Budget(self.time_limit, self.memory_limit, self.progress)

    def seconds_left(self, start: float) -> float:
        limit = math.inf if self.time_limit is None else self.time_limit
        return max(0.0, limit - (time.monotonic() - start))


def _ask(instance: Instance, given: Question[Counts], request: Request, budget: Budget) -> Answer:
    start, question = time.monotonic(), in_arrays(given)
    found = Answer(instance, question, solution_of(question, request.method, budget))
    x = found.solution.counts
    if question.nearest and x is not None:
        found.nearest = NearestSums(exact := ReachedSum(question.amount, x), exact)
    elif question.nearest:
        found.nearest = sums_beside(question, budget)
    if request.solutions and isinstance(found.solution, SubsetSumSolution):
        found.listing = Listing(
            question,
            found.solution,
            request.solutions,
            request.any_order,
            request.seconds_left(start),
            request.memory_limit,
            request.as_json,
        )
    return found


def _essence(found: Answer) -> object:
    shown = found.as_json()
    sides = found.nearest and [
        side and side.sum for side in (found.nearest.below, found.nearest.above)
    ]
    counts = found.solution.counts
    size = sum(counts) if found.question.fewest and counts else 0
    return shown.get("feasible"), shown.get("value"), sides, size


def _without_doubts(found: Answer, question: Question[Counts], request: Request) -> Answer:
    """Leave out the rows that may be no items, and refuse if that changes the answer."""
    doubted = dict(found.instance._doubts)
    sure = replace(
        question,
        counts=tuple(0 if i in doubted else u for i, u in enumerate(question.counts)),
        unlimited=tuple(i for i in question.unlimited if i not in doubted),
    )
    other = _ask(found.instance, sure, request, request.budget())
    ways = found.listing.ways(request.progress) if found.listing else ()
    if _essence(other) != _essence(found) or any(x[i] for x in ways for i in doubted):
        reasons = "; ".join(dict.fromkeys(doubted.values()))
        raise InputError(f"the answer depends on a doubt: {reasons}")
    return replace(other, question=found.question)


def _solved_again(found: Answer, question: Question[Counts], seconds: float) -> Check | None:
    """Compare with `reference`, unless that is too slow or confirms less than a certificate."""
    if question.options():
        return None
    problem: Knapsack | SubsetSum
    if question.kind == "subset-sum":
        problem = bounded.signed(question).positive
    else:
        problem = (bounded.left_out if question.kind == "cover" else bounded.knapsack)(question)
    if (problem.target if isinstance(problem, SubsetSum) else problem.capacity) < 0:
        agrees = found.solution.counts is None
        return Check(agrees, f"{'agrees' if agrees else 'DISAGREES'} with the sum of all the items")
    if (opinion := by_reference(problem, int(seconds * _STEPS_A_SECOND))) is None:
        return None
    claim, shown = opinion.answer, "yes" if opinion.answer else "no"
    if isinstance(problem, Knapsack):
        claim = dot(problem.profits, problem.counts) - claim if question.kind == "cover" else claim
        shown = f"{found.profit(claim):f}"
    return found.judge(Fraction(claim), opinion.solver, shown)._replace(solver=opinion.solver)


def _confirm(found: Answer, question: Question[Counts], request: Request, rest: Budget) -> None:
    """Add the checks. A proof that was asked for has the time limit anew; any other, the rest."""
    seconds = min(
        math.inf if request.time_limit is None else request.time_limit, _REFERENCE_SECONDS
    )
    second = _solved_again(found, question, seconds) if request.cross_check else None
    if request.certify or (request.cross_check and not second):
        if request.time_limit is None and not request.certify:
            request = request._replace(time_limit=SECONDS)
        proof: Check | None = by_certificate(found, request.budget())
    else:
        proof = by_short_certificate(found, rest)
    if request.cross_check and (check := second or proof):
        lacking = "not cross-checked: " * (check.agrees is None and not second)
        partly = ", but for the list of ways" * bool(request.solutions and check.agrees)
        found.checks["cross_check"] = check._replace(text=lacking + check.text + partly)
    shown = request.cross_check and not second
    if proof and not shown and (request.certify or proof.agrees is False):
        found.checks["certificate_check"] = proof


def _stated_optimum(found: Answer, optimum: Decimal) -> Check:
    """An optimum with some decimals, but fewer than the profits have, counts as rounded."""
    unit, places = 10**found.instance.profit_decimals, -int(optimum.as_tuple().exponent)
    rounded = 0 < places < found.instance.profit_decimals
    margin = Fraction(unit, 2 * 10**places) if rounded else Fraction()
    return found.judge(Fraction(optimum) * unit, "the file's optimum", f"{optimum:f}", margin)


def _stated_solution(found: Answer, x: tuple[int, ...]) -> Check:
    question, source = found.question, "the file's solution"
    if not question.is_solved_by(x):
        return Check(False, f"DISAGREES with {source}: it is not feasible")
    if question.kind != "subset-sum":
        value = dot(question.profits, x)
        return found.judge(Fraction(value), source, f"{found.profit(value):f}")
    return found.judge(Fraction(1), source, "yes")


def answer(instance: Instance, request: Request) -> Answer:
    """Solve an instance, confirm the answer, and compare it with what the file states.

    Its listing is not begun: the ways are found as they are asked for.
    """
    start, question, budget = time.monotonic(), question_of(instance), request.budget()
    _inputs.method(request.method.name, _METHODS[question.kind])
    if request.solutions and question.kind != "subset-sum":
        raise InputError("--solutions is for a subset sum: give --target N")
    found = _ask(instance, question, request, budget)
    if instance._doubts:
        found = _without_doubts(found, question, request)
    _confirm(found, question, request, budget)
    if instance._rounding:
        seconds = min(request.seconds_left(start), _NEAR_MATCH_SECONDS)
        found.near_match = near_match(found, Budget(seconds, request.memory_limit))
    if instance.stated_optimum is not None:
        found.checks["stated_optimum"] = _stated_optimum(found, instance.stated_optimum)
    if (feasible := instance.stated_feasible) is not None:
        shown = "yes" if feasible else "no"
        found.checks["stated_feasible"] = found.judge(
            Fraction(feasible), "the file's answer", shown
        )
    if instance.stated_solution is not None:
        found.checks["stated_solution"] = _stated_solution(found, instance.stated_solution)
    return found
