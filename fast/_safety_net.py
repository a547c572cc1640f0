"""The paper's methods and Bellman's, as a safety net. They cannot pause, so the cheapest one runs
once the search has spent what it will."""

from collections.abc import Callable, Sequence
from functools import partial
from operator import mul
from typing import TYPE_CHECKING

from fast._arrays import Problem, column, problem_of, profit_of, weight_of
from fast._limits.budget import Budget
from fast._multiples import fold, unfold
from fast._portfolio import CLOSED, Attempt, Wait, Work, first_of
from fast._proof_steps import WEIGHT
from fast._types import Array

if TYPE_CHECKING:
    from fast._engine.nodes import Node

Method = Work[Array | None]  # an optimum, or None if it is no better than what is known
NAME = "proved methods"  # by which a schedule leaves them out
_METHODS = ("bellman", "near-quadratic", "by-profit")  # and `layered`, wherever it applies


def _largest_sum(problem: Problem, least: int, budget: Budget) -> Method:
    """Find the largest sum from `least` to the capacity, if there is one, by decisions.

    Copies of 1 let a decision cover an interval, which starts at the capacity, doubles until it
    holds a sum, and is then halved.
    """
    from fast._paper import subset_sum  # few solves come this far, and gmpy2 is slow to load

    best, least, high, width = None, max(0, least), problem.capacity, 1
    while least <= high:
        width = min(width, high - least + 1) if best is None else (high - least) // 2 + 1
        w, u = column([*problem.w, 1], "weights"), column([*problem.u, width - 1], "counts")
        padded = problem_of(w, w, u, high)
        yield Wait(subset_sum.cost(padded, budget) // budget.schedule.words_a_step)
        if (x := subset_sum.cheapest(padded, budget)) is None:
            high, width = high - width, 2 * width
        else:
            best, least = x[:-1], weight_of(problem, x[:-1]) + 1
    return best


def _after(steps: int, solve: Callable[[], Array]) -> Method:
    yield Wait(steps)
    return solve()


def _methods(problem: Problem, least: int, budget: Budget, names: Sequence[str]) -> list[Method]:
    """Return the methods that apply, each waiting for its work. A solution must gain `least`."""
    from fast._paper import knapsack  # few solves come this far

    w, p = problem.w.tolist(), problem.p.tolist()
    runs = {
        "bellman": partial(knapsack.bellman, problem, budget),
        "near-quadratic": partial(knapsack.by_stages, problem, "near-quadratic", None, budget),
        "by-profit": partial(knapsack.by_profit, problem, None, budget),
    }
    cells_a_step = budget.schedule.cells_a_step
    methods = [
        _after(knapsack.cost(problem, name, budget) // cells_a_step, runs[name]) for name in names
    ]
    if w and all(a * p[0] == b * w[0] for a, b in zip(w, p, strict=True)):
        methods.append(_largest_sum(problem, -(-least * w[0] // p[0]), budget))
    return methods


def _attempts(node: "Node", names: Sequence[str]) -> list[Attempt]:
    """Return an attempt by each method, on the useful items of the case as it now is, folded."""
    search, lift, (w, p, u) = node.search, node.lift, node.case.items()
    counts = [u[j] * (w[j] == 0 < p[j]) for j in range(len(w))]
    gained = node.gained + sum(map(mul, p, counts))
    useful = [j for j in range(len(w)) if w[j] > 0 and p[j] > 0]
    w, p, u = ([values[j] for j in useful] for values in (w, p, u))
    folded = fold(w, p, u)
    weights, profits, copies = (column([item[k] for item in folded], "") for k in range(3))
    problem = problem_of(weights, profits, copies, node.case.limits[WEIGHT])

    def attempt(method: Method) -> Attempt:
        if (found := (yield from method)) is not None:
            for j, taken in zip(useful, unfold(folded, found.tolist(), u), strict=True):
                counts[j] = taken
            search.offer_counts(gained + profit_of(problem, found), counts, lift)
        return CLOSED

    return list(map(attempt, _methods(problem, node.goal() - gained, search.budget, names)))


def by_proved_methods(node: "Node", names: Sequence[str] = _METHODS) -> Attempt:
    """Close a case without splits by the method whose work is estimated to be least.

    The estimates are made anew whenever the search has shrunk the case enough.
    """
    schedule = node.search.schedule
    if NAME in schedule.left_out:
        return None
    yield Wait(waited := schedule.proved_delay + schedule.estimate_steps * node.case.size)
    while True:
        copies, due = node.case.all_copies, 0
        turns = first_of(_attempts(node, names), waits=True)
        while schedule.stale_part * (copies - node.case.all_copies) <= copies:
            if due > waited:
                yield Wait(wait := min(waited, due - waited))
                waited += wait
                continue
            try:
                due += next(turns)
            except StopIteration as end:
                return None if end.value is None else CLOSED
