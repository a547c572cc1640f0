"""The default solver's bounds and overflow guards. A move is (d, v): its weight and its profit."""

from fast import _bounds
from fast._types import NARROW
from proofs_check._proofs.prover import theorem
from proofs_check._proofs.symbolic import assume


@theorem("no move beats the break item's rate", runs="gap_at_the_break")
def useful_moves_are_kept(
    d: int, v: int, other_d: int, other_v: int, slack: int, need: int, rate: int, scale: int
) -> bool:
    """the gap pays for the reduced cost of each move of a solution that reaches the goal"""
    assume(slack >= 0, rate >= 0, scale >= 1, rate * other_d - scale * other_v >= 0)
    assume(d + other_d <= slack, v + other_v >= need)
    return rate * d - scale * v <= _bounds.gap_at_the_break(rate, scale, slack, need)


@theorem("the bundles ahead cost at least their least price for each unit of weight")
def completions_pay_for_the_distance(
    distance: int, gained: int, shed: int, cost: int, gaining: int, shedding: int, rate: int
) -> bool:
    """bundles that bring a state within the capacity pay, with the slack, for its distance to it"""
    slack = distance - gained + shed
    assume(gained >= 0, shed >= 0, slack >= 0, shedding >= 0, gaining >= 0, gaining <= rate)
    assume(cost >= gaining * gained + shedding * shed)
    return cost + rate * slack >= (gaining if distance >= 0 else -shedding) * distance


@theorem(runs="rounded_down")
def rounding_skips_no_multiple(limit: int, divisor: int, k: int) -> bool:
    """no multiple of a row's gcd lies between its limit and the rounding of that"""
    assume(divisor >= 1, k * divisor <= limit)
    return k * divisor <= _bounds.rounded_down(limit, divisor) <= limit


@theorem("the walk of proximity, which ends within w of 0", runs="most_changes")
def proximity_keeps_enough_copies(w: int, adds: int, deletes: int) -> bool:
    """a walk on 2w positions makes no more moves than reduction keeps of each item"""
    assume(w >= 1, adds >= 0, deletes >= 0, adds + deletes < 2 * w)
    return adds + deletes <= _bounds.most_changes(w)


@theorem()
def narrow_numbers_do_not_overflow(a: int, b: int, terms: int) -> bool:
    """eight numbers below the guard add up within 64 bits"""
    assume(a >= 0, a < NARROW, terms >= 0, terms <= 8, abs(b) <= a * terms)
    return abs(b) < 2**63
