"""Fixed costs: starting the command, and reading a large CSV."""

import functools
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from benchmarks.instances import own
from benchmarks.settings import Settings, table
from knapcheck import formats

_LIBRARIES = "import numpy, typer, rich.table"
_EMPTY_COMMAND = f"{_LIBRARIES}\ndef main(size: int = 0) -> None: ...\ntyper.run(main)"
_OR_TOOLS_IMPORT = "from ortools.algorithms.python import knapsack_solver"
_OR_TOOLS_SCRIPT = f"""{_OR_TOOLS_IMPORT}
import json, sys
given = json.load(open(sys.argv[1]))
kind = knapsack_solver.SolverType.KNAPSACK_MULTIDIMENSION_BRANCH_AND_BOUND_SOLVER
solver = knapsack_solver.KnapsackSolver(kind, "peer")
solver.init(given["profits"], [given["weights"]], [given["capacity"]])
print(solver.solve(), list(filter(solver.best_solution_contains, range(len(given["weights"])))))
"""


def _seconds(action: Callable[[], object], repeats: int = 1) -> float:
    def once() -> float:
        start = time.perf_counter()
        action()
        return time.perf_counter() - start

    return min(once() for _ in range(repeats))


def startup(settings: Settings) -> None:
    """Nothing is cached between runs but Python's bytecode, which an install writes."""
    with tempfile.TemporaryDirectory() as folder:
        w, p, _, capacity = own("uncorrelated", 10_000, 1000, 1, settings.seed)
        path = Path(folder, "items.json")
        path.write_text(
            json.dumps({"weights": w.tolist(), "profits": p.tolist(), "capacity": capacity})
        )
        commands: dict[str, list[str | Path]] = {
            f"`{_LIBRARIES}`": [sys.executable, "-c", _LIBRARIES],
            "the same, and a Typer command that does nothing": [
                sys.executable,
                "-c",
                _EMPTY_COMMAND,
            ],
            "OR-Tools' import alone": [sys.executable, "-c", _OR_TOOLS_IMPORT],
            "an OR-Tools script, 10,000 items": [sys.executable, "-c", _OR_TOOLS_SCRIPT, path],
            "`knapcheck solve`, 10,000 items": [
                Path(sys.executable).with_name("knapcheck"),
                "solve",
                path,
            ],
        }
        runs = [
            functools.partial(subprocess.run, command, check=True, capture_output=True)
            for command in commands.values()
        ]
        rounds = [list(map(_seconds, runs)) for _ in range(9)]
    firsts, medians = rounds[0], list(map(statistics.median, zip(*rounds, strict=True)))
    rows = zip(commands, firsts, medians, strict=True)
    table(
        ["", "first run, s", "median of nine", "ratio"],
        ([name, f"{first:.2f}", f"{s:.2f}", f"{s / medians[0]:.2f}"] for name, first, s in rows),
    )


def reading(settings: Settings) -> None:
    import pandas

    table(["CSV", "formats.read, ms", "pandas.read_csv, ms", "ratio"], [])
    for n, named in ((10**6, False), (10**6, True), (10**7, False)):
        rows = np.column_stack(own("uncorrelated", n, 1000, 100, settings.seed)[:3]).tolist()
        lines = (f"item {i}," * named + f"{w},{p},{u}\n" for i, (w, p, u) in enumerate(rows))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "items.csv")
            path.write_text("name," * named + "weight,profit,count\n" + "".join(lines))
            del rows
            ours = _seconds(functools.partial(formats.read, path, capacity=1), 3)
            theirs = _seconds(functools.partial(pandas.read_csv, path), 3)
        name = f"{n:,} items" + " with names" * named
        table(
            None, [[name, f"{1000 * ours:,.0f}", f"{1000 * theirs:,.0f}", f"{ours / theirs:.1f}"]]
        )
