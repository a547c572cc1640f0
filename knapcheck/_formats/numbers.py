"""Numbers as people write them, read exactly: nothing here passes through a float."""

import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from knapcheck._formats.model import MAX_DECIMALS, MAX_DIGITS, DecimalMark
from reference._errors import InputError

Place = Callable[[int], str]  # an item's index -> where it stands in the file

UNLIMITED = -1  # as a count, once the column is checked
UNCALCULATED = "#UNCALCULATED"  # stands in a sheet's text for a formula that has no value
NEVER_CALCULATED = "is a formula that was never calculated: recalculate the workbook, and save it"
WIDE_SPACES = "\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000"

_SPACES = f" {WIDE_SPACES}'’_"
_WHOLE = ("count", "solution", "number of items", "number of cases", "min_items", "max_items")
_NO_LIMIT = ("inf", "+inf", "infinity", "infinite", "unlimited", "unbounded", "∞")
_CURRENCY = re.compile(
    r"(?:[A-Z]{1,3})?[$＄]|[¢£¤¥€₠-₿￠￡￥￦฿৳֏]|(?<![A-Za-z])(?:EUR|USD|GBP|CHF|JPY|CNY|CAD|AUD|NZD"
    r"|SEK|NOK|DKK|PLN|CZK|HUF|INR|BRL|MXN|ZAR|SGD|HKD|[Kk]r\.?|zł|Kč|Ft|Fr\.|Rs\.?|円|元)(?![A-Za-z])"
)
_AFFIXES = re.compile(
    r"\s*([-+−–(]?)\s*(\0?)\s*([-+−–(]?)\s*([^\0]*?)\s*(\)?)\s*(\0?)\s*([-−)]?)\s*"
)
_CODES = {"EUR": "€", "USD": "$", "US$": "$", "GBP": "£"}
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．＋－（）", "0123456789.+-()")
_PLAIN = re.compile(r"[0-9\n]*")
_THREE_DIGITS = re.compile(r"\s*[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}\s*")
_LIMIT = 10**MAX_DIGITS
_ENDLESS = re.compile(r"\s*+[-+]?[0-9]*+(?:[.,][0-9]*+)?\s*+")
_MARKED = re.compile(r"(.*[\d\s€$£])(CR|DR|Cr|Dr|cr|dr|[CDSH])\.?\s*")
UNIT = re.compile(
    r"[kmµ]?g|t|lbs?|oz|m?l|[kcm]?m[²³]?|[KMGT]i?B|h|min|m?s|pcs|pts|points|units?", re.IGNORECASE
)
_WITH_A_UNIT = re.compile(rf"(.*\d)\s*({UNIT.pattern})\s*", re.IGNORECASE)


def _pattern(mark: str, other: str) -> re.Pattern[str]:
    groups = rf"[1-9][0-9]{{0,2}}(?P<gap>[{other}{_SPACES}])(?:[0-9]{{2,3}}(?P=gap))*[0-9]{{3}}"
    fraction = rf"(?:[{mark}](?P<fraction>[0-9]*))?(?:[eE](?P<exponent>[-+]?[0-9]+))?"
    return re.compile(rf"(?P<sign>[-+−]?)(?=[{mark}]?[0-9])(?P<whole>{groups}|[0-9]*){fraction}")


_NUMBER = {"point": _pattern(".", ","), "comma": _pattern(",", ".")}


class Scaled(NamedTuple):
    """Each value is a number times 10^decimals."""

    values: tuple[int, ...]
    decimals: int = 0

    def at(self, decimals: int) -> tuple[int, ...]:
        factor = 10 ** (decimals - self.decimals)
        return self.values if factor == 1 else tuple(value * factor for value in self.values)


class Cells(NamedTuple):
    texts: Sequence[str]
    place: Place
    role: str
    signed: bool = False


def shown(text: object) -> str:
    quoted = repr(text)
    return quoted if len(quoted) <= 40 else quoted[:37] + "..."


def unmistakable(number: Decimal) -> str:
    """1.234 could be read as thousands; 1.2340 cannot."""
    return f"{number:f}" + "0" * (number.as_tuple().exponent == -3)


def bare(text: str) -> tuple[str, str]:
    """The number with a plain sign, and its currency. A credit may be in brackets."""
    if not text.isascii():
        text = text.translate(_FULL_WIDTH)
    if (text[:1].isdigit() and text[-1:].isdigit()) or len(text) > 200:
        return text.strip(), ""
    currency = _CURRENCY.search(text)
    match = _AFFIXES.fullmatch(_CURRENCY.sub("\0", text, count=1))
    signs = "".join(match.group(1, 3, 5, 7)) if match else "?"
    if not match or (len(signs) > 1 and signs != "()") or signs in ("(", ")"):
        return text.strip(), ""
    if currency and signs == "-" and not match[4]:  # an accountant's zero
        return "0", currency[0]
    return "-" * (signs not in ("", "+")) + match[4], currency[0] if currency else ""


def is_currency(text: str) -> bool:
    return bool(_CURRENCY.fullmatch(text))


def is_number(text: str) -> bool:
    """Say whether text is meant as one number, even if `parse` refuses it."""
    if len(text) > 4 * MAX_DIGITS:
        return bool(_ENDLESS.fullmatch(text))
    return text == UNCALCULATED or any(p.fullmatch(bare(text)[0]) for p in _NUMBER.values())


def split_marks(cells: Sequence[str]) -> tuple[list[str], list[str]] | None:
    """Part amounts such as `35.50 CR` into numbers and marks. Return None if none has a mark."""
    found = [
        _MARKED.fullmatch(cell) if cell.rstrip(". ")[-1:].isalpha() else None for cell in cells
    ]
    if not any(found):
        return None
    amounts = [
        match[1].strip() if match else cell for match, cell in zip(found, cells, strict=True)
    ]
    return amounts, [match[2] if match else "" for match in found]


def without_unit(cells: list[str]) -> list[str]:
    """Drop a unit such as `kg` if every number of a column has the same one. A zero needs none."""
    numbers, units = [], set()
    for cell in cells:
        if match := _WITH_A_UNIT.fullmatch(cell):
            units.add(match[2])
        elif cell != "0":
            return cells
        numbers.append(match[1] if match else cell)
    return numbers if len(units) == 1 else cells


def parse(text: str, mark: DecimalMark) -> tuple[int, int]:
    """(value·10^decimals, decimals) with the fewest decimals. The error completes a sentence."""
    too_long = f"has more than the limit of {MAX_DIGITS} digits"
    if len(text) > 4 * MAX_DIGITS:
        raise ValueError(too_long)
    if text == UNCALCULATED:
        raise ValueError(NEVER_CALCULATED)
    match = _NUMBER[mark].fullmatch(bare(text)[0])
    if not match:
        raise ValueError("is not a number" if text.strip() else "is missing")
    whole = match["whole"].replace(match["gap"] or " ", "")
    digits = (whole + (match["fraction"] or "")).lstrip("0")
    significant = digits.rstrip("0")
    if not significant:
        return 0, 0
    power = int(match["exponent"] or 0) - len(match["fraction"] or "")
    power += len(digits) - len(significant)
    if len(significant) + max(power, 0) > MAX_DIGITS:
        raise ValueError(too_long)
    if -power > MAX_DECIMALS:
        raise ValueError(f"has more than the limit of {MAX_DECIMALS} decimal places")
    value = int(significant) * 10 ** max(power, 0)
    return (-value if match["sign"] in ("-", "−") else value), max(-power, 0)


def scaled(cells: Cells, mark: DecimalMark = "point") -> Scaled:
    texts = cells.texts
    joined = "\n".join(texts)
    plain = _PLAIN.fullmatch(joined) and joined.count("\n") == len(texts) - 1
    if plain and all(texts) and max(map(len, texts)) <= MAX_DIGITS:
        return Scaled(tuple(map(int, texts)))
    parsed, currencies = {}, dict[str, str]()
    for text in dict.fromkeys(texts):
        if currency := bare(text)[1]:
            currencies.setdefault(_CODES.get(currency, currency), text)
        if len(currencies) > 1:
            raise InputError(
                f"{cells.place(texts.index(text))}: {shown(text)} is in another currency than "
                f"{shown(next(iter(currencies.values())))}; convert them to one"
            )
        try:
            parsed[text] = parse(text, mark)
        except ValueError as error:
            is_absent = text.strip() in ("", UNCALCULATED)
            subject = cells.role if is_absent else f"{cells.role} {shown(text)}"
            raise InputError(f"{cells.place(texts.index(text))}: the {subject} {error}") from None
    most = max((decimals for _, decimals in parsed.values()), default=0)
    values = {text: value * 10 ** (most - own) for text, (value, own) in parsed.items()}
    return Scaled(tuple(map(values.__getitem__, texts)), most)


def check_column(column: Scaled, place: Place, role: str, signed: bool = False) -> None:
    """Only profits and `signed` amounts may be negative, and counts must be whole."""
    values, unit = column.values, 10**column.decimals
    low, high = min(values, default=0), max(values, default=0)
    if max(high, -low) >= _LIMIT * unit:
        at = place(values.index(max(high, low, key=abs)))
        raise InputError(f"{at}: the {role} has more than the limit of {MAX_DIGITS} digits")
    if low < 0 and not signed and role not in ("profit", "optimum", "target"):
        first = next(i for i, value in enumerate(values) if value < 0)
        hint = "; only subset sum, with --target, takes credits" * (role == "weight")
        raise InputError(f"{place(first)}: the {role} is negative{hint}")
    if unit > 1 and role in _WHOLE:
        first = next(i for i, value in enumerate(values) if value % unit)
        raise InputError(f"{place(first)}: the {role} is not a whole number")


def checked(cells: Cells, mark: DecimalMark = "point") -> Scaled:
    texts = cells.texts
    free = (
        {t for t in set(texts) if t.strip().casefold() in _NO_LIMIT}
        if cells.role == "count"
        else ()
    )
    column = scaled(
        cells._replace(texts=["0" if t in free else t for t in texts]) if free else cells, mark
    )
    check_column(column, cells.place, cells.role, cells.signed)
    if free:
        pairs = zip(texts, column.values, strict=True)
        return Scaled(tuple(UNLIMITED if text in free else u for text, u in pairs))
    return column


def single(text: str, place: str, role: str, mark: DecimalMark = "point") -> Scaled:
    return checked(Cells([text], lambda i: place, role), mark)


def decimal_mark(
    columns: Iterable[Cells], given: DecimalMark | None, thousands: str = ""
) -> DecimalMark:
    """The mark that the cells prove. Where all are like 1,234 or 1.234, a decimal point is taken,
    unless their mark is one of `thousands`, which this kind of file may use either way."""
    if given:
        return given
    proofs: dict[DecimalMark, str] = {}
    doubt = None
    for texts, place, *_ in columns:
        joined = "".join(texts)
        for text in dict.fromkeys(texts if any(mark in joined for mark in ".,．") else ()):
            if len(text) > 4 * MAX_DIGITS:
                continue
            if match := _THREE_DIGITS.fullmatch(number := bare(text)[0]):
                if doubt is None and match[1] in thousands:
                    doubt = f"{place(texts.index(text))}: {shown(text)}"
                continue
            point, comma = (bool(_NUMBER[m].fullmatch(number)) for m in ("point", "comma"))
            mark: DecimalMark = "point" if point else "comma"
            if point != comma and mark not in proofs:
                proofs[mark] = f"{place(texts.index(text))} has {shown(text)}"
    if len(proofs) == 2:
        raise InputError(f"{proofs['point']} but {proofs['comma']}: the decimal marks differ")
    if doubt and not proofs:
        raise InputError(
            f"{doubt} could be a decimal or a thousands separator; "
            "give --decimal-mark point or --decimal-mark comma"
        )
    return next(iter(proofs), "point")
