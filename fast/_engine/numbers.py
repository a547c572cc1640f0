"""Arrays of the engine's numbers: how they are made, and the simplest passes over them."""

from collections.abc import Iterable

import cython
import numpy as np

from fast._types import NARROW, TooWide

if not cython.compiled:
    from .width import IS_NARROW, Floats, Index, Indices, Number, Numbers

# A call to NumPy takes longer than a pass over a short array. So compiled code cuts short arrays
# from a chunk, which lives as long as any of them does.
_CHUNK = cython.declare(cython.longlong, 1 << 13)
_NUMBER = np.dtype(np.int64 if IS_NARROW else object)
# The interpreter would compute with NumPy's scalars, which overflow beside Python's integers.
_INDEX = np.dtype(np.int64 if cython.compiled else object)
_FLOAT = np.dtype(np.float64 if cython.compiled else object)

_chunk_of_numbers, _used_numbers = np.empty(_CHUNK, _NUMBER), 0
_chunk_of_indices, _used_indices = np.empty(_CHUNK, _INDEX), 0
_chunk_of_floats, _used_floats = np.empty(_CHUNK, _FLOAT), 0


@cython.cfunc
def _is_cut_from_a_chunk(size: Index) -> cython.bint:
    """Never when interpreted: another thread could then cut the same slice."""
    return cython.compiled and 4 * size <= _CHUNK


def new_numbers(size: Index) -> Numbers:
    """Make an array of numbers, none of which is set."""
    global _chunk_of_numbers, _used_numbers
    if not _is_cut_from_a_chunk(size):
        return np.empty(size, _NUMBER)
    if _used_numbers + size > _CHUNK:
        _chunk_of_numbers, _used_numbers = np.empty(_CHUNK, _NUMBER), 0
    _used_numbers += size
    return _chunk_of_numbers[_used_numbers - size : _used_numbers]


def new_indices(size: Index) -> Indices:
    """Make an array of indices, none of which is set."""
    global _chunk_of_indices, _used_indices
    if not _is_cut_from_a_chunk(size):
        return np.empty(size, _INDEX)
    if _used_indices + size > _CHUNK:
        _chunk_of_indices, _used_indices = np.empty(_CHUNK, _INDEX), 0
    _used_indices += size
    return _chunk_of_indices[_used_indices - size : _used_indices]


def new_floats(size: Index) -> Floats:
    """Make an array of floats, none of which is set."""
    global _chunk_of_floats, _used_floats
    if not _is_cut_from_a_chunk(size):
        return np.empty(size, _FLOAT)
    if _used_floats + size > _CHUNK:
        _chunk_of_floats, _used_floats = np.empty(_CHUNK, _FLOAT), 0
    _used_floats += size
    return _chunk_of_floats[_used_floats - size : _used_floats]


def zeros(size: Index) -> Numbers:
    values = new_numbers(size)
    for j in range(size):
        values[j] = 0
    return values


def copy_of(values: Numbers) -> Numbers:
    copy = new_numbers(len(values))
    for j in range(len(values)):
        copy[j] = values[j]
    return copy


def gathered(values: Numbers, indices: Indices) -> Numbers:
    """Copy the values at some indices, in the order of those."""
    chosen = new_numbers(len(indices))
    for k in range(len(indices)):
        chosen[k] = values[indices[k]]
    return chosen


def negated(values: Numbers) -> Numbers:
    opposite = new_numbers(len(values))
    for j in range(len(values)):
        opposite[j] = -values[j]
    return opposite


def numbers_of(values: Iterable[int]) -> Numbers:
    """Make an array of some of Python's integers. Raises `TooWide` if one is too wide."""
    entries = list(values)
    require_width(max(map(abs, entries), default=0))
    return np.array(entries, _NUMBER)


def indices_of(values: object) -> Indices:
    """Make an array of indices of a sequence of integers."""
    return np.array(values, _INDEX)


def adopted(values: object) -> Numbers:
    """Convert an array of either width to this one, which must hold it. It may be the same."""
    return np.ascontiguousarray(values, _NUMBER)


def as_list(values: Numbers) -> list[int]:
    return [values[j] for j in range(len(values))]


def require_width(largest: int) -> None:
    """Raise `TooWide` unless a few numbers of this size can be added up safely.

    All code that makes larger numbers than it was given asks here first. The search then starts
    again on Python's integers.
    """
    if IS_NARROW and largest >= NARROW:
        raise TooWide("the search needs more than 64 bits")


def clamped(value: int) -> Number:
    """Return a number that compares with all that `require_width` allows as `value` does."""
    return max(-NARROW, min(value, NARROW)) if IS_NARROW else value


def quotient(a: Number, b: Number) -> float:
    """Divide roughly, for b > 0. It stops near 10^145, so the product of two is still a float."""
    if not IS_NARROW and a >> 480 > b:
        return 1e145
    return a / b


def magnitude(values: Numbers) -> Number:
    """Return the largest absolute value, or 0 if there is none."""
    largest: Number = 0
    for j in range(len(values)):
        largest = max(largest, values[j], -values[j])
    return largest


def total_magnitude(values: Numbers) -> int:
    """Add up the absolute values, however large their total."""
    total: int = 0
    part: Number = 0
    full: Number = NARROW
    for j in range(len(values)):
        part += max(values[j], -values[j])
        if part >= full:
            total, part = total + part, 0
    return total + part


def dot(first: Numbers, second: Numbers) -> Number:
    total: Number = 0
    for j in range(len(first)):
        total += first[j] * second[j]
    return total


def gcd_of(values: Numbers) -> Number:
    common: Number = 0
    for j in range(len(values)):
        rest: Number = max(values[j], -values[j])
        while common:
            rest, common = common, rest % common
        common = rest
        if common == 1:
            break
    return common


def last_within(rising: Numbers, start: Index, stop: Index, limit: Number) -> Index:
    """Find the last index in a range whose number is within a limit, or start − 1, by bisection."""
    at: Index = start - 1
    span: Index = stop - start + 1
    while span > 1:
        half: Index = span >> 1
        fits: Index = rising[at + half] <= limit
        at, span = at + (half & 0 - fits), span - half
    return at


def rising_order(keys: Numbers) -> Indices:
    """Return the indices that sort the keys, with equal keys in their given order (merge sort)."""
    size: Index = len(keys)
    order, merged = new_indices(size), new_indices(size)
    for k in range(size):
        order[k] = k
    run: Index = 1
    while run < size:
        start: Index = 0
        while start < size:
            middle, end = min(start + run, size), min(start + 2 * run, size)
            i, j = start, middle
            for k in range(start, end):
                if j == end or (i < middle and keys[order[i]] <= keys[order[j]]):
                    merged[k], i = order[i], i + 1
                else:
                    merged[k], j = order[j], j + 1
            start = end
        order, merged, run = merged, order, 2 * run
    return order
