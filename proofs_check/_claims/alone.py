"""One method of the default solver, run without the others. A whole solve would hide most of its
faults, since an optimum can be found in many ways."""

from collections.abc import Callable
from functools import partial

from fast._engine.portfolio import Attempt, all_of, run

from fast._arrays import Problem
from fast._engine.branch_and_bound import refute
from fast._engine.break_item import greedy
from fast._engine.bundles import Bundles
from fast._engine.core_heuristic import by_cores, by_one_order
from fast._engine.differencing import by_differencing
from fast._engine.group_relaxation import by_residues
from fast._engine.reduction import gap_of, node_of, open_places
from fast._engine.residue_table import by_residue_table
from fast._engine.search import Node, Search
from fast._engine.splits import splits
from fast._limits.budget import Budget
from fast._questions import ARRAYS
from fast._sisters.standard_form import as_knapsack
from reference._ground_truth import dot, is_feasible
from reference._question import of_problem
from reference._types import Knapsack

Method = Callable[[Node], Attempt]


def arrays(problem: Knapsack) -> Problem:
    return as_knapsack(of_problem(ARRAYS, problem))


def first_node(problem: Knapsack, goal: int = 0) -> Node | None:
    """For a solution that beats greedy and gains `goal`. None if Dantzig's bound rules that out."""
    start = greedy(arrays(problem))
    search = Search(Budget(), max(goal, start.profit + 1))
    gap = gap_of(start, search.goal)
    return node_of(search, start, open_places(start, gap)) if gap >= 0 else None


def closes(node: Node, method: Method) -> bool:
    return node.closed or run(method(node), node.search.budget) is not None


def has_effect(problem: Knapsack, method: Method) -> bool:
    """Does it find a solution, lower the bound or close the case?"""
    node = first_node(problem)
    if node is None or node.closed:
        return False
    before = node.search.goal, node.bound()
    return closes(node, method) or before != (node.search.goal, node.bound())


def is_sound(problem: Knapsack, optimum: int, method: Method) -> bool:
    """Its solution is real, and its bound is true. So it is too when only an optimum will do, where
    a bound that is off by one shows."""
    for wanted in (0, optimum):
        if (node := first_node(problem, wanted)) is None:
            return greedy(arrays(problem)).profit == optimum
        search, goal = node.search, node.search.goal
        closed, x = closes(node, method), search.solution()
        if x is not None:
            counts = x.tolist()
            if not is_feasible(problem, counts) or dot(problem.profits, counts) != search.goal - 1:
                return False
        if optimum >= search.goal >= goal and (closed or node.bound() < optimum):
            return False
    return True


def modulo_small_numbers(node: Node) -> Attempt:
    for times in (2, 3, 1):
        m = times * node.relaxed.multipliers[1]
        if (proof := (yield from by_residues(node, m, refute))) is not None:
            return proof
    return None


def on_each_side(method: Method, chosen: int) -> Method:
    """Of one of the splits that the solver would consider."""

    def after_a_split(node: Node) -> Attempt:
        if not (found := list(splits(node)) if len(node.case.copies) else []):
            return None
        node.sides = found[chosen % len(found)].sides
        return (yield from all_of(method(side) for side in node.sides if not side.closed))

    return after_a_split


def nothing(node: Node) -> Attempt:
    yield 0
    return None


ANY_WIDTH: tuple[Method, ...] = (
    by_cores,
    by_differencing,
    by_residue_table,
    on_each_side(by_cores, 0),
    on_each_side(by_residue_table, -1),
    partial(by_one_order, order=Bundles.heaviest_first),
)
