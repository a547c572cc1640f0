"""The best pair of states of two lists; and of two runs of sums, which come in no order."""

import cython

from fast._types import Array, Places

if not cython.compiled:
    from fast._kernels.numbers import Number


def best_pair(a: Array, b: Array, other_a: Array, other_b: Array, limit: int) -> tuple[int, int]:
    """The places of the pair with the least b among those whose a is within the limit, or −1."""
    mine, theirs, j, least = -1, -1, len(other_a) - 1, 0
    with cython.nogil(Number is not object):
        i = 0
        while i < len(a) and j >= 0:
            fits = a[i] + other_a[j] <= limit
            if fits & ((b[i] + other_b[j] < least) | (mine < 0)):
                mine, theirs, least = i, j, b[i] + other_b[j]
            i, j = i + fits, j - 1 + fits
    return int(mine), int(theirs)


def best_with_one_more(
    a: Array,
    b: Array,
    w: Array,
    p: Array,
    copies: Array,
    x: Array,
    costs: Array,
    barred: Places,
    limits: Array,
    most: int,
) -> tuple[int, int, int]:
    """The best of some pairs of a state and one copy that is added to x or deleted from it: the
    state's place, the item, and 1 or −1. The place is −1 if no pair is within the limits.

    `limits` are those of a, of b and of the cost, and by how much the last falls for a unit of b.
    """
    place, item, sign, limit, gap = -1, -1, 0, limits[1], limits[2]
    for turn in range(len(costs)):
        j = turn >> 1 if turn & 1 else len(costs) - 1 - (turn >> 1)  # greedy takes the early ties
        if max(costs[j], -costs[j]) > gap or copies[j] == 0:
            continue
        direction, at, span = 1 - 2 * (x[j] == copies[j]), -1, len(a) + 1
        room = limits[0] - direction * w[j]
        while span > 1:
            half = span >> 1
            at, span = at + (half & 0 - (a[at + half] <= room)), span - half
        if at >= 0 and b[at] - direction * p[j] <= limit:
            for k in range(len(barred)):
                at = -1 if barred[k] == j else at
            if at >= 0:
                gain = limit + 1 - (b[at] - direction * p[j])
                place, item, sign, limit = at, j, direction, limit - gain
                if gain > gap // limits[3]:
                    break
                gap -= gain * limits[3]
        most -= 1
        if most <= 0:
            break
    return int(place), int(item), int(sign)


def sums_below(
    first: Array, second: Array, starts: Places, high: int, stops: Places, out: Array
) -> int:
    """The sums of a state of `first` and one of `second`, from `starts` on, whose a is below
    `high`: their a, their b and their two places. Returns their number, or −1 if too many."""
    size, length, room = 0, second.shape[1], out.shape[1]
    with cython.nogil(Number is not object):
        for i in range(first.shape[1]):
            j, a, b = starts[i], first[0, i], first[1, i]
            while j < length and size < room and a + second[0, j] < high:
                out[0, size], out[1, size] = a + second[0, j], b + second[1, j]
                out[2, size] = i * length + j
                j, size = j + 1, size + 1
            stops[i] = j
    return int(size) if size < room else -1


def best_within(
    sums: Array, size: int, rooms: Array, asked: int, low: int, shift: int, heads: Places
) -> tuple[int, int]:
    """The places of the pair with the least b, of a sum and a room that holds its a; or −1 for
    none, and −2 if the sums crowd too much to say. No a is below `low`.

    The first sum stands for all those below `low`, and fits every room. The sums are hung in
    buckets by a. `heads` has a row for the buckets' last sums, one for the best sum before each
    bucket, and one for the chains.
    """
    buckets, mine, theirs, least, patience = heads.shape[1], -1, -1, 0, 32 * (size + asked)
    last, before, chain = heads[0], heads[1], heads[2]
    with cython.nogil(Number is not object):
        for bucket in range(buckets):
            last[bucket] = before[bucket] = 0
        for i in range(1, size):
            bucket = sums[0, i] - low >> shift
            chain[i], last[bucket], best = last[bucket], i, before[bucket]
            before[bucket] = best + (i - best & 0 - (sums[1, i] < sums[1, best]))
        best = 0
        for bucket in range(buckets):
            i, before[bucket] = before[bucket], best
            best += i - best & 0 - (sums[1, i] < sums[1, best])
        for k in range(asked):
            bucket = rooms[0, k] - low >> shift
            best, i = before[bucket], last[bucket]
            while i and patience > 0:
                better = (sums[0, i] <= rooms[0, k]) & (sums[1, i] < sums[1, best])
                best, i, patience = best + (i - best & 0 - better), chain[i], patience - 1
            if mine < 0 or sums[1, best] + rooms[1, k] < least:
                mine, theirs, least = best, k, sums[1, best] + rooms[1, k]
    return (int(mine), int(theirs)) if patience > 0 else (-2, -2)
