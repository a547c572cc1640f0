"""What the caller asked of a file, and which of its headings plays which role."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from knapcheck._formats.layout import Layout
from knapcheck._formats.model import DecimalMark
from knapcheck._formats.numbers import Scaled, shown
from reference._errors import InputError

_ROLES = {
    "weight": "weight weights",
    "profit": "profit profits value values",
    "count": "count counts quantity quantities qty copies",
    "name": "name names",
}
_ROLE_OF = {word: role for role, words in _ROLES.items() for word in words.split()}
# These serve only where no heading above does.
_SECOND_CHOICE = dict.fromkeys(("pieces", "piece", "pcs", "pcs."), "count")
_WITH_A_TARGET = {"amount": "weight", "amounts": "weight"}
_WITH_A_DEMAND = dict.fromkeys(("cost", "costs", "price", "prices"), "profit")
_UNIT = re.compile(r"\s*[(\[][^(\[]*$|[ _](?:in[ _])?(?:kg|g|lbs?|t|eur|usd|gbp)$")
_REMARKS = re.compile(
    r"[(\[][^()\[\]]*[)\]]|\b(?:each|per (?:item|piece|unit))\b|^unit\b"
    r"|(?:[ _,/]+|\bin )(?:[km]?g|grams?|lbs?|oz|t|eur|usd|gbp|[$€£])(?!\w)|[ _]in(?=[ _])"
)


class Options(NamedTuple):
    capacity: Scaled | None = None
    target: Scaled | None = None
    mark: DecimalMark | None = None
    columns: Mapping[str, str] = {}
    layout: Layout | None = None
    zero_one: bool = False
    unlimited: bool = False
    cover: bool = False  # `capacity` is a demand


def check(options: Options) -> None:
    for role in options.columns.keys() - _ROLES.keys():
        raise InputError(f"--column: {shown(role)} is not one of {', '.join(_ROLES)}")
    flags = {
        "--zero-one": options.zero_one,
        "--unlimited": options.unlimited,
        "--column count": "count" in options.columns,
    }
    if len(given := [flag for flag, is_set in flags.items() if is_set]) > 1:
        raise InputError(f"{given[0]} and {given[1]} both set the counts: give one")


def _second_choices(options: Options) -> Mapping[str, str]:
    extra = _WITH_A_TARGET if options.target else _WITH_A_DEMAND if options.cover else {}
    return _ROLE_OF | _SECOND_CHOICE | extra


def roles_of(headers: Iterable[str], options: Options, place: str) -> dict[str, int]:
    """role -> the position of its header. One header may be given two roles."""
    labels = [header.strip().casefold() for header in headers]
    chosen = {role: header.strip().casefold() for role, header in options.columns.items()}
    found: dict[str, int] = {}

    def settle(claims: Iterable[tuple[str | None, int]]) -> None:
        taken = set(found)
        for role, i in claims:
            if role in found and role not in taken:
                raise InputError(
                    f"{place}: both {shown(labels[found[role]])} and {shown(labels[i])} could be "
                    f"the {role}; choose with --column {role}=HEADER"
                )
            if role and role not in taken:
                found[role] = i

    def free() -> list[tuple[int, str]]:
        return [(i, label[:100]) for i, label in enumerate(labels) if i not in found.values()]

    settle((role, i) for i, label in enumerate(labels) for role in chosen if chosen[role] == label)
    usual = {word: role for word, role in _ROLE_OF.items() if role not in chosen}
    settle((usual.get(_UNIT.sub("", label)), i) for i, label in free())
    others = {word: role for word, role in _second_choices(options).items() if role not in chosen}
    settle((others.get(_REMARKS.sub("", label).strip(" _,:*")), i) for i, label in free())
    if "weight" in found and (absent := chosen.keys() - found.keys()):
        raise InputError(f"{place}: there is no column {shown(options.columns[min(absent)])}")
    for i, label in free():
        if label in ("item", "invoice"):
            found.setdefault("name", i)
    return found


def in_use(roles: Mapping[str, int], options: Options) -> dict[str, int]:
    """Without the columns that the question or a flag makes idle."""
    idle = ("profit",) * bool(options.target) + ("count",) * (options.zero_one or options.unlimited)
    return {role: position for role, position in roles.items() if role not in idle}


def described(roles: Mapping[str, str]) -> str:
    return ", ".join(f"{role} = {shown(roles[role].strip())}" for role in _ROLES if role in roles)
