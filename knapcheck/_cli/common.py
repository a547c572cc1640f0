"""The options and exit statuses that the commands share."""

import math
import re
from collections.abc import Sequence
from enum import IntEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from knapcheck._cli.terminal import warn
from knapcheck._formats.model import DecimalMark, Format, HiddenRows
from proofs_check._files import check_writable
from reference._errors import InputError
from reference._printing import one_line

if TYPE_CHECKING:
    from knapcheck._formats.model import Instance


class Exit(IntEnum):
    DONE = 0
    CHECK_FAILED = 1
    BAD_INPUT = 2
    LIMIT = 3


def _reading(text: str, metavar: str | None = None) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(
        help=text, metavar=metavar, rich_help_panel="Reading the file"
    )
    return option


def _flag(name: str, text: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(
        name, help=text, rich_help_panel="Reading the file"
    )
    return option


File = Annotated[
    str,
    typer.Argument(
        metavar="FILE",
        help="A table (CSV, TSV, xlsx, xls or ods), JSON, a list of numbers, or a Pisinger, kplib, "
        "Jooken or ukp file. - is standard input.",
    ),
]
Capacity = Annotated[str | None, _reading("Solve knapsack with this capacity.", "N")]
Target = Annotated[str | None, _reading("Solve subset sum with this target.", "N")]
Demand = Annotated[str | None, _reading("The demand of a cover.", "D")]
FormatOption = Annotated[Format | None, _reading("The format, if it is not to be recognised.")]
Mark = Annotated[DecimalMark | None, _reading("Settles whether 1,234 is a decimal.")]
Encoding = Annotated[str | None, _reading("A code page such as cp1251.", "NAME")]
Columns = Annotated[
    list[str] | None,
    _reading(
        "The header, or the place from 1, of the weight, profit, count, name, sign, debit or "
        "credit column. Repeatable.",
        "ROLE=HEADER",
    ),
]
Negative = Annotated[
    list[str] | None,
    _reading("A mark of negative amounts. Default: those of credits. Repeatable.", "MARK"),
]
Sheet = Annotated[str | None, _reading("One sheet of a workbook.", "NAME")]
Hidden = Annotated[HiddenRows | None, _reading("Whether hidden and filtered rows are items.")]
QUESTIONS = "Other questions"
Within = Annotated[
    str | None,
    typer.Option(
        metavar="T", help="Any sum within T of the target will do.", rich_help_panel=QUESTIONS
    ),
]
MinItems = Annotated[
    int | None,
    typer.Option(
        min=0, metavar="K", help="Take at least K copies in all.", rich_help_panel=QUESTIONS
    ),
]
MaxItems = Annotated[
    int | None,
    typer.Option(
        min=0, metavar="K", help="Take at most K copies in all.", rich_help_panel=QUESTIONS
    ),
]
LayoutOption = Annotated[
    str | None,
    _reading("The order of bare numbers, such as 'n capacity / weight profit'.", "WORDS"),
]
ZeroOne = Annotated[bool, _flag("--zero-one", "One copy of each item, whatever the file says.")]
Unlimited = Annotated[bool, _flag("--unlimited", "Any number of copies of each item.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON document instead of text.")]
Seed = Annotated[int, typer.Option(min=0, help="The same seed gives the same result.")]
Effort = Annotated[Literal["quick", "full"], typer.Option(help="How far to search.")]
Jobs = Annotated[
    int | None,
    typer.Option(min=1, max=256, metavar="N", help="Worker processes. Default: all cores."),
]
Markdown = Annotated[bool, typer.Option("--markdown", help="Print the tables as Markdown.")]
Html = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Also write a self-contained page.")
]


def columns_named(entries: Sequence[str] | None) -> dict[str, str]:
    """Return the header of each role, from the values of `--column`."""
    pairs = [entry.partition("=") for entry in entries or ()]
    for role, equals, _ in pairs:
        if not equals:
            raise InputError(f"--column {role!r}: expected ROLE=HEADER, such as weight=Mass")
    if len({role for role, _, _ in pairs}) < len(set(pairs)):
        raise InputError("--column gives one role two headers")
    return {role: header for role, _, header in pairs}


def noted(instances: "list[Instance]") -> "list[Instance]":
    """Print what the reader skipped or guessed, and pass the instances on."""
    for note in dict.fromkeys(note for instance in instances for note in instance.notes):
        warn(f"note: {one_line(note)}")
    return instances


def size_in_bytes(text: str) -> int:
    match = re.fullmatch(r"([0-9]{1,20}(?:\.[0-9]{1,9})?) ?([kmgt]?)(?:i?b)?", text.strip().lower())
    if not match:
        raise InputError(f"--memory-limit {text!r}: expected a size such as 500M or 2G")
    return int(float(match[1]) * 1024 ** " kmgt".index(match[2] or " "))


def check_seconds(seconds: float | None, flag: str) -> None:
    if seconds is not None and (math.isnan(seconds) or seconds < 0):
        raise InputError(f"{flag} {seconds}: expected a number of seconds, not below 0")


def check_input(file: str | None, flag: str) -> None:
    """Refuse an empty name, as from a shell variable that is not set. It must not mean no file."""
    if file == "":
        raise InputError(f"{flag} is empty: give the name of a file")


def check_output(output: Path | None, file: str | None, flag: str) -> None:
    check_writable(output)
    if output and file and output.exists() and Path(file).exists() and output.samefile(file):
        raise InputError(f"{flag} {output} would overwrite the input")
