"""Measure the checks: a seeded sample of Cosmic Ray's mutants, against `verify` and the tests.

Run by `make mutants`. Each mutant lives in a copy of the tree. Its kernels are compiled afresh,
since their cache is stamped with every source of `fast`. One that hits a cap counts as killed.
"""

import argparse
import difflib
import os
import random
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
PACKAGES = ("reference", "fast", "lemmas")
MEMORY = 8 << 30
VERIFY = ("-m", "knapcheck", "verify")
TESTS = ("-m", "pytest", "-x", "-q", "-n", "2", "-p", "no:cacheprovider")


def mutants(seed):
    """In random order. Lines of annotations alone are left out: no run can see them."""
    from cosmic_ray import plugins
    from cosmic_ray.ast import ast_nodes, get_ast
    from cosmic_ray.mutating import mutate_code

    classes = map(plugins.get_operator, sorted(plugins.operator_names()))
    operators = [operator() for operator in classes if not operator.arguments()]
    sites = []
    for path in sorted(path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        nodes = list(ast_nodes(get_ast(path.read_text())))
        for operator in operators:
            found = [node for node in nodes for _ in operator.mutation_positions(node)]
            sites += [
                (path, operator, k) for k, node in enumerate(found) if not is_annotation(node)
            ]
    random.Random(seed).shuffle(sites)
    for path, operator, k in sites:
        yield path.relative_to(ROOT), mutate_code(path.read_text(), operator, k)


def is_annotation(node):
    while (parent := node.parent) is not None:
        after = node.get_previous_sibling()
        typed = parent.type in ("tfpdef", "annassign") and after == ":"
        if typed or (parent.type == "funcdef" and after == "->"):
            return True
        node = parent
    return False


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def passes(arguments, tree, seconds):
    with subprocess.Popen(
        [sys.executable, *arguments],
        cwd=tree,
        env=os.environ | {"PYTHONPATH": str(tree), "PYTHONDONTWRITEBYTECODE": "1"},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        preexec_fn=cap,
        start_new_session=True,
    ) as child:
        try:
            return child.wait(seconds) == 0
        except subprocess.TimeoutExpired:
            return False
        finally:
            if child.poll() is None:
                os.killpg(child.pid, signal.SIGKILL)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, default=300)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--seconds", type=float, default=1200, help="the cap on each run")
    parser.add_argument("--list", action="store_true", help="show the sample, and run nothing")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        tree = Path(folder, "tree")
        shutil.copytree(ROOT, tree, ignore=shutil.ignore_patterns(".venv*", ".git", ".*_cache"))
        checks = () if given.list else (VERIFY, TESTS)
        if not all(passes(check, tree, given.seconds) for check in checks):
            sys.exit("The checks fail without a mutant.")
        survivors = 0
        for _, (path, code) in zip(range(given.sample), mutants(given.seed), strict=False):
            original = (ROOT / path).read_text()
            (tree / path).write_text(code)
            survives = all(passes(check, tree, given.seconds) for check in checks)
            (tree / path).write_text(original)
            survivors += survives
            lines = difflib.unified_diff(original.splitlines(), code.splitlines(), n=0, lineterm="")
            label = "listed" if given.list else "SURVIVED" if survives else "killed"
            print(label, path, *list(lines)[2:], sep="\n  ", flush=True)
    if not given.list:
        print(f"Killed {given.sample - survivors} of {given.sample}.")


if __name__ == "__main__":
    main()
