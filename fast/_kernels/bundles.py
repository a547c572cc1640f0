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
    gap: int,
    cap: int,
    keys: Floats,
    slots: Places,
    found: Array,
) -> tuple[int, bool]:
    """Keep the additions with the least keys in one heap, and the deletions in another, with up to
    `cap` copies of an item in all. A slot is a column of `found`: the item, and its copies. Returns
    their number, and whether they are all that the gap can pay for.

    There are one or two bundles each of 1, 2, 4, … copies, as in the paper's digit split.
    """
    room, size, capped, one = keys.shape[1], 0, False, 1
    for side in range(2):
        own_keys, own_slots, kept, dearest = keys[side], slots[side], 0, gap
        for k in range(room):
            own_keys[k], own_slots[k] = 1e300, side * room + k
        for j in range(len(costs)):
            cost = max(costs[j], -costs[j])
            if cost > dearest:
                continue
            left = x[j] if side else copies[j] - x[j]
            if left > 1 and cost:
                left = min(left, gap // cost)
            if left > cap:
                left, capped = cap, True
            amount, so_far, nudge = 1, 1, min(nudges[j], 1e6) if len(nudges) else 0.0
            while left > 0:
                # Among ties, different items make more sums than more copies of one.
                key = quotient(cost * amount, one) + quotient(so_far, one) * (1 + nudge) * 1e-6
                if key >= own_keys[0]:
                    break
                found[0, own_slots[0]], found[1, own_slots[0]] = j, -amount if side else amount
                _replace_top(own_keys, own_slots, key)
                kept += 1
                if kept >= room:
                    top = found[0, own_slots[0]]
                    dearest = costs[top] * found[1, own_slots[0]]
                    dearest = max(dearest, -dearest)
                amount, left = (2 * amount, left >> 1) if left & 1 else (amount, left - 1)
                so_far += amount
            if own_keys[0] <= 1e-6:
                break
        size, capped = size + min(kept, room), capped or kept >= room
    return size, not capped
