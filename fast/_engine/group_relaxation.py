"""Gomory's group relaxation: the weight equation is kept only modulo some m.

Unused capacity has a reduced cost, as each copy has. So the cheapest way to the capacity's residue
is a cost that every solution pays. Modulo a break item with many copies that is usually exact;
modulo what nearly all weights are multiples of, it shows when no solution fills the knapsack.
"""

from collections.abc import Callable

from fast._arrays import sized
from fast._engine import schedule
from fast._engine.bundles import COST, ITEM, A, Bundles, near
from fast._engine.cases import PROFIT, WEIGHT, Case
from fast._engine.portfolio import Attempt, Work
from fast._engine.relaxation import Relaxation
from fast._engine.search import Node, lifted
from fast._engine.state_list import StateList, Table
from fast._kernels import numbers
from fast._limits.budget import Budget


def moduli(case: Case, relaxed: Relaxation) -> list[int]:
    """What many of the items at the break's rate are multiples of, and the break weight."""
    w = case.rows[WEIGHT]
    tied = w[relaxed.costs == 0]
    quarter = len(tied) // 4
    found = {numbers.gcd_of(tied[k * quarter : (k + 1) * quarter]) for k in range(4) if quarter > 1}
    found |= {numbers.gcd_of(tied), *(abs(int(w[j])) for j, _ in relaxed.basic_items())}
    common = numbers.gcd_of(w)
    return sorted(m for m in found if m > common)[: schedule.MOST_MODULI]


def cheapest_way(
    bundles: Bundles, rate: int, scale: int, m: int, budget: Budget
) -> Work[tuple[StateList, int, int]]:
    """The list of residues, the place of its cheapest state, and by how much that is within the
    gap. A bundle's cost must be rate·a + scale·b, and scale must divide m."""
    table = bundles.dearest_first().table
    table = table.compress((table[A] % sized([m], m) != 0) | (table[COST] != 0), axis=1)
    states = StateList(Table.of(Bundles(table, bundles.limits), m, rate * m // scale), budget)
    yield from states.extend_to(table.shape[1])
    # A state's b tells its cost, once its weight is made up to the limit.
    (a, b), residue = states.states[:2], bundles.limits[0] % m
    options = [
        (rate * (residue + m * wraps) + scale * int(b[k]), k)
        for wraps, k in enumerate((int(a.searchsorted(residue, "right")) - 1, states.size - 1))
        if k >= 0
    ]
    paid, place = min(options, default=(bundles.limits[2] + 1, -1))
    return states, place, bundles.limits[2] - paid


def by_residues(node: Node, m: int, refute: Callable[[Node], Attempt]) -> Attempt:
    """Only for a case without splits. The cheapest way is then completed by multiples of m."""
    search, case, centre = node.search, node.case, node.centre()
    (rate, scale), goal = node.relaxed.multipliers, node.goal
    if not scale or m % scale:
        return None
    bundles = near(centre)[0]
    states, place, spare = yield from cheapest_way(bundles, rate, scale, m, search.budget)
    if spare < 0:
        return []
    node.limit(bound := goal + spare // scale)
    x, free = centre.x.copy(), (centre.costs == 0) & (centre.w % m == 0)
    for item, copies in states.bundles_of(place)[ITEM:].T.tolist():
        x[item] += copies
    del states
    fixed = x * ~free
    rest, kept = case.within(fixed, case.copies * free)
    gained = goal + rest.limits[PROFIT]
    yield from refute(Node(search, rest, gained, lifted(centre.lift, fixed, kept)))
    return [] if search.goal > bound else None
