"""Close a case: tighten it, and let the search's methods take turns. Some split it in two."""

from collections.abc import Callable
from typing import NamedTuple

import cython

from fast._portfolio import CLOSED, Attempt, Turns, first_of, shared
from fast._proof_steps import WEIGHT
from fast._schedule import Schedule

if not cython.compiled:
    from .nodes import Node
    from .width import Index


class Traits:
    """What decides how well each method suits a case."""

    schedule: Schedule
    items: Index
    all_copies: int
    rows: Index
    heaviest: int
    ties: Index  # items whose reduced cost is 0
    is_unsplit: bool
    is_mostly_ties: bool
    needs_a_bound: bool  # it is large, has had no split, and the bound is what it lacks most

    def __init__(self, node: Node) -> None:
        case, self.schedule = node.case, node.search.schedule
        self.items, self.all_copies, self.rows = case.size, case.all_copies, len(case.limits)
        self.heaviest, self.ties = case.magnitudes[WEIGHT], node.count_ties()
        self.is_unsplit, self.is_mostly_ties = self.rows == 2, 2 * self.ties >= self.items
        is_large = self.items > self.schedule.small_case
        self.needs_a_bound = self.is_unsplit and is_large and not self.is_mostly_ties


class Method(NamedTuple):
    """A way to close a case, or to find better solutions in it."""

    name: str
    attempt: "Callable[[Node], Attempt]"
    turns: "Callable[[Traits], Turns | None]"  # None if the method does not apply


def close(node: Node) -> Attempt:
    """Find the best solution of a case, or show that it has none that reaches the search's goal."""
    node.tighten()
    if node.is_closed:
        return node.proof
    traits, attempts = Traits(node), []
    for method in node.search.methods:
        if (given := method.turns(traits)) is not None:
            attempts.append(shared(method.attempt(node), given.share, given.wait))
    turns = first_of(attempts)
    while not node.is_closed:
        # A method has found a bound; or rounding has put the goal above the bounds of the sides.
        if node.bound() < node.goal():
            return CLOSED
        try:
            steps = next(turns)
        except StopIteration as end:
            return None if end.value is None else [*node.proof, *end.value]
        yield steps + node.spent_steps()
        node.tighten()
    return node.proof
