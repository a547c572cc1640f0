"""The one reader behind every command: decode, recognise the format, parse, apply the options."""

import os
import re
import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import get_args

from knapcheck._formats import from_layouts, from_table, numbers, text
from knapcheck._formats.draft import Draft, Options, check_roles
from knapcheck._formats.from_json import read_json
from knapcheck._formats.model import DecimalMark, Format, Instance
from knapcheck._formats.numbers import Cells, Scaled
from reference._errors import InputError

Amount = int | Decimal | str

_JSON_START = re.compile(r"\s*[\[{]")


def _amount(value: Amount | None, role: str, mark: DecimalMark | None) -> Scaled | None:
    if value is None:
        return None
    if isinstance(value, int):
        numbers.check_column(Scaled((value,)), lambda i: f"--{role}", role)
    cells = Cells([str(value)], lambda i: f"--{role}", role)
    # The file's decimal mark settles a comma here, but a lone point stays a decimal point.
    given = mark if "," in str(value) else None
    return numbers.checked(cells, numbers.decimal_mark([cells], given, thousands=","))


def _drafts(content: str, format: Format | None, options: Options) -> Iterable[Draft]:
    if format in ("json", "jsonl") or (format is None and _JSON_START.match(content)):
        return read_json(content, options)
    if format in (None, "csv", "tsv") and (header := from_table.find_header(content, options)):
        return [from_table.read_table(content, header, options)]
    layout = format or from_layouts.guess_layout(content)
    if layout in (None, "csv", "tsv"):
        line, first = next((k, s) for k, s in enumerate(content.split("\n"), 1) if s.strip())
        raise InputError(
            f"line {line}: {numbers.shown(first)} is not JSON, numbers, or a header with a weight "
            "column; name that column with --column weight=HEADER"
        )
    if layout == "knappi":
        return from_layouts.read_knappi(content, options)
    if layout == "list":
        return [from_layouts.read_list(content, options, forced=format == "list")]
    if options.target and format is None:
        raise InputError(
            f"line 1: this could be a list of numbers or the {layout} layout; "
            f"give --format list or --format {layout}"
        )
    return [from_layouts.read_layout(content, layout, options)]


def loads(
    data: str | bytes,
    *,
    format: Format | None = None,
    capacity: Amount | None = None,
    target: Amount | None = None,
    decimal_mark: DecimalMark | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> list[Instance]:
    """The instances in a file's content. The options are those of `read`."""
    for name, value, kind in (
        ("format", format, Format),
        ("decimal mark", decimal_mark, DecimalMark),
    ):
        if value is not None and value not in get_args(kind):
            raise InputError(f"the {name} {value!r} is not one of {', '.join(get_args(kind))}")
    if capacity is not None and target is not None:
        raise InputError("give --capacity or --target, not both")
    check_roles(columns or {})
    bounds = _amount(capacity, "capacity", decimal_mark), _amount(target, "target", decimal_mark)
    options = Options(*bounds, decimal_mark, columns or {})
    text.check_size(len(data))
    content, notes = (data, ()) if isinstance(data, str) else text.decode(data, encoding)
    try:
        drafts = _drafts(text.normalized(content), format, options)
        instances = [draft.finish(options, notes) for draft in drafts]
    except InputError as error:  # a guessed encoding may be the cause
        raise InputError(" ".join([str(error), *(f"({note})" for note in notes)])) from None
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
) -> list[Instance]:
    """The instances in a file, or in standard input for "-"; or `InputError` with the place.

    `capacity` or `target`, in the file's units, replaces the file's own. `columns` maps a role
    (weight, profit, count, name) to its header.
    """
    name = "standard input" if path == "-" else os.fspath(path)
    try:
        with open(sys.stdin.fileno() if path == "-" else path, "rb", closefd=path != "-") as stream:
            data = text.read_bytes(stream)
        return loads(
            data,
            format=format,
            capacity=capacity,
            target=target,
            decimal_mark=decimal_mark,
            encoding=encoding,
            columns=columns,
        )
    except OSError as error:
        raise InputError(f"{name}: {error.strerror}") from None
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
