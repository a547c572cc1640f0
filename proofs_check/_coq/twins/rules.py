"""The twins of the default solver's arithmetic."""

import itertools
import random

from fast._arrays import column, problem_of
from fast._bounds import rounded_down
from fast._engine.break_item import Greedy
from fast._engine.bundles import Bundles
from fast._engine.cases import case_of, reduced
from fast._engine.numbers import indices_of, numbers_of, zeros
from fast._engine.reduction import open_items
from fast._limits.budget import Budget
from fast._multiples import joins
from proofs_check._coq.twins.model import Case, Twin, taken, term

_MOVES = ("a move worth taking", "a move too dear", "a closed gap")
_DEPARTURES = ("a free copy", "a fixed copy", "a closed gap")


def _room(limit: int, weights: list[int]) -> int:
    """Measure a list's room: the heaviest first bundle that it keeps with these weights ahead."""

    def is_kept(first: int) -> bool:
        bundles, size = Bundles(), len(weights) + 1
        bundles.items, bundles.costs = indices_of(range(size)), zeros(size)
        bundles.first, bundles.second = numbers_of([first, *weights]), numbers_of([-1] * size)
        bundles.first_limit, bundles.second_limit, bundles.cost_limit = limit, -size, 0
        states = bundles.state_list(Budget())
        states.extend(1, 1)
        return states.size > 0

    return next(first for first in itertools.count() if not is_kept(first + 1))


def _moves(rng: random.Random) -> Case:
    slack, need, p_b, w_b = goal = [rng.randint(low, 4) for low in (0, 1, 0, 1)]
    d, v, step = rng.randint(-6, 6), rng.randint(-6, 6), rng.randint(1, 4)
    if (cost := p_b * d - w_b * v) < 0:
        d, v, cost = -d, -v, -cost
    G, one = f"(Goal {' '.join(map(term, goal))})", column([1], "")
    start = Greedy(problem_of(one, one, one, slack))
    start.slack, start.profit, start.rate, start.scale, start.costs[0] = slack, 0, p_b, w_b, cost
    gap = start.gap_for(need)
    is_open = len(open_items(start, gap))
    weights = [slack, *(rng.randint(-6, 6) for _ in range(3))]
    ahead = "; ".join(f"Item ({w}) 0" for w in weights)
    return Case(
        f"[allowed_loss {G}; gain_bound {G} 0; Z.b2z (worth_taking {G} ({d}) ({v})); "
        f"next_multiple ({v}) {step}; room_for weight {slack} [{ahead}]; "
        f"Z.b2z (joins {slack} {need})]",
        [
            gap,
            start.bound(),
            is_open,
            -rounded_down(-v - 1, step),
            _room(slack, weights),
            int(joins(slack, need)),
        ],
        taken(_MOVES, is_open, gap >= 0 and not is_open, gap < 0),
    )


def _departures(rng: random.Random) -> Case:
    rate, scale, toll = multipliers = [rng.randint(low, 4) for low in (0, 1, 0)]
    d, v, count, room, need, extra = (rng.randint(-6, 6) for _ in range(6))
    case = case_of([[d], [-v], [count]], (room, -need, extra), [1])
    costs = case.weighted(multipliers)
    gap = case.limit_of(multipliers) - case.lowest(costs)
    is_free = gap >= 0 and reduced(case, costs, gap).case.size > 0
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
