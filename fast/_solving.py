"""Answer a validated question by some method, and check the witness before returning it.

What needs gmpy2 is imported where it is used, as loading that takes longer than most solves.
"""

from collections.abc import Iterator
from typing import NamedTuple

from fast._arrays import Column, Problem, profit_of, size_of, weight_of
from fast._limits.budget import Budget, LimitReached, limit_error, limit_of
from fast._questions import detached
from fast._signs import mirrored
from fast._sisters import shortest, sizes
from fast._sisters.copies import has_cycles
from fast._sisters.standard_form import Posed, as_knapsack, exact_sum, within_sizes
from fast._solver import Outcome, solve
from fast._types import Array
from fast._widths import greedy
from fast._witness import as_tuple, hit, totals
from reference import _inputs
from reference._errors import ensure
from reference._question import Question
from reference._types import (
    Constants,
    CoverSolution,
    KnapsackSolution,
    NearestSums,
    ReachedSum,
    SubsetSumSolution,
    is_certified,
)

Solution = KnapsackSolution | SubsetSumSolution | CoverSolution


class Method(NamedTuple):
    """A solver's name, and the options that only the paper's methods heed."""

    name: str = "auto"
    constants: Constants | None = None
    seed: int = 0


AUTO = Method()


def _optimum(problem: Problem, method: Method, budget: Budget) -> Outcome:
    if method.name == "auto":
        return solve(problem, budget)
    from fast._paper import knapsack

    start, limit = greedy(problem, budget), None
    try:
        if method.name == "bellman":
            x = knapsack.bellman(problem, budget)
        elif method.name == "by-profit":
            x = knapsack.by_profit(problem, method.constants, budget)
        else:
            x = knapsack.by_stages(problem, method.name, method.constants, budget)
        if is_certified(method.name, method.constants):
            return Outcome(x, 0)
    except (LimitReached, MemoryError) as reached:
        x, limit = start.counts, limit_of(reached)
    gap = start.bound - profit_of(problem, x)
    return Outcome(x, gap, limit if gap else None)


def _optimum_within_sizes(question: Question[Column], method: Method, budget: Budget) -> Outcome:
    """Start from the lightest copies, which fit if any selection does, and look for a better."""
    problem, least = as_knapsack(question), question.terms.min_items
    start = sizes.lightest(problem, least)
    if size_of(start) < least or weight_of(problem, start) > problem.capacity:
        raise _inputs.too_few_fit(least)
    goal = profit_of(problem, start) + 1
    if method.name == "auto":
        found = sizes.best_of(question, lambda asked: within_sizes(asked, problem, goal), budget)
    else:
        posed = Posed.of(within_sizes(question, problem, goal))
        found = posed.found(_optimum(posed.problem, method, budget))
    x = start if found.x is None else found.x
    gap = min(goal + found.excess, greedy(problem, budget).bound) - profit_of(problem, x)
    return Outcome(x, gap, found.limit if gap else None)


def best_knapsack(question: Question[Column], method: Method, budget: Budget) -> KnapsackSolution:
    if question.terms.counts_items:
        x, gap, limit = _optimum_within_sizes(question, method, budget)
    else:
        x, gap, limit = _optimum(as_knapsack(question), method, budget)
    weight, value = totals(question, x)
    ensure(weight <= question.amount, "the witness fits", x=x)
    return KnapsackSolution(value, weight, as_tuple(x), gap == 0, value + gap, method.name, limit)


def cheapest_cover(question: Question[Column], budget: Budget) -> CoverSolution:
    mirror = mirrored(as_knapsack(question))
    if mirror.problem.capacity < 0:
        return CoverSolution(False, None, None, None, False, None)
    left_out, gap, limit = solve(mirror.problem, budget)
    weight, value = totals(question, x := mirror.restored(left_out))
    ensure(weight >= question.amount, "the demand is met", x=x)
    return CoverSolution(True, value, weight, as_tuple(x), gap == 0, value - gap, limit)


def _by_tables(posed: Posed, method: Method, budget: Budget) -> tuple[Array | None, bool]:
    """Return a solution by one of the paper's methods or Bellman's, and whether a "no" is sure."""
    from fast._paper import subset_sum

    if (problem := posed.problem).capacity < 0:
        return None, True
    if method.name == "dense":
        x, certain = subset_sum.dense(problem, method.constants, method.seed, budget)
    else:
        run = subset_sum.bellman if method.name == "bellman" else subset_sum.layered
        x, certain = subset_sum.on_distinct(problem, lambda small: run(small, budget)), True
    return None if x is None else posed.restored(x), certain


def decision(question: Question[Column], method: Method, budget: Budget) -> SubsetSumSolution:
    limit, certain = None, True
    try:
        if method.name == "auto" and question.fewest:
            x, limit = shortest.shortest(question, budget)
        elif method.name == "auto":
            x = shortest.any_solution(question, budget)
        else:
            x, certain = _by_tables(Posed.of(exact_sum(question)), method, budget)
            if x is not None and question.fewest:
                x, limit = shortest.shortened(question, x, budget)
    except (LimitReached, MemoryError) as reached:
        return SubsetSumSolution(False, None, False, method.name, limit_of(reached))
    if x is None:
        return SubsetSumSolution(False, None, certain, method.name)
    return SubsetSumSolution(True, hit(question, x), True, method.name, limit)


def solution_of(question: Question[Column], method: Method, budget: Budget) -> Solution:
    """Answer a question of any kind."""
    if question.kind == "cover":
        return cheapest_cover(question, budget)
    return (best_knapsack if question.kind == "knapsack" else decision)(question, method, budget)


def sums_beside(question: Question[Column], budget: Budget) -> NearestSums:
    """Find the nearest sums. The one above leaves out a sum that is nearest below the rest."""
    posed = Posed.of(exact_sum(question))
    problem = posed.problem

    def reached(x: Array, side: int) -> ReachedSum:
        total, _ = totals(question, taken := posed.restored(x))
        ensure(side * (total - question.amount) >= 0, "the sum is on its side", x=taken)
        return ReachedSum(total, as_tuple(taken))

    below = above = limit = None
    if problem.capacity >= 0:
        x, _, limit = solve(problem, budget)
        if (below := reached(x, -1)).sum == question.amount:
            return NearestSums(below, below)
    if (rest := weight_of(problem, problem.u) - problem.capacity) >= 0:
        left_out, _, second_limit = solve(problem._replace(capacity=rest), budget)
        above, limit = reached(problem.u - left_out, 1), limit or second_limit
    return NearestSums(below, above, limit)


def _checked(
    question: Question[Column], found: Iterator[Array], budget: Budget
) -> Iterator[tuple[int, ...]]:
    try:
        for x in found:
            counts = hit(question, x)
            with budget.paused():
                yield counts
    except LimitReached as reached:
        raise limit_error(reached.limit, "there may be more solutions") from None


def every_way(
    question: Question[Column], any_order: bool, budget: Budget
) -> Iterator[tuple[int, ...]]:
    """List the solutions of a subset sum lazily."""
    from fast._sisters.solutions import in_any_order, shortest_first

    question = detached(question)
    order = in_any_order if any_order and not has_cycles(question) else shortest_first
    return _checked(question, order(question, budget), budget)
