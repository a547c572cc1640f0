"""Subset sum of low density, by lattice reduction (Lagarias and Odlyzko; Coster and others).

Where the weights have more bits than there are bundles, an exact fill is usually the shortest
vector of a lattice, and LLL often finds it. This only finds solutions.
"""

import random
from collections.abc import Sequence

from fast._portfolio import Attempt, Wait

from .cores import core_around
from .nodes import Node
from .numbers import as_list

# LLL takes about bundles⁴ · bits / this many steps: 64 weights of 128 bits take 0.02 s.
_WORK_A_STEP = 500


def exact_fill(weights: Sequence[int], room: int) -> list[int] | None:
    """Return the indices of some weights that sum to the room, if LLL comes upon any.

    Weight i is the vector 2·eᵢ and the room is all ones, each followed by a large multiple of its
    number. A fill less the room is then a vector of ±1, followed by 0.
    """
    from flint import fmpz_mat  # few solves come this far, and it is slow to load

    size = len(weights)
    rows = [[2 * (i == j) for j in range(size)] + [size * w] for i, w in enumerate(weights)]
    for vector in fmpz_mat([*rows, [1] * size + [size * room]]).lll().tolist():
        for sign in (1, -1):
            chosen = [i for i in range(size) if vector[i] == sign]
            if sum(weights[i] for i in chosen) == room:
                return chosen
    return None


def by_short_vectors(node: Node) -> Attempt:
    """Look for an exact fill among the bundles that cost nothing.

    LLL cannot pause, so each try first waits for as long as it will take. The order of the bundles
    changes what it finds, and each try has another.
    """
    search, schedule, centre = node.search, node.search.schedule, node.centre()
    centre.gap = 0
    bundles = core_around(centre, 0, schedule).bundles
    weights = as_list(bundles.first)
    bits = max(map(abs, weights), default=0).bit_length()
    steps = len(weights) ** 4 * bits // _WORK_A_STEP
    if not 0 < len(weights) <= bits or steps > schedule.longest_reduction:
        return None
    order, rng = list(range(len(weights))), random.Random(0)
    for tries in range(1, schedule.reduction_tries + 1):
        yield Wait(tries * steps + schedule.long_wait)
        if (chosen := exact_fill([weights[k] for k in order], centre.room)) is not None:
            search.offer_changes(centre, bundles.changes(order[k] for k in chosen))
            break
        rng.shuffle(order)
    yield 0  # a better solution may close the case
    return None
