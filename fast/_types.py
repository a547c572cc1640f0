"""The kinds of array that `fast` works on."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.int64]  # or of Python's integers: the same code runs on both
Words = NDArray[np.uint64]
Places = NDArray[np.intp]

# Compiled code adds at most eight numbers below this size, which stays below 2⁶³.
NARROW = 1 << 60
