"""The one reader behind every command: decode, recognise the format, parse, apply the options."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import cast, get_args

from knapcheck._formats import (
    from_layouts,
    from_list,
    from_table,
    numbers,
    text,
    unrecognised,
    workbook,
)
from knapcheck._formats.draft import Draft
from knapcheck._formats.from_json import read_json
from knapcheck._formats.from_words import read_words
from knapcheck._formats.header import find_header
from knapcheck._formats.layout import NAMED, Layout
from knapcheck._formats.model import DecimalMark, Format, HiddenRows, Instance
from knapcheck._formats.numbers import Cells, Scaled
from knapcheck._formats.options import FLAGS, Options, check
from reference._errors import InputError

Amount = int | Decimal | str

_NO_SIGNS = ("sign", "none")
_CENTS = re.compile(r"[.,](\d\d?)\D*$")  # three digits there may be thousands
_JSON_START = re.compile(r"\s*[\[{]")


def amount(value: Amount | None, role: str, mark: DecimalMark | None) -> Scaled | None:
    """Read the value of the flag for a role, such as the capacity."""
    if value is None:
        return None
    flag = FLAGS.get(role, f"--{role}")
    if isinstance(value, int):
        numbers.check_column(Scaled((value,)), lambda i: flag, role)
    cells = Cells([str(value)], lambda i: flag, role)
    # The file's decimal mark settles a comma here, but a lone point stays a decimal point.
    given = mark if "," in str(value) else None
    return numbers.checked(cells, numbers.decimal_mark([cells], given, thousands=","))


def _bare_numbers(content: str, format: Format | None, options: Options) -> Iterable[Draft]:
    asked = bool(options.capacity or options.target) and format in (None, "list")
    kind = format or from_layouts.guess_layout(content)
    from_list.check_length(content, options, is_list=kind == "list")
    whole_lines = asked and from_list.one_amount_a_line(content, forced=format == "list")
    kind = "list" if whole_lines else kind
    if kind in (None, "csv", "tsv") or options.columns:
        raise unrecognised.refusal(content, options, numeric=kind is not None)
    if kind == "knappi":
        return from_layouts.read_knappi(content, options)
    if kind == "ukp":
        return [from_layouts.read_ukp(content, options)]
    try:
        return _in_a_layout(content, kind, format, options, whole_lines)
    except InputError:
        if format is None and unrecognised.is_a_table_with_words(content):
            raise unrecognised.refusal(content, options) from None
        raise


def _in_a_layout(
    content: str, kind: Format, format: Format | None, options: Options, whole_lines: bool
) -> list[Draft]:
    if kind == "list":
        return [from_list.read_list(content, options, format == "list", whole_lines)]
    if options.target and format is None:
        raise InputError(
            f"line 1: this could be a list of numbers or the {kind} layout; give --format list "
            f"or --format {kind}, or the order of its numbers with --layout, such as 'n / weights'"
        )
    try:
        draft = from_layouts.read_layout(content, kind, options)
    except InputError as error:
        hint = f". It was read as '{NAMED[kind]}'; give any other order, or several "
        hint += "cases, with --layout"
        misshapen = isinstance(error, from_layouts.Misshapen) and format is None
        raise InputError(f"{error}{hint * misshapen}") from None
    how = "as given" if format else "assumed; for any other order give --layout"
    draft.layout.append(f"'{NAMED[kind]}' ({kind}), {how}")
    return [draft]


def _drafts(content: str, format: Format | None, options: Options) -> Iterable[Draft]:
    unrecognised.refuse_other_formats(content)
    if options.layout:
        return read_words(content, options.layout, options)
    if format in ("json", "jsonl") or (format is None and _JSON_START.match(content)):
        return read_json(content, options)
    if format in (None, "csv", "tsv") and (header := find_header(content, options)):
        return [from_table.read_table(content, header, options)]
    return _bare_numbers(content, format, options)


def loads(
    data: str | bytes,
    *,
    format: Format | None = None,
    capacity: Amount | None = None,
    target: Amount | None = None,
    decimal_mark: DecimalMark | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    layout: str | None = None,
    zero_one: bool = False,
    unlimited: bool = False,
    demand: Amount | None = None,
    sheet: str | None = None,
    negative: Sequence[str] = (),
    tolerance: Amount | None = None,
    min_items: int | None = None,
    max_items: int | None = None,
    fewest: bool = False,
    nearest: bool = False,
    hidden_rows: HiddenRows | None = None,
) -> list[Instance]:
    """Read the instances in a file's content, with the options of `read`."""
    for name, value, kind in (
        ("format", format, Format),
        ("decimal mark", decimal_mark, DecimalMark),
        ("choice for hidden rows", hidden_rows, HiddenRows),
    ):
        if value is not None and value not in get_args(kind):
            raise InputError(f"the {name} {value!r} is not one of {', '.join(get_args(kind))}")
    if [capacity, target, demand].count(None) < 2:
        raise InputError("give --capacity, --target or --at-least, not two of them")
    if layout is not None and (format or columns):
        raise InputError("--layout says how to read the file, so it takes no --format or --column")
    if layout in NAMED:
        format, layout = cast(Format, layout), None
    given = (tolerance, min_items, max_items, 1 if fewest else None, 1 if nearest else None)
    asked = {key: amount(value, key, decimal_mark) for key, value in zip(FLAGS, given, strict=True)}
    options = Options(
        amount(capacity, "capacity", decimal_mark) or amount(demand, "at-least", decimal_mark),
        amount(target, "target", decimal_mark),
        decimal_mark,
        {role: name for role, name in (columns or {}).items() if (role, name) != _NO_SIGNS},
        None if layout is None else Layout(layout, "--layout", ("weight",)),
        zero_one,
        unlimited,
        demand is not None,
        (negative,) if isinstance(negative, str) else tuple(negative),
        _NO_SIGNS in (columns or {}).items(),
        {key: number for key, number in asked.items() if number},
        target_places=len(cents[1]) if (cents := _CENTS.search(str(target))) else 0,
        hidden_rows=hidden_rows,
    )
    check(options)
    text.check_size(len(data))
    notes: tuple[str, ...] = ()
    if isinstance(data, bytes) and workbook.is_one(data):
        skips = hidden_rows == "skip"
        sheet, content, hidden, notes = workbook.sheet_as_text(data, sheet, decimal_mark, skips)
        options = options._replace(hidden=hidden)
    elif sheet is not None:
        raise InputError("--sheet is for a workbook, and this is not one")
    else:
        content, notes = (data, ()) if isinstance(data, str) else text.decode(data, encoding)
    source = [] if sheet is None else [f"the sheet {numbers.shown(sheet)}"]
    hiding = f"{len(options.hidden):,} hidden row{'s' * (len(options.hidden) != 1)}"
    decided = [f"{hiding} {'skipped' if hidden_rows == 'skip' else 'read'}"]
    decided *= bool(hidden_rows and options.hidden)
    try:
        instances = []
        for draft in _drafts(text.normalized(content), format, options):
            draft.layout[:0] = source + decided
            instances.append(draft.finish(options, notes))
    except InputError as error:
        guesses = () if source else notes  # a guessed encoding may be the cause
        if options.hidden and not hidden_rows and "--hidden-rows" not in str(error):
            guesses = (f"it has {hiding}, which --hidden-rows skip leaves out",)
        raise InputError(
            " ".join([": ".join([*source, str(error)]), *(f"({note})" for note in guesses)])
        ) from None
    if not instances:
        raise InputError("the file holds no instance")
    return instances


def read(
    path: str | os.PathLike[str],
    *,
    format: Format | None = None,
    capacity: Amount | None = None,
    target: Amount | None = None,
    decimal_mark: DecimalMark | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    layout: str | None = None,
    zero_one: bool = False,
    unlimited: bool = False,
    demand: Amount | None = None,
    sheet: str | None = None,
    negative: Sequence[str] = (),
    tolerance: Amount | None = None,
    min_items: int | None = None,
    max_items: int | None = None,
    fewest: bool = False,
    nearest: bool = False,
    hidden_rows: HiddenRows | None = None,
) -> list[Instance]:
    """Read the instances in a file, or in standard input for "-".

    Args:
        path: The file.
        format: Its format, if that is not to be recognised.
        capacity: Ask a knapsack with this capacity, in the file's units, whatever the file asks.
        target: Likewise, ask a subset sum.
        demand: Likewise, ask a cover.
        tolerance: Replaces the file's own. So do `min_items` and `max_items`.
        fewest: Ask for the fewest copies, as `nearest` asks for the nearest sums.
        decimal_mark: Settles whether 1,234 is a decimal.
        encoding: A code page, such as "cp1251".
        columns: Maps a role (weight, profit, count, name, sign, debit or credit) to its header,
            or to its position from 1.
        negative: The marks of negative amounts.
        layout: The order of bare numbers, such as "n capacity / weight profit".
        zero_one: Give each item one copy. With `unlimited`, each has any number.
        sheet: The name of one of a workbook's sheets.
        hidden_rows: Whether a sheet's hidden and filtered rows are items. If it is not given,
            they are read, and a note names them.

    Raises:
        InputError: The file cannot be read. The message names the place and the cause.
    """
    with text.opened(path) as data:
        return loads(
            data,
            format=format,
            capacity=capacity,
            target=target,
            decimal_mark=decimal_mark,
            encoding=encoding,
            columns=columns,
            layout=layout,
            zero_one=zero_one,
            unlimited=unlimited,
            demand=demand,
            sheet=sheet,
            negative=negative,
            tolerance=tolerance,
            min_items=min_items,
            max_items=max_items,
            fewest=fewest,
            nearest=nearest,
            hidden_rows=hidden_rows,
        )
