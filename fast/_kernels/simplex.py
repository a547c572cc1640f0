"""The dual simplex method with long steps, on a few rows and many items.

An item's *side* is 1 at its lower bound, −1 at its upper bound, and 0 in the basis.
"""

import math

import cython

from fast._types import Array, Floats, Places

if not cython.compiled:
    from fast._kernels.numbers import quotient
    from fast._kernels.selection import critical

_LARGEST_FLOAT = 10**289  # with room for sums


def weigh(rows: Array, multipliers: Array, out: Array) -> None:
    """out = multipliers · rows; and the same for each row's slack, if `out` has room for those."""
    n = rows.shape[1]
    for j in range(len(out)):
        out[j] = 0 if j < n else multipliers[j - n]
    for k in range(len(multipliers)):
        multiplier = multipliers[k]
        for j in range(n if multiplier else 0):
            out[j] = out[j] + multiplier * rows[k, j]


def _settle(rows: Array, copies: Array, costs: Array, sides: Places, x: Array) -> list[int]:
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


def _long_step(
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
    passed change sides here; `_settle` moves the others, whose reduced costs change sign.

    No count matters beyond `endless`. The columns past `copies` are slacks, which have no bound.
    """
    size, helping, entering = 0, 0, -1
    for j in range(len(slopes)):
        places[helping] = j
        helping += ((slopes[j] > 0) * 1 - (slopes[j] < 0)) * sides[j] < 0
    for k in range(helping):
        j = places[k]
        share = max(1e-150, max(slopes[j], -slopes[j]) / unit)
        work[0, k] = quotient(max(costs[j], -costs[j]), max(slopes[j], -slopes[j]))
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


def _dot(first: list[int], second: list[int]) -> int:
    total = 0
    for k in range(len(first)):
        total += first[k] * second[k]
    return total


def _coprime(numbers: list[int], sign: int) -> list[int]:
    common = sign * math.gcd(*numbers)
    return [number // common for number in numbers]


def pivot(inverse: list[list[int]], r: int, column: list[int]) -> None:
    """Edmonds's integer pivot, in which each division is exact. The determinant is the entry
    [1][1], as the slack of row 1 stays basic."""
    factor, determinant = _dot(inverse[r], column), inverse[1][1]
    own = inverse[r] = inverse[r] if factor > 0 else [-entry for entry in inverse[r]]
    for k in range(len(inverse)):
        if k != r:
            line, times = inverse[k], _dot(inverse[k], column)
            inverse[k] = [
                (line[j] * abs(factor) - times * own[j]) // determinant for j in range(len(own))
            ]


def _worst_excess(
    copies: Array, columns: list[int], values: list[int], determinant: int
) -> tuple[int, int]:
    """The row whose basic value is farthest beyond a bound, and by how much."""
    worst, most = 0, 0
    for r in range(len(columns)):
        excess, j = min(0, values[r]), columns[r]
        if values[r] > 0 and j < len(copies):
            excess = max(0, values[r] - int(copies[j]) * determinant)
        if r != 1 and abs(excess) > abs(most):
            worst, most = r, excess
    return worst, most


def optimise(
    rows: Array,
    copies: Array,
    limits: list[int],
    sizes: list[int],
    widest: int,
    columns: list[int],
    inverse: list[list[int]],
    sides: Places,
    nudges: Floats,
    numbers: Array,
    work: Floats,
    places: Places,
    most_pivots: int,
) -> tuple[list[int], int, list[int], list[int], int] | None:
    """Maximize the slack of row 1, from this basis, which it changes. None as soon as a number
    could reach `widest`, unless that is 0. The first two rows of `numbers` get the reduced costs
    and x.

    Returns the multipliers, costs · x, the basic values times the determinant, a ray that shows
    the rows to have no solution or else nothing, and the number of pivots.
    """
    n, m, pivots = len(copies), len(limits), 0
    costs, x, slopes, factors = numbers[0], numbers[1, :n], numbers[2], numbers[3, :m]
    while True:
        multipliers = _coprime(inverse[1], 1)
        if _dot([abs(factor) for factor in multipliers], sizes) >= widest > 0:
            return None
        for k in range(m):
            factors[k] = multipliers[k]
        weigh(rows, factors, costs)
        used = _settle(rows, copies, costs, sides, x)
        left = [limits[k] - used[k] for k in range(m)]
        values = [_dot(line, left) for line in inverse]
        r, excess = _worst_excess(copies, columns, values, inverse[1][1])
        if not excess or pivots == most_pivots or values[1] < 0 <= min(multipliers):
            return multipliers, _dot(multipliers, used), values, [], pivots

        ray = _coprime(inverse[r], 1 if excess < 0 else -1)
        if (size := _dot([abs(factor) for factor in ray], sizes)) >= widest > 0:
            return None
        for k in range(m):
            factors[k] = ray[k]
        weigh(rows, factors, slopes)
        # A little less than all: an item that makes up just the excess enters, and is not passed.
        whole, unit, endless = math.gcd(*inverse[r]) * size, size, widest or _LARGEST_FLOAT
        wanted = min(abs(excess), whole * _LARGEST_FLOAT) / whole * (1 - 1e-13)
        entering = _long_step(
            slopes, costs, copies, unit, endless, wanted, sides, nudges, work, places
        )
        if entering < 0:
            return multipliers, _dot(multipliers, used), values, ray, pivots
        column = [
            int(rows[k, entering]) if entering < n else int(k == entering - n) for k in range(m)
        ]
        pivot(inverse, r, column)
        leaving, columns[r] = columns[r], entering
        sides[leaving], sides[entering] = 1 if excess < 0 else -1, 0
        pivots += 1
