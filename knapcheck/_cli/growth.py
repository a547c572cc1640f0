"""`knapcheck growth`."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal, get_args

import typer

from fast import KnapsackMethod, SubsetSumMethod
from knapcheck._cli import common, solver_options
from knapcheck._cli.common import Exit
from knapcheck._cli.terminal import print_json, print_table, progress_bar, say, say_wrapped
from proofs_check._files import check_writable, write_whole
from reference._errors import InputError

if TYPE_CHECKING:
    from knapcheck._growth.curves import Curve

_METHODS = {"knapsack": get_args(KnapsackMethod), "subset-sum": get_args(SubsetSumMethod)}
# Greedy settles most random subset sums, and a common divisor settles many others.
_FAMILIES = {"knapsack": "uncorrelated", "subset-sum": "almost-divisor"}
_MOST_COUNTED_ITEMS = {"quick": 1 << 18, "full": 1 << 21}
_HEADER = ("solver", "stated", "CPU time", "sizes", "cells", "sizes")
_PANEL = "The instances"


def _fixed(text: str, most: int) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(
        min=1, max=most, metavar="N", help=text, rich_help_panel=_PANEL
    )
    return option


def growth(
    command: solver_options.Command = None,
    method: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="One of the methods of `solve`. Repeatable."),
    ] = None,
    problem: Annotated[
        Literal["knapsack", "subset-sum"] | None,
        typer.Option(help="Default: knapsack, unless a method solves only subset sums."),
    ] = None,
    python: solver_options.Python = None,
    text: solver_options.Text = None,
    prints: solver_options.Prints = None,
    arguments: solver_options.Arguments = None,
    grow: Annotated[
        Literal["weight", "items", "copies"],
        typer.Option(help="What grows.", rich_help_panel=_PANEL),
    ] = "weight",
    family: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="Such as strong. Default: uncorrelated; for subset sum, almost-divisor.",
            rich_help_panel=_PANEL,
        ),
    ] = None,
    weight: Annotated[int | None, _fixed("The largest weight. Default: 100.", 1 << 40)] = None,
    items: Annotated[
        int | None, _fixed("The items. Default: twice a growing weight, or else 20.", 1 << 18)
    ] = None,
    copies: Annotated[
        int | None, _fixed("The most copies of an item. Default: 1.", 1 << 40)
    ] = None,
    time_limit: Annotated[
        float, typer.Option(metavar="SECONDS", help="Stop after the first run that takes longer.")
    ] = 4,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE.svg", help="Also write the log-log plots.")
    ] = None,
    html: common.Html = None,
    effort: Annotated[
        Literal["quick", "full"], typer.Option(help="How far cells are counted.")
    ] = "quick",
    seed: common.Seed = 0,
    as_json: common.Json = False,
) -> None:
    """Measure how a solver's time grows with the weight, the items or the copies.

    The solver is named as for `judge`, or is one of our methods, whose table cells are counted too.
    Every answer is checked.

    Example: knapcheck growth --method cubic --method three-groups --plot growth.svg
    """
    methods = list(dict.fromkeys(method or ()))
    problem = problem or _problem_of(methods)
    for name in (name for name in methods if name not in _METHODS[problem]):
        raise InputError(f"--method {name!r}: for {problem}, use {', '.join(_METHODS[problem])}")
    has_solver = any(option is not None for option in (python, text, prints, arguments)) or command
    if not (methods or has_solver):
        raise InputError("name a solver as for `judge`, or one of ours with --method")
    if {"weight": weight, "items": items, "copies": copies}[grow] is not None:
        raise InputError(f"--{grow} cannot be fixed while it grows: give another --grow")
    if not 0 < time_limit < math.inf:
        raise InputError(f"--time-limit {time_limit}: expected a positive number of seconds")
    if plot and plot.suffix.lower() != ".svg":
        raise InputError(f"--plot {plot}: the picture is SVG, so its name must end in .svg")
    check_writable(plot)
    check_writable(html)
    from knapcheck._growth.curves import Bench
    from knapcheck._growth.series import Series
    from knapcheck._oracle.problems.knapsack import KnapsackProblem
    from knapcheck._oracle.problems.subset_sum import SubsetSumProblem
    from knapcheck._oracle.running.connection import Connection
    from knapcheck._oracle.support import Support
    from knapcheck._pages.growth_plots import growth_page, picture

    items = items or (None if grow == "weight" else 20)
    series = Series(family or _FAMILIES[problem], grow, weight or 100, items, copies or 1, seed)
    kind = KnapsackProblem if problem == "knapsack" else SubsetSumProblem
    curves = []
    with progress_bar(lines=True) as progress:
        bench = Bench(kind, series, time_limit, progress)
        if has_solver:
            connection, support = (
                Connection(command, python, text, arguments),
                Support(prints=prints),
            )
            curves.append(bench.of_solver(python or " ".join(command or ()), connection, support))
        curves += [bench.of_method(name, _MOST_COUNTED_ITEMS[effort]) for name in methods]
    rows, notes = list(map(_row, curves)), list(_notes(curves))
    if plot:
        write_whole(plot, picture(curves) + "\n")
    if html:
        write_whole(html, growth_page(curves, _HEADER, rows, notes))
    if as_json:
        print_json({"problem": problem, **vars(series), "curves": [c.as_json() for c in curves]})
    else:
        say_wrapped(f"Exponents on {series}.")
        columns = len(_HEADER) if any(curve.cells for curve in curves) else -2
        print_table(_HEADER[:columns], [row[:columns] for row in rows])
        say_wrapped("\n".join(notes))
        for curve in (curve for curve in curves if curve.failure):
            say(str(curve.failure))
    if any(curve.failure for curve in curves):
        raise typer.Exit(Exit.CHECK_FAILED)


def _problem_of(methods: Sequence[str]) -> Literal["knapsack", "subset-sum"]:
    of_sums = set(_METHODS["subset-sum"]) - set(_METHODS["knapsack"])
    return "subset-sum" if of_sums.intersection(methods) else "knapsack"


def _short(size: int) -> str:
    return f"{size:,}" if size < 10**7 else f"{size:.2g}"


def _row(curve: "Curve") -> list[str]:
    row = [curve.name, f"{curve.stated:g}" if curve.stated else "-"]
    for fit, is_measured in ((curve.time_fit, not curve.failure), (curve.cell_fit, curve.cells)):
        unknown = "too short to tell" if is_measured else "-"
        row += (
            [str(fit), f"{_short(fit.smallest)} to {_short(fit.largest)}"]
            if fit
            else [unknown, "-"]
        )
    return row


def _notes(curves: Sequence["Curve"]) -> Iterator[str]:
    for curve in curves:
        times = "".join(
            f" At size {_short(size)} it took {t:.3g} s." for size, t in curve.times[-1:]
        )
        checked = f"{curve.name}: {curve.checked} sizes were answered rightly."
        yield f"{checked}{times} It stopped as {curve.ended}."
        timed, counted = curve.time_fit, curve.cell_fit
        if timed and counted and abs(timed.exponent - counted.exponent) > timed.uncertainty:
            yield "  Its time does not yet grow as its cells do: they are the better guide."
    if any(not (curve.time_fit or curve.failure) for curve in curves):
        yield (
            "An exponent needs four times that stand out from the start-up and lie near a line. A "
            "longer --time-limit, or larger fixed sizes, may give them."
        )
    if any(curve.time_fit or curve.cell_fit for curve in curves):
        yield (
            "± is the 95% interval of the fit. It covers the scatter over those sizes, and not a "
            "slope that still changes, as with logarithmic factors or a cache."
        )
