"""What all the methods share: the best solution so far, and the cases that could still beat it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fast._engine import schedule
from fast._engine.cases import PROFIT, WEIGHT, Case
from fast._engine.portfolio import Proof
from fast._engine.relaxation import Basis, Relaxation, relax
from fast._kernels import numbers, reduction
from fast._limits.budget import Budget
from fast._types import Array, Floats, Places

Lift = Callable[[Array], Array]  # from counts of some items to those of the whole instance
Changes = list[tuple[int, int]]  # so many more copies of each of these items


class Search:
    """For a solution that gains at least `goal`. If it is `proving`, there is said to be none: it
    then looks for none, and keeps to the checker's rules."""

    def __init__(self, budget: Budget, goal: int, proving: bool = False) -> None:
        self.budget, self.goal, self.proving = budget, goal, proving
        self._best: tuple[Lift, Array, Changes] | None = None

    def offer(self, profit: int, lift: Lift, x: Array, changes: Changes) -> None:
        if profit >= self.goal:
            self.goal, self._best = profit + 1, (lift, x, changes)

    def solution(self) -> Array | None:
        """It can be asked for only once."""
        if self._best is None:
            return None
        lift, x, changes = self._best
        for item, copies in changes:
            x[item] += copies
        return lift(x)


class Centre(NamedTuple):
    """Counts x near the optimum of a relaxation. Each copy that departs from them pays its
    reduced cost, and a solution that reaches the goal pays at most `gap` in all."""

    w: Array
    p: Array
    copies: Array
    x: Array
    costs: Array
    nudges: Floats
    room: int  # of weight, beside x
    profit: int  # of x, with all that is fixed
    need: int  # of profit, beyond that
    gap: int
    scale: int  # what a unit of profit costs
    lift: Lift

    def tie_breaks(self, edge: int) -> Floats:
        """What a copy costs among ties, beyond 1; it is `BASIC_COPIES` for the `edge`-th item."""
        if not len(nudges := np.abs(self.nudges)):
            return nudges
        edge = min(edge, len(nudges) - 1)
        return nudges * (schedule.BASIC_COPIES / max(np.partition(nudges, edge)[edge], 1e-100))


class Node:
    """A case with its relaxation, kept as tight as the goal allows."""

    def __init__(
        self, search: Search, case: Case, gained: int, lift: Lift, basis: Basis | None = None
    ) -> None:
        """`gained` is the profit of the copies that are fixed."""
        self.search, self.gained, self.lift = search, gained, lift
        self.case = case.with_limit(PROFIT, min(case.limits[PROFIT], gained - search.goal))
        self.relaxed = relax(self.case, basis)
        self.proof: Proof = []  # the steps that led to the case as it now is
        self.sides: list[Node] = []  # of its split
        self.ceiling: int | None = None  # a bound from some other relaxation
        # The next core's size, its growth from the last, and the steps that the last took.
        self.core = schedule.FIRST_CORE, schedule.FIRST_CORE // 2 - 1, 0
        self.closed, self._steps = False, self.relaxed.steps
        self._tight_for: int | None = None
        self.tighten()

    @property
    def gap(self) -> int:
        return self.relaxed.gap(self.case)

    @property
    def goal(self) -> int:
        return self.gained - self.case.limits[PROFIT]

    def bound(self) -> int:
        """On the profit of its solutions; or less than its goal."""
        gap, scale = self.gap, self.relaxed.multipliers[PROFIT]
        own = self.goal - 1 if gap < 0 else self.goal + gap // scale
        if self.sides:
            own = min(own, max(side.bound() for side in self.sides))
        return own if self.ceiling is None else min(own, self.ceiling)

    def limit(self, bound: int) -> None:
        self.ceiling = bound if self.ceiling is None else min(bound, self.ceiling)

    def count_steps(self) -> int:
        """Those of its relaxations since it was last asked."""
        steps, self._steps = self._steps, 0
        return steps

    def sides_of(self, row: Array, at_most: int, size: int) -> "list[Node]":
        """With row · x at most so much, and with more."""
        basis = self.relaxed.staying_near(self.gap)
        return [
            Node(
                self.search,
                self.case.with_row(a, limit, size),
                self.gained,
                self.lift,
                basis.with_row(a),
            )
            for a, limit in ((row, at_most), (-row, -at_most - 1))
        ]

    def tighten(self) -> None:
        """Round and reduce, until that closes the case or gains no more."""
        if self.closed or self._tight_for == self.search.goal:
            return
        self._tight_for = self.search.goal
        if self.search.goal > self.goal:
            self.case = self.case.with_limit(PROFIT, self.gained - self.search.goal)
        while (gap := self.gap) >= 0:
            if not (self._round() or self._reduce(gap)):
                return
        self.proof.append({"rule": "linear", "multipliers": self.relaxed.multipliers})
        self.closed = True

    def _relax(self, basis: Basis | None) -> None:
        self.relaxed = relax(self.case, basis)
        self._steps += self.relaxed.steps

    def _round(self) -> bool:
        case = self.case
        divisors = [numbers.gcd_of(row) or 1 for row in case.rows]
        limits = tuple(
            rounded_down(limit, d) for limit, d in zip(case.limits, divisors, strict=True)
        )
        if limits == case.limits:
            return False
        self.proof.append({"rule": "round", "divisors": divisors})
        self.case = case._replace(limits=limits)
        if (
            self.gap >= 0
            and self.case.with_limit(PROFIT, 0).limits != case.with_limit(PROFIT, 0).limits
        ):
            self._relax(self.relaxed.basis)
        return True

    def _reduce(self, gap: int) -> bool:
        """By the reduced costs; or by one row alone, as for an item that does not fit."""
        case, multipliers, costs = self.case, self.relaxed.multipliers, self.relaxed.costs
        if not case.is_reduced_by(costs, gap):
            for j, costs in enumerate(case.rows):
                gap = case.limits[j] - reduction.lowest(costs, case.copies)
                if gap >= 0 and case.is_reduced_by(costs, gap):
                    multipliers = case.only({j: 1})
                    break
            else:
                return False
        self.proof.append({"rule": "reduce", "multipliers": multipliers})
        fixed, free = case.fixed_by(costs, gap)
        self.case, kept = case.within(fixed, free)
        self.gained += self.case.limits[PROFIT] - case.limits[PROFIT]
        self.lift = lifted(self.lift, fixed, kept)
        relaxed = self.relaxed
        if not all(free[j] for j, _ in relaxed.basic_items()):
            self._relax(None)
        elif costs is relaxed.costs:  # its optimum stays
            whole = (relaxed.whole - fixed)[kept].astype(self.case.copies.dtype, copy=False)
            lowest, basis = self.case.limit_of(multipliers) - gap, relaxed.basis.among(kept)
            self.relaxed = Relaxation(
                multipliers, costs[kept], lowest, whole, relaxed.values, basis, 0
            )
        else:
            self._relax(relaxed.basis.among(kept))
        return True

    def centre(self) -> Centre:
        case, relaxed = self.case, self.relaxed
        x = relaxed.whole.copy()
        for j, r in relaxed.basic_items():
            x[j] = max(0, min(int(case.copies[j]), relaxed.values[r] // relaxed.basis.determinant))
        weight, loss = (case.rows[:2] @ x).tolist()
        return Centre(
            case.rows[WEIGHT],
            -case.rows[PROFIT],
            case.copies,
            x,
            relaxed.costs,
            relaxed.basis.nudges,
            case.limits[WEIGHT] - weight,
            self.gained - loss,
            loss - case.limits[PROFIT],
            self.gap,
            relaxed.multipliers[PROFIT],
            self.lift,
        )


def rounded_down(limit: int, divisor: int) -> int:
    return limit - limit % divisor


def lifted(lift: Lift, fixed: Array, kept: Places) -> Lift:
    def whole(x: Array) -> Array:
        fixed[kept] += x.astype(fixed.dtype, copy=False)
        return lift(fixed)

    return whole
