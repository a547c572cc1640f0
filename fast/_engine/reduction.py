"""From the whole instance to its first case: the items that Dantzig's bound cannot fix (Dembo and
Hammer), with equal ones merged, and only the copies that proximity leaves in doubt."""

import cython

from fast._bounds import most_changes
from fast._proof_steps import PROFIT, WEIGHT

if not cython.compiled:
    from .break_item import Greedy
    from .cases import Case, new_case, restricted
    from .nodes import Node
    from .numbers import clamped, copy_of, dot, gcd_of, magnitude, new_indices, new_numbers, zeros
    from .search import Lift, Search, WithFixedCopies
    from .simplex import Basis, basis_of_slacks
    from .width import Index, Indices, Number, Numbers


def open_items(start: Greedy, gap: int) -> Indices:
    """List the items of which the gap can pay for a copy."""
    costs, copies, allowed = start.costs, start.copies, clamped(gap)
    items = new_indices(len(costs))
    size: Index = 0
    for j in range(len(costs)):
        items[size] = j
        size += (max(costs[j], -costs[j]) <= allowed) & (copies[j] > 0)
    return items[:size]


class Groups(Lift):
    """Some items of the instance as a case, in which each group of equal ones is one item.

    The other items stay as greedy has them.
    """

    case: Case
    taken: Numbers  # the copies that greedy takes of each group
    gained: int  # by the other items
    _start: Greedy
    _items: Indices
    _group_of: Indices  # each of those items
    _members: Indices  # the first of each group

    def _find_groups(self, most: Index) -> bool:
        """Sort the items into groups by a hash table. Give up if there are more than `most`."""
        weights, profits, items = self._start.weights, self._start.profits, self._items
        group_of, members, slots = self._group_of, new_indices(most), new_indices(3 * most + 1)
        for k in range(len(slots)):
            slots[k] = -1
        groups: Index = 0
        for k in range(len(items)):
            weight, profit = weights[items[k]], profits[items[k]]
            mixed: Index = ((weight ^ weight >> 29) & 0x7FFFFFFF) * 1103515245
            mixed += ((profit ^ profit >> 29) & 0x7FFFFFFF) * 1327217885
            slot: Index = ((mixed ^ mixed >> 31) & 0x7FFFFFFF) * len(slots) >> 31
            while slots[slot] >= 0:
                other = members[slots[slot]]
                if weights[other] == weight and profits[other] == profit:
                    break
                slot = slot + 1 if slot + 1 < len(slots) else 0
            if slots[slot] < 0:
                if groups == most:
                    return False
                slots[slot], members[groups] = groups, items[k]
                groups += 1
            group_of[k] = slots[slot]
        self._members = members[:groups]
        return True

    def lifted(self, counts: Numbers) -> Numbers:
        """Make each group's change to the greedy solution in its members, the earlier first."""
        changes, whole = new_numbers(len(counts)), copy_of(self._start.counts)
        for group in range(len(counts)):
            changes[group] = counts[group] - self.taken[group]
        for k in range(len(self._items)):
            group, j = self._group_of[k], self._items[k]
            if changes[group]:
                change = max(-whole[j], min(changes[group], self._start.copies[j] - whole[j]))
                whole[j], changes[group] = whole[j] + change, changes[group] - change
        return whole


def merged(start: Greedy, items: Indices, goal: int, expected: Index) -> Groups:
    """Merge the equal ones of some items. The hash table starts with room for `expected` groups."""
    groups = Groups()
    groups._start, groups._items, groups._group_of = start, items, new_indices(len(items))
    while not groups._find_groups(min(expected, len(items))):
        expected *= 8
    size: Index = len(groups._members)
    cells, copies, taken = new_numbers(2 * size), zeros(size), zeros(size)
    for group in range(size):
        j = groups._members[group]
        cells[group], cells[size + group] = start.weights[j], -start.profits[j]
    for k in range(len(items)):
        group, j = groups._group_of[k], items[k]
        copies[group] = copies[group] + start.copies[j]
        taken[group] = taken[group] + start.counts[j]
    groups.taken, groups.gained = taken, start.profit + dot(cells[size:], taken)
    limits = [start.slack + dot(cells[:size], taken), groups.gained - goal]
    groups.case = new_case(cells, limits, copies)
    return groups


def first_basis(case: Case, start: Greedy) -> Basis:
    """Return the starting basis. The break item is basic, unless reduction has fixed it."""
    basis, weights, losses = basis_of_slacks(case), case.row(WEIGHT), case.row(PROFIT)
    if start.break_item < 0 or start.weights[start.break_item] <= 0:
        return basis
    weight, profit = start.weights[start.break_item], start.profits[start.break_item]
    for j in range(case.size):
        if weights[j] == weight and losses[j] == -profit:
            basis.pivot(case, WEIGHT, j, 1)
            basis.perturbations[j] = 0.0
            break
    return basis


def first_node(search: Search, start: Greedy, items: Indices) -> Node:
    """Make a node of some items, with the copies that are near enough to greedy to be in doubt."""
    groups = merged(start, items, search.goal, search.schedule.first_groups)
    case, heaviest = groups.case, groups.case.magnitudes[WEIGHT]
    reach: Number = magnitude(case.copies)
    if case.all_copies > heaviest:
        reach = min(reach, most_changes(heaviest // (gcd_of(case.row(WEIGHT)) or 1)))
    if reach == magnitude(case.copies):
        return Node(search, case, groups.gained, groups, first_basis(case, start))
    fixed, free = new_numbers(case.size), new_numbers(case.size)
    for j in range(case.size):
        fixed[j] = max(groups.taken[j] - reach, 0)
        free[j] = min(groups.taken[j] + reach, case.copies[j]) - fixed[j]
    near = restricted(case, fixed, free)
    gained = groups.gained + near.case.limits[PROFIT] - case.limits[PROFIT]
    lift = WithFixedCopies(near, groups)
    return Node(search, near.case, gained, lift, first_basis(near.case, start))
