"""What a twin is, and Python's values as Coq terms."""

import random
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

PRELUDE = """Require Import Search Moves Smawk Dense.
Require Timed Checker.
Set Printing Depth 1000000.
Definition set l := filter (fun v => member v l) (range 0 (largest l + 1)).
Definition bits := map Z.b2z.
"""
_MOST_REDRAWS = 500  # so that a branch which no case can take ends as vacuous


class Case(NamedTuple):
    term: str
    expected: object
    branches: Collection[str]  # those that the Python took


class Twin(NamedTuple):
    """`statements` speak of its definitions. It says nothing unless each branch is taken."""

    name: str
    statements: tuple[str, ...]
    scope: str
    cases: int
    make: Callable[[random.Random], Case]
    branches: tuple[str, ...]

    def drawn(self, rng: random.Random, factor: int) -> list[Case]:
        """Its cases; and more for each branch that fewer than a tenth take, whatever the seed."""
        cases = [self.make(rng) for _ in range(factor * self.cases)]
        missing = Counter(self.branches * -(-len(cases) // 10))
        missing -= Counter(branch for case in cases for branch in case.branches)
        for _ in range(factor * _MOST_REDRAWS):
            if missing and missing.keys() & (case := self.make(rng)).branches:
                cases.append(case)
                missing -= Counter(case.branches)
        return cases


def taken(branches: Sequence[str], *conditions: object) -> list[str]:
    return [branch for branch, met in zip(branches, conditions, strict=True) if met]


def term(value: object) -> str:
    if isinstance(value, list):
        return f"[{'; '.join(map(term, value))}]"
    return f"({', '.join(map(term, value))})" if isinstance(value, tuple) else f"({value})"
