"""JSON in which no number is rounded."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True, slots=True)
class Verbatim:
    """A value that has been written as JSON already."""

    text: str


def to_json(value: object) -> str:
    """Like `json.dumps`, but a Decimal, or an integer of any length, is written digit for digit."""
    if isinstance(value, Verbatim):
        return value.text
    if isinstance(value, Decimal):
        return f"{value:f}"
    try:
        return json.dumps(value)
    except (TypeError, ValueError):
        if isinstance(value, int):
            return f"{Decimal(value):f}"
        if isinstance(value, Mapping):
            return "{" + ", ".join(f"{json.dumps(k)}: {to_json(v)}" for k, v in value.items()) + "}"
        if isinstance(value, list | tuple):
            return "[" + ", ".join(map(to_json, value)) + "]"
        raise
