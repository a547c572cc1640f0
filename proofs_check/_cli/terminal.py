"""Text, tables and progress on the terminal."""

import contextlib
import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence

from proofs_check._output import to_json


def printable(text: str) -> str:
    """Control characters from a file or a solver are shown, never sent to the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text)


def say(text: str = "") -> None:
    print(printable(text))


def warn(text: str) -> None:
    print(f"knapcheck: {printable(text)}", file=sys.stderr)


def print_json(document: object) -> None:
    print(to_json(document))


def print_table(
    header: Sequence[str], rows: Iterable[Sequence[object]], markdown: bool = False
) -> None:
    """Plain aligned columns; those that hold only numbers align right."""
    cells = [[printable(str(cell)).replace("\n", " ") for cell in row] for row in (header, *rows)]
    if markdown:
        for row in (cells[0], ["---"] * len(header), *cells[1:]):
            print("| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |")
        return
    columns = list(zip(*cells, strict=True))
    widths = [min(60, max(map(len, column))) for column in columns]
    right = [all(re.fullmatch(r"[-≥\d., ]*", cell) for cell in column[1:]) for column in columns]
    for row in cells:
        aligned = [
            c.rjust(n) if r else c.ljust(n) for c, n, r in zip(row, widths, right, strict=True)
        ]
        print(_fitted(aligned))


def _fitted(cells: list[str]) -> str:
    """On a terminal the last cell wraps in its column, or goes below if that is too narrow."""
    line, width = "  ".join(cells).rstrip(), shutil.get_terminal_size().columns
    if len(line) <= width or not sys.stdout.isatty():
        return line
    start = "  ".join(cells[:-1]) + "  "
    if width - len(start) >= 30:
        return textwrap.fill(
            cells[-1], width, initial_indent=start, subsequent_indent=" " * len(start)
        )
    below = textwrap.fill(cells[-1], width, initial_indent="    ", subsequent_indent="    ")
    return f"{start.rstrip()}\n{below}"


@contextlib.contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """A bar on standard error, from the first report on, and only on a terminal."""
    with contextlib.ExitStack() as stack:
        updates: list[Callable[[str, float], None]] = []

        def report(stage: str, done: float) -> None:
            if not sys.stderr.isatty():
                return
            if not updates:
                from rich.console import Console
                from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

                parts = (
                    TextColumn("{task.description}", markup=False),
                    BarColumn(),
                    TimeElapsedColumn(),
                )
                bar = Progress(
                    *parts, console=Console(stderr=True), transient=True, redirect_stdout=False
                )
                task = stack.enter_context(bar).add_task(stage, total=1)
                updates.append(
                    lambda text, part: bar.update(task, description=text, completed=part)
                )
            updates[0](stage, done)

        yield report
