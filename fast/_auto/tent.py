"""Gomory's mixed-integer cut, as a bound on the loss.

Modulo the break weight, the moves and the unused slack add up to the slack. A tent over the
residues, 0 at both ends, is subadditive. So the moves' heights add up to at least the slack's
height, and what a move loses beyond its height is lost on top of that.
"""

from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW
from fast._auto.bounds import Goal, allowed_loss, gain_bound
from fast._auto.moves import Moves
from fast._auto.search import Search
from fast._greedy import break_key
from fast._runtime.kernel import helper, kernel_costing


class Tent(NamedTuple):
    """The slopes of its two sides. The first is at most p_b, the loss of a unit left unused."""

    rising: int
    falling: int


@helper
def height(tent: Tent, residue: int, goal: Goal) -> int:
    """Of the side that is over this residue, if the peak is at the slack."""
    return tent.rising * residue if residue <= goal.slack else tent.falling * (goal.w_b - residue)


@helper
def peak(tent: Tent, goal: Goal) -> int:
    return min(tent.rising * goal.slack, tent.falling * (goal.w_b - goal.slack))


@helper
def _residue(d: int, m: int) -> int:
    near = d + (m if d < 0 else -m if d >= m else 0)
    return near if 0 <= near < m else d % m


@helper
def _pitch(moves: Moves, goal: Goal) -> Tent:
    """About the best tent: the one at which the moves below it just reach its peak."""
    slack, _, p_b, w_b = goal
    keys, masses = np.empty(len(moves.d)), np.empty(len(moves.d))
    up, down = 1 / slack, 1 / (w_b - slack)
    for j in range(len(keys)):
        residue, loss = _residue(moves.d[j], w_b), p_b * moves.d[j] - w_b * moves.v[j]
        share = min(residue * up, (w_b - residue) * down)
        keys[j], masses[j] = share / max(float(loss), 1e-9), share * moves.copies[j]
    key = break_key(keys, masses, 1 - 1e-9)[0]
    top = (1 + 1e-13) / max(key, up / p_b)
    return Tent(min(p_b, int(top * up)), int(top * down))


@kernel_costing(lambda moves, goal: 5 * len(moves.d))
def under_the_tent(moves: Moves, goal: Goal) -> tuple[int, int]:
    """A bound on the gain, and how many moves lose just their height.

    Lowers the moves' copies to what can reach the goal. The slack must be positive, and every w·p
    must fit 64 bits.
    """
    tent, extra = _pitch(moves, goal), np.empty_like(moves.d)
    least = peak(tent, goal)
    for j in range(len(extra)):
        loss = goal.p_b * moves.d[j] - goal.w_b * moves.v[j]
        extra[j] = loss - height(tent, _residue(moves.d[j], goal.w_b), goal)
        if extra[j] < 0:
            if moves.copies[j] > least // -extra[j]:
                return gain_bound(goal.slack, 0, goal.p_b, goal.w_b), 0
            least += extra[j] * moves.copies[j]
    spare, ties = allowed_loss(goal) - least, 0
    for j in range(len(extra)):
        ties += extra[j] == 0
        moves.copies[j] *= max(extra[j], 0) <= spare
        if moves.copies[j] > 1 and extra[j] > 0:
            moves.copies[j] = min(moves.copies[j], spare // extra[j])
    return gain_bound(goal.slack, least, goal.p_b, goal.w_b), ties


def bound_by_tent(search: Search) -> None:
    if search.slack and max(search.largest, search.w * search.p) < NARROW:
        moves = search.moves._replace(copies=search.moves.copies.copy())
        search.limit(under_the_tent(moves, search.goal)[0])
        search.moves = moves
