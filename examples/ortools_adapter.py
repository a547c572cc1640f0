"""OR-Tools' branch and bound, for the judge. It is a 0-1 solver, so it takes no `counts`.

knapcheck judge --python examples/ortools_adapter.py:solve --max-total 2^53 --max-items 20
"""

from ortools.algorithms.python import knapsack_solver


def solve(weights: list[int], profits: list[int], capacity: int) -> tuple[int, list[int]]:
    kind = knapsack_solver.SolverType.KNAPSACK_MULTIDIMENSION_BRANCH_AND_BOUND_SOLVER
    solver = knapsack_solver.KnapsackSolver(kind, "example")
    solver.init(profits, [weights], [capacity])
    value = solver.solve()
    return value, [int(solver.best_solution_contains(i)) for i in range(len(weights))]
