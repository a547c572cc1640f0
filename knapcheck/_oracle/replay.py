"""The cases of `judge --replay`: a file's own instances, sent as the file has them."""

import contextlib
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from knapcheck._formats import text
from knapcheck._formats.from_json import json_values
from knapcheck._formats.model import Instance, question_of
from knapcheck._formats.reader import read
from knapcheck._oracle.cases import Case
from knapcheck._oracle.problem import Problem
from knapcheck._oracle.problems.items import ItemProblem
from knapcheck._oracle.problems.knapsack import KnapsackProblem
from knapcheck._oracle.problems.subset_sum import SubsetSumProblem
from knapcheck._oracle.support import Support, flag_of, tolerance_in_units
from knapcheck._oracle.verdicts import NoAnswer, whole
from reference._errors import InputError
from reference._printing import one_line
from reference._question import check_plain
from reference._types import Knapsack

TEXT_SUFFIXES = (".txt", ".in")
_REASONS = {
    "zero_one": "its counts are not all 1, and the solver is given 0-1 instances",
    "tolerance": "it has a tolerance, and --within is not given",
    "prints": "a list of weights cannot tell its equal weights apart",
}
Note = Callable[[str], None]


class LeftOut(NamedTuple):
    case: str
    reason: str


def _of_instance(instance: Instance, kind: type[ItemProblem], support: Support) -> ItemProblem:
    """Return a file's instance with at least the decimal places that `support` names."""
    question = question_of(instance)
    check_plain(replace(question, terms=question.terms._replace(tolerance=0)), "--replay")
    if kind in (KnapsackProblem, SubsetSumProblem):  # the file says which of the two it is
        kind = SubsetSumProblem if instance.profits is None else KnapsackProblem
    if instance.profits is None and "profits" in kind.parameters:
        raise InputError(f"--problem {kind.name} needs profits, and the file has a subset sum")
    if instance.weight_decimals and "decimals" not in kind.options:
        raise InputError(f"--problem {kind.name} needs whole weights, and the file has decimals")
    weight_decimals = max(instance.weight_decimals, support.decimals)
    profit_decimals = max(instance.profit_decimals, support.decimals)
    weight_scale = 10 ** (weight_decimals - instance.weight_decimals)
    profit_scale = 10 ** (profit_decimals - instance.profit_decimals)
    weights = tuple(w * weight_scale for w in instance.weights)
    if instance.profits is None or "profits" not in kind.parameters:
        profits, profit_decimals = weights, weight_decimals
    else:
        profits = tuple(p * profit_scale for p in instance.profits)
    given = Knapsack(weights, profits, instance.counts, instance.capacity * weight_scale)
    tolerance = instance.tolerance * weight_scale
    tolerance = tolerance or int(tolerance_in_units(support, weight_decimals))
    if "signed" in kind.options and min((*weights, given.capacity)) < 0:
        support = replace(support, signed=True, unlimited=False)
    return kind(support, given, weight_decimals, profit_decimals, tolerance).like(given)


def _with_items(
    file: str, kind: type[ItemProblem], support: Support, layout: str | None, note: Note
) -> Iterator[tuple[str | None, Problem]]:
    as_sent = layout if Path(file).suffix.lower() in TEXT_SUFFIXES else None
    try:
        instances = read(file, layout=as_sent)
    except InputError:
        if as_sent is None:
            raise
        instances = read(file)
    notes = [said for instance in instances for said in instance.notes]
    if not support.unlimited and any(instance.unlimited for instance in instances):
        notes.append("an unlimited item is sent with enough copies; --unlimited sends null")
    for said in dict.fromkeys(notes):
        note(one_line(said))
    for instance in instances:
        yield instance.title and one_line(instance.title), _of_instance(instance, kind, support)


def _with_integers(value: object) -> object:
    """Read 1.0 and "1" as 1, as in the test vectors. Anything else is left to be refused."""
    if isinstance(value, list):
        return list(map(_with_integers, value))
    with contextlib.suppress(NoAnswer):
        return whole(value, "") if isinstance(value, str) else value
    return value


def _of_keywords(
    file: str, kind: type[Problem], support: Support
) -> Iterator[tuple[None, Problem]]:
    """Read JSON objects with a solver's keywords, as a failure is saved."""
    with text.opened(file) as data:
        for line, keywords in json_values(text.decode(data, None)[0]):
            try:
                if not isinstance(keywords, dict):
                    raise InputError(f"expected an object with {', '.join(kind.parameters)}")
                yield (
                    None,
                    kind.parsed({k: _with_integers(v) for k, v in keywords.items()}, support),
                )
            except InputError as error:
                raise InputError(f"line {line}: {error}") from None


def replayed(
    file: str, kind: type[Problem], support: Support, layout: str | None, note: Note
) -> tuple[list[Case], list[LeftOut]]:
    """Return the cases in a file, and those of its instances that the solver does not support."""
    found = (
        _with_items(file, kind, support, layout, note)
        if issubclass(kind, ItemProblem)
        else _of_keywords(file, kind, support)
    )
    chosen, left_out = [], []
    for k, (title, problem) in enumerate(found, 1):
        case = Case(title or f"{file}/{k}", ("replay",), problem)
        if option := problem.outside():
            left_out.append(
                LeftOut(case.id, _REASONS.get(option, f"{flag_of(option)} rules it out"))
            )
        else:
            chosen.append(case)
    if not chosen:
        first = " ({}: {})".format(*left_out[0]) if left_out else " (it is empty)"
        raise InputError(f"{file}: no instance in it is within what the solver supports{first}")
    return chosen, left_out
