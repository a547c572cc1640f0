"""Time and memory limits. Solvers work in short slices, and call in here between them."""

import contextlib
import functools
import math
import weakref
from collections.abc import Callable, Iterator
from time import monotonic as clock

from fast._kernels import BUILD
from fast._limits.memory import available
from fast._schedule import CURRENT
from fast._types import Array
from reference import _inputs
from reference._types import Limit

Progress = Callable[[str, float], None]  # the stage, and how much of it is done

_SLOWER_ON_PYTHON_INTEGERS = 30
_SLOWER_INTERPRETED = 300
_SURELY_AVAILABLE = 1 << 22  # bytes that are not worth asking the system about
_MODEST_MEMORY = 2 << 30  # where the system does not say how much it has
_QUIET_SECONDS = 1.0
_REPORT_SECONDS = 0.2


class LimitReached(Exception):
    def __init__(self, limit: Limit) -> None:
        self.limit: Limit = limit


class Reservation:
    """An owner of memory for `Budget.hold`, which a local variable keeps alive."""


def limit_of(error: LimitReached | MemoryError) -> Limit:
    return error.limit if isinstance(error, LimitReached) else "memory"


def limit_error(limit: Limit, consequence: str) -> TimeoutError | MemoryError:
    """For a function that has no partial result to return."""
    error = TimeoutError if limit == "time" else MemoryError
    return error(f"the {limit} limit was reached: {consequence}")


class Budget:
    """What one solve may spend, and the schedule by which it divides its work."""

    def __init__(
        self, seconds: object = None, memory: object = None, progress: Progress | None = None
    ) -> None:
        now = 0.0 if seconds is None and progress is None else clock()
        self._deadline = math.inf if seconds is None else now + _inputs.limit(seconds, "time_limit")
        self._asked = None if memory is None else _inputs.limit(memory, "memory_limit")
        self._progress = progress
        self.schedule = CURRENT.get()
        self._held: weakref.WeakKeyDictionary[object, int] | None = None
        self._next_report = now + _QUIET_SECONDS

    @functools.cached_property
    def memory(self) -> float:
        """Half of what there is by default, and never more than there is: GMP would abort."""
        if (known := available()) is None:
            return _MODEST_MEMORY if self._asked is None else self._asked
        return known // 2 if self._asked is None else min(self._asked, known)

    def follower(self) -> "Budget":
        """With the same memory and no deadline. A second thread runs until it is told to expire."""
        follower = Budget(memory=self.memory)
        follower.schedule = self.schedule
        return follower

    @contextlib.contextmanager
    def paused(self) -> Iterator[None]:
        left = self._deadline - clock()
        yield
        self._deadline = clock() + left

    def expire(self) -> None:
        self._deadline = -math.inf

    def check(self, stage: str, done: float = 0.0) -> None:
        if self._deadline == math.inf and self._progress is None:
            return
        now = clock()
        if now >= self._deadline:
            raise LimitReached("time")
        if self._progress and now >= self._next_report:
            self._next_report = now + _REPORT_SECONDS
            self._progress(stage, done)

    def reserve(self, size: int) -> None:
        """Call before allocating, with all the bytes that the stage will then hold."""
        if self._held:
            size += sum(self._held.values())
        if (size > _SURELY_AVAILABLE or self._asked is not None) and size > self.memory:
            raise LimitReached("memory")

    def hold(self, owner: object, size: int) -> None:
        """Reserve bytes that count against everything else for as long as `owner` lives."""
        if size <= _SURELY_AVAILABLE and self._asked is None:
            return
        if self._held is None:
            self._held = weakref.WeakKeyDictionary()
        self.reserve(size - self._held.get(owner, 0))
        self._held[owner] = size

    def slice_work(self, like: Array) -> int:
        """Return how many simple steps on this dtype a kernel may take between two checks."""
        steps = self.schedule.slice_steps
        if BUILD is None:
            return steps // _SLOWER_INTERPRETED
        return steps // (_SLOWER_ON_PYTHON_INTEGERS if like.dtype.hasobject else 1)


def cell_size(like: Array, largest: int) -> int:
    """Bytes for one entry of a table of this dtype."""
    return 48 + largest.bit_length() // 7 if like.dtype == object else like.itemsize
