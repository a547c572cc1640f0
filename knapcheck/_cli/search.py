"""`knapcheck search`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from knapcheck._cli import common
from knapcheck._cli.terminal import print_json, print_table, progress_bar, say_wrapped

Bound = Literal[
    "proximity",
    "exchange-distinct",
    "exchange-frequent",
    "partition-two",
    "partition-coarse",
    "partition-frequent",
    "partition-three",
    "subset-proximity",
]


def search(
    id: Annotated[
        Bound,
        typer.Argument(
            metavar="ID",
            help="The statement whose bound is measured: proximity, exchange-distinct, "
            "exchange-frequent, partition-two, partition-coarse, partition-frequent, "
            "partition-three or subset-proximity.",
        ),
    ],
    max_weight: Annotated[
        int | None,
        typer.Option(
            min=1, metavar="W", help="One row for each w_max up to W. Default: what takes seconds."
        ),
    ] = None,
    checkpoint: Annotated[
        Path | None, typer.Option(help="Save each finished part here, and resume from it.")
    ] = None,
    scheduler: Annotated[
        str | None,
        typer.Option(
            metavar="ADDRESS", help="Run on this Dask cluster; its workers need knapcheck."
        ),
    ] = None,
    jobs: common.Jobs = None,
    effort: common.Effort = "quick",
    seed: common.Seed = 0,
    markdown: common.Markdown = False,
    as_json: common.Json = False,
) -> None:
    """Find the worst cases of one of the paper's bounds, with the instances that attain them.

    Example: knapcheck search proximity --max-weight 8
    """
    from proofs_check._search.runner import SEARCHES, Request, rows

    chosen = SEARCHES[id]
    request = Request(
        id, max_weight or chosen.default_weight, effort, seed, checkpoint, scheduler, jobs
    )
    with progress_bar() as progress:
        found = rows(request, progress)
    if as_json:
        print_json({"id": id, "effort": effort, "seed": seed, "rows": found})
        return
    say_wrapped(chosen.caption + "\n")
    print_table(
        ["w_max", "kind", *chosen.columns.values()],
        (
            [
                row["w_max"],
                "exact" if row["exact"] else "lower bound",
                *(_cell(row[key]) for key in chosen.columns),
            ]
            for row in found
        ),
        markdown,
    )


def _cell(value: object) -> str:
    if isinstance(value, dict) and "weights" in value:
        items = zip(value["counts"], value["weights"], strict=True)
        return ", ".join(f"{u} × {w}" for u, w in items) + f"; p = w, t = {value['capacity']}"
    if isinstance(value, dict):
        return "; ".join(f"{name} = {{{_cell(part).strip('-')}}}" for name, part in value.items())
    if isinstance(value, list):
        return ", ".join(map(_cell, value)) or "-"
    return "-" if value is None else str(value)
