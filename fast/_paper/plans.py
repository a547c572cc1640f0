"""In what order each method puts a side's copies into its table, and how long that may grow."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fast._arrays import Problem, sized
from fast._paper import cuts
from fast._paper.groups import Group, groups
from fast._paper.sides import Side, Split, copies_before, cut, split
from reference._types import Constants

_GROUPS = {"cubic": 1, "two-groups": 2, "three-groups": 3}


class Stage(NamedTuple):
    """At most `own` of these copies' weight changes, and `limit` with the earlier stages'."""

    side: Side
    own: int
    limit: int


def by_groups(side: Side, parts: Sequence[Group]) -> list[Stage]:
    ordered = enumerate(sorted(parts, key=lambda group: group.bound), start=1)
    return [Stage(side.only(np.isin(side.w, W)), U, j * U) for j, (W, U) in ordered]


def _with_item_split(side: Side, at: int, inside: int) -> Side:
    doubled = side.only(np.insert(np.arange(len(side.w)), at, at))
    doubled.copies[at], doubled.copies[at + 1] = inside, int(side.copies[at]) - inside
    return doubled


def by_halving(side: Side, w: int) -> Iterator[Stage]:
    """`near-quadratic`. Each stage sheds half of the weights, and all copies beyond a cut."""
    kept_weights, beyond, rare = len(np.unique(side.w)), 0, 0
    while (kept_weights := kept_weights // 2) >= 3:
        k = (kept_weights + 1) // 2
        r = cuts.layers_for(k, w)
        frequent, at, inside = cut(side, kept_weights, 2 * r - 1)
        if at < len(side.w):
            side, at = _with_item_split(side, at, inside), at + 1
            beyond = cuts.beyond_rectangle(k, r, w)
        kept = np.isin(side.w, frequent)
        rare += side.only(np.flatnonzero(~kept[:at])).mass()
        kept[at:] = False
        limit = min(beyond + rare, w * w)
        yield Stage(side.only(~kept), limit, limit)
        side = side.only(kept)
    yield Stage(side, w * w, w * w)


def trimmed(stage: Stage, most_copies: int) -> Stage:
    """In order of weight, without the copies that the bounds rule out."""
    side = stage.side.only(np.argsort(stage.side.w, kind="stable"))
    allowed = np.minimum(stage.own // sized(side.w, stage.own + most_copies), most_copies)
    copies = np.minimum(side.copies, allowed - copies_before(side))
    side = side._replace(copies=sized(np.maximum(copies, 0), most_copies))
    return stage._replace(side=side.only(side.copies > 0))


def plan(prefix: Split, method: str, constants: Constants | None) -> list[list[Stage]]:
    """The stages of the deletions and of the additions. At most 2w copies change, by proximity."""
    w, sides = prefix.w_max, (prefix.left, prefix.right)
    if method == "near-quadratic":
        stages = [list(by_halving(side, w)) for side in sides]
    else:
        parts = groups(prefix, _GROUPS[method], constants)
        stages = [by_groups(side, parts) for side in sides]
    return [[trimmed(stage, 2 * w) for stage in side] for side in stages]


def table_cells(problem: Problem, method: str, constants: Constants | None = None) -> int:
    """The lengths of both tables after each row, which is one weight of one stage, added up."""
    cells = 0
    for stages in plan(split(problem), method, constants):
        top = 0
        for side, _, limit in stages:
            weights = side.w.tolist()
            for w, copies, following in zip(
                weights, side.copies.tolist(), [*weights[1:], 0], strict=False
            ):
                top = min(top + w * copies, limit)
                cells += (top + 1) * (following != w)
    return cells
