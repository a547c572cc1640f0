"""Values as text that is safe to print: numbers of any length, and other people's words."""

import dataclasses
from collections.abc import Mapping
from decimal import Decimal


def one_line(text: str) -> str:
    """Escape line breaks and other control characters, so that text cannot forge a line."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def written(value: object) -> str:
    """Like `repr`, which refuses a number of more than 4,300 digits."""
    try:
        return repr(value)
    except ValueError:
        if isinstance(value, int):
            return str(Decimal(value))
        if isinstance(value, Mapping):
            return "{" + ", ".join(f"{written(k)}: {written(v)}" for k, v in value.items()) + "}"
        if isinstance(value, list):
            return f"[{', '.join(map(written, value))}]"
        if isinstance(value, tuple):
            return f"({', '.join(map(written, value))}{',' * (len(value) == 1)})"
        return f"<{type(value).__name__} with a huge number>"


@dataclasses.dataclass(frozen=True, repr=False)
class Printable:
    """The base of a dataclass that is declared with `repr=False`."""

    def __repr__(self) -> str:
        names = (field.name for field in dataclasses.fields(self) if field.repr)
        shown = ", ".join(f"{name}={written(getattr(self, name))}" for name in names)
        return f"{type(self).__qualname__}({shown})"
