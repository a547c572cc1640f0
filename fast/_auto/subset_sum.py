"""Subset sum: the quick stages of the knapsack search, then the cheapest complete method."""

import functools

from fast._arrays import Array, Problem, sized, weight_of
from fast._auto import residues, stages
from fast._auto.bit_window import search_bits
from fast._auto.frontier import search_frontier
from fast._auto.rows import rows_of
from fast._auto.search import Search
from fast._auto.solver import solve
from fast._paper import subset_sum as complete
from fast._runtime.budget import Budget, LimitReached

_SHORT_WORK = 1 << 28  # table cells in about a tenth of a second
_WIDEST_WINDOW = 1 << 25
_WORDS_PER_STATE = 30  # a state in the list costs about as much as this many words of a bitset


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
    least = residues.least_costs(steps, m, target + 1, budget, passes=_SHORT_WORK // 8 // m)
    return least is not None and int(least[target % m]) > target


def plan(problem: Problem) -> list[stages.Stage]:
    cost = functools.cache(lambda: complete.cost(problem))

    def short_window(search: Search) -> None:
        if search.w <= _WIDEST_WINDOW:
            search_bits(search, min(_SHORT_WORK, 32 * search.w))

    def residue_minimum(search: Search) -> None:
        if too_small_for_its_residue(problem, search.budget):
            search.exhaust()

    def counted_residues(search: Search) -> None:
        if len(rows_of(search).d) * search.w <= min(4 * _SHORT_WORK, cost()):
            stages.counted_residues(search)

    def long_window(search: Search) -> None:
        if search.w <= _WIDEST_WINDOW:
            search_bits(search, min(2 * _SHORT_WORK, cost() // 4))

    def list_of_sums(search: Search) -> None:
        allowance = min(1 << 62, cost() // _WORDS_PER_STATE // 4)
        search_frontier(search, rows_of(search), allowance, lambda n, span: 256 * n > span + 256)

    quick = [stages.almost_divisor, short_window, stages.short_list]
    return [*quick, residue_minimum, counted_residues, long_window, list_of_sums]


def decide(problem: Problem, budget: Budget) -> Array | None:
    x, gap, limit = solve(problem, budget, plan(problem), fill=True)
    if gap == 0:
        return x if weight_of(problem, x) == problem.capacity else None
    if limit == "time":
        raise LimitReached(limit)
    return complete.cheapest(problem, budget)
