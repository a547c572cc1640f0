"""The lemmas at work on one instance: `reference`'s constructions around `fast`'s optimum."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import SupportsIndex, get_args

from fast._optima import cheapest_optimum
from fast._paper.knapsack import planned_cells
from fast._questions import ARRAYS
from fast._sisters.standard_form import as_knapsack
from knapcheck._formats.model import Instance, question_of
from reference import _costs, _inputs
from reference._errors import InputError, TooLargeError
from reference._knapsack import cuts, partition
from reference._knapsack.partition import Partition
from reference._knapsack.prefix import Prefix, maximal_prefix
from reference._knapsack.proximity import delta, distance
from reference._question import TUPLES, ask_keywords, check_plain, of_problem
from reference._sisters import bounded
from reference._subset_sum import k_sum, layered, reductions
from reference._types import Knapsack, KnapsackMethod, SubsetSum

_MOST_ITEMS = 200_000
_TRACE_STEPS = 2 * 10**8


@dataclass(frozen=True)
class MeasuredBound:
    """A distance from greedy to the closest optimum, beside a statement's bound on it.

    `weights` is the number of different weights over which the distance is measured.
    """

    statement: str
    measure: str
    weights: int
    measured: int
    bound: int


@dataclass(frozen=True)
class KSumLevel:
    """One level of Lemma 6.2's recursion, as it ran on an instance.

    Level i asks whether `t` is in `sums` plus the doubled levels above. `layer_sums` are the subset
    sums of layer i, and `copies` is the size of that layer. The solution takes its `term`, times
    2^i, from those sums; it is None if there is no solution.
    """

    copies: int
    layer_sums: frozenset[int]
    t: int
    sums: frozenset[int]
    term: int | None


@dataclass(frozen=True)
class Explanation:
    """What the paper's lemmas make of one instance. Solutions are in the order of `prefix.items`.

    `partitions` are by the id of their statement. `cells` are those that each method with tables
    plans to fill. `k_sum` asks for the capacity as an exact sum; it is None if its sets would be
    too large.
    """

    prefix: Prefix
    z: tuple[int, ...]
    bounds: tuple[MeasuredBound, ...]
    partitions: dict[str, Partition]
    cells: dict[KnapsackMethod, int]
    k_sum: tuple[KSumLevel, ...] | None


def _problem(instance: object) -> Knapsack:
    question = (
        question_of(instance) if isinstance(instance, Instance) else ask_keywords(TUPLES, instance)
    )
    check_plain(question, "explain")
    if (n := len(question.weights)) > _MOST_ITEMS:
        raise TooLargeError(
            f"explain takes at most {_MOST_ITEMS:,} items, not {n:,}; solve takes more"
        )
    if min(question.amount, *question.weights, 0) < 0:
        raise InputError(
            "explain shows the paper's lemmas, which have no negative weight or target"
        )
    if isinstance(instance, Instance):  # so that the counts are those that it shows
        question = replace(question, counts=instance.counts, unlimited=())
    return bounded.knapsack(question)


def _bounds(prefix: Prefix, z: tuple[int, ...]) -> tuple[MeasuredBound, ...]:
    _, rare, far = cuts.three_groups(prefix)
    groups = {
        ("proximity", "Δ"): partition.one_group(prefix)[0],
        ("partition-two", "Δ outside W*"): cuts.two_groups(prefix)[1],
        ("partition-coarse", "Δ outside W*"): far,
        ("partition-frequent", "Δ of W* ∖ W⁺"): rare,
    }
    deltas = (
        MeasuredBound(
            *names, len(group.W), delta(prefix, z, prefix.with_weight_in(group.W)), group.U
        )
        for names, group in groups.items()
    )
    copies = distance(prefix, z)
    return MeasuredBound("proximity", "‖z − g‖₁", len(prefix.W), copies, 2 * prefix.w_max), *deltas


def _k_sum(problem: SubsetSum) -> tuple[KSumLevel, ...] | None:
    if _costs.of_subset_sum(problem)["layered"].steps > _TRACE_STEPS:
        return None
    capped = reductions.multiplicity_cap(reductions.merged(problem))[1]
    layers = layered.layers(capped.counts)
    sets = [layered.layer_sums(capped.weights, layer).members for layer in layers]
    terms = k_sum.k_sum(sets, 2, capped.target)
    return tuple(
        KSumLevel(sum(layers[i]), sets[i], level.t, level.S, terms[i] if terms else None)
        for i, level in enumerate(k_sum.trace(sets, 2, capped.target))
    )


def explain(
    instance: Mapping[str, object] | Instance,
    *,
    group_size: SupportsIndex | None = None,
    time_limit: float | None = 60,
) -> Explanation:
    """Apply the paper's lemmas to one instance.

    The instance has the keywords of `solve_knapsack` or `solve_subset_sum`, or comes from
    `formats.read`. `group_size` replaces Lemma 4.1's 10⌈√w⌉ weights in each of I₂ and I₃, in
    `partitions`. If the closest optimum is not found within `time_limit` seconds, this raises
    `TimeoutError`.
    """
    problem = _problem(instance)
    prefix = maximal_prefix(problem)
    size = cuts.two_size(prefix.w_max) if group_size is None else group_size
    two = partition.partition(prefix, prefix.W, _inputs.integer(size, "group_size", least=1))
    coarse, frequent = cuts.three_partitions(prefix)
    z = cheapest_optimum(prefix, [1] * len(prefix.items), time_limit)
    arrays = as_knapsack(of_problem(ARRAYS, problem))
    return Explanation(
        prefix,
        z,
        _bounds(prefix, z),
        {"partition-two": two, "partition-coarse": coarse, "partition-frequent": frequent},
        {method: planned_cells(arrays, method) for method in get_args(KnapsackMethod)[1:]},
        _k_sum(problem.as_subset_sum()),
    )
