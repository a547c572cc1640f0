"""What each method of the default solver is worth: the same instances, solved without it."""

import random
import statistics
import time
from collections.abc import Iterator

from benchmarks import peers
from benchmarks.hard import hard_suite
from benchmarks.instances import Case, Instance, exact
from benchmarks.mixed import mixed
from benchmarks.settings import Settings, table
from benchmarks.structures import structures
from fast import _safety_net
from fast._engine.methods import SOLVING
from fast._schedule import Schedule, following

_MIXED, _OF_EACH_STRUCTURE = 1000, 5  # instances
_NOTABLE = 3  # times as long, and at least
_NOTABLE_SECONDS = 0.01  # longer, without a method: then the instance needs it


def _few_vast_items(only: str, seed: int) -> Iterator[Case]:
    """Yield knapsacks of four items with large weights, nearly equal rates and vast counts."""
    for k in range(_OF_EACH_STRUCTURE):
        rng = random.Random(f"few vast items {k} {seed}")
        weights = [rng.randint(10**9, 2 * 10**9) for _ in range(4)]
        profits = [weight + rng.randint(0, 2) for weight in weights]
        w, p, u = map(exact, (weights, profits, [10**6] * len(weights)))
        if only in (name := f"few vast items {k}"):
            yield Case(name, Instance(w, p, u, rng.randint(10**14, 10**15)))


def _seconds(case: Case, left_out: frozenset[str], limit: float) -> float:
    """Time a solve in this process, twice if it is short. At most the limit is counted."""
    solve, times = peers.knapcheck(case.instance, limit), list[float]()
    with following(Schedule(left_out=left_out)):
        while len(times) < 2 and sum(times) < limit / 4:
            start = time.perf_counter()
            solve()
            times.append(time.perf_counter() - start)
    return min(*times, limit)


def ablation(settings: Settings) -> None:
    only, seed = settings.only, settings.seed
    cases = [
        *mixed(_MIXED, only, seed),
        *hard_suite(only, seed),
        *structures(_OF_EACH_STRUCTURE, only, seed),
        *_few_vast_items(only, seed),
    ]
    names = [*(method.name for method in SOLVING), _safety_net.NAME]
    whole, without = [], {name: list[float]() for name in names}
    for case in cases:
        first = _seconds(case, frozenset(), settings.limit)  # which warms the caches
        for name in names:
            without[name].append(_seconds(case, frozenset([name]), settings.limit))
        whole.append(min(first, _seconds(case, frozenset(), settings.limit)))
    rows = []
    for name, times in without.items():
        ratios = [own / full for own, full in zip(times, whole, strict=True)]
        needing = [
            k
            for k, ratio in enumerate(ratios)
            if ratio >= _NOTABLE and times[k] >= whole[k] + _NOTABLE_SECONDS
        ]
        worst = max(needing, key=ratios.__getitem__, default=None)
        example = "-" if worst is None else f"{cases[worst].name}: {ratios[worst]:,.0f}"
        rows.append([name, f"{statistics.geometric_mean(ratios):.2f}", len(needing), example])
    table(["without", "time, geometric mean", f"needed by, of {len(cases)}", "worst ratio"], rows)
