"""Time one solver in a child process, where it can be stopped, crash or run out of memory."""

import multiprocessing
import os
import resource
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

from benchmarks.peers import Solve

_ADDRESS_SPACE = 12 << 30
_REPEATS, _ENOUGH_SECONDS = 7, 1.0
# A forked child's first dozen runs still copy pages of its parent, which shows in a short solve.
_SHORT_REPEATS, _SHORT_SECONDS = 30, 0.01


class Timing(NamedTuple):
    seconds: float
    value: int
    memory: int  # the most resident bytes above those at the start


def _resident(field: str) -> int:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) << 10 for line in lines if line.startswith(field))


def _child(prepare: Callable[[], Solve], pipe: Connection) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (_ADDRESS_SPACE, _ADDRESS_SPACE))
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    Path("/proc/self/clear_refs").write_text("5")  # resets the high-water mark
    before, spent = _resident("VmRSS"), 0.0
    for run in range(1, _SHORT_REPEATS + 1):
        solve = prepare()
        pipe.send(None)
        start = time.perf_counter()
        value = solve()
        seconds = time.perf_counter() - start
        if value is None:
            return
        pipe.send(Timing(seconds, value, _resident("VmHWM") - before))
        if (spent := spent + seconds) > (_ENOUGH_SECONDS if run < _REPEATS else _SHORT_SECONDS):
            return


def measure(prepare: Callable[[], Solve], limit: float) -> Timing | None:
    """Return the fastest of some runs, or None if the first proves no optimum within the limit."""
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe(duplex=False)
    child = context.Process(target=_child, args=(prepare, theirs))
    child.start()
    theirs.close()
    timings, solving = [], False
    try:
        while ours.poll(limit if solving else 120):
            message = ours.recv()
            solving = message is None
            timings += [] if solving else [message]
    except EOFError:
        pass
    child.kill()
    child.join()
    return min(timings, default=None)
