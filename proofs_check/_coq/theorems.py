"""Which theorems prove which statement, and the audit of what Coq accepted."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from proofs_check._coq.build import Rejected, Workspace


class Proof(NamedTuple):
    """`assumes` are the cited results on which the statement's running time or odds still rest."""

    theorems: tuple[str, ...]
    assumes: tuple[str, ...] = ()


_PRODUCT = ("a product of n digits takes Õ(n) time",)
_BRINGMANN = (
    "Bringmann's algorithm lists subset sums up to r in Õ(n + r) time, invents none, and misses a "
    "given one with small probability",
)

PROOFS = {
    "proximity": Proof(("proximity", "greedy_prefix", "counts_are_copies")),
    "group-convolution": Proof(
        ("group_convolution_time", "group_convolution", "smawk", "convolution_time")
    ),
    "zero-sum-block": Proof(("zero_sum_block",)),
    "exchange-distinct": Proof(("exchange_distinct",)),
    "exchange-frequent": Proof(("exchange_frequent",)),
    "partition-two": Proof(("partition_two", "partition_by_multiset")),
    "partition-two-time": Proof(("partition_two_time", "greedy_time")),
    "partition-coarse": Proof(("partition_coarse",)),
    "partition-frequent": Proof(("partition_frequent",)),
    "partition-three": Proof(("partition_three", "partition_three_time")),
    "knapsack-two-groups": Proof(("two_groups_time", "knapsack_two_groups")),
    "knapsack-three-groups": Proof(("three_groups_time", "knapsack_three_groups")),
    "knapsack-by-profit": Proof(("by_profit_time", "knapsack_by_profit")),
    "multiplicity-cap": Proof(("multiplicity_cap",)),
    "sumset": Proof(("sumset", "sumset_by_product"), _PRODUCT),
    "k-sum": Proof(("k_sum",), _PRODUCT),
    "digit-split": Proof(("digit_split",)),
    "claim-1": Proof(("claim_1",)),
    "sum-union": Proof(("sum_union",)),
    "dense-reduction": Proof(("dense_reduction",)),
    "subset-proximity": Proof(("subset_proximity",)),
    "special-greedy": Proof(("special_greedy_time",)),
    "dense-decision": Proof(("dense_decision",), _BRINGMANN),
    "subset-sum-layered": Proof(("subset_sum_layered",), _PRODUCT),
    "subset-sum-dense": Proof(("subset_sum_dense",), (*_BRINGMANN, *_PRODUCT)),
    "proximity-tight": Proof(("proximity_tight",)),
    "exchange-elementary": Proof(("exchange_elementary", "exchange_rectangle")),
    "cut-bound": Proof(("cut_bound",)),
    "near-quadratic": Proof(("near_quadratic_time", "knapsack_near_quadratic")),
    "certificates": Proof(("checker_sound",)),
    "fast-losses": Proof(("losses_add",)),
    "fast-gcd": Proof(("gcds_round",)),
    "fast-window": Proof(("window_suffices",)),
    "fast-frontier": Proof(("live_states_stay",)),
    "fast-residues": Proof(("residues_bound", "counted_residues_bound", "coarse_costs_bound")),
    "fast-tent": Proof(("split_bound",)),
    "fast-cardinality": Proof(("prices_bound",)),
    "fast-departures": Proof(("departures_are_affordable",)),
    "fast-meeting": Proof(("halves_meet",)),
    "fast-folding": Proof(("folding_skips_no_count",)),
}
_STATEMENT_FILES = (
    "Additive",
    "Proximity",
    "Solvers",
    "Times",
    "Deciders",
    "Rules",
    "Certificates",
)
_CLOSED = "Closed under the global context"
_FORBIDDEN = re.compile(
    r"\b(Admitted|admit|give_up|Axioms?|Parameters?|Conjecture|Unset|bypass_check|Declare|Load)\b"
)
_COMMENT = re.compile(r"\(\*.*?\*\)", re.DOTALL)


def statements(texts: Mapping[str, str]) -> dict[str, tuple[str, str]]:
    """Each theorem's file, and its statement as that file has it, with its comment."""
    return {
        match[1]: (file, paragraph.strip())
        for file in _STATEMENT_FILES
        for paragraph in texts[file].split("\n\n")
        if (match := re.search(r"^Definition (\w+)", paragraph, re.MULTILINE))
    }


def audit(space: Workspace, texts: Mapping[str, str]) -> None:
    """Each theorem has its statement's type and an example, and neither assumes anything."""
    for name, text in texts.items():
        if word := _FORBIDDEN.search(_COMMENT.sub("", text)):
            raise Rejected(f"{name}.v has the word {word[0]}")
    known = statements(texts)
    names = [name for proof in PROOFS.values() for name in proof.theorems]
    lines = [f"Require {' '.join(texts)}.", "Import Premises."]
    for name in names:
        home = next((f for f, text in texts.items() if f"Theorem {name} " in text), None)
        if home is None or name not in known:
            raise Rejected(f"there is no theorem {name} with its statement")
        claim = f"{known[name][0]}.{name}"
        lines += [
            f"Definition {name} : {claim} /\\ premises {claim} :=",
            f"  conj {home}.{name} Examples.{name}_met.",
        ]
    # Asked once, as each question walks through the standard library again.
    lines += [f"Definition everything := ({', '.join(names)}).", "Print Assumptions everything."]
    assume_nothing(space.run("Audit", "\n".join(lines), keep=True))


def assume_nothing(printed: str) -> None:
    if printed != f"{_CLOSED}\n":
        raise Rejected("Print Assumptions: " + " ".join(printed.split())[:600])
