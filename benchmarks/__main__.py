"""Run the benchmarks and print Markdown tables. Needs Linux."""

import argparse
from pathlib import Path
from typing import get_args

import fast
from benchmarks import (
    against_peers,
    certificates,
    methods,
    operands,
    peers,
    questions,
    scaling,
    startup,
)
from benchmarks.hard import hard_suite
from benchmarks.instances import own, with_vast_counts
from benchmarks.settings import Settings
from fast._runtime.kernel import always_compile
from proofs_check._families import FAMILIES

SECTIONS = {
    "suite": against_peers.the_suite,
    "hard": against_peers.the_hard_suite,
    "jooken": against_peers.jooken,
    "certificates": certificates.certificates,
    "items": scaling.items,
    "counts": scaling.counts,
    "subset-sum": scaling.subset_sum,
    "invoices": questions.invoices,
    "unlimited": questions.unlimited,
    "twins": methods.twins,
    "growth": methods.growth,
    "cells": methods.cells,
    "operands": operands.operands,
    "startup": startup.startup,
    "reading": startup.reading,
}


def warm_up() -> None:
    """Load the kernels here, so that each timed child inherits them."""
    always_compile()
    for name in ("n100/w10000000", "amounts/n40/bits45", "avis"):
        for case in hard_suite(name, 0):
            peers.knapcheck(case.instance)()
    for family in FAMILIES:
        many = own(family, 1000, 1000, 10**15)
        for instance in (many, with_vast_counts(many)):
            peers.knapcheck(instance)()
        for n, w_max, u_max in ((40, 40, 3), (2000, 2000, 1), (200_000, 1000, 9)):
            w, p, u, capacity = own(family, n, w_max, u_max)
            fast.solve_subset_sum(weights=w, counts=u, target=capacity)
            for method in get_args(fast.KnapsackMethod)[: None if n == 40 else 1]:
                fast.solve_knapsack(
                    weights=w, profits=p, counts=u, capacity=capacity, method=method
                )


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"of {', '.join(SECTIONS)}; default: all")
    parser.add_argument(
        "--peer",
        action="append",
        default=[],
        help=f"{', '.join(peers.BUILT_IN)} or FILE.py:FUNCTION; repeatable",
    )
    parser.add_argument(
        "--shared", type=Path, help="a folder with suite.tsv, tools/ and instances/"
    )
    parser.add_argument("--only", default="", help="only suite instances with this in their name")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--limit", type=float, default=5, help="seconds for each solver (default: 5)"
    )
    parser.add_argument("--plot", type=Path, help="where `growth` draws its PNG")
    given = parser.parse_args()
    if unknown := set(given.sections) - SECTIONS.keys():
        parser.error(f"there is no section {min(unknown)!r}")
    if given.shared and not (given.shared / "suite.tsv").is_file():
        parser.error(f"--shared {given.shared}: it has no suite.tsv")
    try:
        chosen = dict(map(peers.named, given.peer))
    except (OSError, KeyError, ImportError) as error:
        parser.error(f"--peer: cannot load {error}")
    settings = Settings(chosen, given.shared, given.only, given.seed, given.limit, given.plot)
    warm_up()
    for name in given.sections or SECTIONS:
        print(f"\n## {name}\n")
        SECTIONS[name](settings)


if __name__ == "__main__":
    main()
