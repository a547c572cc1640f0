"""A certificate as the arguments of Coq's `check`: for the extracted program, and for Coq."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from reference._certificate.format import FIELDS, Claim, Hints, Parsed
from reference._printing import written

_RULES = {rule: "Lists" if rule == "list" else rule.capitalize() for rule in FIELDS}
_MODULES = {"None": "", "Some": ""} | dict.fromkeys(_RULES.values(), "Cases.")


class Term(NamedTuple):
    constructor: str
    arguments: "Sequence[int | Sequence[int] | Term]" = ()


def _optional(value: int | Sequence[int] | None) -> Term:
    return Term("None") if value is None else Term("Some", [value])


def _answer(claim: Claim) -> Term:
    question, t, x = claim.question, claim.capacity, claim.counts
    tolerance, least, most = claim.terms
    sizes = Term("Sizes", [least, _optional(most)])
    if question == "nearest":
        return Term("Nearest", [t, _optional(claim.below), _optional(claim.above)])
    if x is None and question == "cover":
        return Term("NoCover", [t])
    if x is None:
        return Term("Miss", [sizes, t - tolerance, t + tolerance])
    if question == "cover":
        return Term("Cover", [t, x, claim.value, claim.bound])
    if question == "knapsack":
        return Term("Knapsack", [sizes, t, x, claim.value, claim.bound])
    name = "Fewest" if question == "fewest" else "Hit"
    return Term(name, [sizes, t - tolerance, t + tolerance, x])


def _step(hints: Hints) -> Term:
    return Term(_RULES[hints.rule], [getattr(hints, key) for key in FIELDS[hints.rule]])


def _words(value: int | Sequence[int] | Term) -> str:
    if isinstance(value, Term):
        return " ".join((value.constructor, *map(_words, value.arguments)))
    return written(value) if isinstance(value, int) else _counted(list(map(written, value)))


def _counted(entries: Sequence[str]) -> str:
    return " ".join((str(len(entries)), *entries))


def as_words(parsed: Parsed) -> str:
    """What driver.ml reads."""
    _, w, p, u, *_ = parsed.claim
    copies = ("None" if k is None else f"Some {written(k)}" for k in u)
    items = list(map(" ".join, zip(map(written, w), map(written, p), copies, strict=True)))
    steps = [_words(_step(hints)) for hints in parsed.proof]
    return f"{_counted(items)} {_words(_answer(parsed.claim))} {_counted(steps)}\n"


def _coq(value: int | Iterable[int | Term] | Term) -> str:
    if isinstance(value, Term):
        name = _MODULES.get(value.constructor, "Answers.") + value.constructor
        return f"({' '.join((name, *map(_coq, value.arguments)))})"
    return f"({value})" if isinstance(value, int) else f"[{'; '.join(map(_coq, value))}]"


def as_coq(parsed: Parsed) -> str:
    _, w, p, u, *_ = parsed.claim
    items = (Term("Item", item) for item in zip(w, p, map(_optional, u), strict=True))
    return "Checker.check " + " ".join(
        map(_coq, (items, _answer(parsed.claim), map(_step, parsed.proof)))
    )
