"""The rules. Each replaces a case by others, one of which has a solution if that case has."""

from collections.abc import Sequence
from itertools import compress

from reference._certificate import lists
from reference._certificate.cases import Case, Limits, Row, demand, largest, of_items
from reference._certificate.format import Hints
from reference._ground_truth import dot


def _weighted(case: Case, multipliers: Sequence[int], limits: Limits, offset: int = 0) -> Row:
    demand(len(multipliers) == len(case.rows), f"the case has {len(case.rows)} rows to multiply")
    total = [offset] * len(case.copies)
    for m, row in zip(multipliers, case.rows, strict=True):
        if m:
            limits.allow(2 * len(total), abs(m) * largest(row.coefficients) + abs(offset))
            total = [
                t + m * a for t, a in zip(total, limits.times(row.coefficients, m), strict=True)
            ]
    return Row(total, dot(multipliers, (row.limit for row in case.rows)))


def _implied(case: Case, multipliers: Sequence[int], limits: Limits) -> Row:
    """A row that every solution meets."""
    demand(min(multipliers, default=0) >= 0, "a multiplier is negative")
    return _weighted(case, multipliers, limits)


def _gap(case: Case, row: Row, limits: Limits) -> int:
    """By how much the row's limit exceeds the least that its left side can be."""
    coefficients = limits.times(row.coefficients, largest(case.copies))
    return row.limit - sum(c * u for c, u in zip(coefficients, case.copies, strict=True) if c < 0)


def _linear(case: Case, step: Hints, limits: Limits) -> list[Case]:
    gap = _gap(case, _implied(case, step.multipliers, limits), limits)
    demand(gap < 0, "the linear bound leaves a gap")
    return []


def _reduce(case: Case, step: Hints, limits: Limits) -> list[Case]:
    """Each copy that departs from the sign of its reduced cost pays that cost out of the gap."""
    row = _implied(case, step.multipliers, limits)
    gap, costs = _gap(case, row, limits), row.coefficients
    items = zip(limits.times(costs, gap), case.copies, strict=True)
    free = [min(u, gap // abs(c)) if c else u for c, u in items]
    fixed = [u - k if c < 0 else 0 for c, u, k in zip(costs, case.copies, free, strict=True)]
    stays = [k > 0 for k in free]
    most = largest(fixed)
    rows = [
        Row(list(compress(a, stays)), limit - dot(limits.times(a, most), fixed))
        for a, limit in case.rows
    ]
    return [Case(list(compress(free, stays)), rows)]


def _round(case: Case, step: Hints, limits: Limits) -> list[Case]:
    demand(len(step.divisors) == len(case.rows), f"the case has {len(case.rows)} rows to round")
    rows = []
    for d, (a, limit) in zip(step.divisors, case.rows, strict=True):
        divides = d > 0 and not any(a_i % d for a_i in limits.times(a, d))
        demand(divides, "a divisor does not divide its row")
        rows.append(Row(a, limit - limit % d))
    return [Case(case.copies, rows)]


def _one_for_each_item(case: Case, hints: Sequence[int]) -> list[int]:
    """Put hints in the order of the case's items. They come by rising weight, and then profit."""
    n, (weights, _), (negated_profits, _) = len(case.copies), *case.rows[:2]
    demand(len(hints) == n, f"the case has {n:,} items")
    rising = sorted(range(n), key=lambda i: (weights[i], -negated_profits[i]))
    return [hint for _, hint in sorted(zip(rising, hints, strict=True))]


def _merge(case: Case, step: Hints, limits: Limits) -> list[Case]:
    """Cut each copy of an item into equal parts. No solution is lost, and equal parts merge."""
    demand(len(case.rows) == 2, "the case has been split")
    (weights, room), (negated_profits, negated_goal) = case.rows
    factors = _one_for_each_item(case, step.factors)
    limits.allow(3 * len(factors), largest(factors) * largest(case.copies))
    parts = []
    size = largest([*weights, *negated_profits, *case.copies])
    for f, w, minus_p, u in zip(
        limits.times(factors, size), weights, negated_profits, case.copies, strict=True
    ):
        demand(f > 0 and w % f == minus_p % f == 0, "a factor does not divide its item")
        parts.append((w // f, -minus_p // f, f * u))
    return [of_items(parts, room, -negated_goal)]


def _sides(case: Case, form: Sequence[int], at_most: int) -> list[Case]:
    """An integer form is at most some number, or else at least the next."""
    sides = Row(form, at_most), Row([-a for a in form], -at_most - 1)
    return [Case(case.copies, [*case.rows, side]) for side in sides]


def _split(case: Case, step: Hints, limits: Limits) -> list[Case]:
    """Make two cases by a form that rounds a combination of the rows."""
    demand(step.divisor > 0, "the divisor is not positive")
    limits.allow(2 * len(case.copies), step.offset)
    combined = _weighted(case, step.multipliers, limits, step.offset)
    form = [a // step.divisor for a in limits.times(combined.coefficients, step.divisor)]
    return _sides(case, form, step.at_most)


def _branch(case: Case, step: Hints, limits: Limits) -> list[Case]:
    """Make two cases by a form whose coefficients are written out."""
    return _sides(case, _one_for_each_item(case, step.form), step.at_most)


def _enumerate(case: Case, step: Hints, limits: Limits) -> list[Case]:
    pair = [_implied(case, multipliers, limits) for multipliers in (step.first, step.second)]
    rule = lists.by_residues if step.rule == "residues" else lists.by_lists
    rule(Case(case.copies, pair), step, limits)
    return []


RULES = {
    "linear": _linear,
    "reduce": _reduce,
    "round": _round,
    "merge": _merge,
    "split": _split,
    "branch": _branch,
    "residues": _enumerate,
    "list": _enumerate,
}
