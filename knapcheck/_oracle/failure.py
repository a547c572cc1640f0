"""A case on which a solver failed, as text and as JSON."""

from dataclasses import dataclass
from typing import NamedTuple

from knapcheck._formats.exact_json import to_json
from knapcheck._oracle.cases import Case
from knapcheck._oracle.support import (
    Problem,
)
from knapcheck._oracle.verdicts import (
    Judgement,
)

_SHOWN_LINES = 20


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
    text: str | None = None  # that a contest-style program was sent

    def as_json(self) -> dict[str, object]:
        return {
            **self.judgement.as_json(),
            "instance": self.problem.arguments(),
            "likely_cause": self.cause,
            "minimal": self.minimal,
            "case": self.case.id,
            "threshold": self.threshold and self.threshold._asdict(),
            "text": self.text,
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
            *([f"  sent      {_as_sent(self.text)}"] if self.text is not None else []),
            f"  expected  {_brief(judgement.expected)} ({source})",
            f"  got       {'no answer' if judgement.got is None else _brief(judgement.got)}",
            f"  likely    {self.cause}",
        ]
        if self.threshold:
            lines.append("  threshold {}: right with {}, wrong with {}".format(*self.threshold))
        return "\n".join(lines)


def _brief(value: object) -> str:
    text = to_json(value)
    return text if len(text) <= 600 else text[:600] + " …"


def _as_sent(text: str) -> str:
    lines = text.splitlines()
    shown = [line if len(line) <= 200 else line[:200] + " …" for line in lines[:_SHOWN_LINES]]
    return f"\n{' ' * 12}".join([*shown, *["…"] * (len(lines) > _SHOWN_LINES)])
