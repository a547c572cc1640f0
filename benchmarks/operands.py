"""What `dense` and `layered` hand to their sumsets, counted and not timed.

The size of an operand is its largest member. That is bounded from the plan, so that no set is
built: a sum's is those of its two halves added up, or its cap.
"""

import functools
import math
import random
from collections.abc import Callable

import fast
from benchmarks.peers import Solve
from benchmarks.settings import Settings, milliseconds, ratio, table
from benchmarks.timing import measure
from fast._limits.budget import Budget
from fast._paper import subset_sum
from fast._paper.choices import Choice, Element, OneOf, halves
from fast._paper.colour_coding import Colouring
from fast._paper.subset_sum import Distinct

_TIMED_BITS = (14, 15)
_BITS = (14, 16, 18, 20)
# Each passes near 2,000 weights up to 6,000.
_DISTINCT_WEIGHTS: dict[str, Callable[[int], int]] = {
    "w/3": lambda w: w // 3,
    "26√w": lambda w: 26 * math.isqrt(w),
}


def _counted(choice: Choice) -> tuple[int, int]:
    """The largest sum, and the operands of the tree of products that gives the sums."""
    if isinstance(choice, Element):
        return choice.weight, 0
    if isinstance(choice, OneOf) or len(choice.parts) <= 1:
        parts = list(map(_counted, choice.parts))
        return max((top for top, _ in parts), default=0), sum(below for _, below in parts)
    (a, left), (b, right) = map(_counted, halves(choice))
    return min(a + b, choice.cap), left + right + a + b


def of_layered(small: Distinct) -> int:
    total = reached = 0
    for i, layer in enumerate(subset_sum.layers_of(subset_sum.capped(small)[1], Budget())):
        top, below = _counted(layer)
        reached = reached // 2 + top
        total += below + (reached if i else 0)
    return total


def of_dense(small: Distinct, seed: int) -> tuple[int, int]:
    """The operands of Lemma 6.6's own sumset; and those with colour coding's."""
    near = subset_sum.neighbourhood(small, None)
    if near is None:
        raise SystemExit(f"dense hands {len(small.w)} weights over to layered")
    run = Colouring(random.Random(seed), Budget())
    tops, below = zip(*map(_counted, subset_sum.changes(small, near, run)), strict=True)
    return sum(tops), sum(tops) + sum(below)


def instance(n: int, w: int, copies: int, seed: int) -> Distinct:
    weights = [*sorted(random.Random(seed).sample(range(1, w), n - 1)), w]
    return Distinct(weights, [copies] * n, copies * sum(weights) // 2)


def _solving(small: Distinct, method: fast.SubsetSumMethod) -> Solve:
    given = fast.SubsetSumInstance(weights=small.w, counts=small.u, target=small.target)
    return lambda: fast.solve_subset_sum(**given, method=method).feasible


def dense_and_layered(settings: Settings) -> None:
    """Time the two methods on the instances whose operands are counted."""
    table(["weights", "w", "dense, ms", "layered, ms", "layered ÷ dense"], [])
    for family, n in _DISTINCT_WEIGHTS.items():
        for bits in _TIMED_BITS:
            small = instance(n(1 << bits), 1 << bits, 1, settings.seed)
            dense = measure(functools.partial(_solving, small, "dense"), settings.limit)
            layered = measure(functools.partial(_solving, small, "layered"), settings.limit)
            times = milliseconds(dense), milliseconds(layered)
            table(None, [[family, f"2^{bits}", *times, ratio(layered, dense)]])


def operands(settings: Settings) -> None:
    header = ["weights", "operands ÷ w^(3/2)", *(f"w = 2^{bits}" for bits in _BITS), "slope"]
    table(header, [])
    sizes = [1 << bits for bits in _BITS]
    for family, n in _DISTINCT_WEIGHTS.items():
        cases = (instance(n(w), w, 1, settings.seed) for w in sizes)
        counts = [(*of_dense(small, settings.seed), of_layered(small)) for small in cases]
        names = ("dense, outside colour coding", "dense, all", "layered")
        for name, row in zip(names, zip(*counts, strict=True), strict=True):
            shares = (f"{count / w**1.5:,.0f}" for count, w in zip(row, sizes, strict=True))
            slope = math.log(row[-1] / row[0], sizes[-1] / sizes[0])
            table(None, [[family, name, *shares, f"{slope:.2f}"]])
