"""Subset sum: the quick stages of the knapsack search, then the cheapest complete method."""

import functools

from fast._arrays import Array, Problem, sized, weight_of
from fast._auto import lists, residues, stages
from fast._auto.bit_window import search_bits
from fast._auto.entrants import meetings
from fast._auto.frontier import Frontier
from fast._auto.race import race, within
from fast._auto.rows import rows_of
from fast._auto.search import Search
from fast._auto.solver import folded, solve
from fast._paper import subset_sum as complete
from fast._runtime.budget import Budget, LimitReached

_SHORT_WORK = 1 << 28  # table cells in about a tenth of a second
_WIDEST_WINDOW = 1 << 25
_WORDS_PER_STEP = 30  # of a bitset


def too_small_for_its_residue(problem: Problem, budget: Budget) -> bool:
    """Is every sum with the target's residue modulo the least weight larger than the target?

    The copies left out must sum to the rest of the total, so that is tested too.
    """
    weights = problem.w[(problem.w > 0) & (problem.u > 0)]
    m = int(weights.min())
    target = min(problem.capacity, weight_of(problem, problem.u) - problem.capacity)
    if m > stages.SMALL_WEIGHT or not 0 <= target <= m * problem.w_max:
        return target < 0
    steps = residues.Steps(sized(weights, target + problem.w_max), residues.shifts(weights, m))
    table = residues.least_costs(steps, m, target + 1, budget, passes=_SHORT_WORK // 8 // m)
    return table is not None and int(table.least[target % m]) > target


def plan(problem: Problem) -> list[stages.Stage]:
    cost = functools.cache(lambda: complete.cost(problem))

    def short_window(search: Search) -> None:
        if search.w <= _WIDEST_WINDOW:
            search_bits(search, min(_SHORT_WORK, 32 * search.w))

    def short_lists(search: Search) -> None:
        """With large weights a few thousand pairs of sums are cheaper than any window."""
        if search.w > stages.TABLE_WEIGHT:
            runners = (lists.light_halves(search), lists.two_halves(search))
            race(search, [within(min(search.w // 4, 1 << 22), runner) for runner in runners])

    def residue_minimum(search: Search) -> None:
        if too_small_for_its_residue(problem, search.budget):
            search.exhaust()

    def counted_residues(search: Search) -> None:
        if len(rows_of(search).d) * search.w <= min(4 * _SHORT_WORK, cost()):
            stages.counted_residues(search)

    def long_window(search: Search) -> None:
        if search.w <= _WIDEST_WINDOW:
            search_bits(search, min(2 * _SHORT_WORK, cost() // 4))

    def lists_of_sums(search: Search) -> None:
        """Until they have cost a part of what the complete method will."""
        allowance = cost() // _WORDS_PER_STEP // 8
        runners = [lists.one_list(search, _crowded), *meetings(search)]
        race(search, [within(allowance, runner) for runner in runners])

    quick = [
        stages.almost_divisor,
        stages.early_differencing,
        short_lists,
        short_window,
        stages.list_within(25_000),
        stages.short_list_by_prices,
    ]
    return [*quick, folded, residue_minimum, counted_residues, long_window, lists_of_sums]


def _crowded(states: Frontier) -> bool:
    return bool(256 * states.size > states.d[-1] - states.d[0] + 256)


def decide(problem: Problem, budget: Budget) -> Array | None:
    x, gap, limit = solve(problem, budget, plan(problem), fill=True)
    if gap == 0:
        return x if weight_of(problem, x) == problem.capacity else None
    if limit == "time":
        raise LimitReached(limit)
    return complete.cheapest(problem, budget)
