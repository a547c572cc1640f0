"""Put a question to an instance from a file, and compare with a second solver and the file."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from time import monotonic as clock
from typing import NamedTuple, TypedDict, cast

import fast
from fast._limits.budget import Budget
from knapcheck._answers.answer import Answer, Check, Listing, Solution
from knapcheck._answers.certifying import by_certificate, by_short_certificate
from knapcheck._answers.cross_check import by_reference
from knapcheck._formats.model import Instance, copies
from reference._certificate.checker import SECONDS
from reference._errors import InputError
from reference._ground_truth import dot, hits, is_feasible
from reference._sisters.bounded import signed
from reference._types import (
    NO_TERMS,
    Knapsack,
    KnapsackMethod,
    SubsetSum,
    SubsetSumMethod,
    SubsetSumSolution,
    Terms,
)

_REFERENCE_SECONDS, _STEPS_A_SECOND = 10.0, 5_000_000


class Request(NamedTuple):
    method: str
    time_limit: float | None
    memory_limit: int | None
    seed: int
    cross_check: bool
    progress: Callable[[str, float], None]
    cover: bool = False
    nearest: bool = False
    fewest: bool = False
    solutions: int | None = None
    certify: bool = False
    any_order: bool = False
    terms: Terms = NO_TERMS


class _Limits(TypedDict):
    time_limit: float | None
    memory_limit: int | None
    progress: Callable[[str, float], None]


def _limits(request: Request, since: float) -> _Limits:
    """The questions on one instance share its time."""
    left = None if request.time_limit is None else max(0.0, request.time_limit - (clock() - since))
    return {"time_limit": left, "memory_limit": request.memory_limit, "progress": request.progress}


def _budget(request: Request, since: float) -> Budget:
    return Budget(_limits(request, since)["time_limit"], request.memory_limit, request.progress)


def problem_of(instance: Instance) -> Knapsack | SubsetSum:
    if instance.profits is None:
        return SubsetSum(instance.weights, instance.counts, instance.capacity)
    return Knapsack(instance.weights, instance.profits, instance.counts, instance.capacity)


def _solve(instance: Instance, request: Request, limits: _Limits) -> Solution:
    w, p, u, bound = instance.weights, instance.profits, copies(instance), instance.capacity
    tolerance, least, most = request.terms
    if p is None:
        method = cast(SubsetSumMethod, request.method)  # the solver refuses any other
        return fast.solve_subset_sum(
            weights=w,
            counts=u,
            target=bound,
            tolerance=tolerance,
            min_items=least,
            max_items=most,
            method=method,
            fewest=request.fewest,
            seed=request.seed,
            **limits,
        )
    if request.cover:
        return fast.solve_cover(weights=w, costs=p, counts=u, demand=bound, **limits)
    named = cast(KnapsackMethod, request.method)
    return fast.solve_knapsack(
        weights=w,
        profits=p,
        counts=u,
        capacity=bound,
        min_items=least,
        max_items=most,
        method=named,
        **limits,
    )


def _listed(found: Answer, request: Request, most: int, limits: _Limits) -> Listing:
    """With `fewest`, only the ways that are as short as the answer, or shorter after a limit."""
    instance, known, (tolerance, least, longest) = (
        found.instance,
        found.solution.counts,
        request.terms,
    )
    if known is not None and request.fewest:
        longest = sum(known)
    ways = fast.subset_sums(
        weights=instance.weights,
        counts=copies(instance),
        target=instance.capacity,
        tolerance=tolerance,
        min_items=least,
        max_items=longest,
        any_order=request.any_order,
        **limits,
    )
    listed: list[tuple[int, ...]] = []
    try:
        listed += islice(ways, most + 1)
    except (TimeoutError, MemoryError) as error:
        if known is not None and known not in listed:
            listed.append(known)
        return Listing(
            listed[:most], False, "time" if isinstance(error, TimeoutError) else "memory"
        )
    return Listing(listed[:most], len(listed) <= most, None, longest if request.fewest else None)


def _ask(instance: Instance, request: Request) -> Answer:
    since = clock()
    found = Answer(instance, _solve(instance, request, _limits(request, since)), request.terms)
    x = found.solution.counts
    if request.nearest and x is not None:
        exact = fast.ReachedSum(instance.capacity, x)
        found.nearest = fast.NearestSums(exact, exact)
    elif request.nearest:
        w, u, target = instance.weights, copies(instance), instance.capacity
        found.nearest = fast.nearest_sums(
            weights=w, counts=u, target=target, **_limits(request, since)
        )
    if request.solutions and isinstance(found.solution, SubsetSumSolution):
        if x is None and found.solution.certain:
            found.listing = Listing([], True)
        else:
            found.listing = _listed(found, request, request.solutions, _limits(request, since))
    return found


def _essence(found: Answer, fewest: bool) -> object:
    shown = found.as_json()
    sides = found.nearest and [
        side and side.sum for side in (found.nearest.below, found.nearest.above)
    ]
    counts = found.solution.counts
    size = sum(counts) if fewest and counts else 0
    return shown.get("feasible"), shown.get("value"), sides, size


def _without_doubts(found: Answer, request: Request) -> Answer:
    """A row that may be no item is left out if the answer is the same; otherwise we refuse."""
    instance = found.instance
    doubted = dict(instance._doubts)
    counts = tuple(0 if i in doubted else u for i, u in enumerate(instance.counts))
    other = _ask(
        replace(instance, counts=counts, unlimited=instance.unlimited - doubted.keys()), request
    )
    listed = any(x[i] for x in (found.listing.solutions if found.listing else ()) for i in doubted)
    if listed or _essence(other, request.fewest) != _essence(found, request.fewest):
        raise InputError(f"the answer depends on a doubt: {'; '.join(doubted.values())}")
    return replace(other, instance=instance)


def _solved_again(found: Answer, request: Request) -> Check | None:
    """None if `reference` is too slow, or would confirm less than a certificate does."""
    if request.nearest or request.fewest or request.terms != NO_TERMS:
        return None
    limit = _REFERENCE_SECONDS if request.time_limit is None else request.time_limit
    problem = problem_of(found.instance)
    if isinstance(problem, SubsetSum):
        problem = signed(problem.weights, problem.counts, problem.target).positive
    elif request.cover:
        problem = replace(problem, capacity=dot(problem.weights, problem.counts) - problem.capacity)
    if (problem.target if isinstance(problem, SubsetSum) else problem.capacity) < 0:
        agrees = found.solution.counts is None
        return Check(agrees, f"{'agrees' if agrees else 'DISAGREES'} with the sum of all the items")
    opinion = by_reference(problem, int(min(limit, _REFERENCE_SECONDS) * _STEPS_A_SECOND))
    if opinion is None:
        return None
    claim, shown = opinion.answer, "yes" if opinion.answer else "no"
    if isinstance(problem, Knapsack):
        claim = dot(problem.profits, problem.counts) - claim if request.cover else claim
        shown = f"{found.profit(claim):f}"
    return found.judge(Fraction(claim), opinion.solver, shown)._replace(solver=opinion.solver)


def _confirm(found: Answer, request: Request, since: float) -> None:
    """A proof that was asked for has the time limit anew. Otherwise it gets what is left."""
    second = _solved_again(found, request) if request.cross_check else None
    if request.certify or (request.cross_check and not second):
        if request.time_limit is None and not request.certify:
            request = request._replace(time_limit=SECONDS)
        proof: Check | None = by_certificate(found, request.fewest, _budget(request, clock()))
    else:
        proof = by_short_certificate(found, request.fewest, _budget(request, since))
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
    problem, source = problem_of(found.instance), "the file's solution"
    if not (is_feasible(problem, x) if isinstance(problem, Knapsack) else hits(problem, x)):
        return Check(False, f"DISAGREES with {source}: it is not feasible")
    if isinstance(problem, SubsetSum):
        return found.judge(Fraction(1), source, "yes")
    value = dot(problem.profits, x)
    return found.judge(Fraction(value), source, f"{found.profit(value):f}")


def answer(instance: Instance, request: Request) -> Answer:
    if instance.profits is not None and (request.nearest or request.fewest or request.solutions):
        raise InputError("--nearest, --fewest and --solutions are for subset sum: give --target N")
    since = clock()
    found = _ask(instance, request)
    if instance._doubts:
        found = _without_doubts(found, request)
    _confirm(found, request, since)
    if request.terms != NO_TERMS:  # what a file states holds for its own question only
        return found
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
