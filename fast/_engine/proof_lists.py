"""The checker's own lists, run only to find an order in which they stay short.

They do not meet here: unless the answer is wrong, they would find nothing.
"""

import math
from collections.abc import Callable, Iterator

from fast._engine import schedule
from fast._engine.bundles import COPIES, COST, ITEM, Bundles, of_two_rows, wait_to_bundle
from fast._engine.cases import PROFIT, WEIGHT, Case
from fast._engine.group_relaxation import cheapest_way, moduli
from fast._engine.meet_in_the_middle import from_both_ends
from fast._engine.portfolio import Attempt, Proof, first_of
from fast._engine.relaxation import relax
from fast._engine.search import Node
from fast._engine.splits import Form
from fast._engine.state_list import StateList, Table
from fast._limits.budget import Budget


class Pair:
    """Two rows that a case implies, each given by its multipliers, and the case's bundles."""

    def __init__(self, case: Case, first: list[int], second: list[int]) -> None:
        self.hints = {"first": first, "second": second}
        self.units = math.gcd(*first) or 1, math.gcd(*second) or 1
        self.bundles = of_two_rows(case, first, second, self.units)

    def by_residues(self, m: int, budget: Budget) -> Attempt:
        rate, scale = self.units
        if m % scale:
            return None
        states, _, spare = yield from cheapest_way(self.bundles, rate, scale, m, budget)
        if spare >= 0 or states.longest > schedule.MOST_STATES:
            return None
        return [{"rule": "residues", **self.hints, "modulus": rate * m, "states": states.longest}]

    def by_lists(self, order: Callable[[Bundles], Bundles], budget: Budget) -> Attempt:
        """A third list takes what neither of two can hold."""
        table = Table.of(order(self.bundles))
        n, longest = len(table.columns), schedule.MOST_STATES // 2
        left, right = StateList(table, budget), StateList(table, budget, n - 1, -1)
        rest = yield from from_both_ends(
            left, right, n, lambda: min(left.size, right.size) > longest
        )
        third, pairs = StateList(table, budget, left.taken), left.size + right.size
        while left.size and right.size and third.size and third.taken < rest:
            yield third.extend(rest - third.taken, third.size)
            if third.size * pairs > schedule.MOST_PAIRINGS:
                return None
        yield third.size * pairs // schedule.PAIRINGS_A_STEP
        # A list that has run empty may as well have the bundles that are left.
        i, j = (
            left.taken + rest * (not left.size),
            n - right.taken - rest * (left.size > right.size == 0),
        )
        places = table.bundles[ITEM].tolist()
        listed = [*places[:i], *places[j:][::-1], *places[i:j]]
        return [
            {
                "rule": "list",
                **self.hints,
                "ranks": sorted(range(n), key=listed.__getitem__),
                "left": i,
                "right": n - j,
                "states": max(states.longest for states in (left, right, third)),
            }
        ]

    def lists(self, budget: Budget) -> Iterator[Attempt]:
        if self.bundles.table[COST].any():
            yield self.by_lists(Bundles.dearest_first, budget)
        yield self.by_lists(Bundles.heaviest_first, budget)
        if (self.bundles.table[COPIES] > 1).any():
            yield self.by_lists(Bundles.by_layers, budget)


def by_weight_and_profit(node: Node) -> Attempt:
    case, relaxed, budget = node.case, node.relaxed, node.search.budget
    yield from wait_to_bundle(node)
    if len(case.limits) > 2:
        relaxed = relax(
            case._replace(rows=case.rows[:2], limits=case.limits[:2], sizes=case.sizes[:2])
        )
    rate, scale = (max(1, m) for m in relaxed.multipliers)
    pair = Pair(case, case.only({WEIGHT: rate}), case.only({PROFIT: scale}))
    residues = (pair.by_residues(m, budget) for m in moduli(case, relaxed))
    return (yield from first_of((*pair.lists(budget), *residues)))


def by_reduced_costs(node: Node) -> Attempt:
    """Lists that the multipliers of the splits prune too, where the gap leaves those no slack.

    Each such row gets its reverse. One row of the pair then holds a vast multiple of it, and the
    other takes that back: their sum is the reduced cost, and only equality meets both.
    """
    case, duals = node.case, dict(enumerate(node.relaxed.multipliers))
    binding = [j for j, m in duals.items() if m and j > PROFIT]
    if not (binding and duals[WEIGHT]) or min(duals[j] for j in binding) <= node.gap:
        return None
    yield from wait_to_bundle(node)
    proof: Proof = []
    first, second = {WEIGHT: duals[WEIGHT]}, {PROFIT: duals[PROFIT]}
    for j in binding:
        so_far, new = case.only(first), len(case.limits)
        spread = abs(case.limit_of(so_far)) + case.size_of(so_far) * case.all_copies + duals[j]
        vast = (spread // duals[WEIGHT] + 1) * duals[WEIGHT]
        proof.append(Form(case.only({j: 1}), 0, 1).step(case.limits[j] - 1))
        case = case.with_row(-case.rows[j], -case.limits[j], case.sizes[j])
        proof.append({"rule": "linear", "multipliers": case.only(duals | {j: 0, new: duals[j]})})
        first[j], second[new] = vast, vast - duals[j]
    rest = yield from first_of(
        Pair(case, case.only(first), case.only(second)).lists(node.search.budget)
    )
    return rest and proof + rest
