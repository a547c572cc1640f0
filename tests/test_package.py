"""The package as a user gets it: built, installed elsewhere, imported and type-checked."""

import importlib
import inspect
import os
import shutil
import subprocess
import sys
import sysconfig
import textwrap
import venv

import interface
import pytest
from conftest import COMMAND, ROOT
from test_guest import ONE_KERNEL

SOLVERS = (
    "InputError KnapsackInstance KnapsackMethod KnapsackSolution SubsetSumInstance "
    "SubsetSumMethod SubsetSumSolution solve_knapsack solve_subset_sum "
    "CoverSolution NearestSums ReachedSum nearest_sums solve_cover subset_sums"
)
PUBLIC = {
    "knapcheck": f"CheckError TooLargeError formats oracle strategies {SOLVERS}",
    "reference": f"CheckError TooLargeError {SOLVERS}",
    "fast": SOLVERS,
    "lemmas": "ERRATA Erratum STATEMENTS Statement",
    "proofs_check": "",
    "knapcheck.formats": "Format Instance dumps loads read write",
    "knapcheck.oracle": "Judgement Support assert_agrees check_solution",
    "knapcheck.strategies": "knapsack_instances subset_sum_instances",
}
USER = """
import numpy as np
import fast, knapcheck, lemmas, reference
from proofs_check import formats, strategies

given = formats.loads('{"weights": [2, 3], "profits": [3, 4], "capacity": 3}')[0].knapsack()
found = knapcheck.solve_knapsack(**given, method="cubic", time_limit=1)
verdict: str = knapcheck.oracle.check_solution(given, found).verdict
taken: tuple[int, ...] | None = reference.solve_subset_sum(weights=range(3), target=2).counts
ids: list[str] = [statement.id for statement in lemmas.STATEMENTS]
instances = strategies.knapsack_instances(max_items=3)

def with_arrays(column: np.ndarray[tuple[int], np.dtype[np.int32]]) -> int:
    return fast.solve_knapsack(weights=column, profits=column, capacity=3).value

fast.solve_knapsack(weights="12", profits=[1], capacity=1)
fast.solve_knapsack(weights=[1], profits=[1], capacity=1, method="quick")
"""


@pytest.mark.parametrize("module", PUBLIC)
def test_the_public_names(module):
    imported = importlib.import_module(module)
    assert sorted(imported.__all__) == sorted(PUBLIC[module].split())
    manual = (ROOT / "docs" / "api.md").read_text()
    for name in imported.__all__:
        assert f"`{name}" in manual
        if inspect.isfunction(function := getattr(imported, name)):
            assert function.__doc__


def test_all_that_was_released_is_still_there():
    released = (ROOT / "tests/stored/interface-b18dc00.txt").read_text().splitlines()
    assert len(released) > 400 and set(released) - set(interface.facts()) == set()


def test_checks_survive_optimized_python():
    script = "from reference._subset_sum.digits import split_step; split_step(-1)"
    assert (
        b"PreconditionError"
        in subprocess.run([sys.executable, "-O", "-c", script], capture_output=True).stderr
    )


def test_the_wheel_built_from_the_sdist(tmp_path):
    def run(*command, status=0, **more):
        environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path / "cache"), **more}
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout

    shutil.copytree(
        ROOT,
        tmp_path / "source",
        ignore=shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build"),
    )
    run(sys.executable, "-m", "build", "--outdir", "dist", "source")
    shutil.rmtree(tmp_path / "source")
    venv.create(tmp_path / "env")
    python, knapcheck = tmp_path / "env/bin/python", tmp_path / "env/bin/knapcheck"
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        python,
        "install",
        "--no-deps",
        *tmp_path.glob("dist/*.whl"),
    )
    # The dependencies are borrowed from here. A folder added so does not load the editable install.
    (site,) = tmp_path.glob("env/lib/*/site-packages")
    (site / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    assert str(site) in run(python, "-c", "import reference; print(reference.__file__)")

    assert "235" in run(knapcheck, "solve", ROOT / "examples/hike.csv", "--capacity", "7.5")
    assert "Failed: nothing" in run(knapcheck, "verify", "digit-split", "--html", "audit.html")
    assert "Definition digit_split" in (tmp_path / "audit.html").read_text()
    seeded = ("verify", "zero-sum-block", "--json")
    assert run(python, "-m", "knapcheck", *seeded) == run(COMMAND, *seeded)
    assert "$schema" in run(knapcheck, "vectors", "--schema")
    judge = ("judge", "--python", "reference:solve_knapsack", "--max-items", "1")
    assert "accepted" in run(knapcheck, *judge, "--max-capacity", "99", NUMBA_DISABLE_JIT="1")
    assert run(python, "-c", textwrap.dedent(ONE_KERNEL)) == "1 0\n"

    (tmp_path / "user.py").write_text(USER)
    flags = "--strict", "--disallow-any-expr", "--python-executable", python
    errors = [
        line
        for line in run(sys.executable, "-m", "mypy", *flags, "user.py", status=1).splitlines()
        if "error:" in line
    ]
    assert [line.split(":")[1] for line in errors] == ["16", "17"], errors
