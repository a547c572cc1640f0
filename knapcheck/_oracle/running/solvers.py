"""The three ways to reach a solver: JSON Lines, plain text, and a Python callable."""

import inspect
import json
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from knapcheck._formats.exact_json import to_json
from knapcheck._formats.layout import Layout
from knapcheck._oracle.running.printed import Prints, first_word
from knapcheck._oracle.running.process import Process
from knapcheck._oracle.support import Problem, as_knapsack, is_unlimited
from knapcheck._oracle.verdicts import Answer, NoAnswer, read_answer


class OutOfTime(Exception):
    """The whole run's budget is spent. That says nothing about the solver."""


@dataclass
class Program:
    """JSON Lines to one process. `deadline` is by `time.monotonic`."""

    process: Process
    timeout: float
    deadline: float

    def restart(self) -> None:
        self.process.stop()

    def _exchange(self, question: str, patience: float, last: bool) -> bytes:
        seconds, left = self.timeout * patience, self.deadline - time.monotonic()
        try:
            return self.process.exchange(question.encode(), min(seconds, left), last=last)
        except NoAnswer as silence:
            self.restart()
            if silence.verdict == "timeout" and left < seconds:
                raise OutOfTime from None
            raise

    def ask(self, problem: Problem, patience: float = 1.0) -> Answer:
        try:
            return self._by_line(problem, patience)
        except NoAnswer:
            self.restart()
            raise

    def _by_line(self, problem: Problem, patience: float) -> Answer:
        question, was_running = to_json(problem.arguments()) + "\n", self.process.running
        line = self._exchange(question, patience, last=False).strip()
        if not line and was_running:  # a program may answer one case and leave
            line = self._exchange(question, patience, last=False).strip()
        if not line:
            raise NoAnswer(
                "crash", "the program ended without an answer" + self.process.last_words()
            )
        try:
            document = json.loads(line, parse_float=Decimal, parse_int=Decimal)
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


@dataclass
class TextProgram(Program):
    """A new process for each case."""

    layout: Layout
    prints: Prints | None

    def text_of(self, problem: Problem) -> str:
        return self.layout.render(as_knapsack(problem))

    def output(self, problem: Problem, patience: float) -> str:
        return self._exchange(self.text_of(problem), patience, last=True).decode(errors="replace")

    def read(self, output: str, problem: Problem) -> Answer:
        if self.prints:
            return self.prints.read(output, problem)
        if not output.split():
            raise NoAnswer(
                "malformed-output", "the program printed nothing" + self.process.last_words()
            )
        return first_word(output, problem)

    def ask(self, problem: Problem, patience: float = 1.0) -> Answer:
        return self.read(self.output(problem, patience), problem)


def _has_counts(function: Callable[..., object]) -> bool:
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # a compiled function may not say
        return True
    return any(p.name == "counts" or p.kind is p.VAR_KEYWORD for p in parameters)


@dataclass
class Function:
    """Called in this process; nothing can time it out. It gets the instance as keywords, or else
    the `arguments` in their order."""

    function: Callable[..., object]
    arguments: Sequence[str] = ()

    def restart(self) -> None:
        """There is no process to restart."""

    def takes_counts(self) -> bool:
        return "counts" in self.arguments if self.arguments else _has_counts(self.function)

    def _call(self, problem: Problem) -> tuple[list[object], dict[str, object]]:
        given = dict(problem.arguments())
        if self.arguments:
            size = as_knapsack(problem).capacity
            given |= {"n": len(problem.weights), "capacity": size, "target": size}
            return [given[name] for name in self.arguments], {}
        if (set(problem.counts) <= {1} or is_unlimited(problem)) and not self.takes_counts():
            del given["counts"]
        return [], given

    def mismatch(self, problem: Problem) -> str | None:
        """Why it cannot be called with such a problem, if it cannot."""
        values, keywords = self._call(problem)
        try:
            (signature := inspect.signature(self.function)).bind(*values, **keywords)
        except ValueError:  # a compiled function may not say
            return None
        except TypeError:
            passed = f"the keywords {', '.join(keywords)}" if keywords else f"{len(values)} values"
            return f"it takes ({', '.join(signature.parameters)}), but is passed {passed}"
        return None

    def ask(self, problem: Problem, patience: float = 1.0) -> Answer:
        values, keywords = self._call(problem)
        try:
            returned = self.function(*values, **keywords)
        except (Exception, SystemExit) as error:
            raise NoAnswer("crash", f"{type(error).__name__}: {error!s:.600}") from error
        return read_answer(returned, problem)
