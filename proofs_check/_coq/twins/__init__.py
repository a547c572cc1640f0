"""Each executable definition, as a Coq term beside the value that its Python twin gives."""

from proofs_check._coq.twins import checker, knapsack, rules, subset_sum

TWINS = (*knapsack.TWINS, *subset_sum.TWINS, *rules.TWINS, *checker.TWINS)
