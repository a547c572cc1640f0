"""Shortest paths among the residues modulo m, by Böcker and Lipták's round robin."""

import cython

from fast._types import Array, Places


def round_robin(
    least: Array, last: Places, costs: Array, shifts: Places, start: int, passes: int
) -> tuple[int, int]:
    """Allow the steps from `start` on, the cheapest first, any number of times each. `least` has
    each residue's cost, and `last` the step that reached it. Returns the next step, and the passes
    made: a step that earlier ones can imitate needs none."""
    m, j, made = len(least), start, 0
    with cython.nogil:
        while j < len(costs) and made < passes:
            shift, cost = shifts[j], costs[j]
            visited, first = 0 if cost < least[shift] else m, 0
            made += visited == 0
            while visited < m:  # once round each cycle, and on while that still improves
                at, reached, lap = first, least[first], 0
                while True:
                    at += shift - m * (at + shift >= m)
                    better = reached + cost < least[at]
                    if lap and not better:
                        break
                    last[at] += j - last[at] & 0 - better
                    least[at] = reached = min(least[at], reached + cost)
                    visited += 1 - lap
                    lap |= at == first
                first += 1
            j += 1
    return j, int(made)


def way_to(last: Places, shifts: Places, residue: int, times: Places) -> None:
    """Count each step of the cheapest way. A step is recorded only if it improves, so none go
    round."""
    while residue:
        times[last[residue]] += 1
        residue -= shifts[last[residue]]
        residue += len(last) * (residue < 0)
