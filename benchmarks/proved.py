"""The default solver beside the best of the proved methods, on instances that suit those."""

import random
from collections.abc import Iterator
from functools import partial

import fast
from benchmarks import peers
from benchmarks.instances import Case, Instance, exact, own
from benchmarks.peers import Solve
from benchmarks.settings import Settings, milliseconds, table
from benchmarks.timing import measure
from proofs_check._claims import partitions
from proofs_check._families import FAMILIES
from reference._knapsack.cuts import two_size

_ALLOWANCE = 0.05  # seconds that do not count against the default
_METHODS: tuple[fast.KnapsackMethod, ...] = ("near-quadratic", "by-profit", "bellman")
_DECISIONS: tuple[fast.SubsetSumMethod, ...] = ("layered", "bellman")


def _few_weights(n: int, w_max: int, unit: int, rng: random.Random) -> Instance:
    """The paper's own problem: few weights with many copies, and profits equal to them."""
    w = [rng.randint(1, w_max // unit) * unit + rng.randint(0, 6) * (unit > 1) for _ in range(n)]
    capacity = rng.randint(w_max, 2000 * w_max)
    return Instance(exact(w), exact(w), exact([capacity // x for x in w]), capacity)


def _cases(seed: int) -> Iterator[Case]:
    rng = random.Random(seed)
    for family in FAMILIES:
        for size in ((2000, 300, 1), (30, 1000, 1000), (40, 20_000, 1)):
            yield Case("{} n={} w={} u={}".format(family, *size), own(family, *size, seed))
    for w in (300, 1000, 3000):
        for copies in (1, 10):
            recipe = partitions.Recipe("trap", w, copies, rng.randrange(1000))
            *columns, capacity = vars(partitions.instance(recipe, two_size(w))).values()
            instance = Instance._make((*(exact(list(column)) for column in columns), capacity))
            yield Case(f"trap w={w} u={copies}", instance)
    for n in (3, 7, 12):
        for w_max in (30_000, 300_000):
            for unit in (1, w_max // 8):
                yield Case(f"{n} weights w={w_max} unit={unit}", _few_weights(n, w_max, unit, rng))


def _by(method: fast.KnapsackMethod, instance: Instance) -> Solve:
    w, p, u, t = instance

    def solve() -> int | None:
        found = fast.solve_knapsack(weights=w, profits=p, counts=u, capacity=t, method=method)
        return found.value if found.optimal else None

    return solve


def _decided_by(method: fast.SubsetSumMethod, instance: Instance) -> Solve:
    """Only at the capacity. Where that is no sum, the default has more to do."""
    w, _, u, t = instance

    def decide() -> int | None:
        found = fast.solve_subset_sum(weights=w, counts=u, target=t, method=method)
        return int(found.feasible) if found.certain else None

    return decide


def proved(settings: Settings) -> None:
    ratios = []
    table(["instance", "default, ms", "best proved method", "ms", "(default − 50 ms) ÷ that"], [])
    for name, instance, _ in (case for case in _cases(settings.seed) if settings.only in case.name):
        ours = measure(partial(peers.knapcheck, instance), 4 * settings.limit)
        rivals = {f"`{m}`": partial(_by, m, instance) for m in _METHODS}
        if (instance.weights == instance.profits).all():
            rivals |= {f"`{m}`, deciding": partial(_decided_by, m, instance) for m in _DECISIONS}
        timed = [
            (t, rival) for rival, make in rivals.items() if (t := measure(make, settings.limit))
        ]
        best, rival = min(timed, default=(None, "none"))
        if best:
            ratios.append(
                max(0, ours.seconds - _ALLOWANCE) / best.seconds if ours else float("inf")
            )
        shown = f"{ratios[-1]:.1f}" if best else "-"
        table(None, [[name, milliseconds(ours), rival, milliseconds(best), shown]])
    print(
        f"\nWorst, of the {len(ratios)} that a proved method solved: {max(ratios, default=0):.1f}."
    )
