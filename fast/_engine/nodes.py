"""A node of the branch and bound: a case that could still hold a better solution."""

from typing import TYPE_CHECKING

import cython

from fast._bounds import rounded_down
from fast._proof_steps import PROFIT, WEIGHT
from reference._certificate.model import Step

if not cython.compiled:
    from .cases import Case, Restriction, reduced
    from .numbers import dot, gcd_of, negated
    from .relaxation import Relaxation, relax
    from .search import Centre, Lift, Search, WithFixedCopies
    from .simplex import Basis, basis_of_slacks
    from .width import SLOWNESS, Index, Numbers
if TYPE_CHECKING:
    from .core_heuristic import CoreSizes


class Node:
    """A case with its relaxation, kept as tight as the search's goal allows."""

    search: Search
    case: Case
    relaxed: Relaxation
    gained: int  # by the copies that are fixed
    lift: Lift
    proof: list[Step]  # the steps that led to the case as it now is
    is_closed: bool
    sides: "list[Node]"  # of its split, if those have bounds that count for it
    cores: "CoreSizes | None"  # how far the core heuristic has come, once it has begun
    _ceiling: int | None  # a bound from some other relaxation
    _tight_for: int | None  # the goal for which it was last tightened
    _steps: int

    def __init__(
        self, search: Search, case: Case, gained: int, lift: Lift, basis: Basis | None = None
    ) -> None:
        """Relax and tighten a case. The simplex method starts from the basis, and changes it."""
        self.search, self.gained, self.lift = search, gained, lift
        self.case = case.with_limit(PROFIT, min(case.limits[PROFIT], gained - search.goal))
        self.proof, self.sides, self.is_closed, self._steps = [], [], False, 0
        self.cores = self._ceiling = self._tight_for = None
        self._relax(basis_of_slacks(case) if basis is None else basis)
        self.tighten()

    def gap(self) -> int:
        """Return the reduced cost that a solution can pay. If it is negative, there is none."""
        return self.relaxed.gap(self.case)

    def goal(self) -> int:
        """Return the least profit that the case allows. Rounding may put it above the search's."""
        return self.gained - self.case.limits[PROFIT]

    def bound(self) -> int:
        """Return a profit that none of its solutions exceeds. Below its goal, it has none."""
        gap, scale = self.gap(), self.relaxed.multipliers[PROFIT]
        bound = self.goal() - 1 if gap < 0 else self.goal() + gap // scale
        if self.sides:
            bound = min(bound, max(self.sides[0].bound(), self.sides[1].bound()))
        return bound if self._ceiling is None else min(bound, self._ceiling)

    def lower_ceiling(self, bound: int) -> None:
        """Record a bound on its profit that some method has found."""
        self._ceiling = bound if self._ceiling is None else min(bound, self._ceiling)

    def spent_steps(self) -> int:
        """Return the simplex steps spent since the last call, and reset the count."""
        steps, self._steps = self._steps, 0
        return steps

    def count_ties(self) -> Index:
        """Count the items whose reduced cost is 0."""
        ties: Index = 0
        for j in range(self.case.size):
            ties += self.relaxed.costs[j] == 0
        return ties

    def sides_of(self, row: Numbers, at_most: int) -> "list[Node]":
        """Split it in two: the solutions that add at most so much to a row, and the others."""
        basis, opposite = self.relaxed.staying_near(self.gap()), negated(row)
        below, above = self.case.with_row(row, at_most), self.case.with_row(opposite, -at_most - 1)
        return [
            Node(self.search, below, self.gained, self.lift, basis.with_row(row)),
            Node(self.search, above, self.gained, self.lift, basis.with_row(opposite)),
        ]

    def tighten(self) -> None:
        """Round and reduce, until that closes the case or gains no more."""
        if self.is_closed or self._tight_for == self.search.goal:
            return
        self._tight_for = self.search.goal
        if self.search.goal > self.goal():
            self.case = self.case.with_limit(PROFIT, self.gained - self.search.goal)
        while (gap := self.gap()) >= 0:
            if not (self._round() or self._reduce(gap)):
                return
        self.proof.append({"rule": "linear", "multipliers": self.relaxed.multipliers})
        self.is_closed = True

    def _relax(self, start: Basis) -> None:
        schedule = self.search.schedule
        self.relaxed = relax(self.case, start, schedule.most_pivots)
        each = schedule.pivot_steps + self.case.size * schedule.item_steps * SLOWNESS
        self._steps += (self.relaxed.pivots + 1) * each

    def _round(self) -> bool:
        """Round each limit down to a multiple of its row's gcd. Return whether any moved."""
        case = self.case
        divisors = [gcd_of(case.row(k)) or 1 for k in range(len(case.limits))]
        if max(divisors) == 1:
            return False
        limits = list(map(rounded_down, case.limits, divisors))
        if limits == case.limits:
            return False
        self.proof.append({"rule": "round", "divisors": divisors})
        self.case = case.with_limits(limits)
        # The optimum of the relaxation depends on every limit but that of the profit.
        if self.gap() >= 0 and case.with_limit(PROFIT, limits[PROFIT]).limits != limits:
            self._relax(self.relaxed.basis.copy())
        return True

    def _reduce(self, gap: int) -> bool:
        """Fix copies by the reduced costs; or by one row alone, as for an item that does not fit.

        Returns whether it fixed any.
        """
        case, relaxed = self.case, self.relaxed
        if case.is_reduced_by(relaxed.costs, gap):
            rest = reduced(case, relaxed.costs, gap)
            self._restrict(rest, relaxed.multipliers)
            if self._keeps_basis(rest):
                self.relaxed = relaxed.after_reduction(rest, gap)
            else:
                self._relax(basis_of_slacks(rest.case))
            return True
        for k in range(len(case.limits)):
            row = case.row(k)
            spare = case.limits[k] - case.lowest(row)
            if spare >= 0 and case.is_reduced_by(row, spare):
                rest = reduced(case, row, spare)
                self._restrict(rest, case.only({k: 1}))
                if self._keeps_basis(rest):
                    self._relax(relaxed.basis.among(rest.kept))
                else:
                    self._relax(basis_of_slacks(rest.case))
                return True
        return False

    def _restrict(self, rest: Restriction, multipliers: list[int]) -> None:
        """Go on with what reduction by some multipliers has left. It is not yet relaxed anew."""
        self.proof.append({"rule": "reduce", "multipliers": multipliers})
        self.gained += rest.case.limits[PROFIT] - self.case.limits[PROFIT]
        self.case, self.lift = rest.case, WithFixedCopies(rest, self.lift)

    def _keeps_basis(self, rest: Restriction) -> bool:
        """Tell whether every basic item is among those that a restriction keeps."""
        basis = self.relaxed.basis
        kept: Index = 0
        for k in range(len(rest.kept)):
            kept += basis.sides[rest.kept[k]] == 0
        return kept == len(basis.basic_items())

    def centre(self) -> Centre:
        """Return the optimum of the relaxation, rounded down, as a centre for the lists."""
        case, relaxed, centre = self.case, self.relaxed, Centre()
        centre.weights, centre.profits = case.row(WEIGHT), negated(case.row(PROFIT))
        centre.copies, centre.counts = case.copies, relaxed.rounded_optimum(case)
        centre.costs, centre.perturbations = relaxed.costs[: case.size], relaxed.basis.perturbations
        centre.room = case.limits[WEIGHT] - dot(centre.weights, centre.counts)
        centre.profit = self.gained + dot(centre.profits, centre.counts)
        centre.need, centre.gap = self.goal() - centre.profit, self.gap()
        centre.rate, centre.scale = relaxed.multipliers[WEIGHT], relaxed.multipliers[PROFIT]
        centre.lift = self.lift
        return centre
