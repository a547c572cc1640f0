"""The paper's methods and Bellman's, as a safety net: the cheapest one runs once the search has
spent what that will."""

from collections.abc import Callable

from fast._arrays import Column, Problem, column, problem_of, profit_of, weight_of
from fast._engine import schedule
from fast._engine.cases import PROFIT, WEIGHT
from fast._engine.folding import fold, unfold
from fast._engine.portfolio import Attempt
from fast._engine.search import Node
from fast._limits.budget import Budget, LimitReached, limit_of
from fast._paper import knapsack, subset_sum
from fast._types import Array

Method = Callable[[], Array | None]


def _largest_sum(problem: Problem, least: int, budget: Budget) -> Array | None:
    """If there is one from `least` to the capacity. Copies of 1 let a decision cover an interval,
    which starts at the capacity, doubles until it holds a sum, and is then halved."""
    best, least, high, width = None, max(0, least), problem.capacity, 1
    while least <= high:
        width = min(width, high - least + 1) if best is None else (high - least) // 2 + 1
        w, u = column([*problem.w, 1], "w"), column([*problem.u, width - 1], "u")
        x = subset_sum.cheapest(problem_of(w, w, u, high), budget)
        if x is None:
            high, width = high - width, 2 * width
        else:
            best, least = x[:-1], weight_of(problem, x[:-1]) + 1
    return best


def _methods(problem: Problem, least: int, budget: Budget) -> dict[str, tuple[int, Method]]:
    """With their steps. A solution must gain `least`."""
    w, p = problem.w.tolist(), problem.p.tolist()
    if w and all(a * p[0] == b * w[0] for a, b in zip(w, p, strict=True)):
        steps = subset_sum.cost(problem) // schedule.WORDS_A_STEP
        return {"sums": (steps, lambda: _largest_sum(problem, -(-least * w[0] // p[0]), budget))}
    cells = knapsack.costs(problem)
    runs: dict[str, Method] = {
        "bellman": lambda: knapsack.bellman(problem, budget),
        "near-quadratic": lambda: knapsack.by_stages(problem, "near-quadratic", None, budget),
        "by-profit": lambda: knapsack.by_profit(problem, None, budget),
    }
    return {name: (cells[name] // schedule.CELLS_A_STEP, run) for name, run in runs.items()}


def by_proved_methods(node: Node) -> Attempt:
    """The costs are estimated anew whenever the search has shrunk the case by a quarter."""
    search, failed = node.search, set[str]()
    yield -(spent := schedule.PROVED_DELAY + schedule.ESTIMATE_STEPS * len(node.case.copies))
    while True:
        case, gained, lift, goal = node.case, node.gained, node.lift, max(node.goal, search.goal)
        w, p, u = case.rows[WEIGHT], -case.rows[PROFIT], case.copies
        x, useful = u * ((w == 0) & (p > 0)), ((w > 0) & (p > 0)).nonzero()[0]
        gained, counts = gained + int(p @ x), u[useful].tolist()
        items = fold(w[useful].tolist(), p[useful].tolist(), counts)
        columns: list[Column] = [column([item[k] for item in items], "") for k in range(3)]
        problem = problem_of(columns[0], columns[1], columns[2], case.limits[WEIGHT])
        methods = _methods(problem, goal - gained, search.budget)
        if not (names := methods.keys() - failed):
            return None
        steps, run = methods[name := min(sorted(names), key=lambda name: methods[name][0])]
        while steps > spent and 4 * node.case.all_copies > 3 * case.all_copies:
            yield -(wait := min(spent, steps - spent))
            spent += wait
        if steps > spent:
            continue
        try:
            found = run()
        except (LimitReached, MemoryError) as reached:
            if limit_of(reached) == "time":
                raise
            failed.add(name)
            continue
        if found is not None:
            x[useful] = unfold(items, found.tolist(), counts)
            search.offer(gained + profit_of(problem, found), lift, x, [])
        return []
