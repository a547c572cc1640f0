"""How the default solver's cost grows with the number of items and of copies."""

import functools
from collections.abc import Iterator

import numpy as np

import fast
from benchmarks import peers
from benchmarks.instances import Instance, own, with_vast_counts
from benchmarks.peers import Solve
from benchmarks.settings import Settings, milliseconds, ratio, table
from benchmarks.timing import Timing, measure

_FAMILIES = ("uncorrelated", "weak", "strong", "subset-sum", "almost-divisor")
_W = 10**5


def _timed(family: str, n: int, u: int, settings: Settings) -> Timing | None:
    instance = own(family, n, 1000, u, settings.seed)
    return measure(functools.partial(peers.knapcheck, instance), settings.limit)


def items(settings: Settings) -> None:
    table(["family, w=1000 u=100", "n=10^5, ms", "10^6", "10^7", "time ratios", "MB"], [])
    for family in _FAMILIES:
        a, b, c = (_timed(family, 10**k, 100, settings) for k in (5, 6, 7))
        memory = ", ".join(f"{t.memory / 2**20:.1f}" if t else "-" for t in (a, b, c))
        table(
            None, [[family, *map(milliseconds, (a, b, c)), f"{ratio(b, a)}, {ratio(c, b)}", memory]]
        )


def counts(settings: Settings) -> None:
    table(["family, n=1000 w=1000", "u=10^6, ms", "u=10^15", "ratio", "u=6·10^29", "ratio"], [])
    for family in _FAMILIES:
        few, many = (_timed(family, 1000, 10**k, settings) for k in (6, 15))
        wide = with_vast_counts(own(family, 1000, 1000, 10**15, settings.seed))
        vast = measure(functools.partial(peers.knapcheck, wide), settings.limit)
        cells = (cell for t in (many, vast) for cell in (milliseconds(t), ratio(t, few)))
        table(None, [[family, milliseconds(few), *cells]])


def _questions(n: int, u: int, seed: int) -> Iterator[tuple[str, Instance]]:
    for family in ("subset-sum", "even-odd", "almost-divisor"):
        yield family, own(family, n, _W, u, seed)
    w, _, copies, _ = own("near-tied", n, _W, u, seed)
    # Six of these weights sum to at most 6·W, and seven to at least 6.3·W.
    yield "a target between two sizes", Instance(w, w, copies, 6 * _W + _W // 7)
    yield "a target that needs few items", Instance(w, w, copies, int(np.sum(w[:7])))


def _decision(instance: Instance) -> Solve:
    def decide() -> int | None:
        w, _, u, target = instance
        found = fast.solve_subset_sum(weights=w, counts=u, target=target)
        return int(found.feasible) if found.certain else None

    return decide


def subset_sum(settings: Settings) -> None:
    table(["instance, w=10^5", "n", "u", "answer", "ms"], [])
    for n, u in ((10**5, 1), (300, 10**9)):
        for name, instance in _questions(n, u, settings.seed):
            timing = measure(functools.partial(_decision, instance), settings.limit)
            answer = ("no", "yes")[timing.value] if timing else "-"
            table(None, [[name, f"{n:,}", f"{u:,}", answer, milliseconds(timing)]])
