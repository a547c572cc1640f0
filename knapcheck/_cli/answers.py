"""An answer of `solve`, as text."""

import sys
from collections.abc import Sequence

from knapcheck._answers.answer import Answer
from knapcheck._answers.reasons import in_words
from knapcheck._cli.terminal import print_table, say
from knapcheck._formats.model import label
from reference._printing import one_line
from reference._types import CoverSolution, KnapsackSolution

SHOWN_ITEMS = 40


def _verdict(found: Answer) -> None:
    solution, bound = found.solution, f"{found.weight(found.instance.capacity):f}"
    stopped = f"stopped at the {solution.limit} limit"
    sized, near = in_words(found.question.terms, found.instance.weight_decimals)
    if isinstance(solution, KnapsackSolution):
        optimal = "optimal" + f" among selections{sized}" * bool(sized)
        gap = f"{stopped}; the optimum is at most {found.profit(solution.upper_bound):f}"
        say(f"value   {found.profit(solution.value):f} ({optimal if solution.optimal else gap})")
        say(f"weight  {found.weight(solution.weight):f} of {bound}")
    elif isinstance(solution, CoverSolution) and solution.feasible:
        gap = f"{stopped}; the optimum is at least {found.profit(solution.lower_bound or 0):f}"
        status = "optimal" if solution.optimal else gap
        say(f"cost    {found.profit(solution.value or 0):f} ({status})")
        say(f"weight  {found.weight(solution.weight or 0):f} for a demand of {bound}")
    elif isinstance(solution, CoverSolution):
        say(f"no: all the items together weigh less than {bound}")
    elif solution.counts is not None:
        reached = f"{found.sum_of(solution.counts):f}, " * bool(near)
        doubt = f" ({stopped}: fewer may do)" * bool(solution.limit)
        if any(solution.counts) or not found.instance.weights:
            say(f"yes: these items sum to {reached}{near}{bound}{doubt}")
        else:
            say(f"yes: no items at all sum to {reached}{near}{bound}; --min-items 1 asks for some")
    elif solution.limit:
        say(f"unknown: {stopped}")
    else:
        doubt = "" if solution.certain else " (randomized search: not certain)"
        say(f"no: no selection{sized} sums to {near}{bound}{doubt}")


def _selection(found: Answer, counts: Sequence[int], all_items: bool, title: str = "") -> None:
    instance, taken = found.instance, [(i, copies) for i, copies in enumerate(counts) if copies]
    rows = [
        [
            label(instance, i),
            f"{copies} of {'any' if i in instance.unlimited else instance.counts[i]}",
            f"{found.weight(instance.weights[i]):f}",
            *([f"{found.profit(instance.profits[i]):f}"] if instance.profits else []),
        ]
        for i, copies in (taken if all_items else taken[:SHOWN_ITEMS])
    ]
    if title or rows:
        say(f"\n{title}" * bool(title))
    if rows:
        worth = "cost" if found.question.kind == "cover" else "profit"
        print_table(["item", "take", "weight", worth][: len(rows[0])], rows)
    if len(rows) < len(taken):
        say(f"and {len(taken) - len(rows)} more items: see --all, --json or --output")


def _print_answer(found: Answer, all_items: bool) -> None:
    _verdict(found)
    listing, nearest = found.listing, None if found.solution.counts is not None else found.nearest
    sides = [("below", nearest.below), ("above", nearest.above)] if nearest else []
    for name, side in sides:
        doubt = " (a limit was reached: there may be a nearer one)" * bool(
            nearest and nearest.limit
        )
        say(f"{name}   {f'{found.weight(side.sum):f}' if side else 'none'}{doubt}")
    if near := found.near_match:
        say(f"near    {near.sum:f} is within the target's rounding: give --within {near.within:f}")
    if found.reason and found.certificate and found.certificate.proof:
        say(f"why     {found.reason}")
    elif not (found.reason or found.limit or found.checks):
        say("why     the solver's search alone: --cross-check looks longer for a proof")
    for check in found.checks.values():
        say(f"check   {check.text}")
    say(f"read    {found.instance.layout}")
    for k, counts in enumerate(listing.ways() if listing else (), start=1):
        reached = f": {found.sum_of(counts):f}" * bool(found.question.terms.tolerance)
        _selection(found, counts, all_items, f"way {k}{reached}")
        sys.stdout.flush()  # the next may be long in coming
    if not (listing and listing.count):
        _selection(found, found.solution.counts or (), all_items)
    for name, side in sides:
        if side:
            _selection(found, side.counts, all_items, f"{name}: {found.weight(side.sum):f}")
    if listing:
        rest = "that is all" if listing.complete else "there are more"
        rest += "" if listing.longest is None else f" of size {listing.longest} or less"
        rest = f"stopped at the {listing.limit} limit" if listing.limit else rest
        say(f"\nways    {listing.count}, and {rest}")


def print_answers(answers: Sequence[Answer], all_items: bool) -> None:
    """Print each answer under its title. Its ways are found meanwhile."""
    for k, found in enumerate(answers):
        if k:
            say()
        if found.instance.title:
            say(f"title   {one_line(found.instance.title)}")
        elif len(answers) > 1:
            say(f"instance {k + 1}")
        _print_answer(found, all_items)
