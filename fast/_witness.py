"""The last look at a solution, and its form for the caller."""

from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, Array, Problem, profit_of, weight_of
from fast._runtime.kernel import kernel_as, tuple_of


class Totals(NamedTuple):
    allowed: bool  # each count is within its bound
    weight: int
    profit: int


def _add_up_each(x: Array, w: Array, p: Array, u: Array) -> tuple[bool, int, int]:
    signs = weight = profit = 0
    for i in range(len(x)):
        signs |= x[i] | u[i] - x[i]
        weight += w[i] * x[i]
        profit += p[i] * x[i]
    return signs >= 0, weight, profit


@kernel_as(_add_up_each)
def _add_up(x: Array, w: Array, p: Array, u: Array) -> tuple[bool, int, int]:
    return _within(x, u), int(w @ x), int(p @ x)


def _within(x: Array, u: Array) -> bool:
    return bool(x.min(initial=0) >= 0 and (x <= u).all())


def totals(problem: Problem, x: Array) -> Totals:
    w, p, u, _, w_max, p_max, u_max = problem
    wide = x.dtype.hasobject or w.dtype.hasobject or u.dtype.hasobject
    if wide or len(x) * max(w_max, p_max) * u_max >= NARROW:
        return Totals(_within(x, u), weight_of(problem, x), profit_of(problem, x))
    return Totals(*_add_up(x, w, p, u))


def _boxed(x: Array) -> tuple[int, ...]:
    return tuple_of(np.ascontiguousarray(x))


as_tuple = kernel_as(_boxed)(_boxed)
