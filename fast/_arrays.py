"""Instances as arrays, and the guards that decide between 64 bits and Python's integers."""

import operator
import sys
from typing import NamedTuple, TypeGuard

import numpy as np
from numpy.typing import NDArray

from fast._runtime.kernel import helper, kernel_as
from reference import _inputs

# Either int64 or object dtype: the same code runs on both.
Array = NDArray[np.int64]
Floats = NDArray[np.float64]

# Kernels add at most eight numbers below this size, which stays below 2⁶³.
NARROW = 1 << 60
_SHORT_BITS = (1 << 31) - 1
_INT64 = np.dtype(np.int64)


class Column(NamedTuple):
    values: Array
    largest: int  # at least every |value|


class Problem(NamedTuple):
    """A knapsack. `w` and `p` share a dtype; the maxima are upper bounds."""

    w: Array
    p: Array
    u: Array
    capacity: int
    w_max: int
    p_max: int
    u_max: int


def sized(values: object, largest: int) -> Array:
    """`values` in the dtype that is safe for sums of magnitude up to `largest`."""
    return np.asarray(values, dtype=np.int64 if largest < NARROW else object)


def _extremes_of_each(values: Array) -> tuple[int, int]:
    low = high = 0
    for i in range(len(values)):
        low, high = min(low, values[i]), max(high, values[i])
    return low, high


@kernel_as(_extremes_of_each)
def extremes(values: Array) -> tuple[int, int]:
    """Of the values and 0."""
    return int(values.min(initial=0)), int(values.max(initial=0))


@helper
def is_narrow(a: int, b: int, c: int) -> bool:
    """Is a·b·c narrow, if a factor of 0 counts as 1? The test itself cannot overflow."""
    return max(a, 1) <= (NARROW - 1) // max(b, 1) // max(c, 1)


@helper
def is_short(value: int) -> bool:
    return 0 <= value <= _SHORT_BITS


@helper
def short_product(a: int, b: int) -> int:
    """Exact for short numbers. The processor multiplies several such pairs at once."""
    return (a & _SHORT_BITS) * (b & _SHORT_BITS)


def _is_ready(values: object) -> TypeGuard[Array]:
    """In one memory layout, so that each kernel is compiled once."""
    return (
        type(values) is np.ndarray
        and values.dtype == _INT64
        and values.ndim == 1
        and values.flags.carray
    )


def ready_columns(w: object, p: object, u: object) -> tuple[Array, Array, Array] | None:
    """If they need no conversion. Their values are not looked at."""
    if _is_ready(w) and _is_ready(p):
        u = np.ones(len(w), np.int64) if u is None else u
        if _is_ready(u) and len(w) == len(p) == len(u):
            return w, p, u
    return None


def column(values: object, name: str, *, signed: bool = False) -> Column:
    array = machine_integers(values)
    if array is not None:
        low, high = extremes(array)
        if (signed or low >= 0) and max(high, -low) < NARROW:
            return Column(array, max(high, -low))
    exact = _inputs.integers(values, name, signed=signed)
    largest = max(map(abs, exact), default=0)
    return Column(sized(exact, largest), largest)


def machine_integers(values: object) -> Array | None:
    if _is_ready(values):
        return values
    if isinstance(values, list | tuple):
        return _from_python(values)
    masked = "numpy.ma" in sys.modules and isinstance(values, np.ma.MaskedArray)  # slow to load
    if masked or not hasattr(values, "dtype"):
        return None
    array: Array = np.asarray(values)
    if array.ndim != 1 or array.dtype.kind not in "iu":
        return None
    if not np.can_cast(array.dtype, np.int64) and array.max(initial=0) >= NARROW:
        return None
    return np.require(array, np.int64, ["C", "A", "W"])


def _from_python(values: list[int] | tuple[int, ...]) -> Array | None:
    try:
        return np.fromiter(map(operator.index, values), np.int64, len(values))
    except (TypeError, OverflowError):
        return None


def problem_of(w: Column, p: Column, u: Column, capacity: int) -> Problem:
    largest = max(w.largest, p.largest)
    weights, profits = sized(w.values, largest), sized(p.values, largest)
    return Problem(weights, profits, u.values, capacity, w.largest, p.largest, u.largest)


def limb_bits(n: int, largest: int) -> int:
    """n products of a number up to `largest` and one of this many bits sum to less than 2⁶³."""
    return 63 - n.bit_length() - largest.bit_length()


def dot(a: Array, a_max: int, x: Array, x_max: int) -> int:
    """Σ a·x exactly, for x ≥ 0: x is cut into limbs so short that no sum overflows."""
    bits = limb_bits(len(a), a_max)
    if bits < 4 or object in (a.dtype, x.dtype):
        return int(sum(map(operator.mul, a.tolist(), x.tolist())))
    if x_max.bit_length() <= bits:
        return int(a @ x)
    shifts = range(0, x_max.bit_length(), bits)
    return sum(int(a @ (x >> shift & (1 << bits) - 1)) << shift for shift in shifts)


def weight_of(problem: Problem, x: Array) -> int:
    return dot(problem.w, problem.w_max, x, problem.u_max)


def profit_of(problem: Problem, x: Array) -> int:
    return dot(problem.p, problem.p_max, x, problem.u_max)


def magnitude(values: Array) -> int:
    low, high = extremes(values)
    return max(high, -low)
