"""The arithmetic of every pruning rule, free of arrays so that z3 can run it too.

A move changes the greedy solution's weight by d and its profit by v. No move beats the break
item's rate, so each has a loss p_b·d − w_b·v ≥ 0, and losses add up.
"""

from typing import NamedTuple

from fast._runtime.kernel import helper, product_at_least


class Goal(NamedTuple):
    """Wanted: moves with Σd ≤ slack and Σv ≥ need."""

    slack: int
    need: int
    p_b: int
    w_b: int


@helper
def promising(d: int, v: int, slack: int, need: int, profit: int, weight: int) -> bool:
    """Can (d, v) reach `need` if the rest of the slack trades at profit/weight?"""
    return product_at_least(v - need, weight, d - slack, profit)


@helper
def worth_taking(d: int, v: int, goal: Goal) -> bool:
    return promising(d, v, goal.slack, goal.need, goal.p_b, goal.w_b)


@helper
def gain_bound(slack: int, least_loss: int, p_b: int, w_b: int) -> int:
    """The most gain, if the moves' losses and the unused slack cost at least `least_loss`."""
    return (slack * p_b - least_loss) // w_b


@helper
def allowed_loss(goal: Goal) -> int:
    return goal.slack * goal.p_b - goal.need * goal.w_b


@helper
def next_multiple(best: int, step: int) -> int:
    """The least multiple of `step` above `best`."""
    return (best // step + 1) * step


@helper
def raised(goal: Goal, gain: int, step: int) -> Goal:
    """To beat `gain` as well. It is never lowered, so a gain of 0 may stand for none."""
    return Goal(goal.slack, max(goal.need, next_multiple(gain, step)), goal.p_b, goal.w_b)


@helper
def most_copies(w: int) -> int:
    """Some optimum makes no more moves than this, if w bounds every |d| and the slack."""
    return 2 * w - 1


def reach(w: int) -> int:
    """That optimum adds no more weight than this, and deletes no more."""
    return w * w
