"""The choice among the engine's builds: the narrow one, until a number proves too wide for it."""

import functools
import importlib
import os
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple, TypeVar

import numpy as np

from fast._arrays import Problem, sized
from fast._kernels import BUILD
from fast._limits.budget import Budget
from fast._portfolio import Attempt
from fast._schedule import Schedule
from fast._types import Array, TooWide

if TYPE_CHECKING:  # loading the sources would take longer than most solves
    from fast._engine import break_item, solver

R = TypeVar("R")

# Any integer that does not convert to 64 bits is a reason to start again. But under `make bounds`,
# where a sum that overflows raises the same error, only those that the engine foresaw may be.
NEEDS_WIDE = TooWide if os.environ.get("KNAPCHECK_CHECKED_KERNELS") else OverflowError


class Engine(NamedTuple):
    """One package of the engine, with the ways into it."""

    package: str
    run: "type[solver.Run]"
    greedy: "Callable[[Problem, Schedule], break_item.Greedy]"
    signed_greedy: "Callable[[Problem, Budget], break_item.Greedy | None]"
    prove: Callable[[Problem, int, Budget], Attempt]


@functools.cache
def _loaded(package: str) -> Engine:
    solver, break_item, prover = (
        importlib.import_module(f"{package}.{name}") for name in ("solver", "break_item", "prover")
    )
    return Engine(package, solver.Run, break_item.greedy, prover.signed_greedy, prover.attempt)


def engine(schedule: Schedule, wide: bool = False) -> Engine:
    """Return the narrow or the wide engine. The sources stand in for both where there is none.

    The narrow one raises `NEEDS_WIDE` when it meets a number that it cannot hold.
    """
    if schedule.is_interpreted or BUILD is None:
        return _loaded("fast._engine")
    return _loaded("fast._engine.wide" if wide else "fast._engine.narrow")


def in_least_width(schedule: Schedule, action: Callable[[Engine], R]) -> R:
    """Do something with the narrow engine, or if that overflows, with the wide one."""
    try:
        return action(engine(schedule))
    except NEEDS_WIDE:
        return action(engine(schedule, wide=True))


class GreedySolution(NamedTuple):
    """The solution that takes copies in order of efficiency until one does not fit."""

    counts: Array
    profit: int
    bound: int  # Dantzig's


def greedy(problem: Problem, budget: Budget | None = None) -> GreedySolution:
    """Find the greedy solution, ignoring the items that are heavier than the capacity."""
    schedule = (budget or Budget()).schedule
    start = in_least_width(schedule, lambda engine: engine.greedy(problem, schedule))
    return GreedySolution(
        sized(np.asarray(start.counts), problem.u_max), start.profit, start.bound()
    )
