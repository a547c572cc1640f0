"""`certify`: answer a question, and find the proof of that answer."""

import functools
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple, TypedDict, cast

import numpy as np

from fast._api import solve_knapsack, solve_subset_sum
from fast._arrays import Column, Problem, column, magnitude, problem_of, sized
from fast._engine.break_item import Greedy
from fast._engine.prover import refutation, relaxed
from fast._limits.budget import Budget, LimitReached, Progress, limit_error, limit_of
from fast._sisters.bounded import Flags, read_counts
from fast._sisters.questions import nearest_sums, solve_cover
from fast._sisters.terms import places_for, weight_of_a_place, with_places, worth_of_a_place
from fast._types import Array
from reference import _inputs
from reference._certificate.model import Certificate, Counts
from reference._errors import InputError
from reference._printing import written
from reference._types import (
    NO_TERMS,
    Copies,
    CoverSolution,
    Integers,
    KnapsackSolution,
    Limit,
    NearestSums,
    SubsetSumSolution,
    Terms,
)

_STEPS_AFTER_A_LIMIT = 3_000_000  # about a tenth of a second


class _Asked(NamedTuple):
    """`size` is the capacity, the demand or the target, as `kind` says."""

    kind: str
    w: Array
    p: Array | None
    u: Array
    unlimited: Flags | None
    size: int
    terms: Terms

    def capped(self, cap: int) -> Array:
        if self.unlimited is None:
            return self.u
        return np.where(self.unlimited, sized([cap], cap), self.u)

    def counts(self) -> list[int | None]:
        return [None if u < 0 else u for u in self.capped(-1).tolist()]


class _AsJson(Mapping[str, object]):
    """A copy of an instance. Its lists are made on demand, as they can cost more than the solve."""

    def __init__(self, asked: _Asked) -> None:
        p = None if asked.p is None else asked.p.copy()
        self.asked = asked._replace(w=asked.w.copy(), p=p, u=asked.u.copy())

    @functools.cached_property
    def _entries(self) -> dict[str, object]:
        kind, w, p, _, _, size, terms = self.asked
        worth = {} if p is None else {_WORTH[kind][0]: p.tolist()}
        counts = self.asked.counts()
        return {"weights": w.tolist(), **worth, "counts": counts, kind: size, **terms.arguments()}

    def __getitem__(self, key: str) -> object:
        return self._entries[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __repr__(self) -> str:
        return written(self._entries)


_WORTH = {"capacity": ("profits",), "demand": ("costs",), "target": ()}
_TERMS = {"capacity": Terms._fields[1:], "demand": (), "target": Terms._fields}


def _asked(instance: object) -> _Asked:
    if not isinstance(instance, Mapping):
        raise InputError(f"the instance is {_inputs.shown(instance)}, not a mapping")
    kind = next((key for key in _WORTH if key in instance), "capacity")
    if set(instance) - {"counts", *_TERMS[kind]} != {"weights", *_WORTH[kind], kind}:
        raise InputError(
            f"the instance has the keys {_inputs.shown(list(instance))}: expected weights, counts, "
            "and either profits and capacity, costs and demand, or target"
        )
    w = column(instance["weights"], "weights", signed=True)
    worth = {key: column(instance[key], key, signed=True) for key in _WORTH[kind]}
    u, unlimited = read_counts(instance.get("counts"), w, **worth)
    p = next((values for values, _ in worth.values()), None)
    size = _inputs.integer(instance[kind], kind, signed=True)
    terms = _inputs.terms(*map(instance.get, Terms._fields))
    return _Asked(kind, w.values, p, u.values, unlimited, size, terms)


def claimed(
    instance: Mapping[str, object],
    solution: KnapsackSolution | CoverSolution | SubsetSumSolution,
    fewest: bool = False,
    nearest: NearestSums | None = None,
) -> Certificate:
    """What the solution says, as yet without a proof."""
    claim = Certificate(instance=instance, counts=solution.counts)
    if isinstance(solution, KnapsackSolution):
        bound = None if solution.optimal else solution.upper_bound
        return replace(claim, value=solution.value, upper_bound=bound)
    claim = replace(claim, feasible=solution.feasible)
    if isinstance(solution, CoverSolution):
        bound = None if solution.optimal else solution.lower_bound
        return replace(claim, value=solution.value, lower_bound=bound)
    if nearest and not solution.feasible:
        sides = {"below": nearest.below, "above": nearest.above}
        return replace(
            claim, nearest={key: side.counts if side else None for key, side in sides.items()}
        )
    return replace(claim, fewest=fewest and solution.feasible)


def first_case(w: Array, p: Array, u: Array, room: int, goal: int) -> tuple[Problem, int]:
    """Some copies weigh at most `room`, and gain at least `goal`."""
    columns = [Column(sized(values, size := magnitude(values)), size) for values in (w, p, u)]
    return problem_of(columns[0], columns[1], columns[2], room), goal


def _in_places(
    asked: _Asked, case: tuple[Problem, int], added: Callable[[int], tuple[int, int]]
) -> tuple[Problem, int] | None:
    """`added` gives the weight and the profit of a place, from their number."""
    (problem, goal), (_, least, most) = case, asked.terms
    if not asked.terms.counts_items:
        return case
    u = problem.u if most is None else asked.capped(most)
    if (places := places_for(u, asked.terms)) < least:
        return None
    M, P = added(places)
    capped = problem._replace(u=u, u_max=magnitude(u))
    return with_places(capped, places, least, M, P), goal + places * P


def case_of(claim: Certificate) -> tuple[Problem, int] | None:
    """What the checker must refute. None if the witness and plain sums show the claim."""
    asked = claim.instance.asked if isinstance(claim.instance, _AsJson) else _asked(claim.instance)
    w, p, t = asked.w, asked.p, asked.size

    def weight_of(x: Counts | Array) -> int:
        return int(w.astype(object) @ np.array(x, object))

    tolerance, least, _ = asked.terms
    if p is not None and claim.value is not None:
        if asked.kind == "demand":
            return first_case(-w, -p, asked.capped(t), -t, 1 - _bound(claim))
        case = first_case(w, p, asked.capped(t + least), t, _bound(claim) + 1)
        return _in_places(
            asked, case, lambda places: (t + 1, worth_of_a_place(places, magnitude(p)))
        )
    w_max = int(np.abs(w).max(initial=0))
    if claim.fewest and claim.counts is not None:
        asked = asked._replace(terms=asked.terms._replace(max_items=sum(claim.counts) - 1))
    elif claim.feasible or asked.kind == "demand":
        return None
    if asked.terms.max_items is not None and not (least or tolerance):
        n = asked.terms.max_items + 1
        priced = n * sized(w, (n + 1) * (w_max + 1)) - 1
        return first_case(w, priced, asked.capped(n), t, n * t - n + 1)
    below, above = map((claim.nearest or {}).get, ("below", "above"))
    low = t - tolerance if below is None else weight_of(below) + 1
    high = t + tolerance if above is None else weight_of(above) - 1
    cap = abs(low) + abs(high) + weight_of(np.sign(w) * asked.capped(w_max + least)) + least

    def added(places: int) -> tuple[int, int]:
        return (M := weight_of_a_place(places, w_max, low, high)), M

    return _in_places(asked, first_case(w, w, asked.capped(cap), high, low), added)


def _bound(claim: Certificate) -> int:
    return next(x for x in (claim.upper_bound, claim.lower_bound, claim.value, 0) if x is not None)


def proved(claim: Certificate, budget: Budget, most_steps: float = math.inf) -> Certificate | None:
    """None if no proof is found. Raises `LimitReached` when time is up."""
    if (case := case_of(claim)) is None:
        return claim
    proof = refutation(*case, budget, most_steps)
    return None if proof is None else replace(claim, proof=proof)


def _by_linear_bound(claim: Certificate) -> Certificate:
    problem, goal = cast(tuple[Problem, int], case_of(claim))
    start = cast(Greedy, relaxed(problem))  # the claim has a solution
    slack = max(0, start.bound + 1 - goal)
    claim = replace(claim, proof=[{"rule": "linear", "multipliers": [start.rate, start.scale]}])
    if "capacity" in claim.instance:
        return replace(claim, upper_bound=_bound(claim) + slack)
    return replace(claim, lower_bound=_bound(claim) - slack)


def certificate_of(claim: Certificate, budget: Budget) -> Certificate:
    """Where the proof is out of reach, of a weaker bound; or `TimeoutError` or `MemoryError`."""
    limit: Limit = "memory"
    try:
        if claim.upper_bound is None and claim.lower_bound is None:
            found = proved(claim, budget)
        else:
            found = proved(claim, budget.follower(), _STEPS_AFTER_A_LIMIT)
    except (LimitReached, MemoryError) as reached:
        found, limit = None, limit_of(reached)
    if found is None and claim.value is None:
        raise limit_error(limit, "no certificate was found")
    return found or _by_linear_bound(claim)


class _Arguments(TypedDict):
    weights: Integers
    counts: Copies
    time_limit: float | None
    memory_limit: int | None
    progress: Progress | None


def certify(
    instance: Mapping[str, object],
    *,
    fewest: bool = False,
    nearest: bool = False,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    progress: Progress | None = None,
) -> Certificate:
    """Solve an instance, given as a solver's keywords, and return the answer with its proof.

    At a limit, a knapsack or a cover gets the certificate of a bound. Subset sum has no bound to
    give, and raises `TimeoutError` or `MemoryError`.
    """
    budget, asked = Budget(time_limit, memory_limit, progress), _asked(instance)
    plain = _AsJson(asked)

    def given() -> _Arguments:
        return {
            "weights": asked.w,
            "counts": asked.u if asked.unlimited is None else asked.counts(),
            "time_limit": budget.seconds_left,
            "memory_limit": memory_limit,
            "progress": progress,
        }

    tolerance, least, most = asked.terms
    if nearest and asked.terms != NO_TERMS:
        raise InputError("nearest does not go with a tolerance, min_items or max_items")
    if asked.p is None:
        decided = solve_subset_sum(
            **given(),
            target=asked.size,
            tolerance=tolerance,
            min_items=least,
            max_items=most,
            fewest=fewest,
        )
        missed = nearest and not decided.feasible
        sides = nearest_sums(**given(), target=asked.size) if missed else None
        if limit := decided.limit or (sides.limit if sides else None):
            raise limit_error(limit, "the answer is not known")
        claim = claimed(plain, decided, fewest, sides)
    elif fewest or nearest:
        raise InputError("fewest and nearest are for subset sum: give a target")
    elif asked.kind == "capacity":
        best = solve_knapsack(
            **given(), profits=asked.p, capacity=asked.size, min_items=least, max_items=most
        )
        claim = claimed(plain, best)
    else:
        claim = claimed(plain, solve_cover(**given(), costs=asked.p, demand=asked.size))
    return certificate_of(claim, budget)
