"""From the flags that name a solver to a running one."""

import contextlib
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from knapcheck._formats.layout import Layout
from knapcheck._oracle.problem import Problem
from knapcheck._oracle.running.process import Process
from knapcheck._oracle.running.solvers import HostedFunction, OutOfTime, Program, TextProgram
from knapcheck._oracle.support import Support
from reference._errors import InputError

_HOST = (sys.executable, "-P", "-m", "knapcheck._oracle.running.python_host")


def keywords_of(kind: type[Problem], support: Support) -> list[str]:
    return [*kind.parameters, *["tolerance"] * (support.tolerance is not None)]


def without_counts(kind: type[Problem], support: Support) -> Support:
    """Narrow the support to what a solver can be told if it reads no counts."""
    has_counts = "counts" in kind.parameters and not support.unlimited
    return replace(support, zero_one=True) if has_counts else support


@dataclass(frozen=True)
class Connection:
    """The values of `-- COMMAND`, `--python`, `--text` and `--arguments`."""

    command: Sequence[str] | None = None
    python: str | None = None
    text: str | None = None
    arguments: str | None = None

    def __post_init__(self) -> None:
        if bool(self.command) == bool(self.python) or (self.python and self.text):
            raise InputError(
                "name one solver: `-- COMMAND`, `--text LAYOUT -- COMMAND` or `--python "
                "MODULE:FUNCTION`"
            )
        if self.arguments is not None and not self.python:
            raise InputError("--arguments goes with --python")
        if self.python and not all(self.python.rpartition(":")):
            raise InputError(
                f"--python {self.python!r}: expected MODULE:FUNCTION or FILE.py:FUNCTION"
            )

    def _layout(self, kind: type[Problem], support: Support) -> Layout | None:
        if self.text is None:
            return None
        if "weights" not in kind.parameters:
            raise InputError(f"--text has no words for the problem {kind.name}: use JSON Lines")
        needs = ("weight", "capacity", *["profit"] * ("profits" in kind.parameters))
        layout = Layout(self.text, "--text", needs)
        if support.unlimited and "count" in layout.roles:
            raise InputError("--unlimited cannot go with a count in --text")
        return layout

    def _order(self, kind: type[Problem]) -> list[str]:
        others = ("capacity", "target", "n", "tolerance") * ("weights" in kind.parameters)
        known = dict.fromkeys((*kind.parameters, *others))
        names = (self.arguments or "").replace(",", " ").split()
        for name in (name for name in names if name not in known):
            raise InputError(f"--arguments: unknown word {name!r}; use {', '.join(known)}")
        return names

    @contextlib.contextmanager
    def opened(
        self, kind: type[Problem], support: Support, timeout: float, deadline: float
    ) -> Iterator[tuple[Program, Support]]:
        """Yield the solver, and the support narrowed to what it can be told."""
        layout = self._layout(kind, support)
        host = [*_HOST, self.python or "", "by position" * kind.by_position, *self._order(kind)]
        with contextlib.closing(Process(self.command or host)) as process:
            solver, reads_counts = Program(timeout, deadline, process), True
            if layout:
                solver = TextProgram(timeout, deadline, process, layout)
                reads_counts = "count" in layout.roles
            if self.python:
                solver = hosted = HostedFunction(timeout, deadline, process, self.python)
                with contextlib.suppress(OutOfTime):  # then no case will be asked
                    loaded = hosted.load(keywords_of(kind, support))
                    reads_counts = bool(loaded["counts"])
                    if loaded["mismatch"]:
                        example = " ".join(name for name in kind.parameters if name != "counts")
                        raise InputError(
                            f"--python {self.python}: {loaded['mismatch']}. Rename its parameters, "
                            f"or say what they are with --arguments, such as '{example}'"
                        )
            yield solver, support if reads_counts else without_counts(kind, support)
