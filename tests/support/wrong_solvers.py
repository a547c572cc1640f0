"""Solvers with one realistic bug each, and the verdict that each must get."""

from fractions import Fraction
from typing import NamedTuple

import fast
from lemmas._errata import as_printed as printed
from reference._ground_truth import bundles, dot
from reference._knapsack.prefix import maximal_prefix
from reference._types import Knapsack, SubsetSum


class Wrong(NamedTuple):
    solve: object
    verdict: str
    cause: str
    problem: str
    most_items: int


WRONG = {}


def wrong(verdict, cause="", problem="knapsack", most_items=6):
    def register(solve):
        WRONG[solve.__name__] = Wrong(solve, verdict, cause, problem, most_items)
        return solve

    return register


def best(weights, profits, counts, capacity):
    return fast.solve_knapsack(weights=weights, profits=profits, counts=counts, capacity=capacity)


def undominated(rows, capacity, add=lambda a, b: a + b):
    states = [(0, 0)]
    for w, p in rows:
        moved = [(add(a, w), b + p) for a, b in states if add(a, w) <= capacity]
        merged, states = sorted(states + moved, key=lambda state: (state[0], -state[1])), []
        for state in merged:
            if not states or state[1] > states[-1][1]:
                states.append(state)
    return states[-1][1]


def rows_of(weights, profits, counts, split=bundles):
    return [
        (k * w, k * p) for w, p, u in zip(weights, profits, counts, strict=True) for k in split(u)
    ]


def wrapped(x, bits):
    return (x + (1 << bits - 1)) % (1 << bits) - (1 << bits - 1)


def prefix_of(weights, profits, counts, capacity):
    return maximal_prefix(Knapsack(tuple(weights), tuple(profits), tuple(counts), capacity))


def near_greedy(prefix, open_copies):
    """The optimum if only `open_copies(i)` copies of item i may change."""
    room = [min(item.u, open_copies(i)) for i, item in enumerate(prefix.items)]
    fixed = [max(0, g - k) for g, k in zip(prefix.g, room, strict=True)]
    w, p = [item.w for item in prefix.items], [item.p for item in prefix.items]
    rest = best(w, p, room, prefix.problem.capacity - prefix.weight(fixed))
    return rest.value + dot(prefix.problem.profits, prefix.in_input_order(fixed))


@wrong("infeasible-witness", "one unit over")
def one_unit_over(weights, profits, counts, capacity):
    return best(weights, profits, counts, capacity + 1)


@wrong("suboptimal", "last unit")
def last_unit_unused(weights, profits, counts, capacity):
    return best(weights, profits, counts, max(0, capacity - 1))


@wrong("suboptimal", "tolerance")
def gap_tolerance(**instance):
    prefix, optimum = prefix_of(**instance), best(**instance).value
    greedy = dot(instance["profits"], prefix.in_input_order(prefix.g))
    return greedy if 10_000 * (optimum - greedy) <= optimum else optimum


@wrong("crash", "everything fits")
def assumes_a_break_item(weights, profits, counts, capacity):
    next(k for k in range(len(weights)) if dot(weights[: k + 1], counts) > capacity)
    return best(weights, profits, counts, capacity)


@wrong("crash", "without items")
def assumes_an_item(weights, profits, counts, capacity):
    return best(weights, profits, counts, min(capacity, max(weights) * sum(counts)))


@wrong("crash", "weight of 0")
def divides_by_the_weight(weights, profits, counts, capacity):
    return best(
        weights,
        profits,
        [min(u, capacity // w) for w, u in zip(weights, counts, strict=True)],
        capacity,
    )


@wrong("suboptimal", "exactly as heavy")
def refuses_an_exact_fit(weights, profits, counts, capacity):
    return best(
        weights,
        profits,
        [u * (w < capacity) for w, u in zip(weights, counts, strict=True)],
        capacity,
    )


@wrong("suboptimal", "weight 0 are lost")
def loses_zero_weights(weights, profits, counts, capacity):
    return best(
        weights, profits, [u * (w > 0) for w, u in zip(weights, counts, strict=True)], capacity
    )


@wrong("suboptimal", "counts are ignored")
def ignores_counts(weights, profits, counts, capacity):
    return best(weights, profits, [min(u, 1) for u in counts], capacity)


@wrong("suboptimal", "32-bit")
def profits_in_32_bits(**instance):
    return wrapped(best(**instance).value, 32)


@wrong("suboptimal", "64-bit")
def profits_in_64_bits(**instance):
    return wrapped(best(**instance).value, 64)


@wrong("better-than-possible", "32-bit")
def weights_in_32_bits(weights, profits, counts, capacity):
    return undominated(rows_of(weights, profits, counts), capacity, lambda a, b: wrapped(a + b, 32))


@wrong("suboptimal", "floating point")
def float_efficiencies(weights, profits, counts, capacity):
    """A greedy solution that fills the knapsack is optimal, if the order is right."""
    room, value = capacity, 0
    for w, p, u in sorted(
        zip(weights, profits, counts, strict=True), key=lambda i: -i[1] / (i[0] or 1e-9)
    ):
        k = min(u, room // w) if w else u
        room, value = room - k * w, value + k * p
        if k < u:
            break
    return value if room == 0 and 0 not in weights else best(weights, profits, counts, capacity)


@wrong("suboptimal", "greedy by")
def greedy(weights, profits, counts, capacity):
    value = 0
    for w, p, u in sorted(
        zip(weights, profits, counts, strict=True), key=lambda i: -Fraction(i[1], i[0] or 1)
    ):
        k = min(u, capacity // w) if w else u
        capacity, value = capacity - k * w, value + k * p
    return value


@wrong("better-than-possible", "inner loop")
def reversed_inner_loop(weights, profits, counts, capacity):
    table = [0] * (capacity + 1)
    for w, p in rows_of(weights, profits, counts):
        for room in range(w, capacity + 1):
            table[room] = max(table[room], table[room - w] + p)
    return table[capacity]


@wrong("suboptimal", "bundled")
def splits_by_binary_digits(weights, profits, counts, capacity):
    def digits(u):
        return [1 << k for k in range(u.bit_length()) if u >> k & 1]

    return undominated(rows_of(weights, profits, counts, digits), capacity)


@wrong("better-than-possible", "bundled")
def splits_past_the_count(weights, profits, counts, capacity):
    return undominated(
        rows_of(weights, profits, counts, lambda u: [1 << k for k in range(u.bit_length())]),
        capacity,
    )


@wrong("suboptimal", most_items=52)  # it is exact on fewer than 26 items
def core_of_fifty(**instance):
    prefix = prefix_of(**instance)
    return near_greedy(prefix, lambda i: prefix.items[i].u * (abs(i - prefix.b) <= 25))


@wrong("suboptimal")
def window_a_little_too_small(**instance):
    prefix = prefix_of(**instance)
    return near_greedy(prefix, lambda i: max(3, prefix.w_max - 2))


@wrong("witness-mismatch", "witness is traced wrongly")
def witness_of_one_copy_each(**instance):
    found = best(**instance)
    return found.value, [min(k, 1) for k in found.counts]


@wrong("witness-mismatch")
def witness_as_indices(**instance):
    found = best(**instance)
    return found.value, [i for i, k in enumerate(found.counts) if k]


@wrong("malformed-output")
def nothing_when_nothing_fits(**instance):
    return best(**instance).value or None


@wrong("suboptimal")
def printed_prefix_maximum(weights, profits, counts, capacity):
    return printed.knapsack_value(Knapsack(weights, profits, counts, capacity), first_h=1) or 0


@wrong("better-than-possible", problem="subset-sum")
def printed_k_sum(weights, counts, target):
    return printed.layered(SubsetSum(weights, counts, target))


@wrong("suboptimal", problem="subset-sum")
def caps_the_counts_alone(weights, counts, target):
    capped = [min(u, 4 * max(weights)) for u in counts]
    return fast.solve_subset_sum(weights=weights, counts=capped, target=target).feasible


@wrong("better-than-possible", problem="subset-sum")
def probably_yes(weights, counts, target):
    modulus, sums = 65_521, 1
    for w, _ in rows_of(weights, weights, counts):
        sums |= sums << w % modulus
        sums = sums & (1 << modulus) - 1 | sums >> modulus
    return target <= dot(weights, counts) and bool(sums >> target % modulus & 1)


@wrong("witness-mismatch", problem="subset-sum")
def at_most_the_target(weights, counts, target):
    return True, best(weights, weights, counts, target).counts
