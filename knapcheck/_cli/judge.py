"""`knapcheck judge`."""

import contextlib
import dataclasses
import itertools
import json
import math
import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from knapcheck._cli import common
from knapcheck._cli.common import Exit
from knapcheck._cli.terminal import print_json, progress_bar, say, warn
from proofs_check._files import write_whole
from reference._errors import InputError

if TYPE_CHECKING:
    from knapcheck._oracle.cases import Case
    from knapcheck._oracle.running.process import Process
    from knapcheck._oracle.session import Report
    from knapcheck._oracle.support import Support

_PANEL = "What the solver supports (default: anything)"
_LOAD_SECONDS = 120


def _whole_number(text: str) -> int:
    match = re.fullmatch(r"([0-9]{1,400})(?:(e|\^)([0-9]{1,3}))?(-1)?", text)
    if not match:
        raise typer.BadParameter(f"{text!r} is not a number such as 1000, 1e9 or 2^63-1")
    base, power = int(match[1]), int(match[3] or 0)
    number: int = (base**power if match[2] == "^" else base * 10**power) - bool(match[4])
    if not 1 <= number < 10**400:
        raise typer.BadParameter(f"{text} is not between 1 and 1e400")
    return number


def _limit(text: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(
        parser=_whole_number, metavar="N", help=text, rich_help_panel=_PANEL
    )
    return option


def judge(
    command: Annotated[
        list[str] | None,
        typer.Argument(metavar="-- COMMAND...", help="The solver. No shell is used."),
    ] = None,
    problem: Annotated[
        Literal["knapsack", "subset-sum"], typer.Option(help="What it solves.")
    ] = "knapsack",
    python: Annotated[
        str | None,
        typer.Option(
            metavar="MODULE:FUNCTION",
            help="Test a callable that takes the instance as keywords. FILE.py:FUNCTION works too.",
        ),
    ] = None,
    text: Annotated[
        str | None,
        typer.Option(
            metavar="LAYOUT",
            help="Start the command for each case, write it plain text such as 'n capacity / "
            "weight profit count' (or pisinger, kplib, jooken), and read the value, or yes "
            "or no.",
        ),
    ] = None,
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
    it reads {"weights", "counts", "target"} and answers {"feasible": true}.

    Example: knapcheck judge --zero-one --max-total 2^31-1 -- ./solver
    """
    if bool(command) == bool(python) or (python and text):
        raise InputError(
            "name one solver: `-- COMMAND`, `--text LAYOUT -- COMMAND` or `--python "
            "MODULE:FUNCTION`"
        )
    if not 0 < timeout < math.inf:
        raise InputError(f"--timeout {timeout}: expected a positive number of seconds")
    common.check_output(save, replay, "--save")
    from knapcheck._formats.layout import Layout
    from knapcheck._oracle.cases import cases
    from knapcheck._oracle.running.process import Process
    from knapcheck._oracle.running.solvers import Program
    from knapcheck._oracle.session import examine
    from knapcheck._oracle.support import Support

    needs = ("weight", "capacity", "profit")[: 3 if problem == "knapsack" else 2]
    layout = Layout(text, "--text", needs) if text is not None else None
    counted = bool(layout and "count" in layout.roles)
    if unlimited and (zero_one or max_count or counted):
        raise InputError("--unlimited cannot go with --zero-one, --max-count or a count in --text")
    support = Support(
        zero_one=zero_one or bool(layout and not counted and not unlimited),
        unlimited=unlimited,
        positive=positive,
        max_items=max_items,
        max_weight=max_weight,
        max_profit=max_profit,
        max_count=max_count,
        max_capacity=max_capacity,
        max_total=max_total,
    )
    host = [sys.executable, "-P", "-m", "knapcheck._oracle.running.python_host", python or ""]
    with contextlib.closing(Process(command or host)) as process, progress_bar() as progress:
        if python and not _takes_counts(process, python) and not unlimited:
            support = dataclasses.replace(support, zero_one=True)
        chosen = (
            _replayed(replay, support) if replay else list(cases(problem, support, effort, seed))
        )
        report = examine(
            Program(process, timeout, layout), chosen, support, progress, shrinking=not replay
        )
    failure, saved = report.failure, None
    if failure and (save or not replay):
        saved = _saved(json.dumps(failure.problem.arguments()) + "\n", save)
    if as_json:
        print_json(
            {
                "verdict": failure.judgement.verdict if failure else "accepted",
                "cases": report.cases,
                "confirmed_by_reference": report.confirmed["reference"],
                "confirmed_by_certificate": report.confirmed["certificate"],
                "reached": report.reached,
                "too_large": report.spared,
                "failures": [failure.as_json() | {"file": saved}] if failure else [],
            }
        )
    elif failure:
        say(f"{failure}\n  passed    {report.cases - 1:,} cases before it")
        if saved:
            say(f"  saved     {saved} (for `solve` and `judge --replay`)")
    else:
        say(f"accepted: {report.cases:,} cases" + ", all 0-1" * support.zero_one)
        by = report.confirmed
        rest = f"; {by[None]:,} are not confirmed" if by[None] else ", which is all of them"
        say(
            f"Expected answers are from fast. reference confirmed {by['reference']:,} and "
            f"certificates {by['certificate']:,}{rest}."
        )
        if not replay:
            _say_how_far(report)
    if failure:
        raise typer.Exit(Exit.CHECK_FAILED)


def _say_how_far(report: "Report") -> None:
    if report.spared:
        say(f"{report.spared:,} more were too large for the solver's time or memory: not judged.")
    say("How far each quantity was taken:")
    for quantity, size in sorted(report.reached.items()):
        shown = f"{size:,}" if size < 1 << 30 else f"2^{size.bit_length() - 1}"
        say(f"  {shown:>13}  {quantity}")


def _takes_counts(process: "Process", spec: str) -> bool:
    from knapcheck._oracle.verdicts import NoAnswer

    if not all(spec.rpartition(":")):
        raise InputError(f"--python {spec!r}: expected MODULE:FUNCTION or FILE.py:FUNCTION")
    try:
        return process.exchange(b"\n", _LOAD_SECONDS, last=False).strip() != b"false"
    except NoAnswer as silence:
        raise InputError(f"--python {spec} cannot be loaded: {silence.detail}") from None


def _replayed(file: str, support: "Support") -> "list[Case]":
    from knapcheck._answers.solving import problem_of
    from knapcheck._oracle.cases import Case
    from knapcheck._oracle.support import admits, as_knapsack, kind_of, shaped

    instances = enumerate(common.read_file(file, None), 1)
    every = [
        Case(given.title or f"{file}/{k}", ("replay",), problem_of(given)) for k, given in instances
    ]
    if support.unlimited:
        every = [
            c._replace(problem=shaped(as_knapsack(c.problem), kind_of(c.problem), support))
            for c in every
        ]
    chosen = [case for case in every if admits(support, case.problem)]
    if not chosen:
        raise InputError(f"{file}: no instance in it is within what the solver supports")
    if len(chosen) < len(every):
        warn(f"note: {len(every) - len(chosen)} instances are outside what the solver supports")
    return chosen


def _saved(text: str, path: Path | None) -> str | None:
    """An earlier failure's file is kept. The verdict is printed even if nothing can be written."""
    names = (Path(f"knapcheck-failure{f'-{k}' * (k > 1)}.json") for k in itertools.count(1))
    path = path or next(
        name
        for name in names
        if not name.exists() or (name.is_file() and name.read_bytes() == text.encode())
    )
    try:
        write_whole(path, text)
    except InputError as error:
        warn(str(error))
        return None
    return str(path)
