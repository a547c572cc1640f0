"""The default solver beside its peers, on the three suites and on Jooken's files."""

import csv
import functools
import math
import statistics
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

import fast
from benchmarks import peers
from benchmarks.hard import hard_suite
from benchmarks.instances import Case, Instance, published_hard_suite, suite
from benchmarks.mixed import mixed
from benchmarks.settings import Settings, milliseconds, table
from benchmarks.structures import structures
from benchmarks.timing import Timing, measure
from knapcheck import formats

_MIXED, _OF_EACH_STRUCTURE = 1000, 10  # instances
_BANDS = ((0.0, 1e-4), (1e-4, 1e-2), (1e-2, math.inf))  # of the better peer's seconds


class Race(NamedTuple):
    name: str
    ours: Timing | None
    theirs: dict[str, Timing | None]  # None also where the answer was wrong
    wrong: list[str]

    @property
    def best_peer(self) -> float | None:
        return min((timing.seconds for timing in self.theirs.values() if timing), default=None)

    @property
    def ratio(self) -> float | None:
        return self.ours.seconds / self.best_peer if self.ours and self.best_peer else None


def _race(case: Case, settings: Settings) -> Race:
    ours = measure(functools.partial(peers.knapcheck, case.instance), settings.limit)
    if ours and case.optimum not in (None, ours.value):
        raise SystemExit(f"{case.name}: knapcheck gives {ours.value}, not {case.optimum}")
    right = ours.value if ours else case.optimum
    theirs = {
        name: measure(functools.partial(peer, case.instance), settings.limit)
        for name, peer in settings.peers.items()
    }
    wrong = [name for name, t in theirs.items() if t and right not in (None, t.value)]
    return Race(case.name, ours, theirs | dict.fromkeys(wrong), wrong)


def _races(cases: Iterable[Case], settings: Settings) -> list[Race]:
    races = []
    table(["instance", "knapcheck, ms", "MB", *settings.peers, "ratio"], [])
    for case in cases:
        races.append(race := _race(case, settings))
        theirs = ("differs" if n in race.wrong else milliseconds(t) for n, t in race.theirs.items())
        memory = race.ours.memory >> 20 if race.ours else "-"
        ratio = f"{race.ratio:.2f}" if race.ratio else "-"
        table(None, [[race.name, milliseconds(race.ours), memory, *theirs, ratio]])
    return races


def the_suite(settings: Settings) -> None:
    _summary(_races(suite(settings.shared, settings.only, settings.seed), settings), settings)


def the_hard_suite(settings: Settings) -> None:
    shared, only, seed = settings.shared, settings.only, settings.seed
    cases = published_hard_suite(shared, only, seed) if shared else hard_suite(only, seed)
    _summary(_races(cases, settings), settings)


def the_mixed_suite(settings: Settings) -> None:
    races = _races(mixed(_MIXED, settings.only, settings.seed), settings)
    _summary(races, settings)
    times = sorted(race.ours for race in races if race.ours)
    shares = {"median": 50, "90%": 90, "99%": 99}
    indices = ((len(times) - 1) * share // 100 for share in shares.values())
    print()
    table(
        [f"{name}, ms" for name in shares],
        [[milliseconds(times[k]) for k in indices]] if times else [],
    )


def the_structures(settings: Settings) -> None:
    cases = structures(_OF_EACH_STRUCTURE, settings.only, settings.seed)
    _summary(_races(cases, settings), settings)


def _summary(races: list[Race], settings: Settings) -> None:
    solved = [race.ours for race in races if race.ours]
    finished = (f"{name} {sum(bool(r.theirs[name]) for r in races)}" for name in settings.peers)
    print(f"\nSolved, of {len(races)}: {', '.join([f'knapcheck {len(solved)}', *finished])}.")
    if solved:
        most = max(timing.memory for timing in solved) >> 20
        print(f"Slowest: {milliseconds(max(solved))} ms. Most memory: {most} MB.")
    for name in settings.peers:
        most = max((timing.memory for r in races if (timing := r.theirs[name])), default=0) >> 20
        print(f"Most memory of {name}: {most} MB.")
    if ratios := [race.ratio for race in races if race.ratio]:
        mean = statistics.geometric_mean(ratios)
        print(f"Ratio to the best peer, on the {len(ratios)} that one finished: geometric mean")
        print(f"{mean:.2g}, worst {max(ratios):.2f}, above 1 on {sum(r > 1 for r in ratios)}.")
        for low, high in _BANDS:
            if band := [r.ratio for r in races if r.ratio and low <= (r.best_peer or 0) < high]:
                where = f"{1000 * low:g} to {1000 * high:g} ms, on {len(band)}"
                print(f"Where that peer needs {where}: {statistics.geometric_mean(band):.2g}.")
        behind = [
            r.name
            for r in races
            if r.ours and r.best_peer and _far_behind(r.ours.seconds, r.best_peer)
        ]
        print(f"Above 3 times and by more than 1 ms: {', '.join(behind) or 'none'}.")


def _far_behind(ours: float, theirs: float) -> bool:
    return ours > max(3 * theirs, theirs + 0.001)


def _jooken_cases(shared: Path) -> Iterator[Case]:
    folder = shared / "instances"
    for row in csv.DictReader((folder / "optima.tsv").read_text().splitlines(), delimiter="\t"):
        if row["file"].startswith("jooken/"):
            given = formats.read(folder / row["file"])[0].knapsack()
            w, p, u = (np.array(c) for c in (given["weights"], given["profits"], given["counts"]))
            name = row["file"].split("/")[1].removesuffix(".in")
            yield Case(name, Instance(w, p, u, given["capacity"]), int(row["optimum"]))


def jooken(settings: Settings) -> None:
    if settings.shared is None:
        print("Skipped: needs --shared.")
        return
    cases = [case for case in _jooken_cases(settings.shared) if settings.only in case.name]
    _summary(races := _races(cases, settings), settings)
    rows = []
    for case, race in zip(cases, races, strict=True):
        if race.ours is None and case.optimum is not None:
            w, p, _, capacity = case.instance
            found = fast.solve_knapsack(
                weights=w, profits=p, capacity=capacity, time_limit=settings.limit
            )
            rows.append(
                [
                    case.name,
                    found.limit,
                    case.optimum - found.value,
                    found.upper_bound - case.optimum,
                ]
            )
    if rows:
        print()
        table(["stopped", "at the limit on", "optimum − value", "bound − optimum"], rows)
