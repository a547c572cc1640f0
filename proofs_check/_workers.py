"""Run independent tasks on all cores, or on a Dask cluster. No worker outlives its parent."""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent import futures
from multiprocessing.connection import Connection
from typing import TypeVar

from reference._errors import InputError

Task = TypeVar("Task")
Result = TypeVar("Result")

_MOST_WORKERS = 16  # each holds its own z3 and Numba
_CONNECT_SECONDS = 10
_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # a full one walks through all of Numba and SymPy


def _follow(parent: Connection) -> None:
    def leave_with_parent() -> None:
        parent.poll(None)
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    threading.Thread(target=leave_with_parent, daemon=True).start()


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, _MOST_WORKERS)


def in_processes(
    work: Callable[[Task], Result], tasks: Sequence[Task], jobs: int | None
) -> Iterator[tuple[Task, Result]]:
    """Each task with its result, as they finish."""
    if not tasks:
        return
    context = multiprocessing.get_context("spawn")
    theirs, ours = context.Pipe(duplex=False)
    pool = futures.ProcessPoolExecutor(
        min(jobs or cores(), len(tasks)), context, _follow, (theirs,)
    )
    try:
        pending = {pool.submit(work, task): task for task in tasks}
        for done in futures.as_completed(pending):
            yield pending[done], done.result()
        pool.shutdown()
    except futures.BrokenExecutor:
        raise MemoryError("a worker process was killed; fewer --jobs need less memory") from None
    finally:
        ours.close()
        pool.shutdown(cancel_futures=True)


def on_cluster(
    work: Callable[[Task], Result], tasks: Sequence[Task], address: str
) -> Iterator[tuple[Task, Result]]:
    """The scheduler runs a lost worker's tasks again elsewhere."""
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: install the `distributed` extra") from None
    try:
        distributed.comm.get_address_host_port(address)  # a client would hang on a malformed one
        with distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False) as client:
            pending = {client.submit(work, task, pure=False): task for task in tasks}
            for done in distributed.as_completed(pending, loop=client.loop):
                yield pending[done], done.result()
    except (
        OSError,
        ValueError,
        ImportError,
        futures.CancelledError,
        distributed.KilledWorker,
    ) as error:
        raise InputError(f"--scheduler {address}: {type(error).__name__}: {error}") from None
