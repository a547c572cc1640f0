"""The knapsacks of a column generation: many small calls, each from plain lists."""

import functools
import runpy
import statistics

import fast
from benchmarks.instances import Instance, exact
from benchmarks.peers import Solve
from benchmarks.settings import Settings, table
from benchmarks.timing import measure


def _from_lists(given: fast.KnapsackInstance) -> Solve:
    return lambda: fast.solve_knapsack(**given).value


def _pattern(given: fast.KnapsackInstance) -> tuple[int, ...]:
    return fast.solve_knapsack(**given).counts


def pricing(settings: Settings) -> None:
    if settings.shared is None or not settings.peers:
        print("Skipped: needs --shared and --peer.")
        return
    tool = runpy.run_path(str(settings.shared / "tools" / "pricing.py"))
    table(["lengths", "calls", "median, µs", "ratio, geometric mean", "of the total times"], [])
    for lengths, roll in tool["SIZES"]:
        ours, theirs = [], []
        for given in list(tool["rounds"](lengths, roll, settings.seed, _pattern)):
            own = measure(functools.partial(_from_lists, given), settings.limit)
            w, p, u = (exact(given[key]) for key in ("weights", "profits", "counts"))
            instance = Instance(w, p, u, given["capacity"])
            timings = [
                measure(functools.partial(peer, instance), settings.limit)
                for peer in settings.peers.values()
            ]
            agreeing = [t.seconds for t in timings if t and own and t.value == own.value]
            if own and agreeing:
                ours.append(own.seconds)
                theirs.append(min(agreeing))
        mean = statistics.geometric_mean(a / b for a, b in zip(ours, theirs, strict=True))
        median, total = 1e6 * statistics.median(ours), sum(ours) / sum(theirs)
        table(None, [[lengths, len(ours), f"{median:.0f}", f"{mean:.1f}", f"{total:.1f}"]])
