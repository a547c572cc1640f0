"""Close a case: tighten it, and let the methods take turns. One of them splits it in two."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from fast._engine import proof_lists, schedule
from fast._engine.bundles import Bundles, wait_to_bundle
from fast._engine.cases import WEIGHT
from fast._engine.core_heuristic import by_cores, by_one_order
from fast._engine.differencing import by_differencing
from fast._engine.group_relaxation import by_residues, moduli
from fast._engine.portfolio import Attempt, all_of, first_of, weighted
from fast._engine.residue_table import by_residue_table
from fast._engine.search import Node
from fast._engine.splits import best_split


def by_split(node: Node, factor: int) -> Attempt:
    found = yield from weighted(best_split(node), factor)
    if found is None:
        return None
    (step, node.sides), share = found
    proof = yield from weighted(all_of(map(refute, node.sides)), 1 / share)
    return None if proof is None else [step, *proof]


def _afresh(node: Node, start: Callable[[Node], Attempt]) -> Attempt:
    """It starts again whenever a better solution has halved the gap."""
    while True:
        attempt, goal, spare = start(node), node.goal, max(0, node.bound() - node.goal)
        try:
            while 2 * (node.goal - goal) <= spare:
                yield next(attempt)
        except StopIteration as end:
            return end.value and list(end.value)


def _by_groups(node: Node) -> Attempt:
    copies = [int(node.case.copies[j]) for j, _ in node.relaxed.basic_items()]
    likely = max(copies, default=0) >= schedule.MANY_COPIES
    yield -schedule.SIDELINE_DELAY * (not likely)
    yield from wait_to_bundle(node)
    attempts = (
        _afresh(node, partial(by_residues, m=m, refute=refute))
        for m in moduli(node.case, node.relaxed)
    )
    return (yield from weighted(first_of(attempts), 1 if likely else schedule.SIDELINE_SHARE))


def _by_weight(node: Node) -> Attempt:
    sizes = np.sort(node.case.rows[WEIGHT])
    tenth = len(sizes) // 10
    likely = len(sizes) and sizes[tenth] < sizes[-1 - tenth] >> schedule.SPREAD_BITS
    lists = _afresh(node, partial(by_one_order, order=Bundles.heaviest_first))
    factor = 1 / schedule.SPLIT_SHARE if likely else schedule.SIDELINE_SHARE
    return (yield from weighted(lists, factor))


def _methods(node: Node) -> Iterator[Attempt]:
    """Each with the wait and the share that its chances deserve."""
    case, turn, delay = node.case, schedule.TURN_STEPS, schedule.SIDELINE_DELAY
    n, ties = len(case.copies), len(case.copies) - int(np.count_nonzero(node.relaxed.costs))
    # A case that is large, and has had no split, most needs a better bound.
    splits_first = len(case.limits) == 2 and n > schedule.FEW_OPEN and 2 * ties < n
    if not node.search.proving:
        many = case.all_copies >= schedule.MANY_COPIES * n
        yield weighted(
            by_residue_table(node),
            1 if case.all_copies > 2 * n else schedule.SIDELINE_SHARE,
            0 if many else 2 * turn,
        )
    if len(case.limits) < schedule.MOST_ROWS and n:
        yield weighted(
            by_split(node, 1 if 2 * ties < n else schedule.SPLIT_SHARE),
            1,
            0 if splits_first else 2 * turn,
        )
    if node.search.proving:
        yield proof_lists.by_weight_and_profit(node)
        yield proof_lists.by_reduced_costs(node)
        return
    if ties < schedule.FEW_TIES:
        dearest = partial(by_one_order, order=Bundles.dearest_first)
        yield weighted(
            _afresh(node, dearest), 1 + n // (2 * schedule.FEW_OPEN), turn * splits_first
        )
    yield weighted(_afresh(node, by_cores), 1, 2 * turn * splits_first)
    if len(case.limits) == 2:
        yield _by_groups(node)
        if case.sizes[WEIGHT] >> schedule.DIFFERENCING_BITS and ties > 1:
            yield weighted(by_differencing(node), 1 / schedule.SPLIT_SHARE, turn)
    if case.all_copies > 2 * n:
        yield weighted(_afresh(node, partial(by_one_order, order=Bundles.by_layers)), 1, delay)
    if len(case.limits) == 2:
        yield weighted(_by_weight(node), 1, delay)


def refute(node: Node) -> Attempt:
    turns = first_of(_methods(node))
    node.tighten()
    while not node.closed:
        try:
            steps = next(turns)
        except StopIteration as end:
            return None if end.value is None else node.proof + end.value
        yield steps + node.count_steps()
        node.tighten()
    return node.proof
