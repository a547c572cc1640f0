"""`knapcheck growth`. No test rests on a clock: a solver's CPU time is its count of steps."""

import sys
from xml.etree import ElementTree

import pytest

pytestmark = pytest.mark.judge

TABLES = """
import time
import knapcheck

steps = 0
time.process_time = lambda: steps / 1e6

def taking(cost):
    def solve(weights, profits, capacity):
        global steps
        steps += cost(len(weights), max(weights), capacity)
        return knapcheck.solve_knapsack(weights=weights, profits=profits, capacity=capacity).value
    return solve

cubic = taking(lambda n, w_max, capacity: n * capacity)
quadratic = taking(lambda n, w_max, capacity: 20 * n * w_max)
sudden = taking(lambda n, w_max, capacity: 10**7 * (n > 60))

def wrong_when_large(weights, profits, capacity):
    return cubic(weights, profits, capacity) - (len(weights) > 40)
"""


@pytest.fixture
def growth(knapcheck, tmp_path):
    (tmp_path / "tables.py").write_text(TABLES)
    return lambda *flags, **options: knapcheck("growth", *flags, **options)


@pytest.mark.parametrize(
    "name, flags, exponent",
    [
        ("cubic", (), 3),
        ("quadratic", (), 2),
        ("cubic", ("--grow", "items"), 2),
        ("cubic", ("--items", 50), 1),
    ],
)
def test_the_exponent_of_a_table(growth, name, flags, exponent):
    (curve,) = growth("--json", "--python", f"tables:{name}", *flags)["curves"]
    assert abs(curve["time"]["exponent"] - exponent) < 0.15 > curve["time"]["uncertainty"]


def test_the_counted_cells_tell_our_methods_apart(growth, tmp_path):
    flags = ("--method", "cubic", "--method", "near-quadratic", "--time-limit", 0.01)
    cubic, near = growth("--json", *flags, "--plot", "g.svg", "--html", "g.html")["curves"]
    assert (cubic["stated_exponent"], near["stated_exponent"]) == (3, 2)
    assert 2.95 < cubic["cells"]["exponent"] < 3.05 and 2 < near["cells"]["exponent"] < 2.2
    assert "cubic: cells" in "".join(ElementTree.parse(tmp_path / "g.svg").getroot().itertext())
    assert "3.00 ± 0.00" in (tmp_path / "g.html").read_text()


def test_a_short_range_gives_no_exponent(growth):
    assert "too short to tell" in growth("--python", "tables:sudden", "--plot", "g.svg").stdout


def test_a_wrong_answer_gives_no_exponent(growth):
    (curve,) = growth("--json", "--python", "tables:wrong_when_large", status=1)["curves"]
    assert curve["failure"]["verdict"] == "suboptimal" and curve["time"]["exponent"] is None


def test_a_program_is_run_and_checked(growth):
    body = "n, t, *w = map(int, open(0).read().split()); print('yes' if n > 30 else 'no')"
    flags = ("--problem", "subset-sum", "--text", "n target / weights")
    (curve,) = growth("--json", *flags, "--", sys.executable, "-S", "-c", body, status=1)["curves"]
    assert curve["checked"] == 2 and curve["start_up_seconds"] > 0


@pytest.mark.parametrize(
    "flags, cause",
    [
        ((), "name a solver"),
        (("--method", "quick"), "near-quadratic"),
        (("--method", "cubic", "--family", "easy"), "uncorrelated"),
        (("--method", "cubic", "--weight", 9), "cannot be fixed"),
        (("--method", "cubic", "--plot", "g.png"), ".svg"),
        (("--python", "tables:cubic", "--grow", "copies"), "reads no counts"),
    ],
)
def test_bad_usage(growth, flags, cause):
    assert cause in growth(*flags, status=2).stderr
