"""The kinds of array that `fast` works on."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.int64]  # or of Python's integers: the same code runs on both
Floats = NDArray[np.float64]
Places = NDArray[np.intp]
