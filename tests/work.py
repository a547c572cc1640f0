"""The work that seeded solves take, counted and never timed, and its record.

After a deliberate change to `fast`, `make records` writes the record again.
"""

import contextlib
import functools
import itertools
import random
import tracemalloc
from pathlib import Path
from typing import NamedTuple, get_args
from unittest import mock

import fast
from benchmarks.hard import _makers
from fast._runtime.budget import Budget
from fast._runtime.kernel import Kernel, always_compile
from proofs_check._claims import optima, partitions
from proofs_check._families import FAMILIES, generate
from reference._knapsack.prefix import maximal_prefix

RECORD = Path(__file__).parent / "stored" / "work.tsv"
DEAR = ("amounts/n48/bits50", "amounts/n1000/bits40")


class Work(NamedTuple):
    calls: int  # to kernels, and to the clock between slices
    steps: int  # by the kernels' own estimates
    peak: int  # bytes
    reserved: int  # the most bytes that were asked of the memory limit


def work_of(solve):
    calls = steps = reserved = 0
    run, check, reserve = Kernel.__call__, Budget.check, Budget.reserve

    def counted_run(kernel, *args):
        nonlocal calls, steps
        leading = args[0][0] if isinstance(args[0], tuple) else args[0]
        calls, steps = calls + 1, steps + (kernel._steps(*args) if kernel._steps else len(leading))
        return run(kernel, *args)

    def counted_check(*args):
        nonlocal calls
        calls += 1
        check(*args)

    def counted_reserve(budget, size):
        nonlocal reserved
        reserved = max(reserved, size + sum((budget._held or {}).values()))
        reserve(budget, size)

    solve()  # loads the kernels
    with contextlib.ExitStack() as stack:
        stack.enter_context(mock.patch.object(Kernel, "__call__", counted_run))
        stack.enter_context(mock.patch.object(Budget, "check", counted_check))
        stack.enter_context(mock.patch.object(Budget, "reserve", counted_reserve))
        tracemalloc.start()
        stack.callback(tracemalloc.stop)
        solve()
        return Work(calls, int(steps), tracemalloc.get_traced_memory()[1], reserved)


LIMIT = {"memory_limit": 2 << 30}  # so that no path depends on the machine's memory


def knapsack(w, p, u, capacity, method="auto"):
    given = {"weights": w, "profits": p, "counts": u, "capacity": capacity}
    return lambda: fast.solve_knapsack(**given, method=method, **LIMIT)


def subset_sum(w, p, u, target, method="auto"):
    return lambda: fast.solve_subset_sum(weights=w, counts=u, target=target, method=method, **LIMIT)


def first_solutions(w, p, u, target):
    found = functools.partial(fast.subset_sums, weights=w, counts=u, target=target, **LIMIT)
    return lambda: list(itertools.islice(found(), 5))


def tight_residue_bound(*recipe):
    prefix = maximal_prefix(partitions.instance(partitions.Recipe("trap", *recipe), 1250))
    return lambda: optima.closest_optimum(prefix)


def solves():
    """Each name with a function that prepares its solve."""

    def family(question, name, *size, **options):
        title = " ".join(map(str, (question.__name__, *options.values(), name, *size)))
        return title, lambda: question(*generate(name, *size, 0), **options)

    for name, make in _makers():
        if name not in DEAR:
            yield f"hard {name}", lambda n=name, m=make: knapsack(*m(random.Random(f"{n} 0")))
    for name in FAMILIES:
        for size in ((5000, 1000, 1), (1000, 10_000, 10**9), (120_000, 1000, 9)):
            yield family(knapsack, name, *size)
    for name in ("weak", "even-odd", "almost-divisor", "near-tied"):
        for size in ((30, 2**40, 1), (60, 10**6, 1), (12, 10**5, 50), (3000, 3000, 4)):
            yield family(subset_sum, name, *size)
        for method in get_args(fast.KnapsackMethod)[1:]:
            if name != "near-tied":
                yield family(knapsack, name, 700, 700, 3, method=method)
        for method in get_args(fast.SubsetSumMethod)[1:]:
            yield family(subset_sum, name, 1500, 3000, 3, method=method)
        for size in ((100, 10**5, 1), (24, 2**40, 1)):
            yield family(first_solutions, name, *size)
    for recipe in ((3016, 10, 288), (2833, 1, 288)):
        yield f"tight residue bound {recipe}", functools.partial(tight_residue_bound, *recipe)


SOLVES = dict(solves())


@functools.cache
def recorded():
    rows = (line.split("\t") for line in RECORD.read_text().splitlines())
    return {name: Work(*map(int, numbers)) for name, *numbers in rows}


if __name__ == "__main__":
    always_compile()
    rows = ((name, *work_of(prepare())) for name, prepare in SOLVES.items())
    RECORD.write_text("".join("\t".join(map(str, row)) + "\n" for row in rows))
