"""`knapcheck solve`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from knapcheck._cli import common
from knapcheck._cli.common import Exit
from knapcheck._cli.terminal import print_json, print_table, progress_bar, say
from knapcheck._formats.exact_json import to_json
from knapcheck._formats.model import label
from proofs_check._files import write_whole
from reference._errors import InputError
from reference._types import KnapsackSolution

if TYPE_CHECKING:
    from knapcheck._answers.solving import Answer

Method = Literal[
    "auto",
    "bellman",
    "cubic",
    "two-groups",
    "three-groups",
    "by-profit",
    "near-quadratic",
    "layered",
    "dense",
]
_SHOWN_ITEMS = 40


def solve(
    file: common.File,
    method: Annotated[
        Method,
        typer.Option(help="layered and dense are for subset sum; auto and bellman for both."),
    ] = "auto",
    cross_check: Annotated[
        bool, typer.Option("--cross-check", help="Solve again by an independent implementation.")
    ] = False,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="For each instance. Exit 3 if reached.")
    ] = None,
    memory_limit: Annotated[
        str | None, typer.Option(metavar="SIZE", help="Such as 2G. Default: half of the memory.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(help="Also write the result: the items for .csv or .tsv, otherwise JSON."),
    ] = None,
    all_items: Annotated[
        bool, typer.Option("--all", help=f"List every item taken, not the first {_SHOWN_ITEMS}.")
    ] = False,
    seed: common.Seed = 0,
    as_json: common.Json = False,
    capacity: common.Capacity = None,
    target: common.Target = None,
    format: common.FormatOption = None,
    decimal_mark: common.Mark = None,
    encoding: common.Encoding = None,
    column: common.Columns = None,
) -> None:
    """Solve the instances in a file exactly, and list the items to take.

    Example: knapcheck solve items.csv --capacity 50 --cross-check
    """
    common.check_seconds(time_limit, "--time-limit")
    memory = None if memory_limit is None else common.size_in_bytes(memory_limit)
    common.check_output(output, file, "--output")
    instances = common.read_file(file, format, capacity, target, decimal_mark, encoding, column)
    delimiter = output and {".csv": ",", ".tsv": "\t"}.get(output.suffix.lower())
    if delimiter and len(instances) > 1:
        raise InputError(f"--output {output} holds one instance, not {len(instances)}: use .json")

    from knapcheck._answers.solving import Request, answer
    from knapcheck._formats.writer import table

    with progress_bar() as progress:
        request = Request(method, time_limit, memory, seed, cross_check, progress)
        answers = [answer(instance, request) for instance in instances]
    documents = [found.as_json() for found in answers]
    document = documents[0] if len(documents) == 1 else documents
    if output and delimiter:
        taken = answers[0].solution.counts or (0,) * len(instances[0].weights)
        write_whole(output, table(instances[0], delimiter, taken=taken))
    elif output:
        write_whole(output, to_json(document) + "\n")
    if as_json:
        print_json(document)
    else:
        for k, found in enumerate(answers):
            if found.instance.title or len(answers) > 1:
                say("\n" * (k > 0) + (found.instance.title or f"instance {k + 1}"))
            _print_answer(found, all_items)
    if any(check.agrees is False for found in answers for check in found.checks.values()):
        raise typer.Exit(Exit.CHECK_FAILED)
    if any(found.solution.limit for found in answers):
        raise typer.Exit(Exit.LIMIT)


def _print_answer(found: "Answer", all_items: bool) -> None:
    instance, solution = found.instance, found.solution
    stopped = f"stopped at the {solution.limit} limit"
    if isinstance(solution, KnapsackSolution):
        bound = f"{stopped}; the optimum is at most {found.profit(solution.upper_bound):f}"
        say(
            f"value   {found.profit(solution.value):f} ({'optimal' if solution.optimal else bound})"
        )
        say(f"weight  {found.weight(solution.weight):f} of {found.weight(instance.capacity):f}")
    elif solution.feasible:
        say(f"yes: these items sum to {found.weight(instance.capacity):f}")
    elif solution.limit:
        say(f"unknown: {stopped}")
    else:
        doubt = "" if solution.certain else " (randomized search: not certain)"
        say(f"no: no selection sums to {found.weight(instance.capacity):f}{doubt}")
    for check in found.checks.values():
        say(f"check   {check.text}")
    taken = [(i, copies) for i, copies in enumerate(solution.counts or ()) if copies]
    rows = [
        [
            label(instance, i),
            f"{copies} of {instance.counts[i]}",
            f"{found.weight(instance.weights[i]):f}",
            *([f"{found.profit(instance.profits[i]):f}"] if instance.profits else []),
        ]
        for i, copies in (taken if all_items else taken[:_SHOWN_ITEMS])
    ]
    if rows:
        say()
        print_table(["item", "take", "weight", "profit"][: len(rows[0])], rows)
    if len(rows) < len(taken):
        say(f"and {len(taken) - len(rows)} more items: see --all, --json or --output")
