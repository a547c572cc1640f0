"""The one list of statements."""

from lemmas._model import Statement
from lemmas._ours import fast_solvers
from lemmas._paper import additive, knapsack, partitions, subset_sum

STATEMENTS: tuple[Statement, ...] = (
    knapsack.PROXIMITY,
    knapsack.GROUP_CONVOLUTION,
    *additive.STATEMENTS,
    *partitions.STATEMENTS,
    *knapsack.THEOREMS,
    *subset_sum.STATEMENTS,
    knapsack.TIGHT_PROXIMITY,
    *fast_solvers.STATEMENTS,
)
