"""Text, tables and progress on the terminal."""

import contextlib
import re
import shutil
import sys
import textwrap
import time
from collections.abc import Callable, Iterable, Iterator, Sequence

from knapcheck._formats.exact_json import to_json
from reference._printing import one_line

_LINE_SECONDS = 5.0


def printable(text: str) -> str:
    """Control characters from a file or a solver are shown, never sent to the terminal."""
    return "\n".join(map(one_line, text.split("\n")))


def say(text: str = "") -> None:
    print(printable(text))


def _width() -> int:
    """Only a terminal has one: a pipe gets whole lines."""
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize


def _wrapped(text: str, first: str, later: str) -> str:
    return textwrap.fill(text, _width(), initial_indent=first, subsequent_indent=later)


def say_wrapped(text: str) -> None:
    """For prose. A line that wraps keeps its indentation."""
    for line in printable(text).split("\n"):
        print(_wrapped(line, "", " " * (len(line) - len(line.lstrip(" -")))))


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
    if sum(widths[:-1]) + 2 * (len(widths) - 2) > _width():
        for row in cells[1:]:
            for k, (name, cell) in enumerate(zip(cells[0], row, strict=True)):
                say_wrapped(f"{'  ' * (k > 0)}{name}: {cell}")
        return
    for row in cells:
        layout = zip(row, widths, right, strict=True)
        print(_fitted([c.rjust(n) if r else c.ljust(n) for c, n, r in layout]))


def _fitted(cells: list[str]) -> str:
    """The last cell wraps in its column, or goes below if that is too narrow."""
    line, start = "  ".join(cells).rstrip(), "  ".join(cells[:-1]) + "  "
    if len(line) <= _width():
        return line
    if _width() - len(start) >= 30:
        return _wrapped(cells[-1], start, " " * len(start))
    return f"{start.rstrip()}\n{_wrapped(cells[-1].strip(), '    ', '    ')}"


@contextlib.contextmanager
def progress_bar(lines: bool = False) -> Iterator[Callable[[str, float], None]]:
    """A bar on standard error, from the first report on. Where that is no terminal, there is
    nothing; or with `lines`, a line now and then."""
    start = last = time.monotonic()
    with contextlib.ExitStack() as stack:
        updates: list[Callable[[str, float], None]] = []

        def report(stage: str, done: float) -> None:
            nonlocal last
            if not sys.stderr.isatty():
                if lines and (now := time.monotonic()) >= last + _LINE_SECONDS:
                    warn(f"{stage}, after {now - start:.0f} s")
                    last = now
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
