"""Every limit holds. Each is tried in a child, under a cap that it could not meet otherwise."""

import contextlib
import json
import os
import resource
import signal
import subprocess
from decimal import Decimal
from pathlib import Path

import pytest
from certificates import needs_ocaml
from conftest import COMMAND, HUNG_SECONDS, ROOT, python, wait_until

pytestmark = pytest.mark.processes

HUGE = 10**19_999 // 7
HALF = 10**9999 // 7  # a divisor of half the digits takes longest


def start(folder, *arguments, seconds=15, memory=1 << 30):
    """The caps are on processor time, which a busy machine does not stretch."""

    def capped():
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    (folder / "scratch").mkdir(exist_ok=True)
    environment = os.environ | {"TMPDIR": str(folder / "scratch"), "OPENBLAS_NUM_THREADS": "1"}
    with open(folder / "printed", "w") as printed:
        return subprocess.Popen(
            [COMMAND, *map(str, arguments)],
            cwd=folder,
            env=environment,
            preexec_fn=capped,
            stdout=printed,
            stderr=subprocess.STDOUT,
        )


def run(folder, *arguments, status=0, **caps):
    ended = start(folder, *arguments, **caps).wait(HUNG_SECONDS)
    printed = (folder / "printed").read_text()
    assert ended == status and "Traceback" not in printed, printed[-500:]
    return printed


def certify(folder, weights, proof, target=1):
    """Write a certificate that no selection hits a target. Huge numbers are bare integers."""
    document = {
        "version": 2,
        "instance": {"weights": weights, "counts": [1] * len(weights), "target": target},
        "feasible": False,
        "counts": None,
        "proof": proof,
    }
    text = json.dumps(document, default=lambda number: f"<{number}>")
    (folder / "proof").write_text(text.replace('"<', "").replace('>"', ""))


def split(multiplier, divisor, rows=2):
    multipliers = [Decimal(multiplier)] + [0] * (rows - 1)
    fields = {"multipliers": multipliers, "offset": 0, "divisor": Decimal(divisor), "at_most": 0}
    return {"rule": "split", **fields}


GROWN = split(HUGE, 1)  # after it, a row has huge numbers
LAST_ROW = [0, 0, Decimal(HUGE)]


@pytest.mark.parametrize(
    "n, proof",
    [
        (40_000, [split(HUGE, HALF)]),
        (12_000, [GROWN, split(1, HUGE, 3) | {"multipliers": LAST_ROW}]),
        (18_000, [GROWN, {"rule": "reduce", "multipliers": LAST_ROW}] * 2),
        (40_000, [split(HALF**2, 1), {"rule": "round", "divisors": [1, 1, Decimal(HALF)]}]),
    ],
    ids=["split", "second split", "reduce", "round"],
)
def test_no_step_outlasts_the_checkers_limit(tmp_path, n, proof):
    certify(tmp_path, list(range(2, n)), proof)
    printed = run(tmp_path, "check", "proof", "--time-limit", 1, status=3, memory=3 << 30)
    assert "stopped at the time limit" in printed


def test_a_bare_integer_may_be_as_long_as_the_manual_says(tmp_path):
    proof = [{"rule": "reduce", "multipliers": [1, 0]}, {"rule": "linear", "multipliers": [0, 1]}]
    certify(tmp_path, [Decimal(HUGE * 10)], proof)
    assert "accepted" in run(tmp_path, "check", "proof")
    certify(tmp_path, [Decimal(HUGE * 100)], proof)
    assert "weights[0] has more than 20,000 digits" in run(tmp_path, "check", "proof", status=2)
    (tmp_path / "items").write_text(f"[{Decimal(HUGE)}]")
    assert "1000 digits" in run(tmp_path, "solve", "items", "--target", 1, status=2)


def checkers_in(folder):
    found = []
    for link in Path("/proc").glob("[0-9]*/exe"):
        with contextlib.suppress(OSError):
            found += [link.parent.name] * link.readlink().is_relative_to(folder)
    return found


@needs_ocaml
@pytest.mark.skipif(not Path("/proc/self").exists(), reason="processes are found through /proc")
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_the_proved_checker_does_not_outlive_the_command(tmp_path, number):
    # Three lists of 2^17 sums meet for hours, in little memory.
    weights = [2 * pow(5, 99 + k, 10**15 + 37) for k in range(51)]
    rows = {"first": [1, 0], "second": [0, 1], "ranks": [0] * 51}
    step = {"rule": "list", **rows, "left": 17, "right": 17, "states": 10**6}
    certify(tmp_path, weights, [step], sum(weights) // 2 | 1)
    limit = 4 if number == signal.SIGKILL else 500
    flags = "check", "proof", "--coq", "--time-limit", limit
    child = start(tmp_path, *flags, seconds=600, memory=6 << 30)
    try:
        wait_until(lambda: checkers_in(tmp_path), 900)
        child.send_signal(number)
        assert child.wait(60) == -number
        wait_until(lambda: not checkers_in(tmp_path))
    finally:
        child.kill()
    assert number == signal.SIGKILL or not any((tmp_path / "scratch").iterdir())


@pytest.mark.parametrize("flags", [[], ["--any-order"], ["--json"], ["--output", "ways.json"]])
def test_ways_are_written_within_the_time_limit(tmp_path, flags):
    (tmp_path / "items").write_text("".join(f"{1 + k % 50}\n" for k in range(300)))
    asked = "--target", 1000, "--solutions", 10**9, "--time-limit", 2
    printed = run(tmp_path, "solve", "items", *asked, *flags, status=3, seconds=7)
    if "--json" in flags:
        found = json.loads(printed)
        assert (found["limit"], found["complete"]) == ("time", False) and found["solutions"]
    else:
        assert printed.endswith(f"ways    {printed.count('way ')}, and stopped at the time limit\n")


def test_the_first_way_is_written_before_the_last_is_found(tmp_path):
    (tmp_path / "items").write_text("".join(f"{1 + k % 50}\n" for k in range(300)))
    child = start(tmp_path, "solve", "items", "--target", 1000, "--solutions", 10**9)
    try:
        wait_until(lambda: "way 2\n" in (tmp_path / "printed").read_text())
        assert child.poll() is None
    finally:
        child.kill()
        child.wait()


@pytest.mark.parametrize("entry", ["7\n", "7 ", "7,", "1 250,00\n", "7;"])
def test_a_list_past_the_limit_is_refused_unread(tmp_path, entry):
    (tmp_path / "items").write_text(entry * 20_000_001)
    printed = run(tmp_path, "solve", "items", "--target", 1, status=2, memory=2 << 30)
    (tmp_path / "items").unlink()
    assert "limit of 20,000,000 items" in printed


def test_a_far_cell_costs_one_cell(tmp_path):
    far = ROOT / "tests/inputs/stray_cell.xlsx"
    assert "value   2" in run(tmp_path, "solve", far, "--capacity", 3, seconds=5, memory=300 << 20)


def test_a_ledger_of_totals_takes_time_in_proportion():
    script = """
        import resource
        from knapcheck import formats

        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
        day = "a,{0}\\nb,-3\\nNorth total,{1}\\n"
        rows = "".join(day.format(k + 5, k + 2) for k in range(30_000))
        print(len(formats.loads("Name,Amount\\n" + rows, target=1)[0].weights))
    """
    assert python(script) == "60000\n"


FORGED = "x\nvalue   999 (optimal)\r\x1b[2J\u2028"


@pytest.mark.parametrize("title", [FORGED, "value   999 (optimal)"])
def test_a_users_text_forges_no_line(tmp_path, title):
    given = {"title": title, "items": [{"name": FORGED, "weight": 1, "value": 2, FORGED: 5}]}
    (tmp_path / FORGED).write_text(json.dumps(given))
    printed = run(tmp_path, "solve", FORGED, "--capacity", 1)
    printed += run(tmp_path, "explain", FORGED, "--capacity", 1)
    printed += run(tmp_path, "solve", FORGED, status=2)
    assert all(line.isprintable() for line in printed.split("\n"))
    assert [line for line in printed.split("\n") if line[:6] == "value "] == ["value   2 (optimal)"]
