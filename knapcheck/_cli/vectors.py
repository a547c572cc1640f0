"""`knapcheck vectors`."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from knapcheck._cli import common
from knapcheck._cli.terminal import print_json, say
from proofs_check._files import check_writable, write_whole


def vectors(
    output: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Default: standard output.")
    ] = None,
    problem: Annotated[
        Literal["knapsack", "subset-sum"] | None, typer.Option(help="Only this one's cases.")
    ] = None,
    schema: Annotated[
        bool, typer.Option("--schema", help="Write their JSON Schema instead.")
    ] = False,
    seed: common.Seed = 0,
    as_json: Annotated[
        bool, typer.Option("--json", help="With --output, name the file in JSON.")
    ] = False,
) -> None:
    """Write test vectors as JSON: instances with optimum and witness, and the paper's building
    blocks.

    The same seed gives the same bytes. Example: knapcheck vectors --output vectors.json
    """
    from importlib import resources

    check_writable(output)
    if schema:
        text = resources.files("knapcheck._oracle").joinpath("vectors.schema.json").read_text()
    else:
        from knapcheck._oracle.vectors import vectors as document

        text = document([problem] if problem else ["knapsack", "subset-sum"], seed)
    if output is None:
        sys.stdout.write(text)
        return
    write_whole(output, text)
    if as_json:
        print_json({"file": str(output), "bytes": len(text)})
    else:
        say(f"wrote {output} ({len(text):,} bytes)")
        if not schema:
            say("fast and reference agree on every instance.")
