"""Calls a Python solver, and turns whatever it returns into JSON values."""

import inspect
import itertools
import numbers
import os
import sysconfig
import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence, Sized
from dataclasses import dataclass, fields, is_dataclass
from decimal import Decimal

from knapcheck._oracle.verdicts import Answer, NoAnswer

_OPTIONAL = ("counts", "tolerance")  # a function need not take these
_MOST_ENTRIES = 1 << 21  # of an iterator, which may be endless
_DEEPEST = 6
_LIBRARIES = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))


def _attributes(value: object) -> dict[str, object]:
    """Return the fields of a solution object in their order."""
    known = [key for key in Answer.__annotations__ if hasattr(value, key)]
    if isinstance(value, tuple) and known in ([], ["counts"]):  # it is read by position
        return {}
    own = [field.name for field in fields(value)] if is_dataclass(value) else []
    own += getattr(value, "_fields", ())
    return {name: getattr(value, name) for name in (*own, *known)}


def plain(value: object, depth: int = _DEEPEST) -> object:
    """Return NumPy's values, solution objects, sets and iterators as JSON would hold them."""
    if value is None or isinstance(value, int | float | str | Decimal):
        return value
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Rational):
        return int(value.numerator) if value.denominator == 1 else float(value)
    if depth and hasattr(value, "tolist"):
        return plain(value.tolist(), depth - 1)
    if depth and isinstance(value, Mapping):
        return {str(key): plain(entry, depth - 1) for key, entry in value.items()}
    if depth and (named := _attributes(value)):
        return plain(named, depth)
    if depth and isinstance(value, Iterable) and not isinstance(value, bytes):
        most = None if isinstance(value, Sized) else _MOST_ENTRIES
        if len(entries := list(itertools.islice(value, most))) == most:
            raise NoAnswer("malformed-output", "the list that it returns does not end")
        return [entry if type(entry) is int else plain(entry, depth - 1) for entry in entries]
    return float(value) if isinstance(value, numbers.Real) else repr(value)[:200]


def _with_floats(value: object) -> object:
    if isinstance(value, list) and value and isinstance(value[0], Decimal):
        return list(map(float, value))
    return float(value) if isinstance(value, Decimal) else value


def _crash(error: BaseException) -> NoAnswer:
    """Name the error and the innermost line of the user's own code, or else of a library."""
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename != __file__]
    own = [frame for frame in frames if not frame.filename.startswith((*_LIBRARIES, "<frozen"))]
    place = next(
        (f"{os.path.basename(f.filename)}:{f.lineno}" for f in reversed(own or frames)), ""
    )
    return NoAnswer(
        "crash", f"{type(error).__name__}: {error!s:.600}{place and f', at {place}'}", place
    )


@dataclass
class Function:
    """A solver that gets an instance as keywords, or else the values that `order` names.

    With `by_position`, its parameters may have any names, and take the keywords' values in order.
    """

    function: Callable[..., object]
    order: Sequence[str] = ()
    by_position: bool = False

    def __post_init__(self) -> None:
        try:
            self._signature: inspect.Signature | None = inspect.signature(self.function)
        except ValueError:  # a compiled function may not say
            self._signature = None

    def takes(self, name: str) -> bool:
        if self.order or self._signature is None:
            return name in self.order or not self.order
        parameters = self._signature.parameters.values()
        return any(p.name == name or p.kind is p.VAR_KEYWORD for p in parameters)

    def _passed(self, given: Mapping[str, object]) -> tuple[list[object], dict[str, object]]:
        if self.order:
            amount, weights = given.get("capacity", given.get("target")), given.get("weights")
            n = len(weights) if isinstance(weights, list) else 0
            known = {"n": n, "capacity": amount, "target": amount, "tolerance": 0, **given}
            return [known[name] for name in self.order], {}
        if self.by_position and not all(map(self.takes, given)):
            return list(given.values()), {}
        return [], {key: v for key, v in given.items() if key not in _OPTIONAL or self.takes(key)}

    def mismatch(self, parameters: Sequence[str]) -> str | None:
        """Say why it cannot be called with these keywords, if it cannot."""
        values, keywords = self._passed(dict.fromkeys(parameters))
        if self._signature is None:
            return None
        try:
            self._signature.bind(*values, **keywords)
        except TypeError:
            passed = f"the keywords {', '.join(keywords)}" if keywords else f"{len(values)} values"
            return f"it takes ({', '.join(self._signature.parameters)}), but is passed {passed}"
        return None

    def call(self, arguments: Mapping[str, object]) -> object:
        """Return what the function returns, as JSON values. Raises `NoAnswer`."""
        values, keywords = self._passed({k: _with_floats(v) for k, v in arguments.items()})
        try:
            return plain(self.function(*values, **keywords))
        except NoAnswer:
            raise
        except (Exception, SystemExit) as error:
            raise _crash(error) from error
