"""Bellman's table, Algorithm 1 on any method's stages, and the version by profit."""

from collections.abc import Sequence
from itertools import accumulate, chain, groupby, repeat
from operator import itemgetter, mul

import numpy as np

from fast._arrays import Column, Problem, problem_of, profit_of, weight_of
from fast._limits.budget import Budget
from fast._paper.plans import Stage, plan, table_cells
from fast._paper.sides import Split, split
from fast._paper.tables import Row, Tables, lengths
from fast._types import Array
from fast._widths import greedy
from reference._types import Constants

Owners = list[tuple[int, int, int]]  # for a row: each item, its steps, and its copies in a step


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
            rows.append(Row(k * weight, (0, k * profit), capacity))
            owners.append((i, k))
            largest += k * profit
    tables = Tables(largest, budget)
    steps = tables.steps(rows, int(np.argmax(tables.build(rows, capacity))))
    for (i, k), step in zip(owners, steps, strict=True):
        x[i] += k * step
    return x


def side_rows(
    problem: Problem, stages: Sequence[Stage], sign: int, budget: Budget
) -> tuple[list[Row], list[Owners]]:
    """Algorithm 1's rows, and the items behind their steps."""
    rows, owners, held = [], [], 0
    # The changed weight only grows from stage to stage, so a later limit holds earlier too.
    limits = list(accumulate((stage.limit for stage in reversed(stages)), min))[::-1]
    for (side, _, _), limit in zip(stages, limits, strict=True):
        columns = (c.tolist() for c in (side.w, side.items, side.copies, problem.p[side.items]))
        for w, members in groupby(zip(*columns, strict=True), itemgetter(0)):
            budget.check("groups")
            runs = [(item, copies, sign * profit) for _, item, copies, profit in members]
            if sum(copies.bit_length() for _, copies, _ in runs) <= budget.schedule.most_passes:
                for item, copies, gain in runs:
                    rows += [Row(k * w, (0, k * gain), limit) for k in bundles(copies)]
                    owners += [[(item, 1, k)] for k in bundles(copies)]
                continue
            steps = sum(copies for _, copies, _ in runs)
            held += steps
            budget.reserve(max(64 * held, 4 * w * steps))  # the table is at least a row
            each = chain.from_iterable(repeat(gain, copies) for _, copies, gain in runs)
            rows.append(Row(w, list(accumulate(each, initial=0)), limit))
            owners.append([(item, copies, 1) for item, copies, _ in runs])
    return rows, owners


def _best_weights(tables: Tables, minus: Array, plus: Array, slack: int) -> tuple[int, int]:
    """The weight to delete and the weight to add. `plus` becomes its running maximum."""
    for part in tables.chunks(1, len(plus)):
        cells = plus[part.start - 1 : part.stop]
        np.maximum.accumulate(cells, out=cells)
    last = len(plus) - 1
    room = min(slack, last)
    out = tables.best_pair(
        minus, lambda part: plus[np.minimum(np.arange(part.start, part.stop) + room, last)]
    )
    return out, int(np.searchsorted(plus, plus[min(out + slack, last)]))


def by_stages(problem: Problem, method: str, constants: Constants | None, budget: Budget) -> Array:
    prefix = split(problem)
    if len(prefix.right.items) == 0:
        return prefix.g
    left, right = plan(prefix, method, constants)
    return algorithm_1(problem, prefix, left, right, budget)


def algorithm_1(
    problem: Problem, prefix: Split, left: Sequence[Stage], right: Sequence[Stage], budget: Budget
) -> Array:
    """The best solution within the limits of these stages. It is made in `prefix.g`."""
    x = prefix.g
    deleted, added = side_rows(problem, left, -1, budget), side_rows(problem, right, 1, budget)
    largest = 1 + max(sum(abs(row.gains[-1]) for row in rows) for rows, _ in (deleted, added))
    tables, freed = Tables(largest, budget), lengths(deleted[0], left[-1].limit)[-1] - 1
    built = tables.build_two(deleted[0], freed, added[0], freed + prefix.slack)
    out, into = _best_weights(tables, *built, prefix.slack)
    del built
    for (rows, owners), weight, sign in ((added, into, 1), (deleted, out, -1)):
        for runs, steps in zip(owners, tables.steps(rows, weight), strict=True):
            for item, most, copies in runs if steps else ():
                x[item] += sign * copies * min(most, steps)
                steps -= min(most, steps)
    return x


def _swapped(problem: Problem, value: int) -> Problem:
    """Of the copies to leave out, if those that stay are to be worth `value`."""
    fits = problem.w <= min(problem.capacity, problem.w_max)
    u = np.where((problem.p > 0) & fits, problem.u, 0)
    w, p = Column(np.maximum(problem.p, 0), problem.p_max), Column(problem.w, problem.w_max)
    return problem_of(w, p, Column(u, problem.u_max), profit_of(problem, u) - value)


def by_profit(problem: Problem, constants: Constants | None, budget: Budget) -> Array:
    """Bisect on the value: v is in reach if copies worth at most P − v can shed the excess."""
    start, every = greedy(problem, budget), _swapped(problem, 0)
    excess = weight_of(problem, every.u) - problem.capacity
    best, low, high = start.counts, start.profit, start.bound
    while low < high:
        value = (low + high + 1) // 2
        swapped = every._replace(capacity=every.capacity - value)
        left_out = by_stages(swapped, "three-groups", constants, budget)
        if weight_of(problem, left_out) >= excess:
            best = every.u - left_out
            low = profit_of(problem, best)
        else:
            high = value - 1
    return best


def planned_cells(problem: Problem, method: str) -> int:
    """The cells of all the rows of a method's tables. For `bellman` and `by-profit` that is about
    the most that they can take."""
    w, u = problem.w.tolist(), problem.u.tolist()
    if method == "bellman":
        return sum(map(int.bit_length, u)) * min(problem.capacity, sum(map(mul, w, u)))
    if method == "by-profit":
        start = greedy(problem)
        rounds = (start.bound - start.profit).bit_length()
        return rounds * table_cells(_swapped(problem, start.profit), "three-groups")
    return table_cells(problem, method)


def cost(problem: Problem, method: str, budget: Budget) -> int:
    """Estimate the cells that a method passes over: a row of one weight takes a pass a bundle."""
    if method == "bellman":
        return planned_cells(problem, method)
    weights = np.maximum(problem.p, 0) if method == "by-profit" else problem.w
    all_bundles = sum(map(int.bit_length, problem.u.tolist()))
    passes = min(budget.schedule.most_passes, all_bundles // len({0, *weights.tolist()}) + 1)
    return passes * planned_cells(problem, method)
