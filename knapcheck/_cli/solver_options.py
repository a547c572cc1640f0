"""The options that name someone else's solver, for `judge` and `growth`."""

import re
from typing import Annotated

import typer

Command = Annotated[
    list[str] | None, typer.Argument(metavar="-- COMMAND...", help="The solver. No shell is used.")
]
Python = Annotated[
    str | None,
    typer.Option(
        metavar="MODULE:FUNCTION",
        help="A callable that takes the instance as keywords. FILE.py:FUNCTION works too.",
    ),
]
Text = Annotated[
    str | None,
    typer.Option(
        metavar="LAYOUT",
        help="Start the command for each case, write it plain text such as 'n capacity / weight "
        "profit count' (or pisinger, kplib, jooken), and read the value, or yes or no.",
    ),
]
Prints = Annotated[
    str | None,
    typer.Option(
        metavar="WORDS",
        help="What it returns, or prints among any labels, such as 'value indices', 'items' or "
        "'... value'.",
    ),
]
Arguments = Annotated[
    str | None,
    typer.Option(
        metavar="WORDS",
        help="With --python: pass these in order, such as 'capacity weights profits n'.",
    ),
]


def whole_number(text: str) -> int:
    match = re.fullmatch(r"([0-9]{1,400})(?:(e|\^)([0-9]{1,3}))?(-1)?", text)
    if not match:
        raise typer.BadParameter(f"{text!r} is not a number such as 1000, 1e9 or 2^63-1")
    base, power = int(match[1]), int(match[3] or 0)
    number: int = (base**power if match[2] == "^" else base * 10**power) - bool(match[4])
    if not 1 <= number < 10**400:
        raise typer.BadParameter(f"{text} is not between 1 and 1e400")
    return number
