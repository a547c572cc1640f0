"""The paper's groups, with bounds from the elementary lemma and the instance's own multisets.

Cut one side of the break in two: near copies N and far ones F. z changes a part of N and leaves the
rest. The part that stays shares no sum with the changes in F, and the part that changes shares none
with the other side's changes. One of the two parts is large, so little of F changes.
"""

from collections import Counter

from reference._additive.elementary import fewest_layers, rectangle_volume
from reference._additive.multiset import Multiset
from reference._knapsack.partition import Group, Partition, partition, proximity_bound
from reference._knapsack.prefix import Prefix
from reference._rounding import root_up

_SIZE_FACTOR = 10  # each half of I₂ then has 5√w weights, where the lemma needs 4√w


def cut_bound(N: Multiset, w: int) -> int:
    """On the changed weight beyond N. It is below w² by proximity alone.

    However 2k − 1 weights with 2r − 1 copies each are split in two, one part has k of them r times.
    """
    counts, bounds = sorted(N.values(), reverse=True), [w * w]
    for k in range(2, (len(counts) + 1) // 2 + 1):
        # More layers than this have a level each to spare.
        r = min((counts[2 * k - 2] + 1) // 2, -(-4 * w // (k // 2)))
        if r >= fewest_layers(k, w):
            bounds.append(rectangle_volume(k, r, w) + w)
    return min(bounds)


def far_bound(prefix: Prefix, parts: Partition) -> int:
    """On Δ of the far weights: their copies in I₂ and I₃, and a cut bound for each of I₁ and I₄."""
    bound = 0
    for inner, outer in ((parts.I2, parts.I1), (parts.I3, parts.I4)):
        N = Counter[int]()
        for item in (prefix.items[i] for i in inner):
            if item.w in parts.near:
                N[item.w] += item.u
            else:
                bound += item.w * item.u
        if prefix.weights_of(outer) & parts.far:
            bound += cut_bound(N, prefix.w_max)
    return min(bound, proximity_bound(prefix.w_max))


def two_size(w: int) -> int:
    return _SIZE_FACTOR * root_up(w, 2)


def two_partition(prefix: Prefix) -> Partition:
    return partition(prefix, prefix.W, two_size(prefix.w_max))


def three_partitions(prefix: Prefix) -> tuple[Partition, Partition]:
    """Those of W* and of W⁺."""
    fifth = root_up(prefix.w_max, 5)
    star = partition(prefix, prefix.W, _SIZE_FACTOR * fifth**3)
    return star, partition(prefix, star.near, _SIZE_FACTOR * fifth**2, 2 * fifth)


def _groups(prefix: Prefix, *nested: Partition) -> list[Group]:
    far = [Group(parts.far, far_bound(prefix, parts)) for parts in reversed(nested)]
    return [Group(nested[-1].near, proximity_bound(prefix.w_max)), *far]


def two_groups(prefix: Prefix) -> list[Group]:
    """(W*, W ∖ W*), with 10√w weights in each of I₂ and I₃."""
    return _groups(prefix, two_partition(prefix))


def three_groups(prefix: Prefix) -> list[Group]:
    """(W⁺, W* ∖ W⁺, W ∖ W*)."""
    return _groups(prefix, *three_partitions(prefix))
