"""z3 looks for an instance whose closest optimum is further from greedy than a given bound.

Profits, counts and capacity are unknowns, with one item of each weight on each side of the break.
Each candidate is replayed on `reference`; where a better or closer solution exists, the way to it
is learned as a clause. Exchanges of equal weight hold for any number of items, so an `unsat` that
needed no other clause covers every n.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import z3

from proofs_check._proofs.prover import PROOF_STEPS
from proofs_check._proofs.symbolic import equal, solver_for
from proofs_check._verify.evidence import Evidence, Verdict, plain
from reference._additive.multiset import common_subset_sum
from reference._errors import CheckError
from reference._ground_truth import dot
from reference._knapsack.prefix import maximal_prefix
from reference._knapsack.proximity import closest_optimum, delta, distance
from reference._types import Knapsack

_MAX_ROUNDS = 2000


class _Unknowns:
    """Item i < w is greedy's, of weight i + 1; item w + i is not. `moved` are z's changes."""

    def __init__(self, w: int) -> None:
        self.context = z3.Context()
        self.weights, self.signs = [*range(1, w + 1)] * 2, [-1] * w + [1] * w
        self.profits, self.counts, self.moved = (
            [z3.Int(f"{name}{i}", self.context) for i in range(2 * w)] for name in "pux"
        )
        self.slack, self.rate = z3.Int("slack", self.context), z3.Real("rate", self.context)

    def gained(self, moved: Sequence[z3.ArithRef]) -> z3.ArithRef:
        return z3.Sum([s * w * x for s, w, x in zip(self.signs, self.weights, moved, strict=True)])

    def feasible(self, moved: Sequence[z3.ArithRef]) -> z3.BoolRef:
        ranges = (z3.And(x >= 0, x <= u) for x, u in zip(moved, self.counts, strict=True))
        return z3.And(self.gained(moved) <= self.slack, *ranges)

    def is_instance(self) -> z3.BoolRef:
        items = list(zip(self.signs, self.weights, self.profits, self.counts, strict=True))
        ordered = (s * p <= s * w * self.rate for s, w, p, _ in items)
        breaks = (
            z3.And(u > 0, equal(p, w * self.rate), self.slack < w) for s, w, p, u in items if s > 0
        )
        return z3.And(*ordered, z3.Or(*breaks), *(p >= 0 for p in self.profits))

    def no_better_along(self, step: Sequence[int]) -> z3.BoolRef:
        gain = z3.Sum([s * k * p for s, k, p in zip(self.signs, step, self.profits, strict=True)])
        there = [x + k for x, k in zip(self.moved, step, strict=True)]
        return z3.Or(z3.Not(self.feasible(there)), gain < 0 if sum(step) < 0 else gain <= 0)


def _swap_order(values: Sequence[int]) -> tuple[int, ...]:
    """Between the unknowns' order and an instance's, where the heaviest of a tie breaks first."""
    w = len(values) // 2
    return *values[:w], *reversed(values[w:])


def _replay(problem: Knapsack) -> tuple[list[int], int, int]:
    """For `reference`'s closest optimum: its changes, its distance and its Δ."""
    prefix = maximal_prefix(problem)
    z = closest_optimum(prefix)
    changes = zip(prefix.in_input_order(z), prefix.in_input_order(prefix.g), strict=True)
    moved = _swap_order([abs(z_i - g_i) for z_i, g_i in changes])
    return list(moved), distance(prefix, z), delta(prefix, z, range(len(z)))


@dataclass(frozen=True)
class ProximityBound:
    """At this w_max, ‖z − g‖₁ ≤ `copies` and Δ ≤ `weight`."""

    w: int
    copies: int
    weight: int

    @property
    def name(self) -> str:
        return f"‖z − g‖₁ ≤ {self.copies} and Δ ≤ {self.weight}"

    def check(self) -> Evidence:
        w, unknowns = self.w, _Unknowns(self.w)
        solver, moved = solver_for(unknowns.is_instance(), PROOF_STEPS), unknowns.moved
        solver.add(unknowns.feasible(moved), unknowns.gained(moved) > 0)
        premises, items = solver.check(), "every n"
        satisfiable = premises == z3.sat
        volume = z3.Sum([weight * x for weight, x in zip(unknowns.weights, moved, strict=True)])
        solver.add(z3.Or(z3.Sum(moved) > self.copies, volume > self.weight))

        def evidence(verdict: Verdict, rounds: int, problem: Knapsack | None = None) -> Evidence:
            scope = f"w_max = {w}; {items}, profit, count and capacity"
            return Evidence(
                self.name, "z3", scope, verdict, rounds, rounds * satisfiable, plain(problem)
            )

        if premises == z3.unknown:
            return evidence("unknown", 0)
        for rounds in range(1, _MAX_ROUNDS + 1):
            answer = solver.check()
            if answer == z3.unsat:
                return evidence("holds-in-scope" if satisfiable else "vacuous", rounds)
            if answer != z3.sat:
                break
            model = solver.model()
            x, p, u, (slack,) = (
                [int(model.eval(value, model_completion=True).as_string()) for value in values]
                for values in (moved, unknowns.profits, unknowns.counts, [unknowns.slack])
            )
            capacity = slack + dot(unknowns.weights, u[:w])
            weights, profits, counts = map(_swap_order, (unknowns.weights, p, u))
            problem = Knapsack(weights, profits, counts, capacity)
            try:
                best, copies, weight = _replay(problem)
            except CheckError:  # `reference` checks the paper's bound itself
                return evidence("refuted", rounds, problem)
            if copies > self.copies or weight > self.weight:
                return evidence("refuted", rounds, problem)
            deleted, added = (+Counter(dict(enumerate(side, 1))) for side in (x[:w], x[w:]))
            if shared := common_subset_sum(deleted, added):
                parts = (
                    (side * w + k - 1, part[k]) for side, part in enumerate(shared) for k in +part
                )
                solver.add(z3.Or(*(moved[i] < k for i, k in parts)))
            else:
                items = "one item a weight and side; every"
                solver.add(
                    unknowns.no_better_along([to - at for to, at in zip(best, x, strict=True)])
                )
        return evidence("unknown", rounds)
