"""Serves a Python callable as a JSON Lines solver, so that `judge --python` can time it out."""

import importlib
import json
import os
import runpy
import sys
from collections.abc import Callable
from typing import cast

from knapcheck._formats.exact_json import to_json
from knapcheck._oracle.running.solvers import Function
from knapcheck._oracle.support import (
    Kind,
    Support,
    as_knapsack,
    kind_of,
    of_kind,
    problem_from,
    shaped,
)
from knapcheck._oracle.verdicts import NoAnswer
from knapcheck._shadowing import PACKAGES, SET_ASIDE, shadow
from reference._types import Knapsack


def _load(spec: str) -> Callable[..., object]:
    source, _, name = spec.rpartition(":")
    is_file = source.endswith(".py")
    folder = os.path.dirname(os.path.abspath(source)) if is_file else os.getcwd()
    sys.path[:0] = [folder, *SET_ASIDE]
    for package in PACKAGES:  # the user's own `fast.py` is meant; ours is loaded already
        if any(shadow(package, place) for place in (folder, *SET_ASIDE)):
            sys.modules.pop(package, None)
    names = runpy.run_path(source) if is_file else vars(importlib.import_module(source))
    function: Callable[..., object] | None = names.get(name)
    if not callable(function):
        raise LookupError(f"{source} has no function {name!r}")
    return function


def main(spec: str, *arguments: str) -> None:
    """A line that names a problem asks whether the callable loads, and what it takes."""
    answers = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)  # what the solver prints is not an answer
    solver = Function(_load(spec), arguments)
    for line in sys.stdin:
        reply: dict[str, object]
        if isinstance(given := json.loads(line), str):
            empty = of_kind(Knapsack.of(0), cast(Kind, given))
            reply = {"counts": solver.takes_counts(), "mismatch": solver.mismatch(empty)}
        else:
            problem = problem_from(given)
            if None in given["counts"]:
                problem = shaped(as_knapsack(problem), kind_of(problem), Support(unlimited=True))
            try:
                reply = solver.ask(problem).as_json(problem)
            except NoAnswer as silence:
                reply = {"error": silence.detail, "verdict": silence.verdict}
        print(to_json(reply), file=answers)


if __name__ == "__main__":
    main(*sys.argv[1:])
