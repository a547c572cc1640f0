"""Weighted selection in expected linear time (Balas and Zemel), and the break item by it."""

from fast._types import Array, Floats, Places


def critical(work: Floats, size: int, room: float) -> tuple[float, float]:
    """The least key at which the mass of the keys up to it passes `room`, and the room left for
    its ties. If all fit, the key is infinite.

    The rows of `work` are the keys, their masses, and two to work in.
    """
    keys, masses, state = work[0], work[1], 1
    kept_keys, kept_masses = work[2], work[3]
    while size > 0:
        state = state * 48271 % 2147483647
        a, b, c = keys[state % size], keys[state // 7 % size], keys[state // 49 % size]
        pivot = max(min(a, b), min(max(a, b), c))
        below = tied = 0.0
        for i in range(size):
            below += masses[i] * (keys[i] < pivot)
            tied += masses[i] * (keys[i] == pivot)
        if below <= room < below + tied:
            return pivot, room - below
        side, kept = 1.0 if below > room else -1.0, 0
        if below <= room:
            room -= below + tied
        for i in range(size):
            key = keys[i]
            kept_keys[kept], kept_masses[kept] = key, masses[i]
            kept += side * key < side * pivot
        keys, masses, size = kept_keys, kept_masses, kept
    return float("inf"), room


def in_band(
    w: Array, p: Array, u: Array, stride: int, low: float, high: float, work: Floats, places: Places
) -> tuple[int, float]:
    """Of every `stride`-th item, list those whose efficiency is in low..high, keyed by its
    negative. Returns their number, and the mass of those above."""
    size, above = 0, 0.0
    for k in range((len(w) + stride - 1) // stride):
        i = k * stride
        weight, profit, copies = float(w[i]), float(p[i]), float(u[i])
        better = profit > high * weight
        above += weight * copies * better
        places[size] = i
        size += (not better) & (profit >= low * weight) & (profit > 0)
    for k in range(size):
        i = places[k]
        weight, profit, copies = float(w[i]), float(p[i]), float(u[i])
        work[0, k], work[1, k] = -profit / weight, weight * copies
    return int(size), above


def overflowing(work: Floats, size: int, room: float) -> int:
    """The place at which the mass passes `room`, in the order of keys and then of places; or −1."""
    key, room = critical(work, size, room)
    for k in range(size):
        if work[0, k] == key:
            room -= work[1, k]
            if room < 0:
                return k
    return -1


def take_before(
    w: Array, p: Array, u: Array, b: int, rate: int, scale: int, x: Array, costs: Array
) -> tuple[int, int]:
    """Exactly: the reduced costs, the items more efficient than b with the earlier of its ties,
    and their weight and profit."""
    weight = profit = 0
    for i in range(len(w)):
        cost = rate * w[i] - scale * p[i]
        copies = u[i] * ((cost < (i < b)) & (p[i] > 0))
        costs[i], x[i] = cost, copies
        weight += w[i] * copies
        profit += p[i] * copies
    return int(weight), int(profit)
