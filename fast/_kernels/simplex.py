"""The dual simplex method's passes over the items.

An item's *side* is 1 at its lower bound, −1 at its upper bound, and 0 in the basis.
"""

import cython

from fast._types import Array, Floats, Places

if not cython.compiled:
    from fast._kernels.numbers import quotient
    from fast._kernels.selection import critical


def weigh(rows: Array, multipliers: Array, out: Array) -> None:
    """out = multipliers · rows; and the same for each row's slack, if `out` has room for those."""
    n = rows.shape[1]
    for j in range(len(out)):
        out[j] = 0 if j < n else multipliers[j - n]
    for k in range(len(multipliers)):
        multiplier = multipliers[k]
        for j in range(n if multiplier else 0):
            out[j] = out[j] + multiplier * rows[k, j]


def settle(rows: Array, copies: Array, costs: Array, sides: Places, x: Array) -> list[int]:
    """Put each item outside the basis on the side that its reduced cost calls for. x gets those
    items' values, and the result is rows · x."""
    for j in range(len(x)):
        sign = (costs[j] > 0) * 1 - (costs[j] < 0)
        sides[j] = sign + (sign == 0) * sides[j]
        x[j] = copies[j] * (1 if sides[j] < 0 else 0)
    activities = []
    for k in range(len(rows)):
        total = 0
        for j in range(len(x)):
            total += rows[k, j] * x[j]
        activities.append(int(total))
    return activities


def long_step(
    slopes: Array,
    costs: Array,
    copies: Array,
    unit: int,
    endless: int,
    wanted: float,
    sides: Places,
    nudges: Floats,
    work: Floats,
    places: Places,
) -> int:
    """Pass the items that help, the cheapest for their slope first, until `wanted` units of slope
    are made up. Returns the item at which that happens, or −1. Nudges break ties. The ties that are
    passed change sides here; `settle` moves the others, whose reduced costs change sign.

    No count matters beyond `endless`. The columns past `copies` are slacks, which have no bound.
    """
    size, helping, entering = 0, 0, -1
    for j in range(len(slopes)):
        places[helping] = j
        helping += ((slopes[j] > 0) * 1 - (slopes[j] < 0)) * sides[j] < 0
    for k in range(helping):
        j = places[k]
        share = max(1e-150, abs(slopes[j]) / unit)
        work[0, k] = quotient(abs(costs[j]), abs(slopes[j]))
        work[1, k] = share * min(copies[j], endless) if j < len(copies) else 1e300
        work[4, k] = nudges[j] * sides[j] / share
    ratio, wanted = critical(work, helping, wanted)
    if ratio == float("inf"):
        return -1
    for k in range(helping):
        j, key, tie = places[k], work[0, k], work[4, k]
        places[size], work[0, size], work[1, size] = j, tie, work[1, k]
        size += key == ratio
    tie, wanted = critical(work, size, wanted)
    for k in range(size):
        if work[0, k] < tie:
            sides[places[k]] *= -1
        elif work[0, k] == tie:
            entering = places[k]
    if entering < 0:  # the two selections rounded their sums differently
        return int(places[0])
    for j in range(len(slopes)):
        nudges[j] += tie * (slopes[j] / unit)
    return int(entering)
