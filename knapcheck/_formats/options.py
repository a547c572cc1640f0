"""What the caller asked of a file, and which of its headings plays which role."""

import re
import shlex
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from knapcheck._formats.layout import Layout
from knapcheck._formats.model import DecimalMark, HiddenRows
from knapcheck._formats.numbers import Scaled, shown
from reference._errors import InputError

_ROLES = {
    "weight": "weight weights",
    "profit": "profit profits value values",
    "count": "count counts quantity quantities qty copies",
    "name": "name names",
    "sign": "",  # only ever named by the caller
    "debit": "",
    "credit": "",
}
TEXT_ROLES = ("name", "sign")
# A ledger with no column of amounts may have one for each side.
_SIDES = {
    "debit": re.compile(
        r"(?:debit|withdrawal|débit|cargo)s?|dr|debet|soll|(?:money|paid) out|ausgaben?|af"
    ),
    "credit": re.compile(
        r"(?:credit|deposit|crédit|abono)s?|cr|kredit|haben|(?:money|paid) in|einnahmen?|bij"
    ),
}
_NAMES = ("item", "invoice", "ref", "reference", "payee", "description")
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


# The options of a question, by their keywords, and the flags that set them.
FLAGS = {
    "tolerance": "--within",
    "min_items": "--min-items",
    "max_items": "--max-items",
    "fewest": "--fewest",
    "nearest": "--nearest",
}


class Options(NamedTuple):
    capacity: Scaled | None = None
    target: Scaled | None = None
    mark: DecimalMark | None = None
    columns: Mapping[str, str] = {}
    layout: Layout | None = None
    zero_one: bool = False
    unlimited: bool = False
    cover: bool = False  # `capacity` is a demand
    negative: tuple[str, ...] = ()  # the marks, or the header, of the negative amounts
    no_signs: bool = False  # no column holds signs, whatever it looks like
    asked: Mapping[str, Scaled] = {}  # by the keys of `FLAGS`; a yes or a no is 1 or 0
    target_places: int = 0  # as it was written, so 2 for 100.00
    hidden: frozenset[int] = frozenset()  # the lines that a sheet hides
    hidden_rows: HiddenRows | None = None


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
    if "weight" in options.columns and (sides := options.columns.keys() & _SIDES.keys()):
        raise InputError(f"--column weight and --column {min(sides)} both name the amounts")


def place_of(name: str) -> int | None:
    """From 1, if a column's name is a number."""
    return int(name) if re.fullmatch(r" *[1-9][0-9]{0,8} *", name) else None


def has_amounts(roles: Mapping[str, object]) -> bool:
    return "weight" in roles or roles.keys() >= _SIDES.keys()


def _second_choices(options: Options) -> Mapping[str, str]:
    extra = _WITH_A_TARGET if options.target else _WITH_A_DEMAND if options.cover else {}
    return _ROLE_OF | _SECOND_CHOICE | extra


def roles_of(
    headers: Iterable[str], options: Options, place: str, by_place: bool = True
) -> dict[str, int]:
    """role -> the position of its header. One header may be given two roles. Without `by_place`,
    a column that is named by its place is left out."""
    labels = [header.strip().casefold() for header in headers]
    chosen = {role: header.strip().casefold() for role, header in options.columns.items()}
    found: dict[str, int] = {}

    def settle(claims: Iterable[tuple[str | None, int]]) -> None:
        taken = set(found)
        for role, i in claims:
            if role in found and role not in taken:
                first = labels[found[role]]
                name = str(found[role] + 1) if labels.count(first) > 1 else first[:100]
                raise InputError(
                    f"{place}: both {shown(first)} and {shown(labels[i])} could be the {role}; "
                    f"choose one, as in --column {shlex.quote(f'{role}={name}')}"
                )
            if role and role not in taken:
                found[role] = i

    def free() -> list[tuple[int, str]]:
        return [(i, label[:100]) for i, label in enumerate(labels) if i not in found.values()]

    settle((role, i) for i, label in enumerate(labels) for role in chosen if chosen[role] == label)
    placed = {role: k for role in chosen.keys() - found.keys() if (k := place_of(chosen[role]))}
    # A column of signs often has no header, and may then lie beyond the last one.
    within = {role: k - 1 for role, k in placed.items() if k <= len(labels) + (role == "sign")}
    found |= within if by_place else {}
    if chosen.keys() & _SIDES.keys():
        chosen["weight"] = ""
    usual = {word: role for word, role in _ROLE_OF.items() if role not in chosen}
    settle((usual.get(_UNIT.sub("", label)), i) for i, label in free())
    others = {word: role for word, role in _second_choices(options).items() if role not in chosen}
    settle((others.get(_REMARKS.sub("", label).strip(" _,:*")), i) for i, label in free())
    if options.target and "weight" not in found and not chosen.get("weight"):
        for role in _SIDES.keys() - chosen.keys():
            sides = (
                (i, _REMARKS.sub("", label.replace("amount", "")).strip()) for i, label in free()
            )
            settle((role, i) for i, label in sides if _SIDES[role].fullmatch(label))
    absent = options.columns.keys() - found.keys() - (set() if by_place else placed.keys())
    if absent and (has_amounts(found) or placed.keys() & absent):
        raise InputError(f"{place}: there is no column {shown(options.columns[min(absent)])}")
    for name in _NAMES if "name" not in chosen else ():
        for i in (i for i, label in free() if label == name):
            found.setdefault("name", i)
    return found


def in_use(roles: Mapping[str, int], options: Options) -> dict[str, int]:
    """Without the columns that the question or a flag makes idle."""
    idle = ("profit",) * bool(options.target) + ("count",) * (options.zero_one or options.unlimited)
    return {role: position for role, position in roles.items() if role not in idle}


def described(roles: Mapping[str, str]) -> str:
    names = {role: roles[role].strip() for role in _ROLES if role in roles}
    return ", ".join(
        f"{role} = {f'column {name}' if place_of(name) else shown(name)}"
        for role, name in names.items()
    )
