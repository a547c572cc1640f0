"""A case on which a solver failed, as text and as JSON."""

from dataclasses import dataclass
from typing import NamedTuple

from knapcheck._formats.exact_json import to_json
from knapcheck._oracle.cases import Case
from knapcheck._oracle.running.solvers import Trial
from knapcheck._oracle.verdicts import Confirmer

UNKNOWN = "not known"
CONFIRMERS: dict[Confirmer, str] = {
    "reference": "reference",
    "certificate": "a certificate",
    "definition": "the definition",
    "fast": "fast",
}
_SHOWN_LINES = 20


class Threshold(NamedTuple):
    quantity: str
    right: int
    wrong: int


@dataclass
class Failure:
    """`trial` is at first that of the case, and then that of the smallest instance that fails."""

    case: Case
    trial: Trial
    minimal: bool = False
    cause: str = UNKNOWN
    threshold: Threshold | None = None
    text: str | None = None  # that a contest-style program was sent
    feature: str | None = None  # of the instance, if the cause is one
    least_number: int = 0  # if the cause is that numbers reach it
    hides_all_else: bool = False  # the solver is not understood, so every case would fail

    def covers(self, other: Trial) -> bool:
        """Whether another failure looks like one of the same kind."""
        return (
            other.symptom == self.trial.symptom
            and other.problem.largest() >= self.least_number
            and (self.feature is None or self.feature in other.problem.cures())
        )

    def as_json(self) -> dict[str, object]:
        problem, judgement = self.trial.problem, self.trial.judgement
        return {
            **judgement.as_json(),
            "expected": problem.shown(judgement.expected),
            "got": judgement.got and problem.shown(judgement.got),
            "instance": problem.arguments(),
            "likely_cause": self.cause,
            "minimal": self.minimal,
            "case": self.case.id,
            "threshold": self.threshold and self.threshold._asdict(),
            "text": self.text,
            "place": self.trial.place or None,
        }

    def __str__(self) -> str:
        problem, expected, judgement, _ = self.trial
        by, got = expected.confirmed_by, judgement.got
        source = problem.source + (f", confirmed by {CONFIRMERS[by]}" if by else "")
        shrunk = ", shrunk" if self.minimal else ", not fully shrunk"
        if n := self.case.problem.sizes().get("items"):
            shrunk += f" from {n} item{'s' * (n != 1)}"
        lines = [
            f"{judgement.verdict}: {judgement.detail}",
            f"  case      {self.case.id}{shrunk * (problem != self.case.problem)}",
            f"  instance  {brief(problem.arguments())}",
            *([f"  sent      {_as_sent(self.text)}"] if self.text is not None else []),
            f"  expected  {brief(problem.shown(expected.answer))} ({source})",
            f"  got       {'no answer' if got is None else brief(problem.shown(got))}",
            *[f"  likely    {self.cause}"] * (self.cause != UNKNOWN),
        ]
        if self.threshold:
            lines.append("  threshold {}: right with {}, wrong with {}".format(*self.threshold))
        return "\n".join(lines)


def brief(value: object) -> str:
    text = to_json(value)
    return text if len(text) <= 600 else text[:600] + " …"


def _as_sent(text: str) -> str:
    lines = text.splitlines()
    shown = [line if len(line) <= 200 else line[:200] + " …" for line in lines[:_SHOWN_LINES]]
    return f"\n{' ' * 12}".join([*shown, *["…"] * (len(lines) > _SHOWN_LINES)])
