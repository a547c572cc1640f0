"""The cheapest bundles of copies that can be added to a solution, and deleted from it."""

import cython

from fast._types import Array, Floats, Places

if not cython.compiled:
    from fast._kernels.numbers import quotient


def _replace_top(keys: Floats, slots: Places, key: float) -> None:
    """In a heap with the largest key on top. The top's slot moves down with its new key."""
    at, slot = 0, slots[0]
    while (child := 2 * at + 1) < len(keys):
        child += child + 1 < len(keys) and keys[child + 1] > keys[child]
        if keys[child] <= key:
            break
        keys[at], slots[at], at = keys[child], slots[child], child
    keys[at], slots[at] = key, slot


def cheapest(
    costs: Array,
    copies: Array,
    x: Array,
    nudges: Floats,
    direction: int,
    gap: int,
    cap: int,
    keys: Floats,
    slots: Places,
    items: Places,
    amounts: Array,
) -> tuple[int, bool]:
    """Keep as many bundles as there are `keys`, of up to `cap` copies of an item in all. They end
    in the order of their keys, the cheapest first. Returns their number, and whether they are all
    that the gap can pay for.

    There are one or two bundles each of 1, 2, 4, … copies, as in the paper's digit split.
    """
    size, dearest, capped, one = 0, gap, False, 1
    for k in range(len(keys)):
        keys[k], slots[k] = 1e300, k
    for j in range(len(costs)):
        cost = abs(costs[j])
        if cost > dearest:
            continue
        left = copies[j] - x[j] if direction > 0 else x[j]
        if left > 1 and cost:
            left = min(left, gap // cost)
        if left > cap:
            left, capped = cap, True
        amount, so_far, nudge = 1, 1, min(nudges[j], 1e6) if len(nudges) else 0.0
        while left > 0:
            # Among ties, different items make more sums than more copies of one.
            key = quotient(so_far, one) * (1 + nudge) * 1e-6
            key += quotient(cost * amount, one)
            if key >= keys[0]:
                break
            items[slots[0]], amounts[slots[0]] = j, direction * amount
            _replace_top(keys, slots, key)
            size += 1
            if size >= len(keys):
                dearest = abs(costs[items[slots[0]]] * amounts[slots[0]])
            if left & 1:
                amount, left = 2 * amount, left >> 1
            else:
                left -= 1
            so_far += amount
        if keys[0] <= 1e-6:
            break
    for k in range(len(keys) - 1, 0, -1):  # the rest of a heap sort
        key, slot = keys[k], slots[k]
        keys[k], slots[k], slots[0] = keys[0], slots[0], slot
        _replace_top(keys[:k], slots, key)
    return min(size, len(keys)), size < len(keys) and not capped
