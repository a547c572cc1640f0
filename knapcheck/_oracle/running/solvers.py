"""The three ways to reach a solver: JSON Lines, plain text, and a Python callable."""

import inspect
import json
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from knapcheck._formats.layout import Layout
from knapcheck._oracle.running.process import Process
from knapcheck._oracle.support import Problem, as_knapsack, is_unlimited
from knapcheck._oracle.verdicts import Answer, NoAnswer, read_answer
from reference._types import Knapsack

_YES_OR_NO = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}


@dataclass
class Program:
    """With a `layout`, a new process for each case; without, JSON Lines to one process."""

    process: Process
    timeout: float
    layout: Layout | None = None

    def restart(self) -> None:
        self.process.stop()

    def ask(self, problem: Problem, patience: float = 1.0) -> Answer:
        try:
            if self.layout:
                return self._by_text(
                    self.layout.render(as_knapsack(problem)), problem, self.timeout * patience
                )
            return self._by_line(problem, self.timeout * patience)
        except NoAnswer:
            self.restart()
            raise

    def _by_text(self, text: str, problem: Problem, seconds: float) -> Answer:
        words = self.process.exchange(text.encode(), seconds, last=True).split(maxsplit=1)
        if not words:
            raise NoAnswer(
                "malformed-output", "the program printed nothing" + self.process.last_words()
            )
        word = words[0].decode(errors="replace")
        return read_answer(
            word if isinstance(problem, Knapsack) else _YES_OR_NO.get(word.lower(), word), problem
        )

    def _by_line(self, problem: Problem, seconds: float) -> Answer:
        question, was_running = (
            json.dumps(problem.arguments()).encode() + b"\n",
            self.process.running,
        )
        line = self.process.exchange(question, seconds, last=False).strip()
        if not line and was_running:  # a program may answer one case and leave
            line = self.process.exchange(question, seconds, last=False).strip()
        if not line:
            raise NoAnswer(
                "crash", "the program ended without an answer" + self.process.last_words()
            )
        try:
            document = json.loads(line, parse_float=Decimal)
        except (ValueError, RecursionError, ArithmeticError):
            document = None
        if not isinstance(document, dict):
            shown = line[:100].decode(errors="replace")
            raise NoAnswer(
                "malformed-output", f"expected one JSON object on one line, not {shown!r}"
            )
        if document.keys() == {"error", "verdict"} and document["verdict"] in (
            "crash",
            "malformed-output",
        ):
            raise NoAnswer(document["verdict"], f"{document['error']!s:.600}")
        return read_answer(document, problem)


def takes_counts(function: Callable[..., object]) -> bool:
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # a compiled function may not say
        return True
    return any(p.name == "counts" or p.kind is p.VAR_KEYWORD for p in parameters)


@dataclass
class Function:
    """Called in this process, with the instance as keywords; nothing can time it out."""

    function: Callable[..., object]

    def restart(self) -> None:
        """There is no process to restart."""

    def ask(self, problem: Problem, patience: float = 1.0) -> Answer:
        arguments = dict(problem.arguments())
        if (set(problem.counts) <= {1} or is_unlimited(problem)) and not takes_counts(
            self.function
        ):
            del arguments["counts"]
        try:
            returned = self.function(**arguments)
        except (Exception, SystemExit) as error:
            raise NoAnswer("crash", f"{type(error).__name__}: {error!s:.600}") from error
        return read_answer(returned, problem)
