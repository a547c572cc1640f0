"""From a certificate's JSON to typed values, or to an `InputError` that names the place."""

import re
from collections.abc import Container, Mapping, Sequence
from decimal import Decimal
from typing import Literal, NamedTuple, cast

from reference._certificate.model import VERSION, Certificate, Counts, fields
from reference._errors import InputError
from reference._inputs import shown
from reference._types import NO_TERMS, Terms

MAX_DIGITS = 20_000
MAX_DECIMALS = 60
_TOO_LARGE = 10**MAX_DIGITS

Question = Literal["knapsack", "cover", "subset-sum", "fewest", "nearest"]

_ALWAYS = ("version", "instance", "counts", "proof")
# By the key of an instance's right side: its question, and its column beside the weights.
_QUESTIONS: dict[str, tuple[Question, list[str]]] = {
    "capacity": ("knapsack", ["profits"]),
    "demand": ("cover", ["costs"]),
    "target": ("subset-sum", []),
}
_TERMS = {"knapsack": Terms._fields[1:], "subset-sum": Terms._fields}
# By question and feasibility: the keys that an answer must have, and those that it may.
_ANSWERS: dict[tuple[Question, bool], tuple[list[str], list[str]]] = {
    ("knapsack", True): (["value"], ["upper_bound"]),
    ("cover", True): (["feasible", "value"], ["lower_bound"]),
    ("cover", False): (["feasible"], []),
    ("subset-sum", True): (["feasible"], ["fewest"]),
    ("subset-sum", False): (["feasible"], ["nearest"]),
}


class Claim(NamedTuple):
    """`profits` are a cover's costs, and 0 for subset sum. `counts` is None for a "no"."""

    question: Question
    weights: Counts
    profits: Counts
    copies: tuple[int | None, ...]
    capacity: int  # or the demand, or the target
    counts: Counts | None
    value: int = 0
    bound: int = 0
    below: Counts | None = None
    above: Counts | None = None
    terms: Terms = NO_TERMS


class Hints(NamedTuple):
    """One step of a proof. It has the fields that `FIELDS` lists for its rule."""

    rule: str
    multipliers: Counts = ()
    divisors: Counts = ()
    offset: int = 0
    divisor: int = 0
    at_most: int = 0
    first: Counts = ()
    second: Counts = ()
    modulus: int = 0
    ranks: Counts = ()
    left: int = 0
    right: int = 0
    states: int = 0


FIELDS = {
    "linear": ("multipliers",),
    "reduce": ("multipliers",),
    "round": ("divisors",),
    "split": ("multipliers", "offset", "divisor", "at_most"),
    "residues": ("first", "second", "modulus", "states"),
    "list": ("first", "second", "ranks", "left", "right", "states"),
}


class Parsed(NamedTuple):
    claim: Claim
    proof: list[Hints]
    decimals: tuple[int, int]  # of the weights and of the profits, in the file that was solved


def _object(
    value: object, place: str, needed: Sequence[str], optional: Container[object] = ()
) -> Mapping[str, object]:
    if not isinstance(value, Mapping):
        raise InputError(f"{place} is {shown(value)}, not an object")
    for key in needed:
        if key not in value:
            raise InputError(f'{place} has no "{key}"')
    for key in value:
        if key not in needed and key not in optional:
            raise InputError(f"{place} has the key {shown(key)}, which does not belong there")
    return value


def _integer(value: object, place: str) -> int:
    if isinstance(value, str) and re.fullmatch("-?[0-9]+", value):
        value = int(Decimal(value)) if len(value) <= MAX_DIGITS + 1 else _TOO_LARGE
    if type(value) is not int:
        raise InputError(f"{place} is {shown(value)}, not an integer")
    if abs(value) >= _TOO_LARGE:
        raise InputError(f"{place} has more than {MAX_DIGITS:,} digits")
    return value


def _list(value: object, place: str, length: int | None = None) -> Sequence[object]:
    if not isinstance(value, list | tuple):
        raise InputError(f"{place} is {shown(value)}, not a list")
    if length not in (None, len(value)):
        raise InputError(f"{place} has {len(value):,} entries, for {length:,} items")
    return value


def _integers(value: object, place: str, length: int | None = None) -> Counts:
    entries = cast(Sequence[int], _list(value, place, length))
    if set(map(type, entries)) == {int} and max(map(abs, entries)) < _TOO_LARGE:
        return tuple(entries)
    return tuple(_integer(entry, f"{place}[{i}]") for i, entry in enumerate(entries))


def _witness(value: object, place: str, length: int) -> Counts | None:
    return None if value is None else _integers(value, place, length)


def _copies(value: object, length: int) -> tuple[int | None, ...]:
    given = _list(value, "instance.counts", length)
    finite = _integers([0 if u is None else u for u in given], "instance.counts")
    if (least := min(finite, default=0)) < 0:
        raise InputError(f"instance.counts[{finite.index(least)}] is negative")
    return tuple(None if u is None else k for u, k in zip(given, finite, strict=True))


def _flag(value: object, place: str) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"{place} is {shown(value)}, not true or false")
    return value


def _instance(value: object) -> Claim:
    """As yet with no answer."""
    keys = value if isinstance(value, Mapping) else {}
    size = next((key for key in _QUESTIONS if key in keys), "capacity")
    question, worth = _QUESTIONS[size]
    given = _object(
        value, "instance", ("weights", *worth, "counts", size), _TERMS.get(question, ())
    )
    w = _integers(given["weights"], "instance.weights")
    p = _integers(given[worth[0]], f"instance.{worth[0]}", len(w)) if worth else (0,) * len(w)
    t = _integer(given[size], f"instance.{size}")
    terms = {key: _integer(given[key], f"instance.{key}") for key in Terms._fields if key in given}
    for key in (key for key, value in terms.items() if value < 0):
        raise InputError(f"instance.{key} is negative")
    u = _copies(given["counts"], len(w))
    return Claim(question, w, p, u, t, None, terms=Terms(**terms))


def _claim(top: Mapping[str, object]) -> Claim:
    claim = _instance(top["instance"])
    question, n = claim.question, len(claim.weights)
    claim = claim._replace(counts=_witness(top["counts"], "counts", n))
    feasible = question == "knapsack" or _flag(top.get("feasible"), "feasible")
    if feasible == (claim.counts is None):
        raise InputError(f"counts must be {'a list' if feasible else 'null'} for this answer")
    needed, optional = _ANSWERS[question, feasible]
    _object(top, "the certificate", (*_ALWAYS, *needed), ("decimals", *optional))
    if "value" in needed:
        value = _integer(top["value"], "value")
        return claim._replace(value=value, bound=_integer(top.get(optional[0], value), optional[0]))
    if "nearest" in top:
        if claim.terms != NO_TERMS:
            raise InputError("nearest does not go with a tolerance, min_items or max_items")
        sides = _object(top["nearest"], "nearest", ("below", "above"))
        below, above = (_witness(sides[k], f"nearest.{k}", n) for k in ("below", "above"))
        return claim._replace(question="nearest", below=below, above=above)
    return claim._replace(question="fewest") if _flag(top.get("fewest", False), "fewest") else claim


def _hints(value: object, place: str) -> Hints:
    rule = value.get("rule") if isinstance(value, Mapping) else None
    if not isinstance(rule, str) or rule not in FIELDS:
        raise InputError(f'{place} must be an object whose "rule" is one of {", ".join(FIELDS)}')
    given = _object(value, place, ("rule", *FIELDS[rule]))
    return Hints._make(
        (_integers if default == () else _integer)(given[key], f"{place}.{key}")
        if key in FIELDS[rule]
        else default
        for key, default in {"rule": rule, **Hints._field_defaults}.items()
    )


def parse(certificate: object) -> Parsed:
    top = fields(certificate) if isinstance(certificate, Certificate) else certificate
    if not isinstance(top, Mapping):
        raise InputError(f"the certificate is {shown(top)}, not an object")
    _object(top, "the certificate", _ALWAYS, top.keys())
    if _integer(top["version"], "version") != VERSION:
        raise InputError(f"version is {shown(top['version'])}: this release reads {VERSION}")
    proof = [_hints(step, f"proof[{k}]") for k, step in enumerate(_list(top["proof"], "proof"))]
    columns = ("weights", "profits")
    scales = _object(top.get("decimals", dict.fromkeys(columns, 0)), "decimals", columns)
    of_weights, of_profits = (_integer(scales[key], f"decimals.{key}") for key in columns)
    if not (0 <= of_weights <= MAX_DECIMALS and 0 <= of_profits <= MAX_DECIMALS):
        raise InputError(f"decimals must be from 0 to {MAX_DECIMALS}")
    return Parsed(_claim(top), proof, (of_weights, of_profits))
