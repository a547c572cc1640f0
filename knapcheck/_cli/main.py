"""The entry point. Every failure that a user can cause ends in a message and an exit status."""

import io
import os
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from knapcheck._cli import check, explain, judge, search, solve, vectors, verify
from knapcheck._cli.common import Exit
from knapcheck._cli.terminal import warn
from reference._errors import CheckError, InputError

_INTERRUPTED, _PIPE_CLOSED = 130, 141


app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode="markdown",
)
for command in (
    solve.solve,
    check.check,
    verify.verify,
    search.search,
    explain.explain,
    judge.judge,
    vectors.vectors,
):
    app.command()(command)


@app.callback(invoke_without_command=True)
def knapcheck(
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Solve Bounded Knapsack and Subset Sum exactly, audit the lemmas of Chen, Lian, Mao and Zhang,
    and test other solvers.

    Exit status: 0 done and all checks hold; 1 a check failed; 2 bad input; 3 a limit was reached.
    """
    if version:
        from importlib.metadata import version as installed

        print(f"knapcheck {installed('knapcheck')}")
        raise typer.Exit


def _command() -> Callable[..., object]:
    """Typer would show a type, `<bool>`, beside each flag in the help."""
    group = typer.main.get_command(app)
    for command in (group, *getattr(group, "commands", {}).values()):
        for option in command.get_params(command.context_class(command)):
            if getattr(option, "is_flag", False):
                option.metavar = ""
    return group


def run() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        try:
            _command()(prog_name="knapcheck")
        finally:
            sys.stdout.flush()
    except InputError as error:
        warn(str(error))
        sys.exit(Exit.BAD_INPUT)
    except CheckError as error:
        warn(f"an internal check failed, which is a bug in knapcheck: {error}")
        sys.exit(Exit.CHECK_FAILED)
    except MemoryError as error:
        warn(str(error) or "out of memory")
        sys.exit(Exit.LIMIT)
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except OSError as error:
        # Python flushes once more as it exits; that must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            sys.exit(_PIPE_CLOSED)
        warn(f"{error.filename or 'output'}: {error.strerror or error}")
        sys.exit(Exit.BAD_INPUT)
    except SystemExit as stop:
        # Typer turns a closed pipe into status 1, which here would mean a failed check.
        sys.exit(_PIPE_CLOSED if isinstance(stop.__context__, BrokenPipeError) else stop.code)
