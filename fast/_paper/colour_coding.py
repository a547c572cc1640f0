"""Bringmann's two-level colour coding, as a tree of choices whose sums are all real."""

import random
from collections import defaultdict
from collections.abc import Sequence

from fast._limits.budget import Budget
from fast._paper.choices import AllOf, Choice, Element, OneOf
from fast._paper.knapsack import bundles

_ELEMENT_BYTES = 200  # the tuple, its numbers, and its place in a layer
_ENTRY_BYTES, _BUCKET_BYTES = 10, 150  # about a slot of a list; a list and its `OneOf`


class Colouring:
    """The random choices of one run. While it lives, its trees count against the memory limit."""

    def __init__(self, rng: random.Random, budget: Budget) -> None:
        self._rng, self._budget, self._held = rng, budget, 0

    def make_room(self, size: int) -> None:
        self._held += size
        self._budget.hold(self, self._held)
        self._budget.check("colour coding")

    def scatter(self, elements: Sequence[Element], buckets: int) -> list[list[Element]]:
        self.make_room(_ENTRY_BYTES * len(elements) + _BUCKET_BYTES * min(buckets, len(elements)))
        scattered = defaultdict(list)
        for element in elements:
            scattered[self._rng.randrange(buckets)].append(element)
        return list(scattered.values())


def _few(elements: Sequence[Element], cap: int, k: int, bits: int, run: Colouring) -> Choice:
    """Holds each sum of at most k elements, except with probability 2^−bits."""
    if len(elements) <= bits * k * k:  # no more than the buckets of all the rounds
        return AllOf(elements, cap)
    rounds = (run.scatter(elements, k * k) for _ in range(bits))
    return OneOf([AllOf([OneOf(bucket) for bucket in buckets], cap) for buckets in rounds])


def _layer(elements: Sequence[Element], t: int, depth: int, bits: int, run: Colouring) -> Choice:
    """Elements of at most 2t/2^depth, of which a solution holds at most 2^depth."""
    most, log = 1 << depth, bits + depth
    if most < log:
        return _few(elements, t, most, bits, run)
    parts = run.scatter(elements, 1 << (-(-most // log) - 1).bit_length())
    cap = min(t, 12 * log * t // most)
    return AllOf([_few(part, cap, 6 * log, log, run) for part in parts], t)


def bounded_choice(
    weights: Sequence[int], counts: Sequence[int], t: int, bits: int, run: Colouring
) -> Choice:
    """Holds each subset sum up to t, except with probability 2^−bits."""
    usable = [min(u, t // w) for w, u in zip(weights, counts, strict=True)]
    deepest = max(1, (sum(u.bit_length() for u in usable) - 1).bit_length())
    layers = defaultdict(list)
    for j, (w, u) in enumerate(zip(weights, usable, strict=True)):
        run.make_room(_ELEMENT_BYTES * u.bit_length())
        for k in bundles(u):
            layers[min(deepest, (t // (w * k)).bit_length())].append(Element(w * k, j, k))
    bits += deepest.bit_length() + 1
    return AllOf([_layer(layers[depth], t, depth, bits, run) for depth in sorted(layers)], t)
