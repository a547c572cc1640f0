"""The twin of the default solver's arithmetic."""

import random

import numpy as np

from fast._engine.break_item import Greedy
from fast._engine.bundles import Bundles
from fast._engine.folding import joins
from fast._engine.reduction import gap_of
from fast._engine.state_list import Table
from proofs_check._coq.twins.model import Case, Twin, taken, term

_BRANCHES = ("an open gap", "a closed gap")
_RULES = ("losses", "frontier", "residues", "meeting", "folding")


def _rules(rng: random.Random) -> Case:
    slack, need, p_b, w_b = goal = [rng.randint(low, 4) for low in (0, 1, 0, 1)]
    G, none = f"(Goal {' '.join(map(term, goal))})", np.empty(0, np.int64)
    start = Greedy(none, 0, slack, 0, p_b, w_b, none, none, none, none)
    weights = [slack, *(rng.randint(-6, 6) for _ in range(3))]
    ahead = "; ".join(f"Item ({w}) 0" for w in weights)
    table = Table.of(Bundles(np.array([weights] * 5), (slack, 0, 0)))
    return Case(
        f"[allowed_loss {G}; gain_bound {G} 0; room_for weight {slack} [{ahead}]; "
        f"Z.b2z (joins {slack} {need})]",
        [gap_of(start, need), start.bound, table.rooms[0], int(joins(slack, need))],
        taken(_BRANCHES, gap_of(start, need) >= 0, gap_of(start, need) < 0),
    )


_STATEMENTS = tuple(f"fast-{rule}" for rule in _RULES)
TWINS = (Twin("auto's tests and bounds", _STATEMENTS, "numbers of −6..6", 300, _rules, _BRANCHES),)
