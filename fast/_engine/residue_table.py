"""The group relaxation in a table, as if the counts had no bounds.

A basic item's row of the tableau says that the departures and the slacks reach some residue,
modulo the basis's determinant. Without splits that is the weight modulo the break weight. The
cheapest way there bounds the case, and is its optimum if the counts allow it.
"""

import math
from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW
from fast._engine import schedule
from fast._engine.cases import WEIGHT, Case
from fast._engine.portfolio import Attempt
from fast._engine.relaxation import Relaxation
from fast._engine.search import Centre, Node, Search
from fast._kernels import residues
from fast._types import Array, Places

_TIE_BITS = 7  # of what one step adds to the tie-break
_TIE_PART = (1 << _TIE_BITS - 1) - 1  # the most that either of its two parts adds


class Steps(NamedTuple):
    """The cheapest first. A cost's low bits prefer, among equals, a way that the counts allow.
    Its high bits are the reduced cost over 2^`dropped`, rounded down."""

    columns: Places
    signs: Places
    costs: Array
    shifts: Places
    low_bits: int
    dropped: int


def _steps(case: Case, relaxed: Relaxation, centre: Centre, row: list[int], m: int) -> Steps:
    """One copy more or less of an item outside the basis, or a unit more of a slack."""
    gap, slacks, signs = centre.gap, len(case.limits), relaxed.basis.sides
    columns = signs.nonzero()[0]
    costs = abs(case.weighted(relaxed.multipliers, gap + 1, slacks)[columns])
    columns, costs = columns[costs <= gap], costs[costs <= gap]
    shifts = case.weighted(row, m, slacks)[columns] * signs[columns] % m
    low_bits = m.bit_length() + _TIE_BITS
    dropped = max(0, gap.bit_length() + low_bits - NARROW.bit_length() + 2)
    copies = np.append(np.minimum(case.copies, _TIE_PART), [_TIE_PART] * slacks)
    ties = np.minimum(centre.tie_breaks(schedule.FEW_OPEN)[columns], _TIE_PART).astype(np.int64)
    ties += _TIE_PART // copies[columns].astype(np.int64)
    costs = ((costs >> dropped).astype(np.int64) << low_bits) + ties
    order = costs.argsort(kind="stable")
    columns = columns[order]
    return Steps(
        columns, signs[columns], costs[order], shifts[order].astype(np.intp), low_bits, dropped
    )


def _offer(search: Search, case: Case, relaxed: Relaxation, centre: Centre, way: Array) -> None:
    """`way` has the departures of every column. The basic items make up the rest."""
    n, inverse, determinant = len(case.copies), relaxed.basis.inverse, relaxed.basis.determinant
    x = relaxed.whole + way[:n]
    if x.min(initial=0) < 0 or (x > case.copies).any():
        return
    used = zip(case.limits, (case.rows @ x).tolist(), way[n:].tolist(), strict=True)
    left = [limit - total - slack for limit, total, slack in used]
    for j, r in relaxed.basic_items():
        copies = sum(a * b for a, b in zip(inverse[r], left, strict=True)) // determinant
        x[j] = max(0, min(copies, int(case.copies[j])))
    weight, loss = (case.rows[:2] @ (x - centre.x)).tolist()
    if weight <= centre.room:
        search.offer(centre.profit - loss, centre.lift, x, [])


def by_residue_table(node: Node) -> Attempt:
    search, case, relaxed, goal = node.search, node.case, node.relaxed, node.goal
    inverse, determinant = relaxed.basis.inverse, relaxed.basis.determinant
    rows = [(math.gcd(determinant, *inverse[r]), r) for _, r in relaxed.basic_items()]
    if not rows or not relaxed.multipliers[WEIGHT]:
        return None
    common, r = min(rows)
    m = determinant // common
    if not 1 < m <= schedule.MOST_RESIDUES:
        return None
    centre, residue = node.centre(), relaxed.values[r] // common % m
    if m > schedule.TURN_STEPS:
        yield -m
    search.budget.reserve(16 * m)
    steps = _steps(case, relaxed, centre, [a // common for a in inverse[r]], m)
    ceiling = (centre.gap >> steps.dropped) + 1 << steps.low_bits
    least, last = np.full(m, ceiling), np.zeros(m, np.intp)
    least[0], done, tried = 0, 0, ceiling
    while True:
        most = schedule.TURN_STEPS // m + 1
        done, passes = residues.round_robin(least, last, steps.costs, steps.shifts, done, most)
        if least[residue] < tried:
            tried, times = int(least[residue]), np.zeros(len(steps.costs), np.intp)
            residues.way_to(last, steps.shifts, residue, times)
            way = np.zeros(len(relaxed.basis.sides), np.intp)
            way[steps.columns] = times * steps.signs
            _offer(search, case, relaxed, centre, way)
        if done == len(steps.costs):
            break
        yield schedule.CALL_STEPS + passes * m
    paid = tried >> steps.low_bits << steps.dropped
    node.limit(bound := goal + (centre.gap - paid) // centre.scale)
    return [] if max(search.goal, goal) > bound else None
