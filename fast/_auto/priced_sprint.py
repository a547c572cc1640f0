"""The cardinality bound and its list, then a plain list: on narrow numbers, in one kernel."""

from typing import NamedTuple

import numpy as np

from fast._arrays import NARROW, Array
from fast._auto.bounds import Goal, gain_bound, next_multiple, raised
from fast._auto.cardinality import (
    MOST_COUNTED,
    Case,
    Prices,
    affordable_copies,
    count_items,
    surpluses,
)
from fast._auto.departures import MOST_FREE, Aim, best_departures, fare_of_about
from fast._auto.moves import (
    Moves,
    Options,
    Origins,
    empty_moves,
    merge_into,
    share_out,
    with_copies,
)
from fast._auto.prices import Market, good_prices
from fast._auto.search import open_moves
from fast._auto.short_list import best_of_few
from fast._auto.sprint import Effort, Found
from fast._runtime.kernel import helper, kernel_costing

_NEAR_MOVES = 250
_QUICKLY_LISTED = 64  # moves that a plain list settles sooner than a long one by prices
_SHARE = 20  # a short list gets this part of the effort


class PlainList(NamedTuple):
    """The limits of the list that follows the prices."""

    most_moves: int
    work: int


class _Survey(NamedTuple):
    counted: Array
    whole: int
    losses: Array
    w: float  # at least every |d| and the slack
    p: float
    copies: float  # more than all of them


@helper
def _survey(moves: Moves, goal: Goal) -> _Survey:
    losses = np.empty_like(moves.d)
    w, p, copies = goal.w_b, goal.p_b, 1
    for j in range(len(losses)):
        d, v = moves.d[j], moves.v[j]
        losses[j] = goal.p_b * d - goal.w_b * v
        w, p, copies = max(w, abs(d)), max(p, abs(v)), copies + moves.copies[j]
    counted, whole, _, _ = count_items(moves, goal, w)
    return _Survey(counted, whole, losses, float(w), float(p), float(copies))


@helper
def _market(moves: Moves, survey: _Survey, most_loss: int) -> Market:
    n, size = len(moves.d), 0
    d, v, copies, counted = np.empty(n), np.empty(n), np.empty(n), np.empty(n)
    for j in range(n):
        if survey.losses[j] <= most_loss:
            d[size], v[size] = moves.d[j], moves.v[j]
            copies[size], counted[size] = moves.copies[j], survey.counted[j]
            size += 1
    return Market(d[:size], v[:size], copies[:size], counted[:size])


@helper
def _case(moves: Moves, goal: Goal, survey: _Survey, market: Market, more: int) -> Case:
    """Of the solutions with no more items than the linear bound, or with `more`. Prices of 0
    replace any that could overflow."""
    extra, far = survey.whole + more, -4.0 * survey.p * survey.w if more else survey.p + 1.0
    scale, rate, toll = good_prices(market, float(goal.slack), float(extra), far, survey.w)
    largest = scale * survey.p + (rate + 1) * survey.w + MOST_COUNTED * abs(toll)
    if not largest * survey.copies < NARROW:
        scale, rate, toll = 1.0, 0.0, 0.0
    prices = Prices(round(scale), round(rate), round(toll), extra)
    surplus, total = surpluses(moves, survey.counted, prices)
    return Case(
        prices.scale, total + prices.rate * goal.slack + prices.toll * extra, moves, surplus
    )


@helper
def _cases(moves: Moves, goal: Goal) -> tuple[Case, Case]:
    """The higher bound first."""
    survey = _survey(moves, goal)
    market = _market(moves, survey, fare_of_about(survey.losses, _NEAR_MOVES))
    fewer, more = _case(moves, goal, survey, market, 0), _case(moves, goal, survey, market, 1)
    ahead = fewer.total // fewer.scale >= more.total // more.scale
    return (fewer, more) if ahead else (more, fewer)


@helper
def _tightened(moves: Moves, size: int, goal: Goal) -> tuple[Moves, Goal, int]:
    """Of the first `size` moves, those worth taking; the goal rounded by their gcds; its step."""
    d, v, copies, ids = moves
    kept, unit, step = open_moves(Moves(d[:size], v[:size], copies[:size], ids[:size]), goal)
    for k, j in enumerate(kept):
        d[k], v[k], copies[k], ids[k] = d[j], v[j], copies[j], ids[j]
    n, unit, step = len(kept), max(1, unit), max(1, step)
    slack, need = goal.slack - goal.slack % unit, next_multiple(goal.need - 1, step)
    return Moves(d[:n], v[:n], copies[:n], ids[:n]), Goal(slack, need, goal.p_b, goal.w_b), step


@helper
def _list(case: Case, aim: Aim, work: int, hopeful: bool, kept: Array) -> tuple[bool, int, Array]:
    """As `best_departures`. If that does not finish, the moves still open are marked as `kept`."""
    spare, (d, v, copies, ids), free = aim.total - aim.scale * aim.need, case.moves, 0
    if spare < 0:
        return True, 0, copies
    copies = affordable_copies(case.surplus, copies, spare)
    for j in range(len(copies)):
        free += (copies[j] > 0) & (case.surplus[j] == 0)
    found, work = (False, 0, copies), work * (4 if hopeful and 4 * free <= MOST_FREE else 1)
    if work and free <= MOST_FREE:
        found = best_departures(Moves(d, v, copies, ids), case.surplus, aim, work)
    for j in range(0 if found[0] else len(copies)):
        kept[ids[j]] |= copies[j]
    return found


@kernel_costing(lambda options, entries, goal, effort, _: 50 * len(entries) + effort.work // _SHARE)
def priced_sprint(
    options: Options, entries: Array, goal: Goal, effort: Effort, plain: PlainList
) -> Found:
    """As `sprint`, on these entries, which it overwrites. The gain is 0 unless it reaches the goal,
    and the bound holds for the solutions that do."""
    merged, ids = empty_moves(entries, len(entries)), np.empty_like(entries)
    moves, goal, step = _tightened(
        merged, merge_into(options, entries, effort.cap, merged, ids), goal
    )
    gain, bound, chosen = 0, 0, moves.d[:0]
    kept, wanted = np.zeros(len(entries), np.int64), np.zeros(len(entries), np.int64)
    linear, few = gain_bound(goal.slack, 0, goal.p_b, goal.w_b), len(moves.d) <= _NEAR_MOVES
    for case in _cases(moves, goal):
        aim = Aim(goal.slack, max(goal.need, next_multiple(gain, step)), case.total, case.scale)
        helps = case.total // case.scale < linear
        short = effort.work // _SHARE if few or helps else 0
        hopeful = few and helps and len(moves.d) > _QUICKLY_LISTED
        finished, better, taken = _list(case, aim, short, hopeful, kept)
        if better > 0:
            gain, chosen = better, taken
        if not finished:
            bound = max(bound, case.total // case.scale)
    for j in range(len(chosen)):
        wanted[moves.ids[j]] = chosen[j]
    if bound - bound % step > gain and len(moves.d) <= plain.most_moves:
        for j in range(len(moves.d)):
            moves.copies[j] = min(moves.copies[j], kept[moves.ids[j]])
        goal = raised(goal, gain, step)
        finished, better, taken, bundles = best_of_few(
            with_copies(moves), goal, step, effort.cap, plain.work
        )
        if better > 0:
            gain, wanted[:] = better, 0
            for k in range(len(taken)):
                wanted[taken[k]] += bundles[k]
        if finished:
            bound = 0
    items, copies = share_out(options, wanted, Origins(entries, ids))
    size = 0
    for k in range(len(entries)):
        entries[size] = entries[k]
        size += kept[ids[k]] != 0
    return gain, max(gain, bound - bound % step), items, copies, entries[:size]
