"""Knapsack in Õ(n + w²), the bound of Bringmann (arXiv:2308.03075) and Jin (arXiv:2308.04093).

Our way to it repeats the paper's step from W* to W⁺, on copies rather than weights. With K weights
left, walk out from the break until K/2 of them are frequent enough for the elementary lemma. Keep
those copies. All the others are beyond a cut or few, so O(w²/K) of their weight changes, and their
K rows of the table cost O(w²). Then halve K.
"""

from collections import Counter
from collections.abc import Sequence

from reference._additive.elementary import fewest_layers, rectangle_volume
from reference._errors import ensure
from reference._knapsack.convolution import Run, Stage, outward
from reference._knapsack.prefix import Prefix

_FEWEST_WEIGHTS = 6  # half of them, split in two, must leave a layer of two


def _cut(
    prefix: Prefix, runs: Sequence[Run], size: int, often: int
) -> tuple[list[Run], list[Run], set[int]]:
    """The most copies among which at most `size` weights occur `often`; the rest; those weights."""
    copies, frequent = Counter[int](), set[int]()
    for at, (i, u) in enumerate(runs):
        w = prefix.items[i].w
        if copies[w] < often <= copies[w] + u:
            if len(frequent) == size:
                inside = often - 1 - copies[w]
                return [*runs[:at], Run(i, inside)], [Run(i, u - inside), *runs[at + 1 :]], frequent
            frequent.add(w)
        copies[w] += u
    return list(runs), [], frequent


def stages(prefix: Prefix, sign: int) -> list[Stage]:
    """One side's copies in the order of the table. The limits hold for one optimum, all at once."""
    w, items = prefix.w_max, prefix.items
    left = [Run(i, items[i].u) for i in outward(prefix, sign)]
    K, beyond, rare, found = len({items[i].w for i, _ in left}), 0, 0, []
    while K >= _FEWEST_WEIGHTS:
        K //= 2
        k = (K + 1) // 2
        r = fewest_layers(k, w)
        near, far, frequent = _cut(prefix, left, K, 2 * r - 1)
        few = [run for run in near if items[run.item].w not in frequent]
        left = [run for run in near if items[run.item].w in frequent]
        if far:
            beyond = rectangle_volume(k, r, w) + w
        rare += sum(items[i].w * u for i, u in few)
        limit = min(beyond + rare, w * w)
        found.append(Stage([*few, *far], limit, limit))
        ensure(len({items[i].w for i, _ in left}) <= K, "half of the weights are left", K=K)
    return [*found, Stage(left, w * w, w * w)]
