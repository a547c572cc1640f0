"""Seeded mutants of `reference`, against `verify`'s tasks and the tests.

One traced run learns what each check reaches. A mutant then meets the checks that reach it,
quickest first, until one fails or its time is up. So a survivor may yet die with more `--seconds`.
"""

import argparse
import contextlib
import importlib
import json
import multiprocessing
import os
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from itertools import accumulate, islice
from multiprocessing.connection import wait
from pathlib import Path

from reach import Check, Program, likeliest_first
from sample import mutants

ROOT = Path(__file__).parent.parent.parent
CHECKER = Path("reference/_certificate")
# The other tests are about other packages.
TESTS = (
    *(f"{package}/test_*.py" for package in ("reference", "lemmas")),
    *(f"test_{name}.py" for name in ("solvers", "inputs")),
    "proofs_check/test_proofs.py",
    *(f"knapcheck/test_{name}.py" for name in ("questions", "certificates")),
    "mutation/verify_tasks.py",
)
FILES = sorted(str(path.relative_to(ROOT)) for t in TESTS for path in ROOT.glob(f"tests/{t}"))
PRELOADED = ("gmpy2", "hypothesis", "pytest", "sympy", "z3")
PYTEST = ("-q", "-p", "watch", "-p", "no:cacheprovider")
MEMORY = 8 << 30


def environment(tree, folder, order):
    (folder / "order.json").write_text(json.dumps(order))
    (folder / "report").write_text("")
    places = (
        tree,
        *(tree / "tests" / name for name in ("", "support", "mutation", "mutation/hook")),
    )
    return {
        "PYTHONPATH": os.pathsep.join(map(str, places)),
        "MUTATION": str(folder / "order.json"),
        "MUTATION_REPORT": str(folder / "report"),
    }


def reported(folder):
    return [json.loads(line) for line in (folder / "report").read_text().splitlines()]


def trace(tree, folder, program, jobs):
    traced = sorted({str(unit.path) for unit in program.units})
    order = {"log": str(folder / "log"), "traced": traced}
    command = [sys.executable, "-m", "pytest", *PYTEST, f"-n{jobs}", "--dist=worksteal", *FILES]
    given = os.environ | environment(tree, folder, order)
    (folder / "log").write_text("")
    if subprocess.run(command, cwd=tree, env=given, stdout=sys.stderr).returncode:
        sys.exit("The checks fail without a mutant.")
    (folder / "traced").touch()


def checks_in(folder, program):
    spans = defaultdict(set)
    for line in (folder / "log").read_text().splitlines():
        test, path, first, last = line.rsplit("\t", 3)
        spans[test].add((Path(path), int(first), int(last)))
    passed = {id: seconds for id, outcome, seconds in reported(folder) if outcome == "passed"}
    passed = {id: seconds for id, seconds in passed.items() if id.partition("::")[0] in FILES}
    return [Check(id, s, spans[id], program.behind(spans[id])) for id, s in passed.items()]


def meet(mutant, caps, tree, folder):
    """In a forked child, which has imported none of our packages yet."""
    os.setsid()
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    order = {"path": str(mutant.path), "code": mutant.code}
    os.environ |= environment(tree, folder, order)
    os.chdir(tree)
    sys.path[:0] = os.environ["PYTHONPATH"].split(os.pathsep)
    sys.modules.pop("sitecustomize", None)
    importlib.import_module("watch").caps.update(caps)
    files = sorted({id.partition("::")[0] for id in caps})
    signal.setitimer(signal.ITIMER_PROF, 60)
    signal.alarm(int(2 * max(caps.values()) + 120))  # for one that waits, or whose child spins
    os._exit(sys.modules["pytest"].main([*PYTEST, "-x", "--tb=no", "--assert=plain", *files]))


def verdict(child, folder):
    with contextlib.suppress(ProcessLookupError):
        os.killpg(child.pid, signal.SIGKILL)
    last = [("its import",), *reported(folder)][-1][0]
    if child.exitcode in (-signal.SIGPROF, -signal.SIGALRM):
        return "stopped", f"at the cap of {last}"
    if child.exitcode:
        return "killed", f"by {last}"
    return "SURVIVED", f"{sum(outcome == 'passed' for _, outcome, _ in reported(folder))} checks"


def run(sample, tree, program, checks, given):
    running, tally = {}, Counter()
    while sample or running:
        while sample and len(running) < given.jobs:
            number, mutant = sample.pop(0)
            ranked = likeliest_first(checks, program, mutant.path, mutant.line)
            starts = accumulate((seconds for _, seconds in ranked), initial=0)
            caps = {
                id: 10 + 4 * seconds
                for (id, seconds), start in zip(ranked, starts, strict=False)
                if start < given.seconds
            }
            folder = Path(tempfile.mkdtemp(dir=tree.parent))
            child = multiprocessing.get_context("fork").Process(
                target=meet, args=(mutant, caps, tree, folder)
            )
            child.start()
            running[child.sentinel] = child, number, mutant, folder
        wait(running, 1)
        for key in [key for key, (child, *_) in running.items() if not child.is_alive()]:
            child, number, mutant, folder = running.pop(key)
            outcome, how = verdict(child, folder)
            tally[outcome] += 1
            place = f"{mutant.path.relative_to(tree)}:{mutant.line}"
            print(f"{number} {outcome} {place} {how}\n{mutant}", flush=True)
            shutil.rmtree(folder, ignore_errors=True)
    print(", ".join(f"{count} {outcome.lower()}" for outcome, count in tally.most_common()))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, default=80, help="of the checker, and of the rest")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--seconds", type=float, default=20, help="of checks for each mutant")
    parser.add_argument("--only", type=int, nargs="+", help="these numbers of the sample")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--keep", type=Path, help="a folder for the copied tree and its trace")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = (given.keep or Path(scratch)).resolve()
        tree = folder / "tree"
        if not tree.exists():
            shutil.copytree(ROOT, tree, ignore=shutil.ignore_patterns(".*", "build"))
        paths = sorted((tree / "reference").rglob("*.py"))
        program = Program(paths)
        if not (folder / "traced").exists():
            trace(tree, folder, program, given.jobs)
        for name in PRELOADED:
            importlib.import_module(name)
        checks, checker = checks_in(folder, program), set((tree / CHECKER).glob("*.py"))
        for start, part in ((0, checker), (given.sample, set(paths) - checker)):
            drawn = enumerate(islice(mutants(sorted(part), given.seed), given.sample), start)
            sample = [(k, mutant) for k, mutant in drawn if k in (given.only or [k])]
            run(sample, tree, program, checks, given)


if __name__ == "__main__":
    main()
