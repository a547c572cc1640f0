"""Instances as arrays, and the guards that decide between 64 bits and Python's integers."""

import operator
import sys
from collections.abc import Iterator, Sequence
from typing import NamedTuple, overload

import numpy as np

from fast._kernels import numbers
from fast._types import NARROW, Array
from reference import _inputs

_INT64 = np.dtype(np.int64)


class Column(Sequence[int]):
    """An array of integers that also serves as a plain sequence of them."""

    __slots__ = ("largest", "values")

    def __init__(self, values: Array, largest: int) -> None:
        self.values = values
        self.largest = largest  # at least every |value|

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[int]:
        entries: list[int] = self.values.tolist()
        return iter(entries)

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> list[int]: ...
    def __getitem__(self, index: int | slice) -> int | list[int]:
        return list(self)[index] if isinstance(index, slice) else int(self.values[index])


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
    return np.asarray(values, _INT64 if largest < NARROW else object)


def alike(largest: int, *arrays: Array) -> list[Array]:
    """In one dtype, as a kernel needs them. `largest` bounds all that it will compute."""
    dtype = _INT64 if largest < NARROW else object
    return [np.ascontiguousarray(values, dtype) for values in arrays]


def column(values: object, name: str, *, signed: bool = False) -> Column:
    """Validate a caller's integers, and put them in an array."""
    if (plain := machine_column(values, signed)) is not None:
        return plain
    exact = _inputs.integers(values, name, signed=signed)
    largest = max(map(abs, exact), default=0)
    return Column(sized(exact, largest), largest)


def machine_column(values: object, signed: bool) -> Column | None:
    """Return valid integers that are all narrow as a column, and None for anything else."""
    if (array := _machine_integers(values)) is None:
        return None
    low, high = numbers.extremes(array)
    largest = high if high > -low else -low
    return Column(array, largest) if (signed or low >= 0) and largest < NARROW else None


def _machine_integers(values: object) -> Array | None:
    if type(values) is np.ndarray and values.dtype == _INT64 and values.ndim == 1:
        return values if values.flags.carray else values.copy()
    if isinstance(values, (list, tuple)):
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
        if numbers.copy_integers(values, array := np.empty(len(values), _INT64)):
            return array
        return np.fromiter(map(operator.index, values), np.int64, len(values))
    except (TypeError, OverflowError):
        return None


def problem_of(w: Column, p: Column, u: Column, capacity: int) -> Problem:
    largest = max(w.largest, p.largest)
    weights, profits = sized(w.values, largest), sized(p.values, largest)
    return Problem(weights, profits, u.values, capacity, w.largest, p.largest, u.largest)


def efficiency_keys(w: Sequence[int], p: Sequence[int]) -> list[int]:
    """Return integers that are ordered and tied exactly as p/w is, for positive weights."""
    shift = 2 * max(w, default=0).bit_length()  # unequal ratios differ by 1/w_max² or more
    return [(profit << shift) // weight for weight, profit in zip(w, p, strict=True)]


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


def size_of(x: Array) -> int:
    """Return the copies in all, which may not fit in 64 bits."""
    return dot(np.ones(len(x), np.int64), 1, x, magnitude(x))


def magnitude(values: Array) -> int:
    """Return the largest absolute value, or 0 if there is none."""
    if values.dtype.hasobject:
        return int(max(map(abs, values.tolist()), default=0))
    low, high = numbers.extremes(np.ascontiguousarray(values))
    return max(high, -low)
