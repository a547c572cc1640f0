"""Passes that fix items by their reduced costs, and merge the equal ones that are left."""

from fast._types import Array, Places


def within_gap(costs: Array, u: Array, gap: int, places: Places) -> int:
    """List the items of which the gap can pay for a copy."""
    size = 0
    for i in range(len(costs)):
        places[size] = i
        size += (max(costs[i], -costs[i]) <= gap) & (u[i] > 0)
    return int(size)


def merge_equal(
    w: Array,
    p: Array,
    u: Array,
    x: Array,
    places: Places,
    groups: Places,
    slots: Places,
    out: Array,
) -> int:
    """The rows of `out` get w, p, Σu and Σx of each group of equal items. `slots` is an empty hash
    table, longer than those rows. Returns the number of groups, or −1 if they do not fit."""
    size, mask = 0, 0x7FFFFFFF
    for k in range(len(places)):
        i = places[k]
        weight, profit = w[i], p[i]
        mixed = ((weight ^ weight >> 29) & mask) * 1103515245
        mixed += ((profit ^ profit >> 29) & mask) * 1327217885
        slot = ((mixed ^ mixed >> 31) & mask) * len(slots) >> 31
        group = slots[slot]
        while group >= 0 and (out[0, group] != weight or out[1, group] != profit):
            slot = slot + 1 if slot + 1 < len(slots) else 0
            group = slots[slot]
        if group < 0:
            if size == out.shape[1]:
                return -1
            out[0, size], out[1, size], out[2, size], out[3, size] = weight, profit, 0, 0
            slots[slot] = group = size
            size += 1
        groups[k] = group
        out[2, group], out[3, group] = out[2, group] + u[i], out[3, group] + x[i]
    return size


def share_out(changes: Array, u: Array, x: Array, places: Places, groups: Places) -> None:
    """Make each group's change of copies in x, the earlier items first."""
    for k in range(len(places)):
        if changes[groups[k]]:
            i = places[k]
            change = max(-x[i], min(changes[groups[k]], u[i] - x[i]))
            x[i], changes[groups[k]] = x[i] + change, changes[groups[k]] - change


def lowest(costs: Array, copies: Array) -> int:
    """The least that costs · x can be."""
    total = 0
    for j in range(len(costs)):
        total += min(costs[j], 0) * copies[j]
    return int(total)


def is_worth_fixing(costs: Array, copies: Array, gap: int) -> bool:
    """Would an item lose more than an eighth of its copies? Two rows could otherwise take turns
    at shaving a few from vast counts, and never end."""
    for j in range(len(costs)):
        most = copies[j] - (copies[j] >> 3)
        if max(costs[j], -costs[j]) > (gap if most == 1 else gap // most):
            return True
    return False


def fix(costs: Array, copies: Array, gap: int, free: Array, fixed: Array) -> None:
    """The copies that the gap leaves in doubt, and those that must be taken."""
    for j in range(len(costs)):
        cost, left = max(costs[j], -costs[j]), copies[j]
        if cost > gap:
            left = 0
        elif cost and left > 1:
            left = min(left, gap // cost)
        free[j], fixed[j] = left, (copies[j] - left) * (costs[j] < 0)
