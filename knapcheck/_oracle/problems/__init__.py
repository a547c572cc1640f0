"""The problems that the judge knows."""

from knapcheck._oracle.problem import Problem
from knapcheck._oracle.problems.blocks import ConcaveConvolution, DigitSplit, KSum, Sumset
from knapcheck._oracle.problems.knapsack import Capacities, KnapsackProblem
from knapcheck._oracle.problems.subset_sum import SubsetSumProblem, Ways
from knapcheck._oracle.running.printed import Prints
from knapcheck._oracle.support import Support
from reference._errors import InputError

PROBLEMS: dict[str, type[Problem]] = {
    kind.name: kind
    for kind in (
        KnapsackProblem,
        SubsetSumProblem,
        Ways,
        Capacities,
        ConcaveConvolution,
        Sumset,
        KSum,
        DigitSplit,
    )
}


def named(name: str, support: Support) -> type[Problem]:
    """Return the problem of this name, if everything that `support` sets applies to it."""
    if name not in PROBLEMS:
        raise InputError(f"problem is {name!r}: expected one of {', '.join(PROBLEMS)}")
    PROBLEMS[name].check_options(support)
    if support.prints is not None:
        Prints(support.prints)  # refuses unknown words before any case is asked
    return PROBLEMS[name]
