"""A stable sort for kernels. It compiles far quicker than NumPy's."""

import numpy as np

from fast._arrays import Array
from fast._runtime.kernel import compiled_as, ones_if_less


def _merge_sort(keys: Array) -> Array:
    n, run = len(keys), 1
    old, new = np.arange(n), np.empty(n, np.int64)
    while run < n:
        for start in range(0, n, 2 * run):
            middle, stop = min(n, start + run), min(n, start + 2 * run)
            i, j, k = start, middle, start
            while i < middle and j < stop:
                left, right = old[np.uint64(i)], old[np.uint64(j)]
                later = ones_if_less(keys[np.uint64(right)], keys[np.uint64(left)])
                new[np.uint64(k)] = left + (right - left & later)
                i, j, k = i + 1 + later, j - later, k + 1
            rest = i if i < middle else j
            for step in range(stop - k):
                new[k + step] = old[rest + step]
        old, new, run = new, old, 2 * run
    return old


@compiled_as(_merge_sort)
def stable_order(keys: Array) -> Array:
    return np.argsort(keys, kind="stable")
