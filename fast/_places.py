"""From flags to their places, without a step for each flag that is not set."""

import numpy as np

from fast._arrays import Array
from fast._runtime.kernel import compiled_as, trailing_zeros

_WORD = 64


def _places_by_words(flags: Array, size: int, start: int) -> int:
    found = 0
    for first in range(0, size, _WORD):
        word, some = 0, flags[first : min(size, first + _WORD)]
        for k in range(len(some)):
            word |= some[k] << k
        while word:
            flags[np.uint64(found)] = start + first + trailing_zeros(word)
            word, found = word ^ 1 << trailing_zeros(word), found + 1
    return found


@compiled_as(_places_by_words)
def places_of(flags: Array, size: int, start: int) -> int:
    """Overwrite `size` zeros and ones with the ones' places, counted from `start`. How many?"""
    places = np.flatnonzero(flags[:size])
    flags[: len(places)] = start + places
    return len(places)
