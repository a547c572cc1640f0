"""A plain list of amounts. Where it could as well be something else, that is said."""

import re

from knapcheck._formats import numbers, records
from knapcheck._formats.draft import Draft
from knapcheck._formats.from_layouts import Lines
from knapcheck._formats.model import MAX_ITEMS, check_item_count
from knapcheck._formats.numbers import WIDE_SPACES, Cells, Scaled
from knapcheck._formats.options import Options
from reference._errors import InputError

_SEPARATOR = re.compile(r"[ \t\f\v;]+")
_DOUBTFUL_COMMA = re.compile(r"[0-9],[0-9]")
_GAP = re.compile(r"[0-9]\s+[0-9]")
_WIDE_GAP = re.compile(rf"[0-9][{WIDE_SPACES}][0-9]")
_CENTS = re.compile(r"[.,][0-9]{2}$")
_QUOTED_NUMBER = re.compile(r'"([-+]?[0-9.]+)"')
_COMMENT = re.compile("#.*")
_DIGITS = b"0123456789"
_SAMPLE = 1 << 16  # characters
_ZERO_LED = re.compile(r"\s0[0-9]{2}")


def _is_money(text: str) -> bool:
    number, currency = numbers.bare(text)
    return bool(currency or _CENTS.search(number))


def one_amount_a_line(text: str, forced: bool) -> bool:
    """Is a line such as `1 250,00` or `€ 5` one number? Refuses where nothing tells."""
    lines = [line for line in map(str.strip, text.split("\n")) if line and line[0] != "#"]
    gapped = [
        line
        for line in lines
        if not line.isdigit() and (len(line.split()) > 1 or numbers.bare(line)[1])
    ]
    if (
        not gapped
        or not all(map(numbers.is_number, gapped))
        or not all(map(numbers.is_number, lines))
    ):
        return False
    if not any(map(_GAP.search, gapped)) or all(map(_is_money, lines)):
        return True
    some_plain = len(gapped) < len(lines)
    if (len(lines) > 1 and all(map(_WIDE_GAP.search, gapped))) or any(
        map(_ZERO_LED.search, gapped)
    ):
        return True
    if some_plain and not forced and not _could_be_a_layout(lines):
        raise InputError(
            f"line {text[: text.index(gapped[0])].count(chr(10)) + 1}: {numbers.shown(gapped[0])} "
            "could be one number (give --layout weight) or several (give --format list)"
        )
    return False


def _could_be_a_layout(lines: list[str]) -> bool:
    return lines[0] == str(len(lines) - 2)


def _words(line: str, commas_inside: bool) -> list[str]:
    parts = [part.strip() for part in line.split(";")]
    if len(parts) > 1 and all(numbers.is_number(p) and _is_money(p) for p in parts if p):
        return [part for part in parts if part]
    words = _SEPARATOR.split(line.replace(", ", " ") if commas_inside else line.replace(",", " "))
    words = [word.rstrip(",") for word in words if word]
    if line.isascii():
        return words
    whole = len(words) > 1
    return [
        part
        for word in words
        for part in (
            [word] if numbers.is_number(word) and (whole or _is_money(word)) else word.split()
        )
    ]


def _doubts(draft: Draft, rows: list[list[str]]) -> None:
    (weights, decimals), n = draft.columns["weight"], len(rows)
    if n != len(weights) or n < 4:
        return
    keep = "or be a weight (give --format list)"
    if rows[0] == [str(n - 1)]:
        draft.doubts[0] = (
            f"the first line could count the others (give --layout 'n / weight') {keep}"
        )
    if 2 * weights[-1] == sum(weights) and (decimals or _is_money(rows[-1][0])):
        draft.doubts[n - 1] = f"the last line could be the others' total (delete it) {keep}"


def _commas_are_inside(text: str, spaced: bool, options: Options) -> bool:
    return ";" in text or options.mark == "comma" or (options.mark == "point" and spaced)


def check_length(text: str, options: Options, is_list: bool) -> None:
    """Refuse a list of too many numbers before any is read, by a count that is never too high."""
    if len(text) < 2 * MAX_ITEMS:
        return
    whole_lines = one_amount_a_line(text[:_SAMPLE].rpartition("\n")[0], forced=True)
    if not (is_list or whole_lines):
        return
    if whole_lines or ";" in text:
        separators = b"\n;"
    else:
        separators = b"\n \t" + b"," * (not _commas_are_inside(text, True, options))
    # Only digits and separators are kept, so a number is a digit after a separator.
    kept = bytes.maketrans(_DIGITS + separators, b"1" * len(_DIGITS) + b"0" * len(separators))
    others = bytes(set(range(256)) - set(_DIGITS + separators))
    data = (_COMMENT.sub("", text) if "#" in text else text).encode("ascii", "ignore")
    if (b"0" + data.translate(kept, others)).count(b"01") > MAX_ITEMS:
        raise InputError(f"more than the limit of {MAX_ITEMS:,} items")


def read_list(text: str, options: Options, forced: bool, whole_lines: bool) -> Draft:
    """Commas separate, unless semicolons do or a decimal mark is given for one number a line."""
    lines = Lines(_QUOTED_NUMBER.sub(r"\1", text), options)
    doubtful = (k for k, line in enumerate(lines.texts) if _DOUBTFUL_COMMA.search(line))
    spaced = len(lines.texts) > 1 or any(" " in line for line in lines.texts)
    inside = _commas_are_inside(text, spaced, options)
    if spaced and not (inside or forced or whole_lines) and (k := next(doubtful, None)) is not None:
        raise InputError(
            f"line {lines.numbers[k]}: a comma could separate numbers (give --format list) or be "
            "part of one (give --decimal-mark comma or point); a table needs a header or --layout"
        )
    rows, owners = [], []
    for number, line in zip(lines.numbers, lines.texts, strict=True):
        rows.append([line] if whole_lines or line.isdigit() else _words(line, inside))
        owners += [number] * len(rows[-1])
        check_item_count(len(owners), f"line {number}")
    cells = [cell for row in rows for cell in row]
    column = Cells(cells, lambda i: f"line {owners[i]}", "weight", bool(options.target))
    mark = numbers.decimal_mark([column], options.mark, thousands=".," if ";" in text else ",")
    weights = numbers.checked(column, mark)
    if not forced and (layout := records.layout_of(weights, list(map(len, rows)), options)):
        raise InputError(
            f"{lines.place()}: these lines look like records, not like one list of weights: name "
            f"their numbers in order, as in --layout '{layout}', or give --format list"
        )
    draft = Draft("the list of numbers", {"weight": weights})
    if options.hidden:
        draft.columns["line"] = Scaled(tuple(owners))
    draft.layout.append(f"a list of {len(cells):,} weights")
    if not forced:
        _doubts(draft, rows)
    return draft
