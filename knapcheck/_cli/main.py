"""The entry point. Every failure that a user can cause ends in a message and an exit status."""

import copy
import io
import os
import sys
from collections.abc import Callable
from typing import Annotated

import typer
from typer.core import TyperCommand, TyperOption

from knapcheck._cli import check, explain, growth, judge, search, solve, vectors, verify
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
    growth.growth,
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


def _refuse_repeats(command: TyperCommand, arguments: list[str]) -> None:
    """Of an option that is given twice, the parser would keep the last value in silence."""
    options = (p for p in command.params if isinstance(p, TyperOption))
    single = [option for option in options if not (option.multiple or option.is_flag)]
    context = command.context_class(command, resilient_parsing=True)
    for option in single:
        option.multiple = True
    given = command.make_parser(context).parse_args(arguments)[0]
    for option in single:
        option.multiple = False
        if len(values := list(dict.fromkeys(given.get(option.name or "", ())))) > 1:
            raise InputError(
                f"{option.opts[0]} is given as {values[0]!r:.40} and as {values[1]!r:.40}: "
                "it takes one value, so run the command once for each"
            )


def _command() -> Callable[..., object]:
    # Typer takes longer to set up every command than a small solve does.
    named = [
        info
        for info in app.registered_commands
        if getattr(info.callback, "__name__", None) in sys.argv[1:2]
    ]
    needed = copy.copy(app)
    needed.registered_commands = named or app.registered_commands
    group = typer.main.get_command(needed)
    commands = getattr(group, "commands", {})
    for command in (group, *commands.values()):
        for option in command.get_params(command.context_class(command)):
            if getattr(option, "is_flag", False):
                option.metavar = ""  # Typer would show a type, `<bool>`, beside it in the help
    if name := next((word for word in sys.argv[1:3] if word in commands), None):
        _refuse_repeats(commands[name], sys.argv[sys.argv.index(name, 1) + 1 :])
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
