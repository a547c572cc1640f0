"""A user's own files may have the names of our packages."""

import subprocess
import sys

import pytest
from conftest import COMMAND, ROOT, python

from knapcheck._shadowing import PACKAGES

pytestmark = pytest.mark.processes

WRONG = "def solve(weights, profits, capacity):\n    return 0\n"


@pytest.fixture
def crowded(tmp_path):
    for name in PACKAGES:
        (tmp_path / f"{name}.py").write_text(WRONG)
    return tmp_path


@pytest.mark.parametrize("start", [[COMMAND], [sys.executable, "-m", "knapcheck"]])
@pytest.mark.parametrize(
    "arguments, status, shown",
    [
        (("solve", f"{ROOT}/examples/hike.csv", "--capacity", "7.5"), 0, "235"),
        (("search", "proximity", "--max-weight", "2"), 0, "exact"),
        (("judge", "--python", "reference:solve"), 1, "the optimum is 1, not 0"),
        (("judge", "--python", "fast:solve"), 1, "the optimum is 1, not 0"),
    ],
    ids=["solve", "workers", "reference", "fast"],
)
def test_the_command_works_beside_them(crowded, monkeypatch, start, arguments, status, shown):
    monkeypatch.setenv("PYTHONPATH", str(crowded))
    done = subprocess.run([*start, *arguments], cwd=crowded, capture_output=True, text=True)
    assert done.returncode == status and shown in done.stdout, done.stderr


@pytest.mark.parametrize("method", ["auto", "cubic"])
@pytest.mark.parametrize("name", ["fast", "reference"])
def test_a_solver_of_such_a_name_may_use_knapcheck(knapcheck, tmp_path, name, method):
    (tmp_path / f"{name}.py").write_text(
        "import knapcheck\n"
        "def solve(**given):\n"
        f"    return knapcheck.solve_knapsack(**given, method={method!r})\n"
    )
    assert "accepted" in knapcheck("judge", "--python", f"{name}:solve", "--max-items", 2).stdout


@pytest.mark.parametrize(
    "file, imported",
    [*((name, "knapcheck") for name in PACKAGES), ("reference", "fast"), ("reference", "lemmas")],
)
def test_the_import_error_names_the_file_and_the_remedy(tmp_path, file, imported):
    (tmp_path / f"{file}.py").write_text("raise SystemExit('the file ran')")
    last = python(f"import {imported}", tmp_path, status=1).splitlines()[-1]
    assert last.startswith("ImportError") and f"{file}.py" in last and "rename" in last
