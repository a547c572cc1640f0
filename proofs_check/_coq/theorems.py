"""Which theorems prove which statement, and the audit of what Coq accepted."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from proofs_check._coq.build import Rejected, Workspace


class Proof(NamedTuple):
    """`assumes` are the cited results on which the statement's running time or odds still rest."""

    theorems: tuple[str, ...]
    assumes: tuple[str, ...] = ()


_SMAWK = ("SMAWK fills a table's cell in constant time (Aggarwal et al.)",)
_PRODUCT = ("a product of n digits takes Õ(n) time",)
_BRINGMANN = (
    "never_invents, and with high probability misses_nothing: Bringmann's randomized subset sum",
)

PROOFS = {
    "proximity": Proof(("proximity", "greedy_prefix", "counts_are_copies")),
    "group-convolution": Proof(("group_convolution", "rows_are_concave"), _SMAWK),
    "zero-sum-block": Proof(("zero_sum_block",)),
    "exchange-distinct": Proof(("exchange_distinct",)),
    "exchange-frequent": Proof(("exchange_frequent",)),
    "partition-two": Proof(("partition_two", "partition_by_multiset")),
    "partition-coarse": Proof(("partition_coarse",)),
    "partition-frequent": Proof(("partition_frequent",)),
    "partition-three": Proof(("partition_three",)),
    "knapsack-two-groups": Proof(("knapsack_two_groups",), _SMAWK),
    "knapsack-three-groups": Proof(("knapsack_three_groups",), _SMAWK),
    "knapsack-by-profit": Proof(("knapsack_by_profit",), _SMAWK),
    "multiplicity-cap": Proof(("multiplicity_cap",)),
    "sumset": Proof(("sumset", "sumset_by_product"), _PRODUCT),
    "k-sum": Proof(("k_sum",), _PRODUCT),
    "digit-split": Proof(("digit_split",)),
    "claim-1": Proof(("claim_1",)),
    "sum-union": Proof(("sum_union",)),
    "dense-reduction": Proof(("dense_reduction",)),
    "subset-proximity": Proof(("subset_proximity",)),
    "dense-decision": Proof(("dense_decision",), _BRINGMANN),
    "subset-sum-layered": Proof(("subset_sum_layered",), _PRODUCT),
    "subset-sum-dense": Proof(("subset_sum_dense",), (*_BRINGMANN, *_PRODUCT)),
    "proximity-tight": Proof(("proximity_tight",)),
    "exchange-elementary": Proof(("exchange_elementary", "exchange_rectangle")),
    "cut-bound": Proof(("cut_bound",)),
    "near-quadratic": Proof(("knapsack_near_quadratic",), _SMAWK),
    "fast-losses": Proof(("losses_add",)),
    "fast-gcd": Proof(("gcds_round",)),
    "fast-window": Proof(("window_suffices",)),
    "fast-frontier": Proof(("live_states_stay",)),
    "fast-residues": Proof(("residues_bound", "counted_residues_bound", "coarse_costs_bound")),
    "fast-tent": Proof(("tent_bound",)),
    "fast-cardinality": Proof(("prices_bound",)),
    "fast-departures": Proof(("departures_are_affordable",)),
    "fast-meeting": Proof(("halves_meet", "rounding_keeps_solutions")),
    "fast-folding": Proof(("folding_skips_no_count",)),
    "fast-subset-sum": Proof(("below_its_residue",)),
}
_STATEMENT_FILES = ("Additive", "Proximity", "Solvers", "Deciders", "Rules")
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
    printed = space.run("Audit", "\n".join(lines), keep=True)
    if printed != f"{_CLOSED}\n":
        raise Rejected("Print Assumptions: " + " ".join(printed.split())[:600])
