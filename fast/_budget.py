"""Time and memory limits. Solvers work in short slices, and call in here between them."""

import contextlib
import functools
import math
import os
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

from fast._arrays import Array
from fast._jit import clock
from reference._inputs import positive
from reference._types import Limit

Progress = Callable[[str, float], None]  # the stage, and how much of it is done

_CGROUP_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
_QUIET_SECONDS = 1.0
_REPORT_SECONDS = 0.2


class LimitReached(Exception):
    def __init__(self, limit: Limit) -> None:
        self.limit: Limit = limit


@functools.cache
def default_memory() -> int:
    """Half of the machine's memory, or of the container's where that is less."""
    sizes = []
    with contextlib.suppress(AttributeError, OSError, ValueError):
        sizes.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    for file in _CGROUP_LIMITS:
        with contextlib.suppress(OSError, ValueError):
            sizes.append(int(Path(file).read_text()))
    return min(sizes, default=4 << 30) // 2


class Budget:
    def __init__(
        self, seconds: object = None, memory: object = None, progress: Progress | None = None
    ) -> None:
        now = clock()
        self._deadline = now + _limit(seconds, "time_limit")
        self.memory = default_memory() if memory is None else _limit(memory, "memory_limit")
        self._progress = progress
        self._next_report = now + _QUIET_SECONDS

    def check(self, stage: str, done: float = 0.0) -> None:
        now = clock()
        if now >= self._deadline:
            raise LimitReached("time")
        if self._progress and now >= self._next_report:
            self._next_report = now + _REPORT_SECONDS
            self._progress(stage, done)

    def reserve(self, size: int) -> None:
        """Call before allocating, with all the bytes that the stage will then hold."""
        if size > min(self.memory, 1 << 50):
            raise LimitReached("memory")


def _limit(value: object, name: str) -> float:
    if value is None or value == math.inf:
        return math.inf
    return 0.0 if value == 0 else float(min(positive(value, name), Fraction(1 << 62)))


def slice_work(like: Array) -> int:
    """How many simple steps a kernel may take between two checks."""
    return 30_000 if like.dtype == object else 30_000_000


def cell_size(like: Array, largest: int) -> int:
    """Bytes for one entry of a table of this dtype."""
    return 48 + largest.bit_length() // 7 if like.dtype == object else 8
