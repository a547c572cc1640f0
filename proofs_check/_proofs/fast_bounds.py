"""The default solver's bounds and overflow guards. A move is (d, v): its weight and its profit."""

from fast import _arrays
from fast._auto import bounds, rows
from fast._auto.bounds import Goal
from proofs_check._proofs.prover import theorem
from proofs_check._proofs.symbolic import assume

_ORDER = "no move beats the break item's rate"


def _goal(slack: int, need: int, p_b: int, w_b: int) -> Goal:
    assume(slack >= 0, p_b >= 0, w_b >= 1)
    return Goal(slack, need, p_b, w_b)


def _loss(d: int, v: int, goal: Goal) -> int:
    return goal.p_b * d - goal.w_b * v


@theorem(_ORDER, runs="worth_taking and allowed_loss")
def useful_moves_are_kept(
    d: int, v: int, other_d: int, other_v: int, slack: int, need: int, p_b: int, w_b: int
) -> bool:
    """a move of any solution that reaches the goal is worth taking, and loses no more than
    allowed"""
    goal = _goal(slack, need, p_b, w_b)
    assume(_loss(other_d, other_v, goal) >= 0, d + other_d <= slack, v + other_v >= need)
    return bounds.worth_taking(d, v, goal) and _loss(d, v, goal) <= bounds.allowed_loss(goal)


@theorem(runs="gain_bound")
def least_loss_bounds_the_gain(d: int, v: int, least: int, slack: int, p_b: int, w_b: int) -> bool:
    """if the moves and the unused slack lose at least so much, the gain is within the bound"""
    assume(_loss(d, v, _goal(slack, 0, p_b, w_b)) + p_b * (slack - d) >= least)
    return v <= bounds.gain_bound(slack, least, p_b, w_b)


@theorem(runs="next_multiple")
def rounding_skips_no_multiple(best: int, step: int, k: int, slack: int, unit: int, j: int) -> bool:
    """no multiple of a gcd lies between a goal or a slack and its rounding"""
    assume(step >= 1, k * step > best, unit >= 1, j * unit <= slack)
    return best < bounds.next_multiple(best, step) <= k * step and j * unit <= slack - slack % unit


@theorem("the walk of proximity, which ends within w of 0", runs="most_copies and reach")
def window_is_wide_enough(w: int, adds: int, deletes: int, added: int, deleted: int) -> bool:
    """a walk on 2w positions makes no more moves, and carries no more weight, than the table
    allows"""
    assume(w >= 1, adds >= 0, deletes >= 0, adds + deletes < 2 * w)
    assume(added <= adds * w, deleted <= deletes * w, added >= deleted, added - deleted <= w)
    return adds + deletes <= bounds.most_copies(w) and added <= bounds.reach(w)


@theorem(_ORDER, "the outlook describes the rows ahead", runs="alive", over_reals=True)
def live_states_are_kept(
    d: int,
    v: int,
    added: int,
    gained: int,
    deleted: int,
    lost: int,
    slack: int,
    need: int,
    p_b: int,
    w_b: int,
    add_p: int,
    add_w: int,
    delete_p: int,
    delete_w: int,
    cheap_d: int,
    cheap_v: int,
) -> bool:
    """a state that the rows ahead can take to the goal is alive"""
    goal = _goal(slack, need, p_b, w_b)
    assume(add_p >= 0, add_w >= 1, delete_p >= 1, delete_w >= 0)
    assume(add_p * delete_w <= delete_p * add_w, added >= 0, deleted >= 0, lost >= 0)
    assume(gained * add_w <= add_p * added, lost * delete_w >= delete_p * deleted)
    assume(_loss(added - deleted, gained - lost, goal) >= _loss(cheap_d, cheap_v, goal))
    assume(d + added - deleted <= slack, v + gained - lost >= need)
    return rows.alive(
        d,
        v,
        goal,
        rows.Outlook(add_p, add_w, delete_p, delete_w, cheap_d, cheap_v, deleted, gained),
    )


@theorem()
def narrow_numbers_do_not_overflow(a: int, b: int, terms: int, x: int, y: int) -> bool:
    """eight numbers below the guard add up within 64 bits, and two of 64 bits multiply within
    128"""
    assume(a >= 0, a < _arrays.NARROW, terms >= 0, terms <= 8, abs(b) <= a * terms)
    assume(abs(x) <= 2**63, abs(y) <= 2**63)
    return abs(b) < 2**63 and abs(x * y) < 2**127
