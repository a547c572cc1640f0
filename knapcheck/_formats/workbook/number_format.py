"""Show a number in a format code of `.xlsx` or `.xls`, such as `#,##0.00 "DR";#,##0.00 "CR"`."""

import contextlib
import functools
import math
import operator
import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from typing import NamedTuple

from knapcheck._formats.workbook.cells import Cell, Number, as_typed

_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\_*].?|general|e[-+]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<[=>]?|>=?|=) *(-?\d+(?:\.\d+)?)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_PLACEHOLDERS = ("0", "#", "?")
_OF_A_DATE = re.compile(r"[dmyhs]|\[(?:h+|m+|s+)\]", re.IGNORECASE)
_LONGEST_CODE = 255  # Excel's limit
_EXACT = Context(prec=1000, rounding=ROUND_HALF_UP)  # holds any float under any code
_DAY_ZERO = datetime(1899, 12, 30)
DAYS_TO_1904 = 1462  # from which some workbooks count


class _Section(NamedTuple):
    """One of the parts of a code that semicolons separate."""

    condition: tuple[str, Decimal] | None
    before: str
    digits: Sequence[str]  # the tokens from the first placeholder to the last
    after: str
    power: int  # of ten, by which the number is multiplied
    date_letters: frozenset[str]


def _literal(token: str) -> str:
    if token[0] == "[":  # a colour, a condition, a locale; or a currency, as in [$€-407]
        return token[2:].rstrip("]").partition("-")[0] if token[:2] == "[$" else ""
    if token[0] in "_*":  # padding
        return " "
    return token.strip('"') if token[0] == '"' else token[-1]


def _section(tokens: list[str]) -> _Section:
    tokens = ["general" if token.lower() in ("general", "@") else token for token in tokens]
    found = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    places = [k for k, token in enumerate(tokens) if token in (*_PLACEHOLDERS, "general")]
    start, stop = (places[0], places[-1] + 1) if places else (0, 0)
    start -= tokens[start - 1 : start] == ["."]
    rest = tokens[stop:]
    thousands = next((k for k, token in enumerate(rest) if token != ","), len(rest))
    rest = rest[thousands + (rest[thousands : thousands + 1] == ["."]) :] if places else rest
    return _Section(
        (found[1], Decimal(found[2])) if found else None,
        "".join(map(_literal, tokens[:start])).lstrip(),
        tokens[start:stop],
        "".join(map(_literal, rest)).rstrip(),
        2 * tokens.count("%") - 3 * thousands,
        frozenset(t.strip("[]")[0].lower() for t in tokens if _OF_A_DATE.fullmatch(t)),
    )


@functools.lru_cache(maxsize=1000)
def _sections(code: str) -> list[_Section]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:_LONGEST_CODE] or "general"):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    # A last section with @ is for text.
    parts = parts[:-1] if len(parts) > 1 and "@" in parts[-1] else parts
    return list(map(_section, parts[:3]))


def _section_for(value: Decimal, sections: Sequence[_Section]) -> tuple[_Section, bool]:
    """Return the section that shows a value, and whether a minus goes before it."""
    zero = Decimal(0)
    usual = ((">" if len(sections) > 2 else ">=", zero), ("<", zero))
    for section, default in zip(sections[:-1], usual, strict=False):
        comparison, bound = section.condition or default
        if _COMPARISONS[comparison](value, bound):
            # A section that takes only negative numbers has its own way to say so.
            return section, value < 0 and not (comparison in ("<", "<=") and bound <= 0)
    comparison, bound = sections[0].condition or usual[0]
    takes_the_negatives = len(sections) == 2 and comparison in (">", ">=") and bound <= 0
    return sections[-1], value < 0 and not takes_the_negatives


def _date(days: float, letters: frozenset[str]) -> str:
    """No date is an amount, so one way of writing serves for all."""
    with contextlib.suppress(OverflowError):
        moment = _DAY_ZERO + timedelta(seconds=round(days * 86_400))
        has_time = not letters.isdisjoint("hs")
        has_day = not (has_time and letters.isdisjoint("dy"))
        return " ".join([moment.date().isoformat()] * has_day + [f"{moment:%H:%M:%S}"] * has_time)
    return "#DATE"


def _fraction(size: Decimal, tokens: Sequence[str]) -> str:
    places = sum(token in _PLACEHOLDERS for token in tokens[tokens.index("/") :])
    whole, part = divmod(Fraction(size).limit_denominator(10 ** max(1, places) - 1), 1)
    return f"{whole} {part}".removeprefix("0 ") if part else str(whole)


def _among_literals(digits: str, tokens: Sequence[str]) -> str:
    """Fill the placeholders from the right, as for cents in `0"."00` or an id in `000-000`."""
    written: list[str] = []
    for token in reversed(tokens):
        if token in _PLACEHOLDERS:
            written.append(digits[-1:] or "0" * (token == "0"))
            digits = digits[:-1]
        elif token != ",":
            written.append(_literal(token))
    return digits + "".join(reversed(written))


def _digits(size: Decimal, tokens: Sequence[str]) -> Decimal | str:
    """Round a number as the placeholders show it. The result is text if it is no plain number."""
    if "general" in tokens:
        return size
    if "/" in tokens:
        return _fraction(size, tokens)
    exponent = next((k for k, t in enumerate(tokens) if t.lower() in ("e+", "e-")), None)
    tokens = tokens[:exponent]
    point = tokens.index(".") if "." in tokens else len(tokens)
    last = -sum(token in _PLACEHOLDERS for token in tokens[point:])
    if exponent is not None:  # ##0.0E+0 has powers that are multiples of three
        last += size.adjusted() - size.adjusted() % max(1, point)
    rounded = size.quantize(Decimal(1).scaleb(last), context=_EXACT)
    if set(tokens[:point]) <= {*_PLACEHOLDERS, ","}:
        return rounded
    whole, mark, fraction = f"{rounded:f}".partition(".")
    return _among_literals(whole, tokens[:point]).strip() + mark + fraction


def displayed(number: float, code: str, days_before: int = 0) -> Cell:
    """Return what a cell shows. `days_before` moves the day from which dates are counted."""
    if not math.isfinite(number):
        return "#NUM!"
    value = as_typed(number)
    section, has_minus = _section_for(value, _sections(code))
    if section.date_letters:
        return _date(number + days_before, section.date_letters)
    if not section.digits:  # an accountant's dash, or a blank, is still a zero
        return "-" * has_minus + section.after if value else Number("", value)
    size = value.copy_abs().scaleb(section.power, _EXACT)
    digits = _digits(size, section.digits)
    before = "-" * bool(has_minus and digits) + section.before
    if isinstance(digits, str):
        return before + digits + section.after
    if not value and "0" not in section.digits and "-" in before + section.after:
        return Number("", value)  # the dash again, as in "-"??
    return Number(before, digits, section.after, None if digits == size else value)
