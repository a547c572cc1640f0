"""Solve an instance from a file, and compare the result with a second solver and with the file."""

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, cast

import fast
from knapcheck._answers.cross_check import second_opinion
from knapcheck._formats.model import Instance, in_units
from reference._ground_truth import dot, hits, is_feasible
from reference._types import (
    Knapsack,
    KnapsackMethod,
    KnapsackSolution,
    SubsetSum,
    SubsetSumMethod,
    SubsetSumSolution,
)

_CROSS_CHECK_SECONDS = 10.0


class Request(NamedTuple):
    method: str
    time_limit: float | None
    memory_limit: int | None
    seed: int
    cross_check: bool
    progress: Callable[[str, float], None]


class Check(NamedTuple):
    agrees: bool | None  # None: nothing was established
    text: str
    solver: str | None = None


def problem_of(instance: Instance) -> Knapsack | SubsetSum:
    if instance.profits is None:
        return SubsetSum(instance.weights, instance.counts, instance.capacity)
    return Knapsack(instance.weights, instance.profits, instance.counts, instance.capacity)


@dataclass
class Answer:
    instance: Instance
    solution: KnapsackSolution | SubsetSumSolution
    checks: dict[str, Check] = dataclasses.field(default_factory=dict)

    def profit(self, scaled: int) -> Decimal:
        return in_units(scaled, self.instance.profit_decimals)

    def weight(self, scaled: int) -> Decimal:
        return in_units(scaled, self.instance.weight_decimals)

    def as_json(self) -> dict[str, object]:
        solution, names = self.solution, self.instance.names
        fields: dict[str, object] = dict(vars(solution))
        if isinstance(solution, KnapsackSolution):
            fields["value"] = self.profit(solution.value)
            fields["upper_bound"] = self.profit(solution.upper_bound)
            fields["weight"] = self.weight(solution.weight)
        if self.instance.title is not None:
            fields["title"] = self.instance.title
        if names is not None:
            fields["names"] = names
        return fields | {key: check._asdict() for key, check in self.checks.items()}

    def judge(
        self, claim: Fraction, source: str, shown: object, margin: Fraction = Fraction()
    ) -> Check:
        """Compare with a claimed optimum in scaled units, or a claimed yes (1) or no (0)."""
        solution = self.solution
        if isinstance(solution, KnapsackSolution):
            low, high = solution.value, solution.upper_bound
        else:
            low, high = solution.feasible, solution.feasible or not solution.certain
        if not low - margin <= claim <= high + margin:
            return Check(False, f"DISAGREES with {source}: {shown}")
        if low < high:
            return Check(None, f"{source} gives {shown}, which our result does not rule out")
        return Check(True, f"agrees with {source}" + (" as rounded" if claim != low else ""))


def _solve(instance: Instance, request: Request) -> KnapsackSolution | SubsetSumSolution:
    if instance.profits is None:
        return fast.solve_subset_sum(
            weights=instance.weights,
            counts=instance.counts,
            target=instance.capacity,
            method=cast(SubsetSumMethod, request.method),  # the solver refuses any other
            time_limit=request.time_limit,
            memory_limit=request.memory_limit,
            progress=request.progress,
            seed=request.seed,
        )
    return fast.solve_knapsack(
        weights=instance.weights,
        profits=instance.profits,
        counts=instance.counts,
        capacity=instance.capacity,
        method=cast(KnapsackMethod, request.method),
        time_limit=request.time_limit,
        memory_limit=request.memory_limit,
        progress=request.progress,
    )


def _cross_check(found: Answer, request: Request) -> Check:
    limit = _CROSS_CHECK_SECONDS if request.time_limit is None else request.time_limit
    problem = problem_of(found.instance)
    opinion = second_opinion(problem, request.method, min(limit, _CROSS_CHECK_SECONDS))
    if opinion is None:
        return Check(None, "not cross-checked: no independent solver is affordable at this size")
    yes_or_no = "yes" if opinion.answer else "no"
    shown = f"{found.profit(opinion.answer):f}" if isinstance(problem, Knapsack) else yes_or_no
    check = found.judge(Fraction(opinion.answer), opinion.solver, shown)
    return check._replace(solver=opinion.solver)


def _stated_optimum(found: Answer, optimum: Decimal) -> Check:
    """An optimum with some decimals, but fewer than the profits have, counts as rounded."""
    unit, places = 10**found.instance.profit_decimals, -int(optimum.as_tuple().exponent)
    rounded = 0 < places < found.instance.profit_decimals
    margin = Fraction(unit, 2 * 10**places) if rounded else Fraction()
    return found.judge(Fraction(optimum) * unit, "the file's optimum", f"{optimum:f}", margin)


def _stated_solution(found: Answer, x: tuple[int, ...]) -> Check:
    problem, source = problem_of(found.instance), "the file's solution"
    if not (is_feasible(problem, x) if isinstance(problem, Knapsack) else hits(problem, x)):
        return Check(False, f"DISAGREES with {source}: it is not feasible")
    if isinstance(problem, SubsetSum):
        return found.judge(Fraction(1), source, "yes")
    value = dot(problem.profits, x)
    return found.judge(Fraction(value), source, f"{found.profit(value):f}")


def answer(instance: Instance, request: Request) -> Answer:
    found = Answer(instance, _solve(instance, request))
    if request.cross_check:
        found.checks["cross_check"] = _cross_check(found, request)
    if instance.stated_optimum is not None:
        found.checks["stated_optimum"] = _stated_optimum(found, instance.stated_optimum)
    if (feasible := instance.stated_feasible) is not None:
        shown = "yes" if feasible else "no"
        found.checks["stated_feasible"] = found.judge(
            Fraction(feasible), "the file's answer", shown
        )
    if instance.stated_solution is not None:
        found.checks["stated_solution"] = _stated_solution(found, instance.stated_solution)
    return found
