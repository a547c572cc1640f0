"""Run a solver on a series of instances, check its answers, and time it or count its cells."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from fast._paper.plans import table_cells
from knapcheck._growth.fit import Fit, Point, fitted
from knapcheck._growth.series import STATED_EXPONENTS, Series, in_standard_form
from knapcheck._oracle.cases import Case
from knapcheck._oracle.failure import Failure
from knapcheck._oracle.pace import gave_up
from knapcheck._oracle.problems.items import ItemProblem
from knapcheck._oracle.running.connection import Connection
from knapcheck._oracle.running.solvers import HostedFunction, Program, Trial
from knapcheck._oracle.support import Support
from knapcheck._oracle.verdicts import Expected
from reference._errors import InputError
from reference._types import Knapsack

COUNTED = ("cubic", "two-groups", "three-groups", "near-quadratic")
_MOST_TIMED_ITEMS = 1 << 18
_ORACLE_SECONDS = 20.0
_LEAST_SECONDS = 0.002  # that are worth a point
_RUNS = 3  # of each size, of which the quickest counts
Progress = Callable[[str, float], None]


@dataclass
class Curve:
    """One solver's measurements. Its times are net of `start_up`, its time at the first size."""

    name: str
    series: Series
    stated: float | None = None
    times: list[Point] = field(default_factory=list)
    cells: list[Point] = field(default_factory=list)
    start_up: float = 0.0
    checked: int = 0  # answers, all of which were right
    ended: str = "the series has no larger instance"
    failure: Failure | None = None

    @property
    def time_fit(self) -> Fit | None:
        return None if self.failure else fitted(self.times)

    @property
    def cell_fit(self) -> Fit | None:
        return fitted(self.cells)

    def as_json(self) -> dict[str, object]:
        return {
            "name": self.name,
            "stated_exponent": self.stated,
            "time": _as_json(self.time_fit, self.times, "seconds"),
            "cells": _as_json(self.cell_fit, self.cells, "cells") if self.cells else None,
            "start_up_seconds": self.start_up,
            "checked": self.checked,
            "ended": self.ended,
            "failure": self.failure and self.failure.as_json(),
        }


def _as_json(fit: Fit | None, points: list[Point], unit: str) -> dict[str, object]:
    figures = fit._asdict() if fit else dict.fromkeys(Fit._fields)
    return {**figures, "points": [{"size": size, unit: amount} for size, amount in points]}


def _cpu_of_children() -> float:
    import resource  # only POSIX has it, and `Process` says so first

    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass(frozen=True)
class Bench:
    """What all curves of a run share. A curve ends with the first run over `limit` seconds."""

    kind: type[ItemProblem]
    series: Series
    limit: float
    progress: Progress

    def of_method(self, method: str, most_counted_items: int) -> Curve:
        connection = Connection(python=f"fast:solve_{self.kind.name.replace('-', '_')}")
        curve = self.of_solver(method, connection, Support(), {"method": method})
        curve.stated = STATED_EXPONENTS.get(method) if self.series.is_the_papers else None
        for size in self.series.sizes(most_counted_items, 1) if method in COUNTED else ():
            self.progress(f"{method}: counting cells at {size:,}", 1)
            if cells := table_cells(in_standard_form(self.series.at(size)), method):
                curve.cells.append((size, cells))
        return curve

    def of_solver(
        self,
        name: str,
        connection: Connection,
        support: Support,
        fixed: Mapping[str, object] | None = None,
    ) -> Curve:
        curve, timeout = Curve(name, self.series), 5 + 4 * self.limit
        with connection.opened(self.kind, support, timeout, math.inf) as (solver, support):
            if support.zero_one and (self.series.grow == "copies" or self.series.copies > 1):
                raise InputError(f"{name} reads no counts, so its items cannot have copies")
            if isinstance(solver, HostedFunction):
                solver.fixed = fixed or {}
            for size in self.series.sizes(_MOST_TIMED_ITEMS, 2):
                self.progress(f"{name}: {self.series.grow} {size:,}", 0)
                w, p, u, capacity = self.series.at(size)
                given = Knapsack(tuple(w.tolist()), tuple(p.tolist()), tuple(u.tolist()), capacity)
                problem = self.kind.of(given, support)
                if not (expected := problem.expected(_ORACLE_SECONDS)):
                    curve.ended = f"the oracle could not solve size {size:,} in time"
                    break
                runs = [self._timed(connection, solver, problem, expected)]
                while len(runs) < _RUNS and runs[-1][0].judgement and runs[-1][1] < self.limit / 2:
                    runs.append(self._timed(connection, solver, problem, expected))
                if not self._goes_on(curve, size, runs[-1][0], min(t for _, t in runs)):
                    break
        return curve

    def _timed(
        self, connection: Connection, solver: Program, problem: ItemProblem, expected: Expected
    ) -> tuple[Trial, float]:
        if isinstance(solver, HostedFunction):
            return solver.trial(problem, expected), solver.cpu_seconds
        before = _cpu_of_children()  # the system reports a program's time only once it has ended
        with connection.opened(self.kind, problem.support, solver.timeout, math.inf) as (fresh, _):
            trial = fresh.trial(problem, expected)
        return trial, _cpu_of_children() - before

    def _goes_on(self, curve: Curve, size: int, trial: Trial, seconds: float) -> bool:
        """Add a run to its curve, and return whether to try a larger size."""
        if not trial.judgement:
            curve.ended = (
                f"size {size:,} ended in {trial.judgement.verdict}: {trial.judgement.detail}"
            )
            if not (curve.checked and gave_up(trial.judgement)):
                curve.failure = Failure(Case(f"size {size}", ("growth",), trial.problem), trial)
            return False
        curve.checked += 1
        curve.start_up = curve.start_up or seconds
        if (net := seconds - curve.start_up) >= max(_LEAST_SECONDS, curve.start_up / 4):
            curve.times.append((size, net))
        else:  # so the points before it were noise
            curve.times.clear()
        if net > self.limit:
            curve.ended = f"that is over {self.limit:g} s"
        return net <= self.limit
