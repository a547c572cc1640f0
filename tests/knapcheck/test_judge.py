"""`knapcheck judge` on real processes, well and badly behaved."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from conftest import COMMAND, ROOT, python, wait_until

pytestmark = pytest.mark.judge

SMALL = ("--max-items", 1, "--max-total", 6)
SOLVER = """
import json, os, subprocess, sys, time
def answer(line):
    w, p, u, t = json.loads(line).values()
    value = sum(b * (min(c, t // a) if a else c) for a, b, c in zip(w, p, u))
    return json.dumps({"value": value})
def serve(before=lambda: None, text=answer):
    for line in sys.stdin:
        before()
        print(text(line), flush=True)
"""


def solver(body):
    return ("--", sys.executable, "-S", "-c", SOLVER + body)


def alive(pid):
    stat = Path(f"/proc/{pid}/stat")
    return stat.exists() and stat.read_text().rpartition(") ")[2][0] != "Z"


@pytest.mark.parametrize(
    "body",
    [
        "serve(lambda: sys.stderr.write('noise' * 50_000))",
        "serve(lambda: print())",
        "line = input(); os.close(0); print(answer(line))",
        "serve(text=lambda line: answer(line).replace('}', '.0}') + '\\r')",
    ],
    ids=["noisy", "blank lines", "one case and out", "floats and CRLF"],
)
def test_tolerated(knapcheck, body):
    report = knapcheck("judge", "--json", *SMALL, *solver(body))
    assert (report["verdict"], report["failures"]) == ("accepted", [])
    assert report["cases"] == report["confirmed_by_reference"] > 20


@pytest.mark.parametrize(
    "body, verdict",
    [
        ("time.sleep(600)", "timeout"),
        ("os.close(0); os.close(1); os.close(2); time.sleep(600)", "timeout"),
        ("while True: sys.stderr.write('x' * 9999)", "timeout"),
        ("while True: sys.stdout.write('x' * 9999)", "malformed-output"),
        ("serve(text=lambda line: '[' * 100_000)", "malformed-output"),
        ("serve(text=lambda line: '{\"value\": 1e999999999999999999999}')", "malformed-output"),
        ("serve(text=lambda line: 'ready\\n' + answer(line))", "malformed-output"),
        ("os.abort()", "crash"),
        ("subprocess.Popen(['sleep', '600']); sys.exit(3)", "crash"),
    ],
)
def test_a_verdict_for_each_misbehaviour(knapcheck, body, verdict):
    timeout = 0.5 if verdict == "timeout" else 20
    assert (
        knapcheck("judge", "--json", "--timeout", timeout, *SMALL, *solver(body), status=1)[
            "verdict"
        ]
        == verdict
    )


def test_state_between_cases_is_told_apart(knapcheck):
    body = (
        "seen = []; serve(lambda: seen.append(1), lambda l: answer(l) if len(seen) < 9 else "
        "'{\"value\": 99}')"
    )
    (failure,) = knapcheck("judge", "--json", *SMALL, *solver(body), status=1)["failures"]
    assert "keeps state" in failure["likely_cause"]


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize("killed", [False, True])
def test_no_descendant_outlives_the_judge(tmp_path, killed):
    body = (
        "children = [subprocess.Popen(['/bin/sleep', '600'], start_new_session=s, env={}).pid "
        "for s in (0, 1)]\n"
        "orphan = 'setsid sleep 600 >/dev/null & echo $!'\n"
        "children.append(int(subprocess.check_output(orphan, shell=True)))\n"
        "open('draft', 'w').write(json.dumps([os.getpid(), *children])); os.rename('draft', "
        "'pids')\n"
    ) + ("time.sleep(600)" if killed else "serve()")
    with subprocess.Popen(
        [COMMAND, "judge", *map(str, SMALL), *solver(body)], cwd=tmp_path
    ) as judge:
        wait_until((tmp_path / "pids").exists)
        if killed:
            judge.kill()
    pids = json.loads((tmp_path / "pids").read_text())
    wait_until(lambda: not any(map(alive, pids)), seconds=10)


def test_a_failure_is_saved_solved_and_replayed(knapcheck, tmp_path):
    (tmp_path / "knapcheck-failure.json").write_text("an earlier one")
    spec = f"{ROOT}/tests/support/wrong_solvers.py:ignores_counts"
    (failure,) = knapcheck("judge", "--json", "--python", spec, status=1)["failures"]
    assert failure["instance"] == {"weights": [1], "profits": [1], "counts": [2], "capacity": 2}
    assert (failure["expected"]["value"], failure["got"]["value"]) == (2, 1)
    assert (tmp_path / "knapcheck-failure.json").read_text() == "an earlier one"
    assert knapcheck("solve", failure["file"], "--json")["value"] == 2
    assert (
        "suboptimal"
        in knapcheck("judge", "--replay", failure["file"], "--python", spec, status=1).stdout
    )
    knapcheck("judge", "--replay", failure["file"], "--python", "fast:solve_knapsack")


def test_a_callable_may_print_and_need_no_counts(knapcheck, tmp_path):
    (tmp_path / "mine.py").write_text(
        "def solve(weights, target):\n    print('hm')\n    return target in (0, *weights)\n"
    )
    assert (
        "all 0-1"
        in knapcheck("judge", "--problem", "subset-sum", "--python", "mine:solve", *SMALL).stdout
    )


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ((), "name one solver"),
        (("--", "./missing"), "cannot run"),
        (("--", "echo hi; true"), "no shell"),
        (("--python", "json:absent"), "no function"),
        (("--text", "n size", "--", "cat"), "unknown word"),
        (("--max-total", "lots", "--", "cat"), "lots"),
    ],
)
def test_bad_usage(knapcheck, arguments, cause):
    assert cause in knapcheck("judge", *arguments, status=2).stderr


def test_plain_text_and_yes_or_no(knapcheck):
    body = (
        "t, *w = map(int, sys.stdin.read().split()); print('YES' if t in (0, *w) else 'no', "
        "'ignored')"
    )
    arguments = ("judge", "--problem", "subset-sum", "--text", "target / weights")
    assert "all 0-1" in knapcheck(*arguments, *SMALL, *solver(body)).stdout
    (failure,) = knapcheck(*arguments, "--json", *solver(body), status=1)["failures"]
    assert failure["instance"] == {"weights": [1, 1], "counts": [1, 1], "target": 2}


def test_the_reaper_opens_nothing_of_other_processes():
    script = """
        import subprocess, sys
        from knapcheck._oracle.running import reaper
        stranger = subprocess.check_output("sleep 20 >/dev/null 2>&1 & echo $!", shell=True)
        child, opened = subprocess.Popen(["sleep", "20"]), []
        sys.addaudithook(lambda event, details: event == "open" and opened.append(details[0]))
        print(reaper._children() == [child.pid], opened, int(stranger))
        child.kill()
    """
    found, opened, stranger = python(script).split()
    os.kill(int(stranger), signal.SIGKILL)
    assert (found, opened) == ("True", "[]")


PAIRS = ("--text", "n capacity / weight profit")
FEW = ("--max-items", 4, "--max-total", 60)


def contest(name):
    return "--", sys.executable, "-S", ROOT / "tests/solvers" / name


@pytest.mark.parametrize(
    "name, verdict, hint, flags",
    [
        ("prints_label.py", "malformed-output", "label", (*PAIRS, "--prints", "value")),
        (
            "prints_count_then_indices.py",
            "malformed-output",
            "list of items",
            (*PAIRS, "--prints", "size indices"),
        ),
        (
            "reads_profit_first.py",
            "suboptimal",
            "swapped",
            ("--text", "n capacity / profit weight"),
        ),
        ("needs_items_to_fit.py", "crash", "heavier", (*PAIRS, "--items-fit")),
    ],
)
def test_a_right_program_gets_the_flag_that_it_needs(
    knapcheck, tmp_path, name, verdict, hint, flags
):
    (failure,) = knapcheck("judge", "--json", *PAIRS, *contest(name), status=1)["failures"]
    assert failure["verdict"] == verdict and hint in failure["likely_cause"]
    assert flags[-1] in failure["likely_cause"]
    assert (tmp_path / failure["text_file"]).read_text() == failure["text"]
    for file in (failure["file"], failure["text_file"]):
        assert hint in knapcheck("judge", *PAIRS, "--replay", file, *contest(name), status=1).stdout
    report = knapcheck(
        "judge", "--json", *flags, "--max-items", 2, "--max-total", 3, *contest(name)
    )
    assert report["cases"] > 15


BRUTE = """
import itertools
n, t, *rest = map(int, sys.stdin.read().split())
w, p = rest[::2], rest[1::2]
ways = [s for k in range(n + 1) for s in itertools.combinations(range(n), k)]
pick = max((s for s in ways if sum(w[i] for i in s) <= t), key=lambda s: sum(p[i] for i in s))
best, hit = sum(p[i] for i in pick), [s for s in ways if sum(w[i] for i in s) == t]
"""


@pytest.mark.parametrize(
    "body, problem, flag",
    [
        ("print('Enter 2 numbers: Case 1:', best)", "knapsack", "--prints '... value'"),
        (
            "print('Take', [i + 1 for i in pick], 'for', best)",
            "knapsack",
            "--prints 'numbers value'",
        ),
        ("print(*(int(i in pick) for i in range(n)))", "knapsack", "--prints 'counts'"),
        ("print('Found a subset' if hit else 'No subset found')", "subset-sum", "--prints 'value'"),
        ("print(*([w[i] for i in hit[0]] if hit else [-1]))", "subset-sum", "--prints 'weights'"),
        ("for s in hit: print(*[i + 1 for i in s])", "ways", "--prints 'numbers'"),
    ],
)
def test_what_a_program_prints_is_recognised(knapcheck, body, problem, flag):
    text = PAIRS if problem == "knapsack" else ("--text", "n target / weight id")
    shown = knapcheck("judge", "--problem", problem, *text, *solver(BRUTE + body), status=1).stdout
    assert shown.startswith("malformed-output") and flag in shown


def test_a_wrong_program_is_not_excused_by_its_output(knapcheck, tmp_path):
    body = BRUTE + "print('Best:', best - (len(pick) > 1))"
    flags = (*PAIRS, "--prints", "value", "--save", "sent.txt", *FEW)
    shown = knapcheck("judge", *flags, *solver(body), status=1).stdout
    assert shown.startswith("suboptimal") and "swapped" not in shown and "--prints" not in shown
    assert "sent      2 2\n            1 1\n" in shown
    assert (tmp_path / "sent.txt").read_text() == "2 2\n1 1\n1 1\n"


def test_a_wrong_list_of_items_is_not_excused_by_a_right_value(knapcheck):
    body = BRUTE + "print(best, *pick[1:])"
    shown = knapcheck("judge", *PAIRS, "--prints", "value indices", *solver(body), status=1).stdout
    assert shown.startswith("witness-mismatch")


def test_a_callable_with_its_own_names(knapcheck):
    spec = ("--python", f"{ROOT}/tests/solvers/own_names_knapsack.py:best")
    assert "keywords weights, profits, capacity" in knapcheck("judge", *spec, status=2).stderr
    assert (
        "accepted"
        in knapcheck("judge", *spec, "--arguments", "capacity weights profits", *SMALL).stdout
    )


@pytest.mark.parametrize(
    "errors, line",
    [
        (
            "a.js:3\n  throw new TypeError('x');\n  ^\n\nTypeError: x\nat f\n\nNode.js v20",
            "TypeError: x",
        ),
        (
            'Exception in thread "main" java.lang.NullPointerException\n\tat A.main(A.java:3)',
            "NullPointerException",
        ),
        (
            "thread 'main' panicked at a.rs:2:5:\nindex out of bounds\nnote: RUST_BACKTRACE=1",
            "index out of bounds",
        ),
        (
            "panic: runtime error: index out of range\n\ngoroutine 1 [running]:\nmain.main()",
            "index out of range",
        ),
        (
            'KeyError: 1\n\nDuring handling of the above exception\n  File "a.py"\nValueError: 2',
            "ValueError: 2",
        ),
        ("reading\nno memory left", "no memory left"),
    ],
    ids=["Node", "Java", "Rust", "Go", "Python", "plain"],
)
def test_the_line_that_names_the_error_is_shown(knapcheck, errors, line):
    body = f"sys.stderr.write({errors!r}); sys.exit(1)"
    assert knapcheck("judge", "--json", *SMALL, *solver(body), status=1)["failures"][0][
        "detail"
    ].endswith(line)


@pytest.mark.parametrize(
    "errors, place",
    [
        ("log.c:9: started\nsolver: table.c:12: main: Assertion `n' failed.", "table.c:12"),
        ("java.lang.NullPointerException\n\tat A.f(A.java:3)\n\tat A.main(A.java:8)", "A.java:3"),
        ('  File "/a/b.py", line 2\n  File "/a/c.py", line 5, in f\nKeyError: 1', "c.py:5"),
        ("log.c:9: started\nfatal: no input", None),
    ],
)
def test_the_place_of_a_crash_is_shown(knapcheck, errors, place):
    body = f"sys.stderr.write({errors!r}); sys.exit(1)"
    (failure,) = knapcheck("judge", "--json", *SMALL, *solver(body), status=1)["failures"]
    assert failure["place"] == place and (place or "") in failure["detail"]


def test_what_does_not_fit_the_budget_is_not_judged(knapcheck):
    slow = solver("serve(lambda: time.sleep(0.5))")
    done = knapcheck("judge", "--budget", 12, *SMALL, *slow)
    assert done.stdout.startswith("accepted") and "fit the budget: not judged" in done.stdout
    assert " of " in done.stderr  # the progress
    silent = knapcheck(
        "judge", "--json", "--budget", 2, *SMALL, *solver("time.sleep(600)"), status=3
    )
    assert (silent["verdict"], silent["cases"], silent["failures"]) == ("not-judged", 0, [])


def test_a_slow_start_is_told_of_the_time_out(knapcheck):
    shown = knapcheck(
        "judge", "--timeout", 0.2, *SMALL, *solver("time.sleep(600)"), status=1
    ).stdout
    assert "starts slowly (give a longer --timeout)" in shown
