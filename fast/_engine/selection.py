"""Weighted selection in expected linear time (Balas and Zemel), in floating point."""

import cython

if not cython.compiled:
    from .numbers import new_floats
    from .width import Floats, Index


def critical_key(keys: Floats, masses: Floats, room: float) -> tuple[float, float]:
    """Find the least key at which the mass of the keys up to it passes `room`.

    Returns that key, and the room that the smaller keys leave. If all fit, the key is infinite.
    """
    size: Index = len(keys)
    kept_keys, kept_masses = new_floats(size), new_floats(size)
    state: Index = 1  # of a generator that draws the pivots
    while size > 0:
        state = state * 48271 % 2147483647
        a = keys[state * size >> 31]
        b = keys[(state & 0xFFFFF) * size >> 20]
        c = keys[(state & 0x3FF) * size >> 10]
        pivot = max(min(a, b), min(max(a, b), c))
        below: float = 0.0
        tied: float = 0.0
        for i in range(size):
            below += masses[i] * (keys[i] < pivot)
            tied += masses[i] * (keys[i] == pivot)
        if below <= room < below + tied:
            return pivot, room - below
        side = 1.0 if below > room else -1.0
        if below <= room:
            room -= below + tied
        kept: Index = 0
        for i in range(size):
            key = keys[i]
            kept_keys[kept], kept_masses[kept] = key, masses[i]
            kept += side * key < side * pivot
        keys, masses, size = kept_keys, kept_masses, kept
    return float("inf"), room


def smallest_but(keys: Floats, smaller: Index) -> float:
    """Return the key that has so many others before it in rising order."""
    ones = new_floats(len(keys))
    for i in range(len(keys)):
        ones[i] = 1.0
    return critical_key(keys, ones, smaller)[0]
