"""What a search covered, taken from the cases that it ran."""

import dataclasses
from collections.abc import Collection, Mapping
from fractions import Fraction


def _shown(number: int | Fraction) -> str:
    if isinstance(number, Fraction) or abs(number) < 10**7:
        return str(number) if len(str(number)) < 10 else f"{float(number):.3g}"
    return f"{'−' * (number < 0)}2^{abs(number).bit_length() - 1}"


def _span(values: set[int | Fraction]) -> str:
    low, high = _shown(min(values)), _shown(max(values))
    return low if low == high else f"{low}..{high}"


class Scope:
    """The range of each named number, and the length of each named list."""

    def __init__(self) -> None:
        self._numbers: dict[str, set[int | Fraction]] = {}
        self._words: dict[str, set[str]] = {}

    def _note(self, name: str, values: Collection[int | Fraction]) -> None:
        if values:
            seen = self._numbers.setdefault(name, set())
            self._numbers[name] = {min([*values, *seen]), max([*values, *seen])}

    def add(self, value: object, name: str = "") -> None:
        if isinstance(value, int | Fraction):
            self._note(name, [value])
        elif isinstance(value, str):
            self._words.setdefault(name, set()).add(value)
        elif dataclasses.is_dataclass(value) or hasattr(value, "_fields"):
            for field in getattr(value, "_fields", None) or vars(value):
                self.add(getattr(value, field), field)
        elif isinstance(value, Collection):
            if name not in ("profits", "counts"):  # as many as the weights
                self._note("items" if name == "weights" else f"|{name}|", [len(value)])
            self._note(name, [entry for entry in value if isinstance(entry, int)])
            if isinstance(value, Mapping):
                self._note(f"copies in {name}", list(value.values()))
            for entry in value:
                if isinstance(entry, Collection):
                    self._note(name, list(entry))

    def __str__(self) -> str:
        words = (f"{name} {'/'.join(sorted(seen))}" for name, seen in self._words.items())
        numbers = (f"{name} {_span(seen)}".strip() for name, seen in self._numbers.items())
        return ", ".join([*words, *numbers])
