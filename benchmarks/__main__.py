"""Run the benchmarks and print Markdown tables. Needs Linux."""

import argparse
from pathlib import Path

from benchmarks import (
    against_peers,
    certificates,
    methods,
    operands,
    peers,
    proved,
    questions,
    scaling,
    startup,
)
from benchmarks.ablation import ablation
from benchmarks.mixed import mixed
from benchmarks.pricing import pricing
from benchmarks.settings import Settings
from benchmarks.small_questions import small_questions

SECTIONS = {
    "suite": against_peers.the_suite,
    "hard": against_peers.the_hard_suite,
    "mixed": against_peers.the_mixed_suite,
    "pricing": pricing,
    "structures": against_peers.the_structures,
    "ablation": ablation,
    "proved": proved.proved,
    "jooken": against_peers.jooken,
    "certificates": certificates.certificates,
    "small-questions": small_questions,
    "items": scaling.items,
    "counts": scaling.counts,
    "subset-sum": scaling.subset_sum,
    "invoices": questions.invoices,
    "matches": questions.matches,
    "unlimited": questions.unlimited,
    "twins": methods.twins,
    "operands": operands.operands,
    "dense": operands.dense_and_layered,
    "startup": startup.startup,
    "reading": startup.reading,
}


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
    given = parser.parse_args()
    if unknown := set(given.sections) - SECTIONS.keys():
        parser.error(f"there is no section {min(unknown)!r}")
    if given.shared and not (given.shared / "suite.tsv").is_file():
        parser.error(f"--shared {given.shared}: it has no suite.tsv")
    try:
        chosen = dict(map(peers.named, given.peer))
    except (OSError, KeyError, ImportError) as error:
        parser.error(f"--peer: cannot load {error}")
    settings = Settings(chosen, given.shared, given.only, given.seed, given.limit)
    for case in mixed(100, "", 0):  # so that each timed child inherits a warm interpreter
        peers.knapcheck(case.instance, time_limit=0.05)()
    for name in given.sections or SECTIONS:
        print(f"\n## {name}\n")
        SECTIONS[name](settings)


if __name__ == "__main__":
    main()
