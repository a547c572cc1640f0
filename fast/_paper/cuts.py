"""Bounds on the weight that changes beyond a cut, by the elementary exchange lemma."""

import math

import numpy as np

from fast._types import Array


def layers_for(k: int, w: int) -> int:
    """How many copies each of k weights needs before the lemma applies."""
    return (4 * w - 1) // (k * k // 4) + 1


def beyond_rectangle(k: int, r: int, w: int) -> int:
    """If the near copies hold 2k − 1 weights 2r − 1 times each."""
    unused_worth = k * k // 4 - ((4 * w - 1) // r + 1)
    return w * (2 * r * (k - math.isqrt(4 * unused_worth + 3)) + 1)


def beyond(counts: Array, w: int) -> int:
    """The best bound that near copies with these multiplicities give."""
    best = w * w
    for k, copies in enumerate(np.sort(counts)[::-2][1:].tolist(), start=2):
        r = min((copies + 1) // 2, (4 * w - 1) // (k // 2) + 1)
        if r >= layers_for(k, w):
            best = min(best, beyond_rectangle(k, r, w))
    return best
