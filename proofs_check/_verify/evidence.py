"""What an engine found, and what that adds up to."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

Verdict = Literal["proved", "holds-in-scope", "no-counterexample", "vacuous", "unknown", "refuted"]
Effort = Literal["quick", "full"]

MEANINGS: dict[Verdict, str] = {
    "proved": "for all inputs, given what is listed as assumed",
    "holds-in-scope": "for every input within the stated bounds",
    "no-counterexample": "a seeded random search found none",
    "vacuous": "no case met the hypothesis, so this says nothing",
    "unknown": "the solver gave up",
    "refuted": "there is a counterexample, replayed on the code",
}


@dataclass(frozen=True)
class Evidence:
    claim: str
    engine: str
    scope: str
    verdict: Verdict
    cases: int
    hypothesis_met: int
    counterexample: object = None
    failure: str | None = None
    assumes: tuple[str, ...] = ()


def overall(evidence: Sequence[Evidence], whole_proof: bool) -> Verdict:
    """Proofs of some steps do not prove a statement: it then has its weakest claim's verdict."""
    found = {item.verdict for item in evidence}
    if "refuted" in found or "unknown" in found:
        return "refuted" if "refuted" in found else "unknown"
    by_solver = {item.verdict for item in evidence if item.engine in ("z3", "sympy")}
    if whole_proof:
        return "proved" if by_solver == {"proved"} else "vacuous"
    enumerated = {item.claim for item in evidence if item.verdict == "holds-in-scope"}
    sampled = {item.claim for item in evidence if item.verdict == "no-counterexample"}
    if sampled - enumerated:
        return "no-counterexample"
    return "holds-in-scope" if enumerated else "vacuous"


def plain(value: object) -> object:
    """A case as JSON values."""
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return plain(vars(value))
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return plain(dict(zip(value._fields, value, strict=True)))
    if isinstance(value, dict):
        return {str(key): plain(entry) for key, entry in value.items()}
    if isinstance(value, frozenset):
        return sorted(value)
    if isinstance(value, list | tuple):
        return [plain(entry) for entry in value]
    return str(value) if isinstance(value, Fraction) else value
