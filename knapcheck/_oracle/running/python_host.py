"""Serves a Python callable in a process of its own, so that the judge can time it out."""

import importlib
import json
import os
import pkgutil
import runpy
import sys
import time
from collections.abc import Callable
from types import SimpleNamespace

from knapcheck._formats.exact_json import to_json
from knapcheck._oracle.running.function import Function
from knapcheck._oracle.verdicts import NoAnswer
from knapcheck._shadowing import PACKAGES, SET_ASIDE, shadow


def _load_the_parts_of_our_solvers() -> None:
    """Import each direct part of `fast` and `reference`, before a user's file takes either name.

    A solve loads some modules on first use. Python then finds them through these parts.
    """
    for package in ("fast", "reference"):
        for part in pkgutil.iter_modules(sys.modules[package].__path__, f"{package}."):
            importlib.import_module(part.name)


def _load(spec: str) -> Callable[..., object]:
    source, _, name = spec.rpartition(":")
    is_file = source.endswith(".py")
    folder = os.path.dirname(os.path.abspath(source)) if is_file else os.getcwd()
    sys.path[:0] = [folder, *SET_ASIDE]
    places = (folder, *SET_ASIDE)
    taken = [package for package in PACKAGES if any(shadow(package, own) for own in places)]
    if taken:
        _load_the_parts_of_our_solvers()
    for package in taken:  # the user's own `fast.py` is meant
        sys.modules.pop(package, None)
    if is_file:
        module: object = SimpleNamespace(**runpy.run_path(source))
    else:
        module = importlib.import_module(source)
    function: Callable[..., object] | None = getattr(module, name, None)
    if not callable(function):
        raise LookupError(f"{source} has no function {name!r}")
    return function


def main(spec: str, by_position: str, *order: str) -> None:
    """Answer each line. A list of keywords asks whether the callable takes them; an object is an
    instance."""
    answers = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)  # what the solver prints is not an answer
    function = Function(_load(spec), order, bool(by_position))
    for line in sys.stdin:
        reply: dict[str, object]
        if isinstance(given := json.loads(line), list):
            reply = {"counts": function.takes("counts"), "mismatch": function.mismatch(given)}
        else:
            try:
                start = time.process_time()
                reply = {"returned": function.call(given), "seconds": time.process_time() - start}
            except NoAnswer as silence:
                reply = {"error": silence.args}
        print(to_json(reply), file=answers)


if __name__ == "__main__":
    main(*sys.argv[1:])
