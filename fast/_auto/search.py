"""What the stages share: the moves still open, the best gain found, and the best bound."""

from collections.abc import Iterable

import numpy as np

from fast._arrays import Array, magnitude, sized
from fast._auto import bounds
from fast._auto.bounds import Goal, worth_taking
from fast._auto.moves import Moves
from fast._runtime.budget import Budget
from fast._runtime.kernel import Kernel, helper

# Work is counted in steps: what one state costs a list in one row.
CALL_STEPS = 1500  # Python's share of one call to a kernel


@helper
def gcd(a: int, b: int) -> int:
    while b:
        a, b = b, a % b
    return a


@Kernel
def open_moves(moves: Moves, goal: Goal) -> tuple[Array, int, int]:
    """The moves still worth taking, and the gcds of their weights and of their gains."""
    kept, size = np.empty(len(moves.d), np.int64), 0
    for j in range(len(kept)):
        kept[np.uint64(size)] = j
        size += (moves.copies[j] > 0) & worth_taking(moves.d[j], moves.v[j], goal)
    unit = step = 0
    for j in kept[:size]:
        unit = unit if unit == 1 else gcd(abs(moves.d[j]), unit)
        step = step if step == 1 else gcd(abs(moves.v[j]), step)
        if unit == step == 1:
            break
    return kept[:size], unit, step


class Search:
    """Invariant: if any solution gains more than `best`, then an optimal one with the fewest
    moves uses only `moves`, and gains at most `bound`."""

    def __init__(self, moves: Moves, goal: Goal, budget: Budget) -> None:
        self.slack, need, self.p_b, self.w_b = goal
        self.w = max(magnitude(moves.d), self.w_b)
        self.p = max(magnitude(moves.v), self.p_b)
        self.all_copies = int(sized(moves.copies, len(moves.d) * magnitude(moves.copies)).sum())
        self.largest = max(self.w, self.p) * (self.all_copies + 1)  # bounds every sum of moves
        d, v, copies = (sized(values, self.largest) for values in moves[:3])
        self.moves = Moves(d, v, copies, moves.ids)
        self.budget = budget
        self.best = need - 1
        self.step = 1  # divides every gain
        self.unit = 1  # divides every weight
        self.bound = bounds.gain_bound(self.slack, 0, self.p_b, self.w_b)
        self.chosen: dict[int, int] | None = None
        self.favoured: list[int] = []  # moves that a bound suggests, to be tried first
        self.known_rows: tuple[Moves, list[int], Moves] | None = None  # of those two
        self._tight_moves: Moves | None = None
        self._tight_goal = goal

    @property
    def goal(self) -> Goal:
        return Goal(self.slack, bounds.next_multiple(self.best, self.step), self.p_b, self.w_b)

    @property
    def settled(self) -> bool:
        return self.bound < bounds.next_multiple(self.best, self.step)

    def improve(self, gain: int, taken: Iterable[tuple[int, int]]) -> None:
        """Record a better solution, given as (move id, copies)."""
        self.best, self.chosen = gain, {}
        for move, copies in taken:
            self.chosen[move] = self.chosen.get(move, 0) + copies

    def limit(self, bound: int) -> None:
        self.bound = min(self.bound, bound)

    def exhaust(self) -> None:
        self.limit(self.best)

    def tighten(self) -> None:
        """Drop the moves that lose too much, and round the goal by the gcds of the others."""
        goal = self.goal
        if self._tight_moves is self.moves and self._tight_goal == goal:
            return
        kept, unit, step = open_moves(self.moves, goal)
        if len(kept) == 0:
            self.exhaust()
            return
        if len(kept) < len(self.moves.d):
            self.moves = self.moves.only(kept)
        self.unit, self.step, self._tight_moves, self._tight_goal = unit, step, self.moves, goal
        self.slack -= self.slack % unit
        self.limit(bounds.gain_bound(self.slack, 0, self.p_b, self.w_b))

    def losses(self, moves: Moves, bundled: bool = False) -> Array:
        """A bundle that is worth taking loses less than w·p, however large its d and v."""
        if bundled:
            single = moves._replace(d=moves.d // moves.copies, v=moves.v // moves.copies)
            return sized(self.losses(single) * moves.copies, self.w * self.p)
        d, v = sized(moves.d, self.w * self.p), sized(moves.v, self.w * self.p)
        return d * self.p_b - v * self.w_b
