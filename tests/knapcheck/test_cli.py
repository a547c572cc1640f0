"""`solve` and `explain`, and what all the commands share."""

import json
import subprocess
import sys

import pytest
from conftest import COMMAND, ROOT
from samples import endless

HIKE = (ROOT / "examples" / "hike.csv", "--capacity", 7.5)
KNAPPI = (
    "first\nn 2\nc 3\nz 5\ntime 0.00\n1,5,3,1\n2,1,1,0\n-----\n\nsecond\nn 1\nc 1\nz {}\ntime "
    "0.00\n1,7,1,1\n-----\n"
)


def test_a_solution_in_the_users_units_with_its_cross_check(knapcheck):
    found = knapcheck("solve", *HIKE, "--cross-check", "--json")
    assert (found["value"], found["weight"], found["optimal"]) == (235, 7.47, True)
    assert found["cross_check"]["agrees"] and found["cross_check"]["solver"].startswith("reference")


def test_a_no_is_status_0(knapcheck):
    found = knapcheck("solve", "-", "--target", 5, "--json", stdin="2, 4, 6")
    assert (found["feasible"], found["certain"]) == (False, True)


def test_a_files_own_optimum_is_compared(knapcheck):
    assert (
        knapcheck("solve", "-", stdin=KNAPPI.format(7)).stdout.count(
            "agrees with the file's optimum"
        )
        == 2
    )
    assert "DISAGREES" in knapcheck("solve", "-", stdin=KNAPPI.format(8), status=1).stdout


def test_a_limit_is_status_3_and_the_cross_check_does_not_hang(knapcheck):
    found = knapcheck(
        "solve",
        "-",
        "--time-limit",
        0.2,
        "--cross-check",
        "--json",
        stdin=json.dumps(endless()),
        status=3,
    )
    assert not found["optimal"] and found["value"] < found["upper_bound"]
    assert "not cross-checked" in found["cross_check"]["text"]


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (("solve", "absent.json"), "absent.json: No such file"),
        (("solve", HIKE[0]), "--capacity"),
        (("solve", *HIKE, "--method", "dense"), "not one of"),
        (("solve", *HIKE, "--memory-limit", "much"), "--memory-limit"),
        (("solve", *HIKE, "--output", "absent/out.csv"), "no folder"),
        (("explain", *HIKE, "--html", HIKE[0]), "would overwrite"),
        (("search", "proximity", "--scheduler", "nonsense://x"), "--scheduler nonsense://x"),
        (("judge", "--python", "builtins:dict", "--replay", ""), "--replay is empty"),
        (("search", "proximity", "--max-weight", 10**9), "the limit"),
    ],
)
def test_bad_input_is_status_2(knapcheck, arguments, cause):
    assert cause in knapcheck(*arguments, status=2).stderr


def test_names_are_not_terminal_markup(knapcheck):
    shown = knapcheck("solve", "-", "--target", 1, stdin="name,weight\n[red]\x1b[2J,1\n").stdout
    assert "[red]\\x1b[2J" in shown


@pytest.mark.processes
def test_a_closed_pipe_is_quiet():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([COMMAND, "solve", *map(str, HIKE)], **pipes) as solving:
        solving.stdout.close()
        assert (solving.stderr.read(), solving.wait()) == (b"", 141)


@pytest.mark.processes
def test_a_small_solve_imports_no_compiler_and_no_prover():
    command = [sys.executable, "-X", "importtime", COMMAND, "solve", *map(str, HIKE)]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    imported = {line.rpartition("|")[2].strip() for line in lines}
    assert "numpy" in imported and not imported & {"cython", "flint", "z3", "sympy", "hypothesis"}


@pytest.mark.parametrize(
    "command", ["solve", "verify", "search", "explain", "judge", "growth", "vectors"]
)
def test_help_has_an_example(knapcheck, command):
    shown = knapcheck(command, "--help").stdout
    assert "Example:" in shown and "<bool>" not in shown


def test_explain_on_the_tight_instance(knapcheck):
    tight = {"weights": [4, 5], "profits": [4, 5], "counts": [4, 4], "capacity": 20}
    facts = knapcheck("explain", "-", "--json", stdin=json.dumps(tight))
    assert (facts["greedy"]["counts"], facts["optimum"]["counts"]) == ([4, 0], [0, 4])
    assert [(row["measured"], row["bound"]) for row in facts["bounds"][:2]] == [(8, 10), (36, 50)]
    assert sum(level["term"] << i for i, level in enumerate(facts["k_sum"]["levels"])) == 20


def test_explain_shows_the_real_partition_where_it_bites(knapcheck):
    given = " ".join(map(str, range(1, 501)))
    facts = knapcheck("explain", "-", "--capacity", 1000, "--json", stdin=given)
    parts, (two,) = (
        facts["partition"],
        (b for b in facts["bounds"] if b["statement"] == "partition-two"),
    )
    assert parts["size"] == 230 and parts["groups"][-1]["weights"] == two["weights"] > 0
    assert parts["bound"] == two["bound"] < 2 * 500**2
    assert "adds nothing" in knapcheck("explain", *HIKE).stdout
    assert "outside W*" in knapcheck("explain", *HIKE, "--group-size", 2).stdout


def test_explain_with_no_items(knapcheck):
    empty = '{"weights": [], "profits": [], "capacity": 0}'
    assert "no break item" in knapcheck(
        "explain", "-", "--html", "page.html", stdin=empty
    ).stdout.replace("\n", " ")
