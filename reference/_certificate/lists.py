"""The two rules that enumerate the solutions of a case with two rows.

A state is what some copies add to each row. One that is no larger in both dominates: whatever
completes the other completes it. So lists keep only undominated states.
"""

from collections.abc import Sequence

from reference._certificate.cases import Case, Limits, demand, largest
from reference._certificate.format import Hints

State = tuple[int, int]


def _bundles(case: Case, limits: Limits) -> list[State]:
    """One or two bundles each of 1, 2, 4, … copies: they make every count, and no other."""
    firsts, seconds = (row.coefficients for row in case.rows)
    size = largest(case.copies) * (largest(firsts) + largest(seconds))
    limits.allow(6 * sum(u.bit_length() for u in case.copies), size)
    bundles = []
    for a, b, u in zip(firsts, seconds, limits.times(case.copies, size), strict=True):
        while u > 0:
            bundles += [(a, b)] * (2 - u % 2)
            a, b, u = 2 * a, 2 * b, (u - 1) // 2
    return sorted(bundles)


def _states(
    case: Case, own: Sequence[State], others: Sequence[State], step: Hints, limits: Limits
) -> list[State]:
    """Of the bundles in `own`, without the states that no choice of the rest could complete.

    With a modulus m, any multiple of m may move from one row to the other. Only the sum of the
    rows then bounds a state.
    """
    m, every = step.modulus, [*own, *others]
    first, second = (row.limit for row in case.rows)
    room_a = first - sum(min(0, a) for a, _ in every)
    room_b = second - sum(min(0, b) for _, b in every)
    room = first + second - sum(min(0, a + b) for a, b in every)
    size = m + sum(abs(a) + abs(b) for a, b in every)
    limits.allow(10 * step.states, size)
    states = [(0, 0)]
    for da, db in own:
        limits.allow()
        room_a, room_b, room = room_a + min(0, da), room_b + min(0, db), room + min(0, da + db)
        moved = [(a + da, b + db) for a, b in states]
        if m:
            moved = [(a % m, b + a - a % m) for a, b in limits.paced(moved, size, m)]
        candidates, states = sorted(states + moved), []
        for state in candidates:
            a, b = state
            undominated = not states or b < states[-1][1]
            if undominated and a + b <= room and (m or (a <= room_a and b <= room_b)):
                states.append(state)
        demand(len(states) <= step.states, "a list is longer than the step says")
    return states


def by_residues(case: Case, step: Hints, limits: Limits) -> None:
    """The group relaxation: a state must leave the first row's residue unused, and pay for it."""
    demand(step.modulus > 0, "the modulus is not positive")
    first, second = (row.limit for row in case.rows)
    dearest_first = sorted(_bundles(case, limits), key=lambda bundle: -abs(sum(bundle)))
    states = _states(case, dearest_first, [], step, limits)
    for a, b in limits.paced(states, first, step.modulus):
        demand(a + b + (first - a) % step.modulus > first + second, "a residue is within the gap")


def _meet(left: Sequence[State], right: Sequence[State], first: int, second: int) -> bool:
    """Is some pair within both limits? In each list, a rises and b falls."""
    j = len(right) - 1
    for a, b in left:
        while j >= 0 and a + right[j][0] > first:
            j -= 1
        if j >= 0 and b + right[j][1] <= second:
            return True
    return False


def by_lists(case: Case, step: Hints, limits: Limits) -> None:
    """Horowitz and Sahni's two lists meet once for each state of a third."""
    bundles = _bundles(case, limits)
    demand(len(step.ranks) == len(bundles), f"the case has {len(bundles):,} bundles to rank")
    demand(min(step.left, step.right) >= 0, "a number of bundles is negative")
    order = [bundle for _, bundle in sorted(zip(step.ranks, bundles, strict=True))]
    i, j = step.left, step.left + step.right
    left, right, third = (
        _states(case, order[start:stop], order[:start] + order[stop:], step, limits)
        for start, stop in ((0, i), (i, j), (j, max(j, len(order))))
    )
    first, second = (row.limit for row in case.rows)
    limits.expect(len(third) * len(left))
    for a, b in third:
        limits.allow()
        demand(not _meet(left, right, first - a, second - b), "some states make a solution")
