"""Which proofs and checks belong to which entry of the catalogue."""

from collections.abc import Sequence
from typing import Protocol, runtime_checkable

from lemmas import ERRATA, STATEMENTS
from lemmas._model import Checkable
from proofs_check._claims import (
    at_size,
    certified,
    far_optima,
    fast_blocks,
    fast_kernels,
    fast_rules,
    fast_sisters,
    fast_twins,
    formulas,
    limits,
    partitions,
)
from proofs_check._proofs import constants, exponents, fast_bounds, knapsack, subset_sum
from proofs_check._search.symbolic_proximity import ProximityBound
from proofs_check._verify.evidence import Effort, Evidence


@runtime_checkable
class Obligation(Protocol):
    """What z3 or SymPy decides by itself."""

    @property
    def name(self) -> str: ...
    def check(self) -> Evidence: ...


Check = Checkable | Obligation

_SHARED_ARGUMENT = (
    constants.divisor_keeps_the_spread,
    constants.interval_is_long,
    constants.blocks_land,
)
_PARTITION = (knapsack.exchange_of_two_items,)

PROOFS: dict[str, tuple[Obligation, ...]] = {
    "proximity": (knapsack.walk_stays_near_zero,),
    "proximity-tight": (
        knapsack.walk_stays_near_zero,
        knapsack.tight_family,
    ),
    "group-convolution": (
        knapsack.continuation_is_monge,
        knapsack.continuation_never_wins,
    ),
    "exchange-distinct": (
        constants.distinct_needs_large_w,
        constants.distinct_is_dense,
        constants.distinct_margin,
        constants.distinct_is_ample,
        *_SHARED_ARGUMENT,
    ),
    "exchange-frequent": (
        constants.frequent_needs_large_w,
        constants.frequent_is_dense,
        constants.frequent_is_ample,
        *_SHARED_ARGUMENT,
    ),
    "partition-two": _PARTITION,
    "partition-coarse": _PARTITION,
    "partition-frequent": _PARTITION,
    "knapsack-two-groups": (exponents.five_halves_is_optimal, exponents.TWO_GROUPS),
    "knapsack-three-groups": (exponents.twelve_fifths_is_optimal, exponents.THREE_GROUPS),
    "multiplicity-cap": (subset_sum.cap_keeps_close_solutions,),
    "k-sum": (subset_sum.k_sum_step,),
    "digit-split": (subset_sum.digit_split_step,),
    "claim-1": (subset_sum.claim_1_base, subset_sum.claim_1_step),
    "sum-union": (subset_sum.sum_union_step,),
    "subset-sum-dense": (exponents.RADIUS,),
    "fast-losses": (fast_bounds.useful_moves_are_kept,),
    "fast-frontier": (fast_bounds.completions_pay_for_the_distance,),
    "fast-gcd": (fast_bounds.rounding_skips_no_multiple,),
    "fast-window": (fast_bounds.proximity_keeps_enough_copies,),
    "fast-overflow": (fast_bounds.narrow_numbers_do_not_overflow,),
}

_PRINTED: dict[int, tuple[Obligation, ...]] = {
    2: (subset_sum.printed_claim_1_step,),
    3: (subset_sum.printed_digit_split_step,),
}

_CLAIMED_IN = (
    partitions,
    fast_sisters,
    fast_rules,
    fast_blocks,
    fast_kernels,
    fast_twins,
    formulas,
    at_size,
    far_optima,
    certified,
    limits,
)


def _bounded_searches(id: str, effort: Effort) -> tuple[Obligation, ...]:
    weights = range(2, 6 if effort == "quick" else 8)
    if id == "proximity":
        return tuple(ProximityBound(w, 2 * w, 2 * w * w) for w in weights)
    tight = tuple(ProximityBound(w, 2 * w - 2, (w - 1) * (2 * w - 1)) for w in weights)
    return tight if id == "proximity-tight" else ()


def checks(owner: str, effort: Effort) -> Sequence[Check]:
    """`owner` is a statement's id, or "printed N" or "repaired N" for an erratum."""
    kind, _, number = owner.partition(" ")
    if number:
        erratum = ERRATA[int(number) - 1]
        if kind == "printed":
            return (*erratum._as_printed, *_PRINTED.get(erratum.id, ()))
        return (erratum._repaired,)
    claims = next(statement._claims for statement in STATEMENTS if statement.id == owner)
    ours = (claim for module in _CLAIMED_IN for claim in module.CLAIMS.get(owner, ()))
    return (*PROOFS.get(owner, ()), *_bounded_searches(owner, effort), *claims, *ours)
