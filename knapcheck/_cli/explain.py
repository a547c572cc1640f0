"""`knapcheck explain`."""

from pathlib import Path
from typing import Annotated

import typer

from knapcheck._cli import common
from knapcheck._cli.common import Exit
from knapcheck._cli.terminal import print_json, print_table, say, say_wrapped, warn
from proofs_check._files import write_whole
from reference._errors import InputError


def explain(
    file: common.File,
    html: common.Html = None,
    group_size: Annotated[
        int | None,
        typer.Option(
            min=1, metavar="N", help="Weights in each of I2 and I3. Default: the lemma's 10⌈√w⌉."
        ),
    ] = None,
    number: Annotated[
        int | None,
        typer.Option(
            "--instance", min=1, metavar="N", help="Which one, if the file holds several."
        ),
    ] = None,
    time_limit: Annotated[
        float, typer.Option(metavar="SECONDS", help="For finding the optimum. Exit 3 if reached.")
    ] = 60,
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
) -> None:
    """Show the paper's lemmas at work on one instance.

    Example: knapcheck explain items.csv --capacity 50 --html items.html
    """
    common.check_seconds(time_limit, "--time-limit")
    common.check_output(html, file, "--html")
    from knapcheck._formats.reader import read

    instances = read(
        file,
        capacity=capacity,
        target=target,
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
    if (number is None and len(instances) > 1) or (number or 1) > len(instances):
        raise InputError(f"{file} holds {len(instances)} instance(s): choose one with --instance")
    from knapcheck._answers.explain import explain as explained
    from knapcheck._answers.explain_story import told
    from knapcheck._pages.explain_page import explain_page

    instance = instances[(number or 1) - 1]
    try:
        found = explained(instance, group_size=group_size, time_limit=time_limit)
    except (TimeoutError, MemoryError):
        warn("a limit was reached before the closest optimum was found; see --time-limit")
        if as_json:
            print_json({"optimum": None})
        raise typer.Exit(Exit.LIMIT) from None
    story = told(instance, found, group_size)
    if html:
        name = "standard input" if file == "-" else Path(file).name
        write_whole(html, explain_page(instance.title or name, story))
    if as_json:
        print_json(story.facts | {"layout": instance.layout})
    for k, section in enumerate(() if as_json else story.sections):
        say_wrapped("\n" * (k > 0) + f"{section.title}\n{'-' * len(section.title)}\n{section.text}")
        if section.rows:
            say()
            print_table(section.header, section.rows)
    if not as_json:
        say_wrapped(f"\nRead as {instance.layout}.")
    if not story.holds:
        raise typer.Exit(Exit.CHECK_FAILED)
