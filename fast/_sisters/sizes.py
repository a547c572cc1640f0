"""Solve under bounds on the copies taken in all.

Slots hide what divides the weights, and can make an easy question hard. So the same question
without its bounds takes turns with them: its "no" stands, and so may its solution.
"""

from collections.abc import Callable

import numpy as np

from fast._arrays import Column, Problem, size_of, sized
from fast._limits.budget import Budget
from fast._portfolio import CLOSED, Attempt, first_of, shared
from fast._sisters.standard_form import Found, Posed, Wanted
from fast._solver import Solver, limit_reached, solve
from fast._types import Array
from reference._question import Question


def lightest(problem: Problem, size: int) -> Array:
    """Take the `size` lightest copies, or all that there are."""
    order, x = np.argsort(problem.w, kind="stable"), np.empty_like(problem.u)
    copies = sized(problem.u[order], (len(x) + 1) * problem.u_max + size)
    x[order] = np.clip(size - (np.cumsum(copies) - copies), 0, copies)
    return x


def best_of(
    question: Question[Column], wanted_of: Callable[[Question[Column]], Wanted], budget: Budget
) -> Found:
    """Find the best solution that reaches the goal, which `wanted_of` sets for any bounds."""
    own = Posed.of(wanted_of(question))
    if own.problem.capacity < 0:
        return Found(None, -1)
    if not question.terms.counts_items:
        return own.found(solve(own.problem, budget, own.goal))
    free = Posed.of(wanted_of(question.of_sizes(0, None)))
    if free.problem.capacity < 0:
        return Found(None, -1)
    own_run, free_run = (Solver(posed.problem, budget, posed.goal) for posed in (own, free))
    relaxed = free.found(free_run.outcome("time"))

    def settles() -> bool:
        return not relaxed.limit and (
            relaxed.x is None or question.terms.admits(size_of(relaxed.x))
        )

    def without_bounds() -> Attempt:
        nonlocal relaxed
        if (yield from free_run.attempt()) is not None:
            relaxed = free.found(free_run.outcome())
            own_run.stop_above(own.goal + relaxed.excess)
        return CLOSED if settles() else None

    # A least size alone seldom binds.
    share = budget.schedule.most_share if question.terms.max_items is None else 1
    limit = limit_reached(first_of((shared(without_bounds(), share), own_run.attempt())), budget)
    if settles():
        return relaxed
    found = own.found(own_run.outcome(limit))
    return found._replace(excess=min(found.excess, relaxed.excess))
