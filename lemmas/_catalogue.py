"""The one list of statements, by the section that makes them."""

from lemmas._model import Statement
from lemmas._ours import exchange, fast_solvers, sisters
from lemmas._ours.knapsack import NEAR_QUADRATIC, TIGHT_PROXIMITY
from lemmas._paper import additive, knapsack, partitions, subset_sum

SECTIONS: dict[str, tuple[Statement, ...]] = {
    "2 Preliminaries": (knapsack.PROXIMITY, knapsack.GROUP_CONVOLUTION, *additive.STATEMENTS[:2]),
    "3 The exchange argument": additive.STATEMENTS[2:],
    "4, 5 Knapsack": (*partitions.STATEMENTS, *knapsack.THEOREMS),
    "6 Subset sum": subset_sum.STATEMENTS,
    "Ours": (TIGHT_PROXIMITY, *exchange.STATEMENTS, NEAR_QUADRATIC),
    "Sister questions": sisters.STATEMENTS,
    "Ours, on fast": fast_solvers.STATEMENTS,
}
STATEMENTS = tuple(statement for section in SECTIONS.values() for statement in section)
