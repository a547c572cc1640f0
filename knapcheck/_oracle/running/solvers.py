"""The ways to reach a solver: JSON Lines, plain text, and a Python callable here or in a host."""

import contextlib
import json
import math
import signal
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from knapcheck._formats.exact_json import to_json
from knapcheck._formats.layout import Layout
from knapcheck._oracle.problem import Problem
from knapcheck._oracle.running.function import Function
from knapcheck._oracle.running.printed import Printed
from knapcheck._oracle.running.process import Process
from knapcheck._oracle.verdicts import Expected, Judgement, NoAnswer, Verdict
from reference._errors import InputError

TIMEOUT_SECONDS = 10.0
_LOAD_SECONDS = 120.0
_SHORT_DIGITS = 600  # `int` may refuse a longer numeral


class OutOfTime(Exception):
    """The whole run's budget is spent. That says nothing about the solver."""


class Trial(NamedTuple):
    problem: Problem
    expected: Expected
    judgement: Judgement
    place: str  # the file and line of a crash

    @property
    def symptom(self) -> tuple[Verdict, str]:
        """What two failures must share to count as alike."""
        return self.judgement.verdict, self.place


def deadline_of(budget: float | None, start: float) -> float:
    """Return when to stop asking. The rest of a budget is for the start before, and the report."""
    return math.inf if budget is None else start + budget - min(1, budget / 5)


@dataclass
class Solver(ABC):
    timeout: float  # for each case
    deadline: float  # of the run, by `time.monotonic`

    @abstractmethod
    def _ask(self, problem: Problem, seconds: float) -> object:
        """Return the reply to an instance. Raises `NoAnswer`."""

    @abstractmethod
    def restart(self) -> None: ...

    def text_of(self, problem: Problem) -> str | None:
        """Return the plain text that the solver is sent, if that is what it reads."""
        return None

    def left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def reply(self, problem: Problem, patience: float = math.inf) -> object:
        """Return the solver's reply, or a `NoAnswer`. `patience` may shorten the time-out."""
        seconds, left = min(self.timeout, patience), self.left()
        if not left:
            raise OutOfTime
        try:
            return self._ask(problem, min(seconds, left))
        except NoAnswer as silence:
            if silence.verdict == "timeout" and left < seconds:
                raise OutOfTime from None
            return silence

    def trial(self, problem: Problem, expected: Expected, patience: float = math.inf) -> Trial:
        reply = self.reply(problem, patience)
        place = reply.place if isinstance(reply, NoAnswer) else ""
        return Trial(problem, expected, problem.judged(expected, reply), place)


def _integer(digits: str) -> int:
    return int(digits) if len(digits) < _SHORT_DIGITS else int(Decimal(digits))


@dataclass
class Program(Solver):
    """One process, which reads and writes JSON Lines."""

    process: Process

    def restart(self) -> None:
        self.process.stop()

    def _exchange(self, question: str, seconds: float, last: bool = False) -> bytes:
        try:
            return self.process.exchange(question.encode(), seconds, last=last)
        except NoAnswer:
            self.restart()
            raise

    def _ask(self, problem: Problem, seconds: float) -> object:
        return self._by_line(problem.arguments(), seconds)

    def _by_line(self, given: object, seconds: float) -> dict[str, object]:
        question, was_running = to_json(given) + "\n", self.process.running
        line = self._exchange(question, seconds).strip()
        if not line and was_running:  # a program may answer one case and leave
            line = self._exchange(question, seconds).strip()
        if not line:
            raise self.process.crash("the program ended without an answer")
        with contextlib.suppress(ValueError, RecursionError, ArithmeticError):
            document = json.loads(line, parse_float=Decimal, parse_int=_integer)
            if isinstance(document, dict):
                return document
        self.restart()
        shown = line[:100].decode(errors="replace")
        raise NoAnswer("malformed-output", f"expected one JSON object on one line, not {shown!r}")


@dataclass
class TextProgram(Program):
    """A contest-style program, in a new process for each case."""

    layout: Layout

    def text_of(self, problem: Problem) -> str:
        return problem.as_text(self.layout)

    def _ask(self, problem: Problem, seconds: float) -> object:
        output = self._exchange(self.text_of(problem), seconds, last=True).decode(errors="replace")
        printed = Printed(output)
        printed.last_words = "" if output.strip() else self.process.last_words()
        return printed


@dataclass
class HostedFunction(Program):
    """A Python callable in `python_host`. It gets `fixed` beside each instance's keywords."""

    spec: str
    fixed: Mapping[str, object] = field(default_factory=dict)
    cpu_seconds: float = 0.0  # of the last call

    def load(self, parameters: Sequence[str] = ()) -> dict[str, object]:
        """Start the host, and return what it says of the callable and these keywords."""
        left = self.left()
        try:
            return self._by_line(list(parameters), min(_LOAD_SECONDS, left))
        except NoAnswer as silence:
            if silence.verdict == "timeout" and left < _LOAD_SECONDS:
                raise OutOfTime from None
            raise InputError(f"--python {self.spec} cannot be loaded: {silence.detail}") from None

    def reply(self, problem: Problem, patience: float = math.inf) -> object:
        if not self.process.running:  # the time to load it is not held against the solver
            self.load()
        return super().reply(problem, patience)

    def _ask(self, problem: Problem, seconds: float) -> object:
        reply = self._by_line({**problem.arguments(), **self.fixed}, seconds)
        if isinstance(error := reply.get("error"), list):
            raise NoAnswer(*error)
        self.cpu_seconds = float(str(reply["seconds"]))
        return reply["returned"]


class _Alarm(BaseException):
    """It is no `Exception`, so that a solver's own handlers let it pass."""


@contextlib.contextmanager
def _alarm_after(seconds: float) -> Iterator[None]:
    """Interrupt Python code, where signals can: on the main thread of a POSIX system."""
    is_main = threading.current_thread() is threading.main_thread()
    if seconds == math.inf or not is_main or not hasattr(signal, "setitimer"):
        yield
        return

    def ring(*_: object) -> None:
        raise _Alarm

    handler, start = signal.signal(signal.SIGALRM, ring), time.monotonic()
    theirs, interval = signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
        if theirs:  # the test runner may have a time-out of its own
            rest = max(1e-3, theirs - (time.monotonic() - start))
            signal.setitimer(signal.ITIMER_REAL, rest, interval)


@dataclass
class LocalFunction(Solver):
    """A Python callable in this process."""

    function: Function

    def restart(self) -> None:
        """There is no process to restart."""

    def _ask(self, problem: Problem, seconds: float) -> object:
        try:
            with _alarm_after(seconds):
                return self.function.call(problem.arguments())
        except _Alarm:
            raise NoAnswer("timeout", f"no answer within {seconds:g} s") from None
