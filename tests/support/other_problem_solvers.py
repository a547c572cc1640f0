"""Solvers of the judge's other problems with one realistic bug each, and the flags for each."""

import math
from fractions import Fraction

import numpy as np
import right_solvers as right
from wrong_solvers import rows_of, undominated, wrapped

WRONG_ELSEWHERE = {}


def wrong(problem="knapsack", **support):
    def register(solve):
        WRONG_ELSEWHERE[solve.__name__] = solve, problem, support
        return solve

    return register


@wrong("concave-convolution")
def convolution_by_monotone_pointer(a, b):
    """Moves on to the next entry of a only while that is better, which is not always far enough."""
    if not (a and b) or None in a:
        return right.convolution(a, b)
    result, i = [], 0
    for k in range(len(a) + len(b) - 1):
        i = max(i, k - len(b) + 1)
        while i < min(k, len(a) - 1) and a[i + 1] + b[k - i - 1] >= a[i] + b[k - i]:
            i += 1
        result.append(a[i] + b[k - i])
    return result


@wrong("concave-convolution")
def convolution_with_a_fixed_slope_outside(a, b):
    """Continues b with a slope of a million, which a larger spread in a outweighs."""
    if not (a and b) or None in a or len(a) * len(b) > 10**5:
        return right.convolution(a, b)

    def gain(j):
        inside = min(max(j, 0), len(b) - 1)
        return b[inside] - 10**6 * abs(j - inside)

    return [max(x + gain(k - i) for i, x in enumerate(a)) for k in range(len(a) + len(b) - 1)]


@wrong("concave-convolution")
def convolution_within_a_band(a, b):
    """Looks at most 500 entries past the last best one."""
    if not (a and b) or None in a or len(a) < 500:
        return right.convolution(a, b)
    result, best = [], 0
    for k in range(len(a) + len(b) - 1):
        low = max(best, k - len(b) + 1)
        best = max(range(low, min(k, len(a) - 1, low + 500) + 1), key=lambda i: a[i] + b[k - i])
        result.append(a[best] + b[k - best])
    return result


@wrong("concave-convolution")
def convolution_in_doubles(a, b):
    return right.convolution([x if x is None else float(x) for x in a], b)


def _product(A, B, length, dtype):
    sides = [np.zeros(length, dtype) for _ in "AB"]
    for side, members in zip(sides, (A, B), strict=True):
        side[[x % length for x in members]] = 1
    return np.fft.irfft(np.fft.rfft(sides[0]) * np.fft.rfft(sides[1]), length)


@wrong("sumset")
def sumset_with_a_transform_one_short(A, B):
    top = max(A, default=0) + max(B, default=0)
    length = max(8, 1 << (top - 1).bit_length())
    return (
        np.flatnonzero(_product(A, B, length, float) > 0.5) if top < 1 << 20 else right.sumset(A, B)
    )


@wrong("sumset")
def sumset_in_16_bit_slots(A, B):
    """Kronecker's substitution, where a count of 65,536 carries into the next slot."""
    length = 2 << max((*A, *B, 1)).bit_length()
    return np.flatnonzero(np.rint(_product(A, B, length, float)).astype(np.int64) % 65_536)


@wrong("sumset")
def sumset_that_takes_the_last_for_the_largest(A, B):
    return {s for s in right.sumset(A, B) if s <= A[-1] + B[-1]}


@wrong("k-sum")
def k_sum_keeping_few_carries(sets, k, t):
    left = {t: []}
    for members in sets[:-1]:
        steps = (
            ((rest - x) // k, [*terms, x])
            for rest, terms in left.items()
            for x in members
            if x <= rest and (rest - x) % k == 0
        )
        left = dict(sorted(dict(steps).items())[:2000])
    return next(([*left[x], x] for x in sets[-1] if x in left), None)


@wrong("k-sum")
def k_sum_dividing_in_doubles(sets, k, t):
    left = {t: []}
    for members in sets[:-1]:
        left = {
            int((rest - x) / k): [*terms, x]
            for rest, terms in left.items()
            for x in members
            if x <= rest and (rest - x) % k == 0
        }
    return next(([*left[x], x] for x in sets[-1] if x in left), None)


@wrong("k-sum")
def k_sum_that_stops_at_zero(sets, k, t):
    """Once the target is used up, it takes 0 from every higher set, whether or not that has one."""
    for used in range(1, len(sets) + 1):
        if terms := right.k_sum(sets[:used], k, t):
            return terms + [0] * (len(sets) - used)
    return None


@wrong("digit-split")
def digit_split_by_a_logarithm(u):
    below_the_top = max(0, int(math.log2(u + 2)) - 2 + (u > 3)) if u > 3 else 0
    digits = []
    for _ in range(below_the_top):
        digits.append(2 + u % 2)
        u = (u - digits[-1]) // 2
    return [*digits, u]


@wrong("ways")
def ways_modulo_a_prime(weights, counts, target):
    return right.ways(weights, counts, target) % (10**9 + 7)


@wrong("ways")
def ways_from_bundles(weights, counts, target):
    """Bundles of 1, 2, 4 and a remainder reach every count, but some of them twice."""
    rows = [w for w, _ in rows_of(weights, weights, counts)]
    return right.ways(rows, [1] * len(rows), target)


@wrong("ways")
def list_of_the_first_thousand(weights, target):
    return [taken for _, taken in zip(range(1000), right.listed(weights, target), strict=False)]


@wrong("capacities")
def capacities_in_32_bits(weights, profits, counts, capacity):
    return [wrapped(x, 32) for x in right.capacities(weights, profits, counts, capacity)]


@wrong("capacities")
def capacities_only_up_to_the_total(weights, profits, counts, capacity):
    """Past the weight of all items, only the last entry is filled in."""
    best = right.capacities(weights, profits, counts, capacity)
    total = sum(w * u for w, u in zip(weights, counts, strict=True))
    return [x if c <= total or c == capacity else 0 for c, x in enumerate(best)]


@wrong(decimals=2)
def cents_cut_off(weights, profits, counts, capacity):
    """0.29 * 100 is just below 29."""
    cents = [int(100 * w) for w in weights], [round(100 * p) for p in profits]
    return undominated(rows_of(*cents, counts), round(100 * capacity)) / 100


@wrong(ratio=Fraction(9, 10), positive=True)
def scheme_with_too_coarse_a_step(weights, profits, capacity):
    """Each item may lose a fortieth of the top profit, and a solution may have many."""
    items = [(w, p) for w, p in zip(weights, profits, strict=True) if w <= capacity]
    step = max(1, max((p for _, p in items), default=0) // (10 * min(len(items), 4) or 1))
    lightest = {0: (0, 0)}
    for w, p in items:
        for key, (used, gain) in list(lightest.items()):
            if used + w < lightest.get(key + p // step, (capacity + 1,))[0]:
                lightest[key + p // step] = (used + w, gain + p)
    return lightest[max(lightest)][1]


@wrong("subset-sum", signed=True)
def signed_with_a_fixed_offset(weights, counts, target):
    """Its table holds the sums from -100,000 up."""
    sums = {0}
    for w, _ in rows_of(weights, weights, counts):
        sums |= {s + w for s in sums if s + w >= -100_000}
    return target in sums


@wrong("subset-sum", tolerance=5)
def window_that_wraps_below_zero(weights, counts, target, tolerance):
    """A slice that starts below 0 counts from the end."""
    sums = right.sums_of(weights, counts, target + tolerance)
    if target > 10**6:
        return right.within(weights, counts, target, tolerance)
    return any([s in sums for s in range(target + tolerance + 1)][target - tolerance :])
