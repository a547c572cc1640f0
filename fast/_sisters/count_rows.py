"""Proofs that treat the number of items as a row of its own.

The checker folds bounds on the size into the weights and profits, which hides their divisors. A
few splits take them out again: each adds a row, as its other side is empty by the linear bound.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, cast

from fast._limits.budget import Budget
from fast._portfolio import Attempt
from fast._proof_steps import Form
from fast._sisters.standard_form import Posed, Slots, Wanted, in_slots, with_fewer
from fast._solver import Solver, proof_attempt
from reference._certificate.model import Step


class Unfolded(NamedTuple):
    """The steps that add two rows to the checker's first case, which drop a bound on the size."""

    wanted: Wanted  # what those rows ask for
    steps: list[Step]
    rows: tuple[int, int]  # their indices


def _new_row(multipliers: Sequence[int], offset: int, limit: int, why: Sequence[int]) -> list[Step]:
    """Return steps that add the row `multipliers · rows + offset ≤ limit`.

    `why` are multipliers, of the rows and then of the opposite of the new one, that leave no gap.
    """
    opposite = Form([-m for m in multipliers], -offset, 1)
    return [opposite.step(-limit - 1), {"rule": "linear", "multipliers": list(why)}]


def out_of_slots(plain: Wanted, slots: Slots, least: int) -> Unfolded:
    """Show that every slot is taken, and subtract the slots from the two rows.

    Rows 2 and 3 then bound the number of copies from both sides, and rows 4 and 5 are the
    question's own weight and profit.
    """
    problem, (number, M, P) = plain.problem, slots
    lightest = M + int(problem.w.min(initial=0))
    steps = [
        *_new_row((0, 0), 1, number, (1, 0, lightest)),
        *_new_row((0, 0, 0), -1, -number, (0, 1, 0, P + problem.p_max)),
        *_new_row((1, 0, 0, M), 0, problem.capacity, (1, 0, 0, M, 1)),
        *_new_row((0, 1, P, 0, 0), 0, -plain.goal, (0, 1, P, 0, 0, 1)),
    ]
    return Unfolded(in_slots(plain, Slots(number, 0, 0), least), steps, (4, 5))


def into_profits(exact: Wanted, slots: Slots, least: int) -> Unfolded:
    """Take an exact sum out of its slots, and keep their number as a cost of 1 on each copy."""
    with_filler, steps, _ = out_of_slots(exact, slots, least)
    copies = slots.number + 1
    priced = with_fewer(with_filler._replace(items=exact.items + 1), copies)
    row = (0, 0, 1, 0, 0, copies)
    return Unfolded(priced, steps + _new_row(row, 0, -priced.goal, (*row, 1)), (4, 6))


def out_of_profits(exact: Wanted, copies: int) -> Unfolded:
    """Show that the sum is exact, where each of fewer than so many copies costs 1."""
    return Unfolded(exact, _new_row((-1, 0), 0, -exact.goal, (0, 1, copies)), (0, 2))


def _renumbered(step: Step, rows: tuple[int, int]) -> Step:
    """Rewrite a step about two rows for a case in which those have these indices."""
    idle: Mapping[str, int] = {"multipliers": 0, "first": 0, "second": 0, "divisors": 1}
    moved = dict(step)
    for key in idle.keys() & step.keys():
        first, second, *of_splits = cast(Sequence[int], step[key])
        own = dict(zip(rows, (first, second), strict=True))
        moved[key] = [*(own.get(j, idle[key]) for j in range(rows[1] + 1)), *of_splits]
    return moved


def by_two_rows(unfold: Callable[[], Unfolded], budget: Budget) -> Attempt:
    """Refute two of the unfolded rows alone. Give up if those have a solution."""
    problem, goal, _ = (unfolded := unfold()).wanted
    if (posed := Posed.of(unfolded.wanted)).problem.capacity >= 0:
        # The prover takes it on trust that there is none.
        trial = Solver(posed.problem, budget, posed.goal)
        trial.stop_above(posed.goal)
        if (yield from trial.attempt()) is None or posed.found(trial.outcome()).x is not None:
            return None
    proof = yield from proof_attempt(problem, goal, budget)
    if proof is None or any(step["rule"] == "merge" for step in proof):
        return None  # a multiple of an item is not one in the row that counts the copies
    return unfolded.steps + [_renumbered(step, unfolded.rows) for step in proof]
