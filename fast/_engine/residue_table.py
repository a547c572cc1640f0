"""The group relaxation in a table, as if the counts had no bounds.

A basic item's row of the tableau says that the departures and the slacks reach some residue,
modulo the basis's determinant. Without splits that is the weight modulo the break weight. The
cheapest way there bounds the case, and is its optimum if the counts allow it.
"""

import math

import cython

from fast._limits.budget import Reservation
from fast._portfolio import CLOSED, Attempt, Wait
from fast._proof_steps import WEIGHT
from fast._types import NARROW

if not cython.compiled:
    from .cases import Case
    from .nodes import Node
    from .numbers import clamped, copy_of, dot, new_indices, new_numbers, rising_order
    from .relaxation import Relaxation
    from .search import Centre, Search
    from .width import Index, Indices, Number

_TIE_BITS = 7  # of what one departure adds to the tie-break
_TIE_PART = (1 << _TIE_BITS - 1) - 1  # the most that either of its two parts adds


class ResidueTable:
    """The least cost of each residue, by moves that may each be made any number of times.

    This is Böcker and Lipták's round robin.
    """

    costs: Indices  # of each move; they rise
    shifts: Indices  # that each move adds to the residue
    least: Indices  # the cost of each residue
    allowed: Index  # how many of the moves it has used so far

    def __init__(self, modulus: Index, costs: Indices, shifts: Indices, ceiling: Index) -> None:
        """A residue that costs `ceiling` or more counts as out of reach."""
        self.costs, self.shifts, self.allowed = costs, shifts, 0
        self.least, self._last = new_indices(modulus), new_indices(modulus)
        for residue in range(modulus):
            self.least[residue], self._last[residue] = ceiling, 0
        self.least[0] = 0

    def allow_more(self, passes: Index) -> Index:
        """Allow further moves, for up to so many passes over the table. Return the passes made.

        A move that the earlier ones can imitate needs none.
        """
        least, last, move = self.least, self._last, self.allowed
        modulus: Index = len(least)
        made: Index = 0
        with cython.nogil:
            while move < len(self.costs) and made < passes:
                shift, cost = self.shifts[move], self.costs[move]
                visited: Index = 0 if cost < least[shift] else modulus
                first: Index = 0
                made += visited == 0
                while visited < modulus:  # once round each cycle, and on while that improves
                    at: Index = first
                    reached: Index = least[first]
                    has_lapped: Index = 0
                    while True:
                        at += shift - modulus * (at + shift >= modulus)
                        is_better: Index = reached + cost < least[at]
                        if has_lapped and not is_better:
                            break
                        last[at] += move - last[at] & 0 - is_better
                        least[at] = reached = min(least[at], reached + cost)
                        visited += 1 - has_lapped
                        has_lapped |= at == first
                    first += 1
                move += 1
        self.allowed = move
        return made

    def way_to(self, residue: Index) -> Indices:
        """Count how often each move is made on the cheapest way to a residue that is in reach."""
        times = new_indices(len(self.costs))
        for k in range(len(times)):
            times[k] = 0
        while residue:  # a move is recorded only if it improves, so this cannot go round
            times[self._last[residue]] += 1
            residue -= self.shifts[self._last[residue]]
            residue += len(self._last) * (residue < 0)
        return times


class _Departures:
    """The moves from a node's optimum: a copy more or less of an item outside the basis, or a unit
    more of a slack. The cheapest comes first.

    A cost's high bits are the reduced cost without its last `dropped` bits. Its `low_bits` prefer,
    among equals, a way that the counts are likely to allow.
    """

    def __init__(self, node: Node, centre: Centre, multipliers: list[int], modulus: int) -> None:
        case, sides, schedule = node.case, node.relaxed.basis.sides, node.search.schedule
        self.low_bits = modulus.bit_length() + _TIE_BITS
        self.dropped = max(0, centre.gap.bit_length() + self.low_bits - NARROW.bit_length() + 2)
        gap, shifts = clamped(centre.gap), case.weighted(multipliers, True)
        tie_breaks = centre.tie_breaks(schedule.edge_of_table, schedule.basic_copies)
        columns, costs = new_indices(len(sides)), new_numbers(len(sides))
        size: Index = 0
        part: Index = _TIE_PART
        for j in range(len(sides)):
            cost = max(node.relaxed.costs[j], -node.relaxed.costs[j])
            if sides[j] and cost <= gap:
                copies: Index = min(case.copies[j], part) if j < case.size else part
                tie: Index = int(min(tie_breaks[j], part))
                columns[size] = j
                costs[size] = (cost >> self.dropped << self.low_bits) + tie + part // copies
                size += 1
        order, divisor = rising_order(costs[:size]), cython.cast(Number, modulus)
        self.columns, self.costs, self.shifts = (
            new_indices(size),
            new_indices(size),
            new_indices(size),
        )
        for k in range(size):
            j = columns[order[k]]
            self.columns[k], self.costs[k] = j, costs[order[k]]
            self.shifts[k] = shifts[j] * sides[j] % divisor


@cython.cfunc
def _offer_way(
    search: Search,
    case: Case,
    relaxed: Relaxation,
    centre: Centre,
    columns: Indices,
    times: Indices,
) -> None:
    """Offer the optimum with each column moved so many times, if the counts allow that.

    The basic items make up the rest.
    """
    counts, limits = copy_of(relaxed.whole), case.limits.copy()
    for k in range(len(columns)):
        j = columns[k]
        if j >= case.size:
            limits[j - case.size] -= times[k]
        elif times[k] > case.copies[j]:
            return
        else:
            counts[j] = counts[j] + times[k] * relaxed.basis.sides[j]
    values = relaxed.basis.values_for(limits, case.totals(counts))
    for item, row in relaxed.basis.basic_items():
        counts[item] = max(0, min(values[row] // relaxed.basis.determinant(), case.copies[item]))
    if dot(centre.weights, counts) <= case.limits[WEIGHT]:
        gain = dot(centre.profits, counts) - dot(centre.profits, centre.counts)
        search.offer(centre.profit + gain, centre.lift, counts, [])


def by_residue_table(node: Node) -> Attempt:
    """Bound a case by one row of the tableau, and try its cheapest way."""
    search, case, relaxed, goal = node.search, node.case, node.relaxed, node.goal()
    schedule, inverse, determinant = (
        search.schedule,
        relaxed.basis.inverse,
        relaxed.basis.determinant(),
    )
    rows = [(math.gcd(determinant, *inverse[row]), row) for _, row in relaxed.basis.basic_items()]
    if not rows or not relaxed.multipliers[WEIGHT]:
        return None
    common, row = min(rows)
    modulus = determinant // common
    if not 1 < modulus <= schedule.most_residues:
        return None
    centre = node.centre()
    residue: Index = relaxed.values[row] // common % modulus
    moves = _Departures(node, centre, [entry // common for entry in inverse[row]], modulus)
    if modulus > schedule.shortest_turn:
        yield Wait(modulus)
    search.budget.hold(_owner := Reservation(), 16 * modulus)
    cheapest: int = (centre.gap >> moves.dropped) + 1 << moves.low_bits
    table = ResidueTable(modulus, moves.costs, moves.shifts, cheapest)
    while True:
        passes = table.allow_more(schedule.shortest_turn // modulus + 1)
        if table.least[residue] < cheapest:
            cheapest = table.least[residue]
            _offer_way(search, case, relaxed, centre, moves.columns, table.way_to(residue))
        if table.allowed == len(moves.costs):
            break
        yield schedule.call_steps + passes * modulus
    paid = cheapest >> moves.low_bits << moves.dropped
    bound = goal + (centre.gap - paid) // centre.scale
    node.lower_ceiling(bound)
    return CLOSED if max(search.goal, goal) > bound else None
