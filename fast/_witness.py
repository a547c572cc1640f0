"""The last look at a solution, and its form for the caller."""

import struct

import numpy as np

from fast._arrays import Problem, alike
from fast._kernels import numbers
from fast._types import Array


def totals(problem: Problem, x: Array) -> tuple[bool, int, int]:
    """Whether each count is within its bound, the weight, and the profit."""
    w, p, u, _, w_max, p_max, u_max = problem
    if x.dtype.hasobject and not (x.min(initial=0) >= 0 and (x <= u).all()):
        return False, 0, 0
    return numbers.add_up(*alike(len(w) * max(w_max, p_max, 1) * (u_max + 1), x, w, p, u))


def as_tuple(x: Array) -> tuple[int, ...]:
    if x.dtype.hasobject:
        return tuple(x.tolist())
    return struct.unpack(f"{len(x)}q", np.ascontiguousarray(x).data)  # without a list between
