"""The names of the judge's problems, apart from their code so that the command line starts fast."""

from typing import Literal

ProblemName = Literal[
    "knapsack",
    "subset-sum",
    "ways",
    "capacities",
    "concave-convolution",
    "sumset",
    "k-sum",
    "digit-split",
]
