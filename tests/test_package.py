"""The package as a user gets it: built, installed elsewhere, imported and type-checked."""

import importlib
import inspect
import os
import shutil
import subprocess
import sys
import sysconfig
import venv

import interface
import pytest
from conftest import COMMAND, ROOT
from samples import ANSWERS

pytestmark = pytest.mark.packaging

SOLVERS = (
    "InputError KnapsackInstance KnapsackMethod KnapsackSolution SubsetSumInstance "
    "SubsetSumMethod SubsetSumSolution solve_knapsack solve_subset_sum "
    "CoverSolution NearestSums ReachedSum nearest_sums solve_cover subset_sums"
)
PUBLIC = {
    "knapcheck": "Audit Evidence Finding assert_holds verify "
    "Explanation KSumLevel MeasuredBound explain "
    "Certificate CertificateCheck certify check_certificate "
    f"CheckError TooLargeError formats oracle strategies {SOLVERS}",
    "reference": "Certificate CertificateCheck check_certificate "
    f"CheckError TooLargeError additive knapsack subset_sum {SOLVERS}",
    "reference.knapsack": "Exchange Group Item Partition Prefix algorithm_1 all_closest_optima "
    "closest_optimum concave_convolution convolution delta distance exchanges greedy partition "
    "row_maxima solve_by_groups three_groups two_groups walk",
    "reference.additive": "Thresholds almost_divisor common_subset_sum divisor_reduction exchange "
    "exchange_distinct exchange_frequent hit_range is_dense quoted_thresholds volume "
    "zero_sum_block",
    "reference.subset_sum": "Capped Reduction all_sums colour_coding decompose dense_decision "
    "dense_reduction digit_split k_sum layers multiplicity_cap radius special_greedy sumset "
    "sumset_of_all",
    "fast": f"Certificate certify knapsack subset_sum {SOLVERS}",
    "fast.knapsack": "closest_optimum concave_convolution",
    "fast.subset_sum": "k_sum sumset",
    "lemmas": "Conjecture ERRATA Erratum Quantity STATEMENTS Statement assume at_most conjecture "
    "domains quantity",
    "lemmas.domains": "Departure Domain Draw departures integers knapsacks lists multisets "
    "near_tied_knapsacks sets subset_sums",
    "proofs_check": "",
    "knapcheck.formats": "Format Instance dumps loads read write",
    "knapcheck.oracle": "Answer Judgement ProblemName Support assert_agrees check_solution",
    "knapcheck.strategies": "knapsack_instances subset_sum_instances",
}
USER = """
import numpy as np
import fast, knapcheck, lemmas, reference
from proofs_check import formats, strategies

given = formats.loads('{"weights": [2, 3], "profits": [3, 4], "capacity": 3}')[0].knapsack()
found = knapcheck.solve_knapsack(**given, method="cubic", time_limit=1)
verdict: str = knapcheck.oracle.check_solution(given, found).verdict
optimum: int = knapcheck.oracle.check_solution(given, found).expected["value"]
taken: tuple[int, ...] | None = reference.solve_subset_sum(weights=range(3), target=2).counts
ids: list[str] = [statement.id for statement in lemmas.STATEMENTS]
instances = strategies.knapsack_instances(max_items=3)

def with_arrays(column: np.ndarray[tuple[int], np.dtype[np.int32]]) -> int:
    return fast.solve_knapsack(weights=column, profits=column, capacity=3).value

fast.solve_knapsack(weights="12", profits=[1], capacity=1)
fast.solve_knapsack(weights=[1], profits=[1], capacity=1, method="quick")
"""
RESEARCHER = """
import fast.knapsack, fast.subset_sum, knapcheck
from lemmas import conjecture, domains
from reference.additive import exchange
from reference.knapsack import concave_convolution
from reference.subset_sum import decompose, digit_split, k_sum, sumset

digits: list[int] = digit_split(10) + decompose(5, 10)
sums: set[int] = sumset([0, 2], {1}) & fast.subset_sum.sumset(range(3), (1,))
terms: list[int] | None = k_sum([{0, 1}, {2}], 3, 7) and fast.subset_sum.k_sum([[1], [2]], 3, 7)
parts: tuple[list[int], list[int]] = exchange(range(1, 17), [16] * 30, 16)
table: list[int | None] = concave_convolution([0, None], [4])
table = fast.knapsack.concave_convolution(table, [1])

@conjecture(domains.integers(0, 9), domains.lists(0, 1, max_length=2))
def short(u: int, bits: list[int]) -> bool:
    return len(digit_split(u + sum(bits))) < 3

report: knapcheck.Audit = knapcheck.verify(short, "zero-sum-block")
proof: knapcheck.Certificate = knapcheck.certify({"weights": [2], "target": 1})
assert knapcheck.check_certificate(proof).accepted
print(digits, sums, terms, sum(parts[0]) == sum(parts[1]), table)
print(report.failed, report.findings[-1].counterexample)
"""


@pytest.mark.parametrize("module", PUBLIC)
def test_the_public_names(module):
    imported = importlib.import_module(module)
    assert sorted(imported.__all__) == sorted(PUBLIC[module].split())
    pages = ("api.md", "paper-map.md", "conjectures.md")
    manual = "".join((ROOT / "docs" / page).read_text() for page in pages)
    for name in imported.__all__:
        assert f"`{name}" in manual
        if inspect.isfunction(function := getattr(imported, name)):
            assert function.__doc__


def test_all_that_was_released_is_still_there():
    today = set(interface.facts())
    for commit in ("b18dc00", "f134026", "acb6282"):
        released = (ROOT / f"tests/stored/interface-{commit}.txt").read_text().splitlines()
        assert len(released) > 400 and set(released) - today == set()


def test_checks_survive_optimized_python():
    script = "from reference.subset_sum import digit_split; digit_split(-1)"
    assert (
        b"InputError"
        in subprocess.run([sys.executable, "-O", "-c", script], capture_output=True).stderr
    )


def test_mypy_finds_the_installed_packages_from_any_folder(tmp_path):
    (tmp_path / "researcher.py").write_text(RESEARCHER)
    command = [sys.executable, "-m", "mypy", "--strict", "researcher.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout.startswith("Success"), done.stdout


def builds(folder):
    return sorted(path.relative_to(folder) for path in folder.glob("fast/*/*/*.so"))


def test_the_wheel_built_from_the_sdist(tmp_path):
    def run(*command, status=0, **more):
        environment = {**os.environ, **more}
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout

    shutil.copytree(
        ROOT,
        tmp_path / "source",
        ignore=shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "*.so"),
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
    assert "$schema" in run(knapcheck, "check", "--schema")
    assert (site / "proofs_check/_coq/extraction/driver.ml").is_file()
    judge = ("judge", "--python", "reference:solve_knapsack", "--max-items", "1")
    assert "accepted" in run(knapcheck, *judge, "--max-capacity", "99")
    # The wheel has every build of the compiled code, and a solve writes nothing beside them.
    before = sorted(site.rglob("*"))
    assert run(python, "-B", "-W", "error", "-c", ANSWERS) == run(sys.executable, "-c", ANSWERS)
    assert sorted(site.rglob("*")) == before
    assert builds(site) == builds(ROOT) != []

    (tmp_path / "researcher.py").write_text(RESEARCHER)
    assert run(python, "researcher.py").splitlines() == [
        "[2, 2, 1, 1, 2, 0] {1, 3} [1, 2] True [5, None]",
        "['short'] {'u': 8, 'bits': [1, 1]}",
    ]
    (tmp_path / "user.py").write_text(USER)
    flags = "--strict", "--disallow-any-expr", "--python-executable", python
    run(sys.executable, "-m", "mypy", flags[0], *flags[2:], "researcher.py")
    errors = [
        line
        for line in run(sys.executable, "-m", "mypy", *flags, "user.py", status=1).splitlines()
        if "error:" in line
    ]
    assert [line.split(":")[1] for line in errors] == ["17", "18"], errors
