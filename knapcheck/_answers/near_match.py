"""A sum that misses the target only by digits that the target does not have."""

from dataclasses import replace

from fast._limits.budget import Budget
from fast._solving import Method, solution_of
from knapcheck._answers.answer import Answer, NearMatch
from reference._ground_truth import dot


def near_match(found: Answer, budget: Budget) -> NearMatch | None:
    """After a "no", look for a sum within the target's rounding. None says nothing."""
    question, within = found.question, found.instance._rounding
    is_no = found.solution.counts is None and not found.limit
    if not (is_no and within > question.terms.tolerance) or question.nearest:
        return None
    wider = replace(question, terms=question.terms._replace(tolerance=within), fewest=False)
    if (counts := solution_of(wider, Method("auto"), budget).counts) is None:
        return None
    total = dot(found.instance.weights, counts)
    return NearMatch(found.weight(total), found.weight(within).normalize())
