"""`knapcheck solve`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from knapcheck._answers.answer import Answer
from knapcheck._cli import common
from knapcheck._cli.answers import SHOWN_ITEMS, print_answers
from knapcheck._cli.common import Exit
from knapcheck._cli.terminal import progress_bar
from knapcheck._formats.exact_json import to_json
from proofs_check._files import write_whole
from reference._errors import InputError

MethodName = Literal[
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
_TABLES = (".csv", ".tsv", ".xlsx")


def _as_json(answers: list[Answer]) -> str:
    documents = [found.as_json() for found in answers]
    return to_json(documents[0] if len(documents) == 1 else documents) + "\n"


def _as_table(found: Answer, kind: str) -> str | bytes:
    from knapcheck._formats.writer import columns_of, table

    taken = found.solution.counts or (0,) * len(found.instance.weights)
    columns = columns_of(found.instance, taken=taken)
    if kind == ".xlsx":
        from knapcheck._formats.workbook.writer import as_workbook

        return as_workbook(columns)
    return table(columns, "," if kind == ".csv" else "\t")


def solve(
    file: common.File,
    method: Annotated[
        MethodName,
        typer.Option(help="layered and dense are for subset sum; auto and bellman for both."),
    ] = "auto",
    cross_check: Annotated[
        bool,
        typer.Option(
            "--cross-check", help="Solve again independently; if that is slow, check a certificate."
        ),
    ] = False,
    certificate: Annotated[
        Path | None, typer.Option(metavar="OUT.json", help="Also write the proof of the answer.")
    ] = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="For each instance. Exit 3 if reached.")
    ] = None,
    memory_limit: Annotated[
        str | None, typer.Option(metavar="SIZE", help="Such as 2G. Default: half of the memory.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            help="Also write the result: the items for .csv, .tsv or .xlsx, otherwise JSON."
        ),
    ] = None,
    all_items: Annotated[
        bool, typer.Option("--all", help=f"List every item taken, not the first {SHOWN_ITEMS}.")
    ] = False,
    nearest: Annotated[
        bool,
        typer.Option(
            "--nearest",
            help="Also the nearest sums below and above the target.",
            rich_help_panel=common.QUESTIONS,
        ),
    ] = False,
    fewest: Annotated[
        bool,
        typer.Option(
            "--fewest",
            help="Hit the target with the fewest copies.",
            rich_help_panel=common.QUESTIONS,
        ),
    ] = False,
    solutions: Annotated[
        int | None,
        typer.Option(
            min=1,
            max=10**9,
            metavar="K",
            help="List up to K ways to hit the target, the shortest first.",
            rich_help_panel=common.QUESTIONS,
        ),
    ] = None,
    at_least: Annotated[
        str | None,
        typer.Option(
            metavar="D",
            help="The cheapest cover of this demand; the profit column is the cost.",
            rich_help_panel=common.QUESTIONS,
        ),
    ] = None,
    within: common.Within = None,
    min_items: common.MinItems = None,
    max_items: common.MaxItems = None,
    any_order: Annotated[
        bool,
        typer.Option(
            "--any-order",
            help="List the ways as they are found, which can be far quicker.",
            rich_help_panel=common.QUESTIONS,
        ),
    ] = False,
    seed: common.Seed = 0,
    as_json: common.Json = False,
    capacity: common.Capacity = None,
    target: common.Target = None,
    format: common.FormatOption = None,
    decimal_mark: common.Mark = None,
    encoding: common.Encoding = None,
    column: common.Columns = None,
    negative: common.Negative = None,
    sheet: common.Sheet = None,
    hidden_rows: common.Hidden = None,
    layout: common.LayoutOption = None,
    zero_one: common.ZeroOne = False,
    unlimited: common.Unlimited = False,
) -> None:
    """Solve the instances in a file exactly, and list the items to take.

    Example: knapcheck solve items.csv --capacity 50 --cross-check
    """
    common.check_seconds(time_limit, "--time-limit")
    memory = None if memory_limit is None else common.size_in_bytes(memory_limit)
    if any_order and not solutions:
        raise InputError("--any-order needs --solutions K")
    kind = output.suffix.lower() if output else ""
    if kind in (".xls", ".ods"):
        raise InputError(f"--output {output}: a workbook is written as .xlsx")
    common.check_output(output, file, "--output")
    common.check_output(certificate, file, "--certificate")
    if output and certificate and output.resolve() == certificate.resolve():
        raise InputError("--output and --certificate name one file")

    from fast._solving import Method
    from knapcheck._answers.solving import Request, answer
    from knapcheck._formats import certificates
    from knapcheck._formats.reader import read

    instances = read(
        file,
        capacity=capacity,
        target=target,
        demand=at_least,
        tolerance=within,
        min_items=min_items,
        max_items=max_items,
        fewest=fewest,
        nearest=nearest,
        zero_one=zero_one,
        unlimited=unlimited,
        format=format,
        decimal_mark=decimal_mark,
        encoding=encoding,
        columns=common.columns_named(column),
        layout=layout,
        sheet=sheet,
        hidden_rows=hidden_rows,
        negative=negative or (),
    )
    common.noted(instances)
    if kind in _TABLES and (instances[0].nearest or solutions):
        raise InputError(f"--output {output} holds one selection: use .json")
    if kind in _TABLES and len(instances) > 1:
        raise InputError(f"--output {output} holds one instance, not {len(instances)}: use .json")
    with progress_bar() as progress:
        request = Request(
            Method(method, seed=seed),
            time_limit=time_limit,
            memory_limit=memory,
            progress=progress,
            cross_check=cross_check,
            certify=certificate is not None,
            solutions=solutions,
            any_order=any_order,
            as_json=as_json or output is not None,
        )
        answers = [answer(instance, request) for instance in instances]
        for listing in (found.listing for found in answers if found.listing and as_json):
            for _ in listing.ways(progress):
                pass
    proofs = [found.certificate for found in answers if found.certificate]
    if certificate and proofs:
        write_whole(certificate, certificates.dumps(proofs))
    # The file comes first where it can, so that a closed pipe does not lose it.
    prints_the_ways = bool(solutions) and not as_json
    if prints_the_ways:
        print_answers(answers, all_items)
    if output:
        write_whole(output, _as_table(answers[0], kind) if kind in _TABLES else _as_json(answers))
    if as_json:
        print(_as_json(answers), end="")
    elif not prints_the_ways:
        print_answers(answers, all_items)
    if any(check.agrees is False for found in answers for check in found.checks.values()):
        raise typer.Exit(Exit.CHECK_FAILED)
    unproved = sum(not (found.certificate and found.certificate.exact) for found in answers)
    if any(found.limit for found in answers) or (certificate and unproved):
        raise typer.Exit(Exit.LIMIT)
