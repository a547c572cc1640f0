"""`knapcheck judge`."""

import math
import time
from pathlib import Path
from typing import Annotated, get_args

import typer

from knapcheck._cli import common, solver_options
from knapcheck._cli.common import Exit
from knapcheck._cli.solver_options import whole_number
from knapcheck._cli.terminal import print_json, progress_bar, warn
from knapcheck._oracle.names import ProblemName
from reference._errors import InputError

_PANEL = "What the solver supports (default: any whole numbers that are not negative)"


def _limit(text: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(
        parser=whole_number, metavar="N", help=text, rich_help_panel=_PANEL
    )
    return option


def judge(
    command: solver_options.Command = None,
    problem: Annotated[
        ProblemName,
        typer.Option(metavar="NAME", help=f"What it solves: {', '.join(get_args(ProblemName))}."),
    ] = "knapsack",
    python: solver_options.Python = None,
    text: solver_options.Text = None,
    prints: solver_options.Prints = None,
    arguments: solver_options.Arguments = None,
    ratio: Annotated[
        str | None,
        typer.Option(
            metavar="SHARE",
            help="Accept this share of the optimum, such as 9/10, and search for the worst case.",
        ),
    ] = None,
    within: Annotated[
        str | None, typer.Option(metavar="T", help="It takes any sum within T of the target.")
    ] = None,
    keep_going: Annotated[
        bool, typer.Option("--keep-going", help="Report one failure of each kind.")
    ] = False,
    replay: Annotated[
        str | None, typer.Option(metavar="FILE", help="Run only the instances in this file.")
    ] = None,
    save: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Where a failure goes. Default: a new knapcheck-failure*.json."
        ),
    ] = None,
    timeout: Annotated[float, typer.Option(metavar="SECONDS", help="For each case.")] = 10,
    budget: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="For the whole run. What does not fit is not judged."),
    ] = None,
    zero_one: Annotated[
        bool, typer.Option("--zero-one", help="Every count is 1.", rich_help_panel=_PANEL)
    ] = False,
    unlimited: Annotated[
        bool, typer.Option("--unlimited", help="Every count is null.", rich_help_panel=_PANEL)
    ] = False,
    positive: Annotated[
        bool,
        typer.Option(
            "--positive", help="No number is 0, and there are items.", rich_help_panel=_PANEL
        ),
    ] = False,
    items_fit: Annotated[
        bool,
        typer.Option(
            "--items-fit", help="There are items, and each fits by itself.", rich_help_panel=_PANEL
        ),
    ] = False,
    signed: Annotated[
        bool,
        typer.Option(
            "--signed", help="Weights and targets may be negative.", rich_help_panel=_PANEL
        ),
    ] = False,
    decimals: Annotated[
        int,
        typer.Option(
            metavar="K",
            help="Numbers have up to K decimal places. Python gets floats.",
            rich_help_panel=_PANEL,
        ),
    ] = 0,
    max_items: Annotated[int | None, _limit("The most items.")] = None,
    max_weight: Annotated[int | None, _limit("The largest weight.")] = None,
    max_profit: Annotated[int | None, _limit("The largest profit.")] = None,
    max_count: Annotated[int | None, _limit("The most copies of an item.")] = None,
    max_capacity: Annotated[
        int | None, _limit("The largest capacity or target. Set it for a table-based solver.")
    ] = None,
    max_total: Annotated[
        int | None, _limit("The largest total weight or profit, such as 2^63-1.")
    ] = None,
    effort: common.Effort = "quick",
    seed: common.Seed = 0,
    as_json: common.Json = False,
) -> None:
    """Test someone else's solver, and shrink the first failure to a minimal instance.

    The command reads one instance a line, {"weights", "profits", "counts", "capacity"}, and answers
    each with one flushed line, {"value": 7, "counts": [1, 0]}; counts is optional. For subset sum
    it reads {"weights", "counts", "target"} and answers {"feasible": true}. A building
    block reads the keywords of the library's function and answers {"result": ...}.

    Example: knapcheck judge --zero-one --max-total 2^31-1 -- ./solver
    """
    for flag, seconds in (("--timeout", timeout), ("--budget", budget)):
        if seconds is not None and not 0 < seconds < math.inf:
            raise InputError(f"{flag} {seconds}: expected a positive number of seconds")
    if unlimited and (zero_one or max_count or signed):
        raise InputError("--unlimited cannot go with --zero-one, --max-count or --signed")
    common.check_input(replay, "--replay")
    common.check_output(save, replay, "--save")
    start = time.monotonic()
    from knapcheck._cli import reports
    from knapcheck._oracle import problems
    from knapcheck._oracle.cases import cases
    from knapcheck._oracle.replay import replayed
    from knapcheck._oracle.running.connection import Connection
    from knapcheck._oracle.running.solvers import deadline_of
    from knapcheck._oracle.session import Session
    from knapcheck._oracle.support import Support, exact

    connection = Connection(command, python, text, arguments)
    support = Support(
        zero_one=zero_one,
        unlimited=unlimited,
        positive=positive,
        items_fit=items_fit,
        signed=signed,
        decimals=decimals,
        max_items=max_items,
        max_weight=max_weight,
        max_profit=max_profit,
        max_count=max_count,
        max_capacity=max_capacity,
        max_total=max_total,
        tolerance=None if within is None else exact(within, "--within"),
        ratio=None if ratio is None else exact(ratio, "--ratio"),
        prints=prints,
    )
    kind = problems.named(problem, support)
    with (
        connection.opened(kind, support, timeout, deadline_of(budget, start)) as (solver, support),
        progress_bar(lines=True) as progress,
    ):
        chosen, left_out = (
            replayed(replay, kind, support, text, lambda note: warn(f"note: {note}"))
            if replay
            else (list(cases(kind, support, effort, seed)), [])
        )
        report = Session(solver, chosen, bool(replay), keep_going, seed, progress).run()
    files = reports.saved(report.failures, save, bool(save or not replay))
    outcome = reports.Outcome(report, files, left_out, kind.source, support.zero_one, bool(replay))
    if as_json:
        print_json(outcome.as_document())
    else:
        outcome.print()
    if report.failures:
        raise typer.Exit(Exit.CHECK_FAILED)
    if not report.cases:
        raise typer.Exit(Exit.LIMIT)
