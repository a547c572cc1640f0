"""The kinds of array that `fast` works on, and the limit of its 64-bit integers."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.int64]  # or of Python's integers: the same code runs on both
Words = NDArray[np.uint64]
Places = NDArray[np.intp]

# Compiled code adds at most eight numbers below this size, which stays below 2⁶³.
NARROW = 1 << 60


class TooWide(OverflowError):
    """The narrow engine has foreseen a number that it could not hold."""
