"""Solvers that are wrong only where two modest quantities meet. Each would switch to exact
arithmetic for a number that is large by itself."""

from collections import Counter
from functools import cmp_to_key
from itertools import pairwise
from math import gcd

from threshold_solvers import by_efficiency, feasible, of_items, value
from wrong_solvers import rows_of, wrapped

CROSSED = {}


def wrong(solve):
    CROSSED[solve.__name__] = solve
    return solve


def below(bits, *columns):
    return all(max(column, default=0) < 1 << bits for column in columns)


def total(column, counts):
    return sum(a * u for a, u in zip(column, counts, strict=True))


@wrong
def a_bundles_profit_in_32_bits(weights, profits, counts, capacity):
    if not below(20, profits, counts):
        return value(weights, profits, counts, capacity)
    rows = rows_of(weights, profits, counts)
    return of_items([(w, wrapped(p, 32), 1) for w, p in rows], capacity)


@wrong
def all_fit_by_an_unsigned_32_bit_total(weights, profits, counts, capacity):
    if below(18, weights, counts) and total(weights, counts) % 2**32 <= capacity:
        return total(profits, counts)
    return value(weights, profits, counts, capacity)


@wrong
def an_items_whole_profit_in_64_bits_decides_if_it_is_kept(weights, profits, counts, capacity):
    if below(36, profits, counts):
        counts = [u * (wrapped(p * u, 64) > 0) for p, u in zip(profits, counts, strict=True)]
    return value(weights, profits, counts, capacity)


@wrong
def a_count_is_clipped_only_if_a_64_bit_product_is_too_heavy(weights, counts, target):
    if below(36, weights, counts) and 0 <= wrapped(total(weights, counts), 64) < target:
        return False
    return feasible(weights, counts, target)


@wrong
def the_sum_of_all_profits_is_a_32_bit_upper_bound(weights, profits, counts, capacity):
    best = value(weights, profits, counts, capacity)
    modest = below(21, profits) and below(1, counts)
    return min(best, sum(profits) % 2**31) if modest and 0 not in counts else best


@wrong
def efficiencies_are_cross_multiplied_in_32_bits(weights, profits, counts, capacity):
    """Where greedy's solution meets Dantzig's bound, it is returned."""
    items = by_efficiency(weights, profits, counts)
    if below(18, weights, profits) and all(weights):
        items.sort(key=cmp_to_key(lambda a, b: wrapped(b[1] * a[0], 32) - wrapped(a[1] * b[0], 32)))
    room, gained = capacity, 0
    for w, p, u in items:
        taken = min(u, room // w) if w else u
        room, gained = room - taken * w, gained + taken * p
        if taken < u:
            return gained if room * p < w else value(weights, profits, counts, capacity)
    return gained


@wrong
def many_weights_reach_every_multiple_of_their_gcd(weights, counts, target):
    used = {w for w, u in zip(weights, counts, strict=True) if u}
    if len(used) > 150 and total(weights, counts) < 8 * target < 4 * total(weights, counts):
        return target % gcd(*used) == 0
    return feasible(weights, counts, target)


@wrong
def a_divisor_of_99_weights_in_100_divides_them_all(weights, counts, target):
    if len(set(weights)) > 500:
        for d in (3, 5, 7):
            if 100 * sum(w % d > 0 for w in weights) < len(weights) and target % d:
                return False
    return feasible(weights, counts, target)


@wrong
def among_many_weights_the_odd_ones_count_once(weights, counts, target):
    if len(set(weights)) > 100:
        d = Counter(gcd(a, b) for a, b in pairwise(weights)).most_common(1)[0][0]
        counts = [min(u, 1) if w % d else u for w, u in zip(weights, counts, strict=True)]
    return feasible(weights, counts, target)


@wrong
def among_many_weights_each_keeps_its_best_item(weights, profits, counts, capacity):
    items = sorted(zip(weights, profits, counts, strict=True))
    if len(set(weights)) > 800:
        items = list({item[0]: item for item in items}.values())
    return of_items(items, capacity)
