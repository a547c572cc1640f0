"""One method of the default solver, run without the others. A whole solve would hide most of its
faults, since an optimum can be found in many ways."""

from collections.abc import Callable
from functools import partial
from operator import methodcaller

from fast._arrays import Problem
from fast._engine import (
    complete_lists,
    core_heuristic,
    differencing,
    folding,
    lattice,
    low_density,
    residue_table,
)
from fast._engine.group_relaxation import by_residues
from fast._engine.nodes import Node
from fast._engine.reduction import first_node, open_items
from fast._engine.solver import Run
from fast._engine.splits import splits
from fast._limits.budget import Budget
from fast._portfolio import Attempt, all_of, run
from fast._questions import ARRAYS
from fast._sisters.standard_form import as_knapsack
from fast._widths import greedy
from proofs_check._claims.builds import Build, in_least_build
from reference._ground_truth import dot, is_feasible
from reference._question import of_problem
from reference._types import Knapsack

Method = Callable[[Node], Attempt]


def arrays(problem: Knapsack) -> Problem:
    return as_knapsack(of_problem(ARRAYS, problem))


def _root(build: Build, problem: Knapsack, goal: int) -> Node | None:
    solving = build(Run)(arrays(problem), Budget(), goal)
    if (gap := solving.start.gap_for(solving.search.goal)) < 0:
        return None
    return build(first_node)(solving.search, solving.start, build(open_items)(solving.start, gap))


def holds_at_root(problem: Knapsack, test: Callable[[Node], bool], goal: int = 0) -> bool | None:
    """Test the first node of a search for a solution that beats greedy and gains `goal`.

    The result is None if Dantzig's bound leaves no such node.
    """

    def tested(build: Build) -> bool | None:
        return None if (node := _root(build, problem, goal)) is None else test(node)

    return in_least_build(tested)


def _closes(node: Node, method: Method) -> bool:
    return node.is_closed or run(method(node), node.search.budget) is not None


def has_effect(problem: Knapsack, method: Method) -> bool:
    """Tell whether a method finds a solution, lowers the bound or closes the case."""

    def changes(node: Node) -> bool:
        if node.is_closed:
            return False
        before = node.search.goal, node.bound()
        return _closes(node, method) or before != (node.search.goal, node.bound())

    return bool(holds_at_root(problem, changes))


def is_sound(problem: Knapsack, optimum: int, method: Method) -> bool:
    """Tell whether a method's solution is real, and its bound is true.

    It is run again with the optimum as its goal, where a bound that is off by one shows.
    """

    def is_right(node: Node) -> bool:
        search, goal = node.search, node.search.goal
        closed, x = _closes(node, method), search.solution()
        if x is not None:
            counts = x.tolist()
            if not is_feasible(problem, counts) or dot(problem.profits, counts) != search.goal - 1:
                return False
        return not (optimum >= search.goal >= goal and (closed or node.bound() < optimum))

    for wanted in (0, optimum):
        if (verdict := holds_at_root(problem, is_right, wanted)) is None:
            return greedy(arrays(problem)).profit == optimum
        if not verdict:
            return False
    return True


def _as_built(method: Method) -> Method:
    """Turn a method of the sources into the same method of each node's own build."""
    return lambda node: Build.of(node)(method)(node)


by_cores = _as_built(core_heuristic.by_cores)
by_differencing = _as_built(differencing.by_differencing)
by_folding = _as_built(folding.by_folding)
by_residue_table = _as_built(residue_table.by_residue_table)
by_short_vectors = _as_built(low_density.by_short_vectors)
by_thin_directions = _as_built(lattice.by_thin_directions)


def _in_one_order(name: str, node: Node) -> Attempt:
    return Build.of(node)(complete_lists.by_one_order)(node, methodcaller(name))


heaviest_first = partial(_in_one_order, "heaviest_first")
outwards = partial(_in_one_order, "least_efficient_first")


def aiming_high(node: Node) -> Attempt:
    return Build.of(node)(complete_lists.by_aiming_high)(node, methodcaller("heaviest_first"))


def modulo_small_numbers(node: Node) -> Attempt:
    """Run the list of residues modulo small multiples of the break's scale, and modulo 6."""
    scale = node.relaxed.multipliers[1]
    for modulus in (2 * scale, 6, 3 * scale, scale):
        if (proof := (yield from Build.of(node)(by_residues)(modulus, node))) is not None:
            return proof
    return None


def on_each_side(method: Method, chosen: int) -> Method:
    """Run a method on both sides of one of the splits that the solver would consider."""

    def after_a_split(node: Node) -> Attempt:
        if not (found := list(Build.of(node)(splits)(node)) if node.case.size else []):
            return None
        node.sides = found[chosen % len(found)].sides
        return (yield from all_of(method(side) for side in node.sides if not side.is_closed))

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
    heaviest_first,
    outwards,
)
