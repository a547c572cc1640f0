"""Refute a case: relax, round and reduce it; then splits and lists take turns."""

import math
from collections.abc import Iterator

import numpy as np

from fast._certificates import state_lists
from fast._certificates.cases import PROFIT, WEIGHT, Case, gcd_of
from fast._certificates.portfolio import CALL_STEPS, Attempt, Proof, first_of
from fast._certificates.relaxation import Relaxation, relax
from fast._certificates.splits import Form, count, forms, splits
from fast._certificates.state_lists import Pair
from fast._runtime.budget import Budget
from reference._certificate.model import Step

_MOST_ROWS = 8  # each split adds one, and slows the relaxations below it
_MOST_MODULI = 3  # each takes turns from the lists
_STEPS_AN_ITEM = 100  # to make its bundles, in Python


def _steps(case: Case, relaxed: Relaxation) -> int:
    return relaxed.pivots * len(case.rows) * (2 * CALL_STEPS + len(case.copies))


def _linear(relaxed: Relaxation) -> Step:
    return {"rule": "linear", "multipliers": relaxed.multipliers}


def _by_split(case: Case, relaxed: Relaxation, budget: Budget) -> Attempt:
    """Strong branching: the split whose worse side has the best bound."""
    best = None
    for split in splits(case, relaxed, forms(case, relaxed)) if len(case.rows) < _MOST_ROWS else ():
        if best is None or split.spare_profits < best.spare_profits:
            best = split
        if best.spare_profits[0] < 0:
            break
        yield sum(_steps(*side) for side in split.sides)
    if best is None:
        return None
    proof: Proof = [best.step]
    for side in best.sides:
        if (part := (yield from _refute(*side, budget))) is None:
            return None
        proof += part
    return proof


def _by_count(case: Case, relaxed: Relaxation) -> Proof | None:
    """Before any item is fixed, so that the proof names the number of items in a solution."""
    for split in splits(case, relaxed, [count(case)]):
        if split.spare_profits[0] < 0:
            return [split.step, *(_linear(side) for _, side in split.sides)]
    return None


def _moduli(case: Case, relaxed: Relaxation) -> list[int]:
    """The break weight, and what all or many of the items at its rate are multiples of."""
    w = case.rows[WEIGHT].coefficients
    tied = w[relaxed.costs.coefficients == 0]
    groups = [tied, *np.array_split(tied, 4), *(w[b.item : b.item + 1] for b in relaxed.basis)]
    common = gcd_of(w)
    return sorted(m for m in set(map(gcd_of, groups)) if m > common)[:_MOST_MODULI]


def _lists(case: Case, pair: Pair, budget: Budget) -> Iterator[Attempt]:
    yield state_lists.by_lists(pair, state_lists.heaviest_first(pair), budget, both_ends=True)
    if any(a + b for a, b, _ in pair.bundles):
        yield state_lists.by_lists(pair, state_lists.dearest_first(pair), budget, both_ends=False)
    if case.copies.max() > 2:
        yield state_lists.by_lists(pair, state_lists.by_layers(pair), budget, both_ends=True)


def _by_weight_and_profit(case: Case, budget: Budget) -> Attempt:
    plain = Case(case.copies, case.rows[:2])
    relaxed = relax(plain)
    rate, scale = (max(1, m) for m in relaxed.multipliers)
    yield _steps(plain, relaxed) + _STEPS_AN_ITEM * len(case.copies)
    pair = Pair(case, case.only({WEIGHT: rate}), case.only({PROFIT: scale}), budget)
    residues = (state_lists.by_residues(pair, rate * m, budget) for m in _moduli(plain, relaxed))
    return (yield from first_of((*residues, *_lists(case, pair, budget))))


def _by_reduced_costs(case: Case, relaxed: Relaxation, budget: Budget) -> Attempt:
    """A list that the multipliers of the splits prune too, where the gap leaves those no slack.

    Each such row gets its reverse. One row of the pair then holds a vast multiple of it, and the
    other takes that back: their sum is the reduced cost, and only equality meets both.
    """
    duals = dict(enumerate(relaxed.multipliers))
    binding = [j for j, m in duals.items() if m and j > PROFIT]
    if not (binding and duals[WEIGHT]) or min(duals[j] for j in binding) <= relaxed.gap:
        return None
    proof: Proof = []
    first, second = {WEIGHT: duals[WEIGHT]}, {PROFIT: duals[PROFIT]}
    for j in binding:
        row, new = case.rows[j], len(case.rows)
        vast = case.spread(case.weighted(case.only(first))) + duals[j]
        proof.append(Form(case.only({j: 1}), 0, 1).step(row.limit - 1))
        case = case.sides(row._replace(limit=row.limit - 1))[1]
        proof.append({"rule": "linear", "multipliers": case.only(duals | {j: 0, new: duals[j]})})
        first[j], second[new] = vast, vast - duals[j]
    yield _STEPS_AN_ITEM * len(case.copies)
    pair = Pair(case, case.only(first), case.only(second), budget)
    order = state_lists.dearest_first(pair)
    rest = yield from state_lists.by_lists(pair, order, budget, both_ends=False)
    return rest and proof + rest


def _reduction(case: Case, relaxed: Relaxation) -> tuple[list[int], Case] | None:
    """By the reduced costs; or by one row alone, as for an item that does not fit."""
    for multipliers in (relaxed.multipliers, *(case.only({j: 1}) for j in range(len(case.rows)))):
        costs = case.weighted(multipliers)
        # Two rows can take turns at shaving a few of vast counts, and would never end.
        if case.gap(costs) >= 0 and (case.free(costs) < case.copies - case.copies // 8).any():
            return multipliers, case.reduced(costs)
    return None


def _refute(case: Case, relaxed: Relaxation, budget: Budget) -> Attempt:
    proof: Proof = []
    whole = len(case.rows) == 2
    while relaxed.gap >= 0:
        divisors = [gcd_of(row.coefficients) or 1 for row in case.rows]
        if any(row.limit % d for row, d in zip(case.rows, divisors, strict=True)):
            proof.append({"rule": "round", "divisors": divisors})
            case = case.rounded(divisors)
        elif whole and (counted := _by_count(case, relaxed)):
            return proof + counted
        elif reduction := _reduction(case, relaxed):
            proof.append({"rule": "reduce", "multipliers": reduction[0]})
            case, whole = reduction[1], False
        elif len(case.copies):
            attempts = (
                _by_split(case, relaxed, budget),
                _by_weight_and_profit(case, budget),
                _by_reduced_costs(case, relaxed, budget),
            )
            rest = yield from first_of(attempts)
            return rest and proof + rest
        else:
            break  # what is fixed is a solution, so the answer is wrong: let the checker say so
        relaxed = relax(case)
        yield _steps(case, relaxed)
    return [*proof, _linear(relaxed)]


def refutation(case: Case, budget: Budget, most_steps: float = math.inf) -> Proof | None:
    """None if none is found within so many steps. Raises `LimitReached` when time is up."""
    attempt, spent = _refute(case, relax(case), budget), 0
    try:
        while (spent := spent + next(attempt)) <= most_steps:
            budget.check("certifying")
    except StopIteration as end:
        proof: Proof | None = end.value
        return proof
    return None
