"""Fixed costs: the first compilation, starting the command, and reading a large CSV."""

import functools
import json
import os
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
_EVERY_KERNEL = "from benchmarks.__main__ import warm_up; warm_up()"


def _seconds(action: Callable[[], object], repeats: int = 1) -> float:
    def once() -> float:
        start = time.perf_counter()
        action()
        return time.perf_counter() - start

    return min(once() for _ in range(repeats))


def startup(settings: Settings) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, environment = Path(name), {**os.environ, "NUMBA_CACHE_DIR": name}
        run = functools.partial(subprocess.run, env=environment, check=True, capture_output=True)
        w, p, _, capacity = own("strong", 10_000, 1000, 1, settings.seed)
        instance = {"weights": w.tolist(), "profits": p.tolist(), "capacity": capacity}
        (folder / "items.json").write_text(json.dumps(instance))
        (folder / "few.csv").write_text("weight,profit\n3,4\n4,5\n2,3\n5,8\n")
        command = [str(Path(sys.executable).with_name("knapcheck")), "solve"]
        solve = [*command, f"{folder}/items.json"]
        small = _seconds(lambda: run([*command, f"{folder}/few.csv", "--capacity", "9"]), 7)
        floor = _seconds(lambda: run([sys.executable, "-c", _LIBRARIES]), 7)
        first, cached = _seconds(lambda: run(solve)), _seconds(lambda: run(solve), 3)
        rest = _seconds(lambda: run([sys.executable, "-c", _EVERY_KERNEL]))
    table(
        ["from an empty cache", "seconds"],
        [
            ["`knapcheck solve`, a small table", f"{small:.2f}"],
            [f"`{_LIBRARIES}`", f"{floor:.2f}"],
            ["ratio", f"{small / floor:.2f}"],
            ["`knapcheck solve`, 10,000 items, compiling", f"{first:.1f}"],
            ["the same, cached", f"{cached:.2f}"],
            ["every other method and family, compiling the rest", f"{rest:.1f}"],
        ],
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
