"""The solvers that are timed. A peer prepares an instance and returns the call to time.

That call returns the optimum, or None if it is not proved.
"""

import runpy
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

import fast
from benchmarks.instances import Instance

Solve = Callable[[], int | None]
Peer = Callable[[Instance], Solve]

_MOST_VARIABLES = 100_000  # a model of more takes longer to build than the time limit


def zero_one(instance: Instance) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Weights and profits with the counts split in powers of two, for 0-1 solvers."""
    left, size, weights, profits = instance.counts, 1, [], []
    while left.any():
        copies = np.minimum(left, size)
        weights.append((instance.weights * copies)[copies > 0])
        profits.append((instance.profits * copies)[copies > 0])
        left, size = left - copies, 2 * size
    return np.concatenate(weights), np.concatenate(profits)


def knapcheck(instance: Instance, time_limit: float | None = None) -> Solve:
    w, p, u, capacity = instance

    def solve() -> int | None:
        found = fast.solve_knapsack(
            weights=w, profits=p, counts=u, capacity=capacity, time_limit=time_limit
        )
        return found.value if found.optimal else None

    return solve


def or_tools(instance: Instance) -> Solve:
    from ortools.algorithms.python import knapsack_solver

    kind = knapsack_solver.SolverType.KNAPSACK_MULTIDIMENSION_BRANCH_AND_BOUND_SOLVER
    solver = knapsack_solver.KnapsackSolver(kind, "peer")
    weights, profits = (values.tolist() for values in zero_one(instance))

    def solve() -> int | None:
        solver.init(profits, [weights], [instance.capacity])
        value = int(solver.solve())
        return value if solver.is_solution_optimal() else None

    return solve


def cp_sat(instance: Instance) -> Solve:
    from ortools.sat.python import cp_model

    if len(instance.weights) > _MOST_VARIABLES:
        return lambda: None
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    x = [model.new_int_var(0, u, "") for u in instance.counts.tolist()]
    model.add(cp_model.LinearExpr.weighted_sum(x, instance.weights.tolist()) <= instance.capacity)
    profit = cp_model.LinearExpr.weighted_sum(x, instance.profits.tolist())
    model.maximize(profit)
    solver.parameters.num_workers = 1
    return lambda: solver.value(profit) if solver.solve(model) == cp_model.OPTIMAL else None


def highs(instance: Instance) -> Solve:
    from scipy.optimize import Bounds, LinearConstraint, milp

    w, p, u, capacity = instance
    if len(w) > _MOST_VARIABLES:
        return lambda: None

    def solve() -> int | None:
        result = milp(
            -p,
            constraints=LinearConstraint(w, ub=capacity),
            integrality=np.ones(len(w)),
            bounds=Bounds(0, u),
            options={"mip_rel_gap": 0},
        )
        return int(p @ np.rint(result.x).astype(np.int64)) if result.status == 0 else None

    return solve


BUILT_IN: dict[str, Peer] = {"ortools": or_tools, "cpsat": cp_sat, "highs": highs}


def named(spec: str) -> tuple[str, Peer]:
    """A built-in peer, or FILE.py:FUNCTION from anywhere."""
    if spec in BUILT_IN:
        return spec, BUILT_IN[spec]
    file, _, function = spec.rpartition(":")
    return function, runpy.run_path(file)[function]
