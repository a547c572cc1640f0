"""Two independent pieces of work on two cores. The results do not depend on the threads."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from fast._limits.budget import Budget

A = TypeVar("A")
B = TypeVar("B")


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def both(
    first: Callable[[Budget], A], second: Callable[[Budget], B], budget: Budget, at_once: bool
) -> tuple[A, B]:
    if not at_once or _cores() < 2:
        return first(budget), second(budget)
    follower = budget.follower()
    with ThreadPoolExecutor(1) as pool:
        try:
            other = pool.submit(second, follower)
        except RuntimeError:  # no thread to be had
            return first(budget), second(budget)
        try:
            own = first(budget)
            while not wait([other], timeout=0.05).done:
                budget.check("second core", 1.0)
            return own, other.result()
        finally:
            follower.expire()
