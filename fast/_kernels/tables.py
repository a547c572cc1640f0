"""The two ways in which the paper's methods extend a table of the best gain by weight."""

import cython

from fast._types import Array, Places

if not cython.compiled:
    Cell = object  # interpreted code may assume nothing of the width


def sweep(
    table: Array, gains: Array, w: Places, sizes: Places, top: int, bottom: int, spare: Array
) -> None:
    """Row r offers each cell below sizes[r] the cell w[r] before it, plus gains[r].

    A front moves down the table, by the length of `spare` at a time. Each row trails the one
    before it by its own weight, so it reads only cells that that row has finished.
    """
    with cython.nogil(Cell is not object):
        while top > bottom:
            front = top
            for r in range(len(w)):
                front += w[r]
                low, high, gain = max(front - len(spare), w[r]), min(front, sizes[r]), gains[r]
                source = low - w[r]
                for j in range(high - low):  # a copy, as the two runs may overlap
                    spare[j] = table[source + j] + gain
                for j in range(high - low):
                    table[low + j] = max(table[low + j], spare[j])
            top -= len(spare)


def convolve_classes(
    table: Array,
    gains: Array,
    w: int,
    floor: int,
    low: int,
    high: int,
    classes: Places,
    values: Array,
    best: Places,
    stack: Places,
    ends: Places,
) -> None:
    """SMAWK on rows low..high−1 of these residue classes modulo w. The rows below are still old.

    It has no recursion: level l has rows 2^l − 1 + i·2^l, and its columns lie in `stack`, up to
    `ends[l + 1]`. Once a later column overtakes an earlier one, it stays ahead in later rows. A
    column that needs too many copies, or fewer than none, loses: no −∞ is ever compared.
    """
    first, steps = max(0, low + 1 - len(gains)), len(gains)
    with cython.nogil(Cell is not object):
        for k in range(len(classes)):
            base = classes[k] + first * w
            rows, size, level = min(high - first, (len(table) - base + w - 1) // w), 0, 0
            for j in range(rows):
                values[j], stack[size] = table[base + j * w], j
                size += values[j] >= floor
            ends[0], ends[1] = 0, size
            while size and rows >> level:
                bottom = top = ends[level + 1]
                for at in range(ends[level], bottom):
                    new = stack[at]
                    while top > bottom:
                        row, old = (top - bottom << level) - 1, stack[top - 1]
                        if row < new or (
                            row - old < steps
                            and values[old] + gains[row - old] >= values[new] + gains[row - new]
                        ):
                            break
                        top -= 1
                    if top - bottom < rows >> level:
                        stack[top] = new
                        top += 1
                level += 1
                ends[level + 1] = top
            while level:
                level -= 1
                at, row = ends[level + 1], (1 << level) - 1
                while row < rows:
                    following, old = row + (1 << level), stack[at]
                    last = best[following] if following < rows else stack[ends[level + 2] - 1]
                    while stack[at] != last:
                        at += 1
                        new = stack[at]
                        if row >= new and (
                            row - old >= steps
                            or values[old] + gains[row - old] < values[new] + gains[row - new]
                        ):
                            old = new
                    best[row], row = old, row + (2 << level)
            for row in range(low - first, rows if size else 0):
                if 0 <= row - best[row] < steps:
                    table[base + row * w] = values[best[row]] + gains[row - best[row]]
