"""The search for the instance on which an approximation does worst, by hill climbing."""

import random
from fractions import Fraction
from typing import NamedTuple

from knapcheck._oracle.cases import Case
from knapcheck._oracle.pace import is_large
from knapcheck._oracle.problem import Problem

_STEPS_FROM_A_START = 250  # enough to settle, and a run still has several starts
_TRIES = 20  # for a neighbour that the solver supports


class Reached(NamedTuple):
    share: Fraction  # of the optimum
    problem: Problem


class Climb:
    """It takes one step after each case, so that it gets its share of any budget."""

    def __init__(self, seed: int) -> None:
        self.worst: Reached | None = None
        self.steps = 0
        self._rng = random.Random(seed)
        self._starts: list[Reached] = []
        self._here: Reached | None = None

    def note(self, case: Case, share: Fraction) -> None:
        """Take in the share of the optimum that the solver reached on a case."""
        reached = Reached(share, case.problem)
        if self.worst is None or share < self.worst.share:
            self.worst = reached
        if case.kind != "climb":
            self._starts += [reached] * (not is_large(case.problem.demand()))
        elif self._here and share <= self._here.share:
            self._here = reached
            self._starts += [reached] * (reached is self.worst)

    def next_case(self) -> Case | None:
        if not self._starts:
            return None
        if self._here is None or self.steps % _STEPS_FROM_A_START == 0:
            # The worst of a sample: often a poor answer, and not always the same one.
            sample = self._rng.choices(self._starts, k=self._rng.choice((3, 30, 300)))
            self._here = min(sample, key=lambda start: start.share)
        self.steps += 1
        for _ in range(_TRIES):
            problem = self._here.problem.neighbour(self._rng)
            if problem.is_asked() and not is_large(problem.demand()):
                return Case(f"{problem.name}/climb/{self.steps}", ("climb",), problem)
        return None
