"""The search on folded items, in which multiples of one item have become copies of it."""

from collections.abc import Sequence

from fast._multiples import Folded, fold, unfold
from fast._portfolio import Attempt
from reference._certificate.model import Step

from .branch_and_bound import close
from .cases import Case, case_of
from .nodes import Node
from .numbers import as_list, numbers_of
from .search import Lift
from .width import Numbers


class _Unfolding(Lift):
    """The lift from the folded items of a case."""

    def __init__(self, folded: Sequence[Folded], copies: list[int], onward: Lift) -> None:
        self._folded, self._copies, self._onward = folded, copies, onward

    def lifted(self, counts: Numbers) -> Numbers:
        return self._onward.lifted(numbers_of(unfold(self._folded, as_list(counts), self._copies)))


def _step(case: Case, folded: Sequence[Folded]) -> Step:
    """Write a folding as a step of a proof."""
    factors = [multiple for _, multiple in sorted(part for item in folded for part in item.parts)]
    return {"rule": "merge", "factors": case.in_checkers_order(factors)}


def by_folding(node: Node) -> Attempt:
    """Merge multiples of an item into copies of it, and search again.

    Give up unless that halves the items. The case must have had no split.
    """
    case, (weights, profits, copies) = node.case, node.case.items()
    folded = fold(weights, profits, copies)
    if 2 * len(folded) >= len(copies):
        return None
    rows = [item.weight for item in folded], [-item.profit for item in folded]
    smaller = case_of(rows, case.limits, (item.copies for item in folded))
    lift = _Unfolding(folded, copies, node.lift)
    proof = yield from close(Node(node.search, smaller, node.gained, lift))
    return None if proof is None else [_step(case, folded), *proof]
