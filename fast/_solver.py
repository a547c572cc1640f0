"""The default solver and its prover, as the rest of `fast` calls them."""

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from fast._arrays import Problem, sized
from fast._limits.budget import Budget, LimitReached, limit_of
from fast._portfolio import Attempt, first_of, run, within
from fast._proof_steps import Proof
from fast._safety_net import by_proved_methods
from fast._types import Array
from fast._widths import NEEDS_WIDE, engine, in_least_width
from reference._types import Limit

if TYPE_CHECKING:
    from fast._engine.nodes import Node

SafetyNet = Callable[["Node"], Attempt]


class Outcome(NamedTuple):
    """No solution is worth more than `x` plus `gap`."""

    x: Array
    gap: int
    limit: Limit | None = None


class Solver:
    """A search for the best solution that gains at least `least`. Several can take turns."""

    def __init__(self, problem: Problem, budget: Budget, least: int = 0) -> None:
        self._problem, self._budget, self._least = problem, budget, least
        self._run = in_least_width(budget.schedule, lambda own: own.run(problem, budget, least))

    def stop_above(self, ceiling: int) -> None:
        """End the search once it has a solution of this profit, or needs one of more."""
        self._run.ceiling = ceiling

    def attempt(self, safety_net: SafetyNet = by_proved_methods) -> Attempt:
        """Search until no better solution can be left. It gives up if memory runs out."""
        try:
            return (yield from self._run.attempt(safety_net))
        except NEEDS_WIDE:
            pass  # the narrow search is let go before the wide one starts
        self._widen()
        return (yield from self._run.attempt(safety_net))

    def _widen(self) -> None:
        """Start again on Python's integers, from the best solution so far."""
        narrow, wide = self._run, engine(self._budget.schedule, wide=True)
        self._run = wide.run(self._problem, self._budget, self._least)
        self._run.ceiling = narrow.ceiling
        self._run.search.offer_counts(narrow.best_profit(), narrow.best_counts().tolist())

    def outcome(self, limit: Limit | None = None) -> Outcome:
        """Return the best solution, once the attempt has ended or a limit has stopped it.

        If none gains `least`, this may be any solution, with a gap of 0.
        """
        counts = sized(self._run.best_counts(), self._problem.u_max)
        if limit and (bound := self._run.bound()) >= self._run.search.goal:
            return Outcome(counts, bound - self._run.best_profit(), limit)
        return Outcome(counts, 0)


def limit_reached(attempt: Attempt, budget: Budget) -> Limit | None:
    """Run an attempt to its end, and return the limit that stopped it, if one did."""
    try:
        return "memory" if run(attempt, budget) is None else None  # every method has dropped out
    except (LimitReached, MemoryError) as reached:
        return limit_of(reached)


def solve(
    problem: Problem, budget: Budget, least: int = 0, safety_net: SafetyNet = by_proved_methods
) -> Outcome:
    """Find the optimum. If no solution gains `least`, the result may be any, with a gap of 0."""
    solver = Solver(problem, budget, least)
    return solver.outcome(limit_reached(solver.attempt(safety_net), budget))


def proof_attempt(problem: Problem, goal: int, budget: Budget) -> Attempt:
    """Look for a proof that no solution gains `goal`, which must be true."""
    try:
        return (yield from engine(budget.schedule).prove(problem, goal, budget))
    except NEEDS_WIDE:
        pass
    return (yield from engine(budget.schedule, wide=True).prove(problem, goal, budget))


def refutation(
    problem: Problem,
    goal: int,
    budget: Budget,
    most_steps: float = math.inf,
    rivals: Sequence[Attempt] = (),
) -> Proof | None:
    """Run that attempt in turns with any rivals, and return None after so many steps.

    Raises `LimitReached` when time is up, unless the linear bound is proof enough.
    """
    own = proof_attempt(problem, goal, budget)
    try:
        next(own)  # its first turn is the linear bound
    except StopIteration as end:
        proof: Proof | None = end.value
        return proof
    return run(within(most_steps, first_of((own, *rivals))), budget)
