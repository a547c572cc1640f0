"""Subset sum: the quick stages of the knapsack search, then the cheapest complete method."""

from fast._arrays import Array, Problem, sized, weight_of
from fast._auto import residues, stages
from fast._auto.frontier import search_frontier
from fast._auto.rows import rows_of
from fast._auto.search import Search
from fast._auto.solver import solve
from fast._budget import Budget, LimitReached
from fast._paper import subset_sum as complete

_SHORT_WORK = 1 << 28  # table cells in about a tenth of a second
_WORDS_PER_STATE = 10  # a state in the list costs about as much as this many words of a bitset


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
    least = residues.least_costs(steps, m, target + 1, budget, passes=_SHORT_WORK // m)
    return least is not None and int(least[target % m]) > target


def _plan(problem: Problem) -> list[stages.Stage]:
    def residue_minimum(search: Search) -> None:
        if too_small_for_its_residue(problem, search.budget):
            search.exhaust()

    def short_tables(search: Search) -> None:
        for stage in (stages.counted_residues, stages.narrow_table):
            cells = len(rows_of(search).d) * search.w
            if not search.settled and cells <= min(8 * _SHORT_WORK, complete.cost(problem)):
                stage(search)

    def list_of_sums(search: Search) -> None:
        allowance = min(1 << 62, complete.cost(problem) // _WORDS_PER_STATE // 4)
        search_frontier(search, rows_of(search), allowance, lambda states, span: False)

    quick = [stages.short_list, stages.almost_divisor, stages.core]
    return [*quick, residue_minimum, short_tables, list_of_sums]


def decide(problem: Problem, budget: Budget) -> Array | None:
    x, gap, limit = solve(problem, budget, _plan(problem), fill=True)
    if gap == 0:
        return x if weight_of(problem, x) == problem.capacity else None
    if limit == "time":
        raise LimitReached(limit)
    return complete.cheapest(problem, budget)
