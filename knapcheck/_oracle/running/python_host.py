"""Serves a Python callable as a JSON Lines solver, so that `judge --python` can time it out."""

import importlib
import json
import os
import runpy
import sys
from collections.abc import Callable

from knapcheck._oracle.running.solvers import Function, takes_counts
from knapcheck._oracle.support import Support, as_knapsack, kind_of, problem_from, shaped
from knapcheck._oracle.verdicts import NoAnswer
from knapcheck._shadowing import PACKAGES, SET_ASIDE, shadow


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


def main(spec: str) -> None:
    """An empty line asks whether the callable loads, and whether it takes counts."""
    answers = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)  # what the solver prints is not an answer
    solver = Function(_load(spec))
    for line in sys.stdin:
        reply: object = takes_counts(solver.function)
        if line.strip():
            problem = problem_from(given := json.loads(line))
            if None in given["counts"]:
                problem = shaped(as_knapsack(problem), kind_of(problem), Support(unlimited=True))
            try:
                reply = solver.ask(problem).as_json(problem)
            except NoAnswer as silence:
                reply = {"error": silence.detail, "verdict": silence.verdict}
        print(json.dumps(reply), file=answers)


if __name__ == "__main__":
    main(sys.argv[1])
