"""Bellman's table, Algorithm 1 on one to three groups of weights, and the version by profit."""

from collections.abc import Sequence

import numpy as np

from fast._arrays import Array, Column, Problem, problem_of, profit_of, sized, weight_of
from fast._greedy import greedy, linear_bound
from fast._paper.groups import Group, Side, groups, split
from fast._paper.tables import Row, Tables
from fast._runtime.budget import Budget
from reference._types import Constants


def bundles(copies: int) -> list[int]:
    """Powers of two and a remainder, whose subset sums are 0..copies."""
    full = (copies + 1).bit_length() - 1
    return [k for k in (*(1 << i for i in range(full)), copies + 1 - (1 << full)) if k]


def bellman(problem: Problem, budget: Budget) -> Array:
    w, p, u, capacity = problem[:4]
    x = np.where((w == 0) & (p > 0), u, 0)
    rows, owners, largest = [], [], 1
    for i in np.flatnonzero((w > 0) & (p > 0)).tolist():
        weight, profit = int(w[i]), int(p[i])
        budget.check("bundles", i / len(w))
        for k in bundles(min(int(u[i]), capacity // weight)):
            rows.append(Row(k * weight, sized([0, k * profit], k * profit), capacity))
            owners.append((i, k))
            largest += k * profit
    tables = Tables(largest, budget)
    steps = tables.steps(rows, int(np.argmax(tables.build(rows, capacity))))
    for (i, k), step in zip(owners, steps, strict=True):
        x[i] += k * step
    return x


def side_rows(
    problem: Problem, side: Side, sign: int, parts: Sequence[Group], limit: int, budget: Budget
) -> tuple[list[Row], list[Array]]:
    """Algorithm 1's rows, small bounds first, and the item behind each of their steps.

    No row weighs more than `limit`.
    """
    order = np.argsort(side.w, kind="stable")
    weights, starts = np.unique(side.w[order], return_index=True)
    members = dict(zip(weights.tolist(), np.split(order, starts[1:]), strict=False))
    rows, owners, held = [], [], 0
    for j, group in enumerate(sorted(parts, key=lambda group: group.bound), start=1):
        for w in sorted(group.weights & members.keys()):
            budget.check("groups")
            most, places = min(group.bound, limit) // w, members[w]
            copies = sized(side.copies[places], max(problem.u_max, most) * len(places))
            ends = np.minimum(np.cumsum(copies), most)
            held += int(ends[-1])
            budget.reserve(max(24 * held, 64 * w * int(ends[-1])))  # the table is at least a row
            items = np.repeat(side.items[places], np.diff(ends, prepend=0).astype(np.int64))
            profits = sized(problem.p[items], problem.p_max * (len(items) + 1))
            rows.append(Row(w, np.cumsum(np.append(0, sign * profits)), j * group.bound))
            owners.append(items)
    return rows, owners


def by_groups(problem: Problem, number: int, constants: Constants, budget: Budget) -> Array:
    prefix = split(problem)
    x = prefix.g
    if len(prefix.right.items) == 0:
        return x
    parts = groups(prefix, number, constants)
    limit = len(parts) * max(group.bound for group in parts)
    deleted = side_rows(problem, prefix.left, -1, parts, limit, budget)
    freed = sum(row.w * (len(row.gains) - 1) for row in deleted[0])
    added = side_rows(problem, prefix.right, 1, parts, freed + prefix.slack, budget)
    tables = Tables(1 + sum(abs(int(row.gains[-1])) for row in added[0] + deleted[0]), budget)
    minus = tables.build(deleted[0], limit)
    plus = tables.build(added[0], len(minus) - 1 + prefix.slack)
    room = np.minimum(np.arange(len(minus)) + min(prefix.slack, len(plus)), len(plus) - 1)
    out = int(np.argmax(minus + np.maximum.accumulate(plus)[room]))
    into = int(np.argmax(plus[: room[out] + 1]))
    del minus, plus, room
    for (rows, owners), weight, sign in ((added, into, 1), (deleted, out, -1)):
        for items, steps in zip(owners, tables.steps(rows, weight), strict=True):
            for i in items[:steps].tolist():
                x[i] += sign
    return x


def by_profit(problem: Problem, constants: Constants, budget: Budget) -> Array:
    """Bisect on the value: v is in reach if copies worth at most P − v can shed the excess."""
    start = greedy(problem)
    fits = problem.w <= min(problem.capacity, problem.w_max)
    u = np.where((problem.p > 0) & fits, problem.u, 0)
    total, excess = profit_of(problem, u), weight_of(problem, u) - problem.capacity
    w, p = Column(np.maximum(problem.p, 0), problem.p_max), Column(problem.w, problem.w_max)
    best, low, high = start.g, profit_of(problem, start.g), linear_bound(problem, start)
    while low < high:
        value = (low + high + 1) // 2
        swapped = problem_of(w, p, Column(u, problem.u_max), total - value)
        left_out = by_groups(swapped, 3, constants, budget)
        if weight_of(problem, left_out) >= excess:
            best = u - left_out
            low = profit_of(problem, best)
        else:
            high = value - 1
    return best
