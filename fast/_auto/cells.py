"""Passes over a run of table cells, each as a loop to compile and as NumPy's own operations."""

import numpy as np
from numpy.typing import NDArray

from fast._arrays import Array
from fast._runtime.kernel import compiled_as

Marks = NDArray[np.uint32]


def _raise_each(cells: Array, offers: Array, marks: Marks, bit: int) -> None:
    for j in range(len(cells)):
        marks[j] |= np.uint32(bit if offers[j] > cells[j] else 0)
        cells[j] = max(cells[j], offers[j])


@compiled_as(_raise_each)
def raise_cells(cells: Array, offers: Array, marks: Marks, bit: int) -> None:
    """Each cell takes its offer if that is better, and then gets `bit` in its mark."""
    better = offers[: len(cells)] > cells
    np.bitwise_or(marks, np.uint32(bit), out=marks, where=better)
    np.copyto(cells, offers[: len(cells)], where=better)


def _add_to_each(source: Array, amount: int, out: Array) -> None:
    for j in range(len(source)):
        out[j] = source[j] + amount


@compiled_as(_add_to_each)
def add_to(source: Array, amount: int, out: Array) -> None:
    out[: len(source)] = source + amount


def _largest_of_each(cells: Array) -> int:
    top = 0
    for j in range(len(cells)):
        top = max(top, cells[j])
    return top


@compiled_as(_largest_of_each)
def largest_gain(cells: Array) -> int:
    return int(cells.max(initial=0))
