"""Every solution of a subset sum, traced through tables of the sums of the first items."""

from collections.abc import Iterator

import numpy as np
from gmpy2 import mpz

from fast._arrays import weight_of
from fast._limits.budget import Budget
from fast._paper.knapsack import bundles
from fast._paper.sumsets import up_to
from fast._sisters.standard_form import Posed
from fast._types import Array

_STORED_BYTES = 1 << 28


def _tables(w: list[int], u: list[int], target: int, budget: Budget) -> list[mpz | None]:
    """Entry k has the sums of the first k items, where it is stored."""
    sums, choices = mpz(1), 1
    tables: list[mpz | None] = [sums]
    for weight, copies in zip(w, u, strict=True):
        if choices > 1 and choices * (copies + 1) > budget.schedule.blind_choices:
            tables[-1], choices = sums, 1
        for k in bundles(copies):
            budget.check("sums", len(tables) / len(w))
            sums = up_to(sums | sums << k * weight, target)
        choices *= copies + 1
        tables.append(None)
    return [*tables[:-1], sums]


def _traced(w: list[int], u: list[int], target: int, budget: Budget) -> Iterator[list[int]]:
    """From the last item to the first, following only what the earlier ones can complete."""
    tables, totals = _tables(w, u, target, budget), [0]
    for weight, copies in zip(w, u, strict=True):
        totals.append(totals[-1] + weight * copies)
    x, rests = [0] * len(w), [0] * len(w) + [target]
    choices: list[Iterator[int]] = []
    k = len(w)
    while True:
        budget.check("solutions")
        table, rest = tables[k], rests[k]
        if table is None or table.bit_test(rest):
            if k == 0:
                yield x
            elif w[k - 1]:
                fewest = max(0, -((totals[k - 1] - rest) // w[k - 1]))
                choices.append(iter(range(fewest, min(u[k - 1], rest // w[k - 1]) + 1)))
            else:
                choices.append(iter(range(u[k - 1] + 1)))
        while choices and (copies := next(choices[-1], -1)) < 0:
            choices.pop()
        if not choices:
            return
        k = len(w) - len(choices)
        x[k], rests[k] = copies, rests[k + 1] - copies * w[k]


def by_tables(posed: Posed, budget: Budget) -> Iterator[Array] | None:
    """List the solutions of an exact sum, or return None if the tables would be too large."""
    problem = posed.problem
    target, rest = problem.capacity, weight_of(problem, problem.u) - problem.capacity
    if min(target, rest) < 0:
        return iter(())
    # The copies left out are as good a description, and may have the smaller sum.
    small, order = min(target, rest), np.argsort(problem.w, kind="stable")
    w, u = problem.w[order].tolist(), problem.u[order].tolist()
    u = [
        min(copies, small // weight) if weight else copies
        for weight, copies in zip(w, u, strict=True)
    ]
    rows = sum(copies.bit_length() for copies in u)
    stored = (min(len(w), 2 * rows // budget.schedule.blind_choices.bit_length()) + 6) * (
        small // 8 + 64
    )
    if rows * small >= budget.schedule.table_bits or stored > min(_STORED_BYTES, budget.memory):
        return None

    def in_input_order(ordered: list[int]) -> Array:
        x = np.empty_like(problem.u)
        x[order] = ordered
        return posed.restored(x if small == target else problem.u - x)

    return map(in_input_order, _traced(w, u, small, budget))
