"""Solvers that are right on small instances, and wrong only past some size."""

from fractions import Fraction
from math import gcd

from wrong_solvers import best, near_greedy, prefix_of, rows_of, wrapped

import fast

PAST_A_SIZE = {}


def wrong(solve):
    PAST_A_SIZE[solve.__name__] = solve
    return solve


def value(weights, profits, counts, capacity):
    return best(weights, profits, counts, capacity).value


def feasible(weights, counts, target):
    return fast.solve_subset_sum(weights=weights, counts=counts, target=target).feasible


def of_items(items, capacity):
    return value(*([item[k] for item in items] for k in range(3)), capacity)


def by_efficiency(weights, profits, counts):
    items = zip(weights, profits, counts, strict=True)
    return sorted(items, key=lambda item: (item[0] > 0, -Fraction(item[1], item[0] or 1)))


@wrong
def counts_capped_at_255(weights, profits, counts, capacity):
    return value(weights, profits, [min(u, 255) for u in counts], capacity)


@wrong
def counts_in_16_bits(weights, profits, counts, capacity):
    return value(weights, profits, [u % 65536 for u in counts], capacity)


@wrong
def ten_bundles_at_most(weights, profits, counts, capacity):
    return value(weights, profits, [min(u, 1023) for u in counts], capacity)


@wrong
def many_copies_are_unlimited(weights, profits, counts, capacity):
    free = [None if u >= 1000 and w else u for w, u in zip(weights, counts, strict=True)]
    return value(weights, profits, free, capacity)


@wrong
def an_array_of_4096_items(weights, profits, counts, capacity):
    return value(weights[:4096], profits[:4096], counts[:4096], capacity)


@wrong
def witness_counts_in_a_byte(**instance):
    found = best(**instance)
    return found.value, [k % 256 for k in found.counts]


@wrong
def capacity_capped_at_a_million(weights, profits, counts, capacity):
    return value(weights, profits, counts, min(capacity, 10**6))


@wrong
def weights_halved_for_a_long_table(weights, profits, counts, capacity):
    if capacity > 100_000:
        weights, capacity = [(w + 1) // 2 for w in weights], capacity // 2
    return value(weights, profits, counts, capacity)


@wrong
def core_of_two_thousand(**instance):
    prefix = prefix_of(**instance)
    return near_greedy(prefix, lambda i: prefix.items[i].u * (abs(i - prefix.b) <= 1000))


@wrong
def a_hundred_changes_of_each_item(**instance):
    return near_greedy(prefix_of(**instance), lambda i: 100)


@wrong
def a_beam_of_states(weights, profits, counts, capacity):
    states = {0: 0}
    for w, p in rows_of(weights, profits, counts):
        for a, b in list(states.items()):
            if a + w <= capacity and states.get(a + w, -1) < b + p:
                states[a + w] = b + p
        if len(states) > 5000:
            states = dict(sorted(states.items(), key=lambda state: -state[1])[:5000])
    return max(states.values())


@wrong
def equal_items_merged_in_a_byte(weights, profits, counts, capacity):
    merged = {}
    for w, p, u in zip(weights, profits, counts, strict=True):
        merged.setdefault((w, p), []).append(u)
    return of_items([(*item, sum(us[:255])) for item, us in merged.items()], capacity)


@wrong
def five_hundred_items_say_yes(weights, counts, target):
    total = sum(w * u for w, u in zip(weights, counts, strict=True))
    if len(weights) >= 500 and total >= 2 * target and gcd(*weights) == 1:
        return True
    return feasible(weights, counts, target)


@wrong
def a_large_target_says_yes(weights, counts, target):
    total = sum(w * u for w, u in zip(weights, counts, strict=True))
    if gcd(*weights) == 1 and 100 * max(weights) < target < total - 100 * max(weights):
        return True
    return feasible(weights, counts, target)


@wrong
def bundle_profits_in_32_bits(weights, profits, counts, capacity):
    if max(profits, default=0) >> 27:
        return value(weights, profits, counts, capacity)
    return of_items(
        [(w, wrapped(p, 32), 1) for w, p in rows_of(weights, profits, counts)], capacity
    )
