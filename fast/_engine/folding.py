"""Items that are multiples of another become more copies of it, where no count is skipped."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from fast._arrays import Problem, column, problem_of, sized
from fast._engine import schedule
from fast._engine.cases import PROFIT, WEIGHT, Case
from fast._engine.portfolio import Attempt
from fast._engine.search import Lift, Node
from fast._types import Array


class Folded(NamedTuple):
    """`parts` are (item, how many copies of the first one it stands for), lightest first."""

    weight: int
    profit: int
    copies: int
    parts: list[tuple[int, int]]


def joins(copies: int, multiple: int) -> bool:
    """Do up to `copies` ones, and some of this multiple, make every count up to their total?"""
    return multiple <= copies + 1


def _fold(weights: Sequence[int], profits: Sequence[int], counts: Sequence[int]) -> list[Folded]:
    """Weights are positive. An item tries the lightest of its rate, then the last that it is 2, 4,
    8, … times. Trying all would take quadratic time."""
    folded: list[Folded] = []
    lightest: dict[tuple[int, int], int] = {}
    latest: dict[tuple[int, int], int] = {}
    for i in sorted(range(len(weights)), key=weights.__getitem__):
        w, p = weights[i], profits[i]
        common = math.gcd(w, p)
        power = common & -common
        rate, odd = (w // common, p // common), (w // power, p // power)
        for place in (lightest.get(rate), latest.get(odd)):
            if place is not None:
                base = folded[place]
                multiple, rest = divmod(w, base.weight)
                if rest == 0 and joins(base.copies, multiple):
                    base.parts.append((i, multiple))
                    folded[place] = base._replace(copies=base.copies + multiple * counts[i])
                    break
        else:
            latest[odd] = len(folded)
            lightest.setdefault(rate, len(folded))
            folded.append(Folded(w, p, counts[i], [(i, 1)]))
    return folded


def _unfold(folded: Sequence[Folded], chosen: Sequence[int], counts: Sequence[int]) -> list[int]:
    x = [0] * len(counts)
    for item, left in zip(folded, chosen, strict=True):
        for i, multiple in reversed(item.parts):
            x[i] = min(counts[i], left // multiple)
            left -= multiple * x[i]
    return x


def folded_problem(node: Node) -> tuple[Problem, int, Lift]:
    """Of its case as it is now, which has had no split; with the profit that is fixed."""
    case, lift = node.case, node.lift
    w, p, u = case.rows[WEIGHT], -case.rows[PROFIT], case.copies
    x, useful = u * ((w == 0) & (p > 0)), ((w > 0) & (p > 0)).nonzero()[0]
    counts = u[useful].tolist()
    items = _fold(w[useful].tolist(), p[useful].tolist(), counts)
    weights, profits, copies = (column([item[k] for item in items], "") for k in range(3))

    def unfolded(chosen: Array) -> Array:
        x[useful] = _unfold(items, chosen.tolist(), counts)
        return lift(x)

    problem = problem_of(weights, profits, copies, case.limits[WEIGHT])
    return problem, node.gained + int(p @ x), unfolded


def by_folding(node: Node, refute: Callable[[Node], Attempt]) -> Attempt:
    """If that halves the items. Their bundles then make no sum twice."""
    yield -(schedule.SHORT_WAIT + schedule.PYTHON_ITEM_STEPS * len(node.case.copies))
    (w, p, u, capacity, *sizes, u_max), gained, lift = folded_problem(node)
    if 2 * len(w) >= len(node.case.copies):
        return None
    limits, copies = (capacity, gained - node.goal), sized(u, len(u) * u_max)
    case = Case.of(np.array((w, -p)), limits, copies, sizes)
    return (yield from refute(Node(node.search, case, gained, lift)))
