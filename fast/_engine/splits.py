"""Sharper bounds, from splits that cut off the optimum of the linear relaxation.

An integer form is at most some number, or else at least the next. Each side is a case of its own.
"""

from collections.abc import Iterator

import cython

from fast._portfolio import Attempt, Work, all_of, shared
from fast._proof_steps import PROFIT
from reference._certificate.model import Step

from .branch_and_bound import close
from .core_heuristic import next_core
from .forms import forms

if not cython.compiled:
    from .nodes import Node
    from .numbers import as_list


@cython.cfunc
def _spare_profit(node: Node) -> int:
    """Return how far its bound lies above the search's goal, in 256ths; or −1 if it lies below."""
    gap = -1 if node.is_closed else node.gap()
    if gap < 0:
        return -1
    beyond_goal = (gap << 8) // node.relaxed.multipliers[PROFIT]
    return max(-1, beyond_goal + (node.goal() - node.search.goal << 8))


class Split:
    """The two sides of a split, with its step in a proof."""

    def __init__(self, step: Step, sides: list[Node]) -> None:
        self.step, self.sides = step, sides
        self.share = 1.0  # of the turns, which it deserves

    def spare_profits(self) -> list[int]:
        """Return the spare profit of each side, the larger first."""
        return sorted([_spare_profit(side) for side in self.sides], reverse=True)


def splits(node: Node) -> Iterator[Split]:
    """Yield the splits that cut off the optimum, each of the case as it is at that moment."""
    seen: list[list[int]] = []
    for form in forms(node.case, node.relaxed, node.search.schedule):
        row = node.case.row_of(form)
        at_most, is_fractional = node.relaxed.value_of(row)
        if is_fractional and (coefficients := as_list(row)) not in seen:
            seen.append(coefficients)
            yield Split(form.step(at_most), node.sides_of(row, at_most))


def _best_split(node: Node, with_cores: bool) -> Work[Split | None]:
    """Choose by strong branching: the first split that halves the gap, or else the one whose worse
    side has the best bound.

    A poor solution makes every split look poor. So with cores, one is solved in each split that
    might be the best. It lies around another optimum of the relaxation, and may gain much.
    """
    search, schedule = node.search, node.search.schedule
    best: Split | None = None
    for split in splits(node):
        below: Node = split.sides[0]
        above: Node = split.sides[1]
        if best is None or split.spare_profits()[0] <= best.spare_profits()[0]:
            goal, spare_before = search.goal, _spare_profit(node)
            higher = below if _spare_profit(below) >= _spare_profit(above) else above
            if with_cores and _spare_profit(higher) >= 0:
                yield from next_core(higher)
            below.tighten()
            above.tighten()
            own, whole = split.spare_profits()[0], _spare_profit(node)
            if 2 * own < whole:
                split.share = min((whole + 2) // (max(0, own) + 1), schedule.most_share)
                return split
            has_gained = search.goal > goal and 2 * whole < spare_before
            if best is None or has_gained or split.spare_profits() < best.spare_profits():
                helps = has_gained or (whole - own) * schedule.notable_part > whole
                best, split.share = split, 1 if helps else schedule.unlikely
        yield below.spent_steps() + above.spent_steps()
    return best


def by_split(node: Node, for_a_proof: bool = False) -> Attempt:
    """Split a case, and close both sides.

    For a proof, no solutions are looked for, and the sides' bounds do not count for the node: the
    checker has no rule for that.
    """
    # Where most items tie, a split seldom lowers the bound.
    share = node.search.schedule.unlikely if 2 * node.count_ties() >= node.case.size else 1
    split = yield from shared(_best_split(node, not for_a_proof), share)
    if split is None:
        return None
    if not for_a_proof:
        node.sides = split.sides
    proof = yield from shared(all_of(map(close, split.sides)), split.share)
    return None if proof is None else [split.step, *proof]
