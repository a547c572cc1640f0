"""Put the cases to a solver until one fails, then shrink and explain that one."""

import contextlib
import json
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

from knapcheck._oracle.cases import Case, last_before
from knapcheck._oracle.diagnosis import Observation, likely_cause
from knapcheck._oracle.ladders import LEAST_SIZE
from knapcheck._oracle.pace import Pace
from knapcheck._oracle.shrink import shrink
from knapcheck._oracle.support import (
    Problem,
    Support,
    admits,
    as_knapsack,
    kind_of,
    of_kind,
    shaped,
)
from knapcheck._oracle.verdicts import (
    Answer,
    Confirmer,
    Expected,
    Judgement,
    NoAnswer,
    expected_of,
    judged,
)
from reference._errors import TooLargeError
from reference._types import Knapsack

_SHRINK_SECONDS = 20.0
_ORACLE_SECONDS = 60.0
_PROBES = 120


class Solver(Protocol):
    def ask(self, problem: Problem, patience: float = 1.0) -> Answer:
        """Raises `NoAnswer`. `patience` scales the time-out."""

    def restart(self) -> None: ...


class Threshold(NamedTuple):
    quantity: str
    right: int
    wrong: int


@dataclass(frozen=True)
class Failure:
    case: Case
    problem: Problem
    judgement: Judgement
    minimal: bool
    cause: str
    threshold: Threshold | None = None

    def as_json(self) -> dict[str, object]:
        return {
            **self.judgement.as_json(),
            "instance": self.problem.arguments(),
            "likely_cause": self.cause,
            "minimal": self.minimal,
            "case": self.case.id,
            "threshold": self.threshold and self.threshold._asdict(),
        }

    def __str__(self) -> str:
        judgement, n = self.judgement, len(self.case.problem.weights)
        source = "fast" + ", confirmed by reference" * judgement.confirmed_by_reference
        source += ", confirmed by a certificate" * judgement.confirmed_by_certificate
        shrunk = "shrunk from" if self.minimal else "not fully shrunk, from"
        origin = f", {shrunk} {n} item{'s' * (n != 1)}" * (
            self.problem != self.case.problem and n > 0
        )
        lines = [
            f"{judgement.verdict}: {judgement.detail}",
            f"  case      {self.case.id}{origin}",
            f"  instance  {_brief(self.problem.arguments())}",
            f"  expected  {_brief(judgement.expected)} ({source})",
            f"  got       {'no answer' if judgement.got is None else _brief(judgement.got)}",
            f"  likely    {self.cause}",
        ]
        if self.threshold:
            lines.append("  threshold {}: right with {}, wrong with {}".format(*self.threshold))
        return "\n".join(lines)


@dataclass(frozen=True)
class Report:
    """`reached` is each quantity's largest size in the cases answered. `spared` were too large."""

    cases: int
    confirmed: Counter[Confirmer | None]
    failure: Failure | None
    reached: dict[str, int]
    spared: int


def _brief(value: object) -> str:
    text = json.dumps(value)
    return text if len(text) <= 600 else text[:600] + " …"


def _trial(
    solver: Solver, problem: Problem, expected: Expected, patience: float = 1.0
) -> Judgement:
    try:
        return judged(problem, expected, solver.ask(problem, patience))
    except NoAnswer as silence:
        return judged(problem, expected, silence)


def _probes(solver: Solver, cases: Sequence[Case]) -> list[Observation]:
    """The solver's claims on a spread of small instances, for as long as it makes any."""
    small = [case.problem for case in cases if case.flags[0] in ("tiny", "random")]
    observed = []
    with contextlib.suppress(NoAnswer):
        for problem in small[:: 1 + len(small) // _PROBES]:
            observed.append((problem, solver.ask(problem).value))
    return observed


def _threshold(case: Case, fails: Callable[[Knapsack], bool]) -> Threshold | None:
    """Neighbouring sizes of the case's ladder, of which the solver passes just the smaller."""
    if case.rung is None:
        return None
    ladder, size = case.rung
    if size <= LEAST_SIZE or fails(ladder.build(LEAST_SIZE)):
        return None
    right = last_before(LEAST_SIZE, size, lambda s: fails(ladder.build(s)))
    return Threshold(ladder.quantity, right, right + 1)


def _examined(
    solver: Solver,
    cases: Sequence[Case],
    case: Case,
    expected: Expected,
    first: Judgement,
    support: Support,
) -> Failure:
    kind, deadline = kind_of(case.problem), time.monotonic() + _SHRINK_SECONDS
    # A zero that the case did not have would hide the bug behind an oddity, or find another.
    if admits(positive := replace(support, positive=True), case.problem):
        support = positive
    history = [(case.problem, expected, first)]

    def fails(candidate: Knapsack) -> bool:
        problem = (
            shaped(candidate, kind, support) if support.unlimited else of_kind(candidate, kind)
        )
        if problem == history[-1][0]:
            return not support.unlimited  # or shrinking would lower counts that mean nothing
        if not admits(support, problem) or not (right := expected_of(problem, seconds=2)):
            return False
        # Waiting out each time-out in full would leave no time to shrink. The last is confirmed.
        judgement = _trial(solver, problem, right, 0.1 if first.verdict == "timeout" else 1.0)
        if judgement.verdict == first.verdict:
            history.append((problem, right, judgement))
        return judgement.verdict == first.verdict

    threshold = _threshold(case, lambda draft: fails(as_knapsack(shaped(draft, kind, support))))
    minimal = shrink(as_knapsack(history[-1][0]), fails, lambda: time.monotonic() < deadline)[1]
    for problem, right, _ in (history[-1], history[0])[: len(history)]:
        solver.restart()
        if not (again := _trial(solver, problem, right)):
            minimal &= problem == history[-1][0]
            probes = _probes(solver, cases) if again.got else ()
            cause = likely_cause(problem, again, case is not cases[0], probes)
            if threshold and not cause.startswith("only numbers"):
                cause = "a cap, a fixed size, a narrow type or a shortcut at the threshold"
            return Failure(case, problem, again, minimal, cause, threshold)
    cause = (
        "asked again, the solver passes this case: it keeps state between cases, prints extra "
        "lines, or is not deterministic"
    )
    return Failure(case, case.problem, first, False, cause)


def examine(
    solver: Solver,
    cases: Sequence[Case],
    support: Support,
    progress: Callable[[str, float], None] = lambda stage, done: None,
    *,
    shrinking: bool = True,
) -> Report:
    """Without `shrinking` the cases are the user's own, and none is spared."""
    answered = spared = 0
    confirmed: Counter[Confirmer | None] = Counter()
    reached: dict[str, int] = {}
    pace, failure = Pace(), None
    for done, case in enumerate(cases):
        progress(case.flags[0], done / len(cases))
        if shrinking and pace.spares(case.problem):
            spared += 1
            continue
        expected = expected_of(case.problem, _ORACLE_SECONDS)
        if expected is None:
            raise TooLargeError(
                f"{case.id}: the oracle could not solve it in {_ORACLE_SECONDS:.0f} s"
            )
        start = time.monotonic()
        judgement = _trial(solver, case.problem, expected)
        if shrinking and pace.excuses(case.problem, judgement, time.monotonic() - start):
            spared += 1
            continue
        answered += 1
        confirmed[expected.confirmed_by] += 1
        if not judgement:
            if shrinking:
                progress("shrinking", done / len(cases))
                failure = _examined(solver, cases, case, expected, judgement, support)
            else:
                cause = likely_cause(case.problem, judgement, answered_others=True)
                failure = Failure(case, case.problem, judgement, False, cause)
            break
        for quantity, size in _sizes_in(case):
            reached[quantity] = max(size, reached.get(quantity, 0))
    return Report(answered, confirmed, failure, reached, spared)


def _sizes_in(case: Case) -> Iterator[tuple[str, int]]:
    yield "capacity", as_knapsack(case.problem).capacity
    yield "items", len(case.problem.weights)
    if case.rung:
        yield case.rung[0].quantity, case.rung[1]
