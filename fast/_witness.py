"""The last look at a solution, and its form for the caller."""

import numpy as np

from fast._arrays import Array, Problem, is_narrow, profit_of, weight_of
from fast._runtime.kernel import helper, kernel_as, tuple_of

# Whether each count is within its bound, the weight, and the profit.
Totals = tuple[bool, int, int]


def _add_up_each(x: Array, w: Array, p: Array, u: Array) -> Totals:
    signs = weight = profit = 0
    for i in range(len(x)):
        signs |= x[i] | u[i] - x[i]
        weight += w[i] * x[i]
        profit += p[i] * x[i]
    return signs >= 0, weight, profit


@kernel_as(_add_up_each)
def add_up(x: Array, w: Array, p: Array, u: Array) -> Totals:
    return _within(x, u), int(w @ x), int(p @ x)


def _within(x: Array, u: Array) -> bool:
    return bool(x.min(initial=0) >= 0 and (x <= u).all())


@helper
def sums_are_narrow(problem: Problem) -> bool:
    return is_narrow(max(problem.w_max, problem.p_max), len(problem.w), problem.u_max)


def totals(problem: Problem, x: Array) -> Totals:
    w, p, u = problem[:3]
    wide = x.dtype.hasobject or w.dtype.hasobject or u.dtype.hasobject
    if wide or not sums_are_narrow(problem):
        return _within(x, u), weight_of(problem, x), profit_of(problem, x)
    return add_up(x, w, p, u)


def _boxed(x: Array) -> tuple[int, ...]:
    return tuple_of(np.ascontiguousarray(x))


as_tuple = kernel_as(_boxed)(_boxed)
