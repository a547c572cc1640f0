"""Horowitz and Sahni's two lists that meet; and Schroeppel and Shamir's four, which take the same
time in the square root of the memory."""

from collections.abc import Callable

import numpy as np

from fast._engine import schedule
from fast._engine.bundles import B, Bundles
from fast._engine.portfolio import Work, slowness
from fast._engine.state_list import StateList, Table
from fast._kernels import meeting
from fast._limits.budget import Budget, LimitReached, cell_size
from fast._types import Array


def from_both_ends(
    left: StateList, right: StateList, bundles: int, stop: Callable[[], bool]
) -> Work[int]:
    """The shorter list takes the next bundles. Returns how many of them neither has taken."""
    spent = 0
    while (rest := bundles - left.taken - right.taken) and left.size and right.size and not stop():
        short, long = (right, left) if right.size < left.size else (left, right)
        spent += short.extend(rest, max(schedule.SHORT_LIST, long.size))
        if spent >= schedule.TURN_STEPS:
            yield spent
            spent = 0
    yield spent
    return rest


def _in_slices(lists: list[StateList], limit: int, budget: Budget) -> Work[list[int] | None]:
    """The places of the four states with the least b, among those whose a is within the limit.

    The sums of the first two lists, and the rooms that the last two leave, are made in step, a
    slice of a at a time. Raises `LimitReached` if the sums crowd too much for that.
    """
    halves = [np.array(states.states[:2]) for states in lists]
    halves[2][0] = limit - halves[2][0]
    halves[3] = np.array((-halves[3][0, ::-1], halves[3][1, ::-1]))
    pairs = list(zip(halves[::2], halves[1::2], strict=True))
    room, like = max(schedule.SLICE, 4 * max(lists[0].size, lists[2].size)), halves[0]
    low = min(int(first[0].min() + second[0, 0]) for first, second in pairs)
    end = int(halves[2][0].max() + halves[3][0, -1]) + 1
    budget.reserve(2 * room * (6 * cell_size(like, end - low) + 24))
    sums, rooms = np.empty((2, 3, 2 * room), like.dtype)
    heads = np.empty((3, 2 * room), np.intp)
    starts, stops = ([np.zeros(first.shape[1], np.intp) for first, _ in pairs] for _ in range(2))
    # The first sum is the best of the earlier slices. Until there is one, it is worse than any.
    sums[:, 0] = 0, sum(int(abs(half[1]).max()) for half in halves) * 2 + 1, -1
    best: tuple[int, int, int] | None = None
    width = max(1, (end - low) * room // (lists[0].size * lists[1].size))
    while low < end:
        high = min(end, low + width)
        size, asked = (
            meeting.sums_below(*pair, start, high, stop, out)
            for pair, start, stop, out in zip(
                pairs, starts, stops, (sums[:, 1:], rooms), strict=True
            )
        )
        yield schedule.CALL_STEPS + room // 2 * slowness(like)
        if min(size, asked) < 0:
            width = max(1, (high - low) // 2)
            continue
        shift = ((high - low - 1) // (2 * room)).bit_length()
        mine, theirs = meeting.best_within(sums, size + 1, rooms, asked, low, shift, heads)
        if mine == -2:
            raise LimitReached("memory")
        if mine >= 0 and sums[2, mine] >= 0:
            found = int(sums[1, mine] + rooms[1, theirs]), int(sums[2, mine]), int(rooms[2, theirs])
            best = min(best or found, found)
        sums[:, 0] = sums[:, sums[1, : size + 1].argmin()]
        starts, stops, low = stops, starts, high
        width = min(4 * width, max(1, width * room // max(size, asked, 1)))
    if best is None:
        return None
    third, fourth = divmod(best[2], lists[3].size)
    return [*divmod(best[1], lists[1].size), third, lists[3].size - 1 - fourth]


def _keeps_doubling(states: StateList) -> bool:
    return states.size >= max(schedule.FOUR_LISTS_FROM, 1 << max(0, states.taken - 2))


def best_of(
    bundles: Bundles, budget: Budget, four: bool = True
) -> Work[tuple[Array | None, StateList]]:
    """Bundles within the three limits, with the least b; and the list of the last bundles. Only
    a choice that another dominates can be missed."""
    table, n = Table.of(bundles), bundles.table.shape[1]
    left, right = StateList(table, budget), StateList(table, budget, n - 1, -1)

    def is_too_long() -> bool:
        rest = n - left.taken - right.taken
        suits = four and rest > 3 and n <= schedule.MOST_HALVED
        return suits and _keeps_doubling(left) and _keeps_doubling(right)

    rest = yield from from_both_ends(left, right, n, is_too_long)
    lists = [left, right]
    if rest and left.size and right.size:
        inner = (
            StateList(table, budget, left.taken),
            StateList(table, budget, n - 1 - right.taken, -1),
        )
        for states, share in zip(inner, (rest // 2, rest - rest // 2), strict=True):
            yield from states.extend_to(share)
        lists = [inner[0], left, inner[1], right]
    if not all(states.size for states in lists):
        return None, right
    limit = max(-table.largest - 1, min(bundles.limits[0], table.largest))
    places: list[int] | None
    if len(lists) == 4:
        places = yield from _in_slices(lists, limit, budget)
    else:
        mine, theirs = left.states, right.states
        places = list(meeting.best_pair(mine[0], mine[1], theirs[0], theirs[1], limit))
    if places is None or places[0] < 0:
        return None, right
    chosen = np.concatenate(list(map(StateList.bundles_of, lists, places)), axis=1)
    return chosen if sum(chosen[B].tolist()) <= bundles.limits[1] else None, right
