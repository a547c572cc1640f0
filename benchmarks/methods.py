"""The paper's methods against their twins in `reference`."""

import functools
from collections.abc import Iterator
from types import ModuleType

import fast
import reference
from benchmarks.instances import own
from benchmarks.peers import Solve
from benchmarks.settings import Settings, milliseconds, ratio, table
from benchmarks.timing import Timing, measure
from knapcheck._growth.series import STATED_EXPONENTS, beyond_greedy

_TWIN_SECONDS = 2


def _call(package: ModuleType, method: str, w_max: int, seed: int) -> Solve:
    decision = method in ("layered", "dense")
    *columns, capacity = (
        own("even-odd", 2 * w_max, w_max, 100, seed)
        if decision
        else beyond_greedy(
            "uncorrelated", 2 * w_max, w_max, 3 if method == "bellman" else 100, seed
        )
    )
    w, p, u = (column.tolist() for column in columns)
    options = {"weights": w, "counts": u, "method": method}
    if decision:
        w[0] = 1  # no common divisor, and a target that can be hit
        return lambda: int(package.solve_subset_sum(target=capacity, **options).feasible)
    return lambda: int(package.solve_knapsack(profits=p, capacity=capacity, **options).value)


def _ladder(
    package: ModuleType, method: str, seed: int, limit: float
) -> Iterator[tuple[int, Timing]]:
    """w_max rises by √2 until a run passes the limit."""
    for step in range(8, 41):
        w = round(2 ** (step / 2))
        timing = measure(functools.partial(_call, package, method, w, seed), limit)
        if timing is None:
            return
        yield w, timing


def twins(settings: Settings) -> None:
    table(["method", "w_max", "reference, ms", "fast, ms", "ratio"], [])
    for method in STATED_EXPONENTS:
        *_, (w, slow) = _ladder(reference, method, settings.seed, _TWIN_SECONDS)
        quick = measure(functools.partial(_call, fast, method, w, settings.seed), _TWIN_SECONDS)
        if quick and quick.value != slow.value:
            raise SystemExit(f"{method} at w_max = {w}: fast and reference differ")
        table(None, [[method, w, milliseconds(slow), milliseconds(quick), ratio(slow, quick)]])
