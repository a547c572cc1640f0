"""For subset sum: single moves on a narrow window of bits, until some of them fill the slack."""

from itertools import accumulate

import numpy as np
from gmpy2 import bit_mask, mpz

from fast._auto.search import Search

SNAPSHOT = 256  # rows between stored bitsets
_RADIUS = 3  # in units of the largest weight


def _order(search: Search, most: int) -> list[int]:
    """Up to `most` single copies, round robin, additions and deletions alternating."""
    moves = search.moves
    shuffled = np.argsort(
        np.where(np.isin(moves.ids, search.favoured), -1, moves.ids * 40503 % 65536), kind="stable"
    )
    sides = []
    for side in (shuffled[moves.d[shuffled] > 0], shuffled[moves.d[shuffled] < 0]):
        copies = np.minimum(moves.copies[side], 1 + most // max(1, len(side))).astype(np.int64)
        rounds = np.arange(copies.sum()) - np.repeat(np.cumsum(copies) - copies, copies)
        sides.append(np.repeat(side, copies)[np.argsort(rounds, kind="stable")])
    places = np.concatenate([np.arange(len(side)) / max(1, len(side)) for side in sides])
    return list(np.concatenate(sides)[np.argsort(places, kind="stable")][:most].tolist())


def search_bits(search: Search, words: int) -> None:
    """Shift about `words` words. Finds most solutions, and proves nothing if it finds none."""
    origin = _RADIUS * search.w
    size = origin // 32 + 1
    order = _order(search, min(words // size, 16 * search.w))
    d: list[int] = search.moves.d.tolist()
    search.budget.reserve(8 * size * (len(order) // SNAPSHOT + SNAPSHOT + 4))
    mask = bit_mask(2 * origin)

    def step(bits: mpz, j: int) -> mpz:
        search.budget.check("window of sums")
        return bits | (bits << d[j] & mask if d[j] > 0 else bits >> -d[j])

    at, bits, snapshots = origin + search.slack, mpz(1) << origin, []
    for k, j in enumerate(order):
        if k % SNAPSHOT == 0:
            snapshots.append(bits)
        bits = step(bits, j)
        if bits.bit_test(at):
            del order[k + 1 :]
            break
    else:
        return
    chosen = []
    while snapshots:
        rows = order[(len(snapshots) - 1) * SNAPSHOT :][:SNAPSHOT]
        befores = list(accumulate(rows[:-1], step, initial=snapshots.pop()))
        for j, before in zip(reversed(rows), reversed(befores), strict=True):
            if not before.bit_test(at):
                chosen.append((search.moves.ids[j], 1))
                at -= d[j]
    search.improve(search.slack, chosen)
