"""The instances: our own seeded families, or the published suite where it is at hand."""

import csv
import runpy
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import numpy as np
from numpy.typing import NDArray

from fast._arrays import sized
from proofs_check._families import FAMILIES, generate

SIZES = ((10_000, 1000, 1), (5000, 5000, 1), (1000, 1000, 10**6), (10**6, 1000, 100))
_VAST = 6 * 10**14 + 1


class Instance(NamedTuple):
    weights: NDArray[np.int64]
    profits: NDArray[np.int64]
    counts: NDArray[np.int64]
    capacity: int


class Case(NamedTuple):
    name: str
    instance: Instance
    optimum: int | None = None


def exact(values: list[int]) -> NDArray[np.int64]:
    return sized(values, max(values))


def own(family: str, n: int, w_max: int, u_max: int, seed: int = 0) -> Instance:
    return Instance(*generate(family, n, w_max, u_max, seed))


def with_vast_counts(instance: Instance) -> Instance:
    """The same residues, at counts that need Python's integers."""
    w, p, u, capacity = instance
    return Instance(w, p, u.astype(object) * _VAST, capacity * _VAST)


def suite(shared: Path | None, only: str, seed: int) -> Iterator[Case]:
    """With `shared`, the instances of its suite.tsv and their optima."""
    if shared is None:
        for size in SIZES:
            for family in FAMILIES:
                if only in (name := _name(family, *size)):
                    yield Case(name, own(family, *size, seed))
        return
    make = runpy.run_path(str(shared / "tools" / "families.py"))["instance"]
    for row in csv.DictReader((shared / "suite.tsv").read_text().splitlines(), delimiter="\t"):
        n, w_max, u_max = (int(row[key]) for key in ("n", "w_max", "u_max"))
        if only in (name := _name(row["family"], n, w_max, u_max)):
            made = make(row["family"], n, w_max, u_max, seed)
            w, p, u = (np.array(made[key]) for key in ("weights", "profits", "counts"))
            known = None if seed else int(row["optimum"])
            yield Case(name, Instance(w, p, u, made["capacity"]), known)


def published_hard_suite(shared: Path, only: str, seed: int) -> Iterator[Case]:
    """The instances of hard.tsv, with their optima at seed 0."""
    with mock.patch.object(sys, "path", [str(shared / "tools"), *sys.path]):
        make = runpy.run_path(str(shared / "tools" / "hard.py"))["instance"]
    for row in csv.DictReader((shared / "hard.tsv").read_text().splitlines(), delimiter="\t"):
        if only in row["name"]:
            made = make(row["name"], seed)
            w, p, u = (exact(made[key]) for key in ("weights", "profits", "counts"))
            known = None if seed else int(row["optimum"])
            yield Case(row["name"], Instance(w, p, u, made["capacity"]), known)


def _name(family: str, n: int, w_max: int, u_max: int) -> str:
    return f"{family} n={n} w={w_max} u={u_max}"
