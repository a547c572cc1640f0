"""The twins of the default solver's arithmetic."""

import random

import numpy as np

from fast._engine import cases
from fast._engine.break_item import Greedy
from fast._engine.bundles import Bundles
from fast._engine.folding import joins
from fast._engine.reduction import gap_of, open_places
from fast._engine.search import rounded_down
from fast._engine.state_list import Table
from fast._kernels import reduction
from proofs_check._coq.twins.model import Case, Twin, taken, term

_MOVES = ("a move worth taking", "a move too dear", "a closed gap")
_DEPARTURES = ("a free copy", "a fixed copy", "a closed gap")


def _moves(rng: random.Random) -> Case:
    slack, need, p_b, w_b = goal = [rng.randint(low, 4) for low in (0, 1, 0, 1)]
    d, v, step = rng.randint(-6, 6), rng.randint(-6, 6), rng.randint(1, 4)
    if (cost := p_b * d - w_b * v) < 0:
        d, v, cost = -d, -v, -cost
    G, one = f"(Goal {' '.join(map(term, goal))})", np.ones(1, np.int64)
    start = Greedy(one, 0, slack, 0, p_b, w_b, costs=cost * one, w=one, p=one, u=one)
    gap = gap_of(start, need)
    is_open = len(open_places(start, gap))
    weights = [slack, *(rng.randint(-6, 6) for _ in range(3))]
    ahead = "; ".join(f"Item ({w}) 0" for w in weights)
    table = Table.of(Bundles(np.array([weights] * 5), (slack, 0, 0)))
    return Case(
        f"[allowed_loss {G}; gain_bound {G} 0; Z.b2z (worth_taking {G} ({d}) ({v})); "
        f"next_multiple ({v}) {step}; room_for weight {slack} [{ahead}]; "
        f"Z.b2z (joins {slack} {need})]",
        [
            gap,
            start.bound,
            is_open,
            -rounded_down(-v - 1, step),
            table.rooms[0],
            int(joins(slack, need)),
        ],
        taken(_MOVES, is_open, gap >= 0 and not is_open, gap < 0),
    )


def _departures(rng: random.Random) -> Case:
    rate, scale, toll = multipliers = [rng.randint(low, 4) for low in (0, 1, 0)]
    d, v, count, room, need, extra = (rng.randint(-6, 6) for _ in range(6))
    rows, one = np.array([[d], [-v], [count]]), np.ones(1, np.int64)
    case = cases.Case.of(rows, (room, -need, extra), one, (6, 6, 6))
    costs = case.weighted(multipliers)
    gap = case.limit_of(multipliers) - reduction.lowest(costs, one)
    is_free = gap >= 0 and case.fixed_by(costs, gap)[1][0] > 0
    return Case(
        f"let s := surplus (fun _ => {count}) {scale} {rate} {toll} (Item ({d}) ({v})) in "
        f"let bound := {rate} * ({room}) + {toll} * ({extra}) + Z.max 0 s in "
        f"[s; Z.b2z (affordable (Z.abs s) ({need}) bound {scale})]",
        [-int(costs[0]), int(is_free)],
        taken(_DEPARTURES, is_free, gap >= 0 and not is_free, gap < 0),
    )


TWINS = (
    Twin(
        "auto's tests and bounds",
        ("fast-losses", "fast-gcd", "fast-frontier", "fast-residues", "fast-folding"),
        "numbers of −6..6",
        300,
        _moves,
        _MOVES,
    ),
    Twin(
        "auto's reduced costs",
        ("fast-cardinality", "fast-departures", "fast-tent"),
        "numbers of −6..6",
        300,
        _departures,
        _DEPARTURES,
    ),
)
