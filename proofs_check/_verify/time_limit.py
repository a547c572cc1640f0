"""Stop a check that runs too long, with what it has found so far."""

import contextlib
import gc
import signal
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from types import FrameType

from lemmas._model import OutOfTime

_AGAIN_SECONDS = 1.0  # in case the check swallows the first exception
_LONGEST = 10**8  # seconds; the timer takes no infinity


def reached(seconds: float) -> str:
    return f"stopped at the limit of {seconds:g} s"


def _ignore(unraisable: object) -> None:
    """Take the place of `sys.unraisablehook`, and print nothing."""


def _release_interrupted_objects() -> None:
    """Run their destructors now, and not whenever the exception is dropped."""
    error = sys.exception()
    while error is not None:
        traceback.clear_frames(error.__traceback__)
        error = error.__context__
    gc.collect()


@contextlib.contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raises `OutOfTime` in the running Python code. That takes a signal, so it does nothing on
    Windows or outside the main thread. A timer that the caller had set goes on afterwards."""
    if (
        not hasattr(signal, "setitimer")
        or threading.current_thread() is not threading.main_thread()
    ):
        yield
        return

    def expire(number: int, frame: FrameType | None) -> None:
        # The exception may land in a destructor, which cannot pass it on, or in a constructor,
        # whose half-made object then fails in its destructor. Neither is worth a traceback.
        sys.unraisablehook = _ignore
        raise OutOfTime(reached(seconds))

    report = sys.unraisablehook
    handler, start = signal.signal(signal.SIGALRM, expire), time.monotonic()
    left, interval = signal.setitimer(signal.ITIMER_REAL, 0)
    try:
        signal.setitimer(signal.ITIMER_REAL, min(seconds, _LONGEST), _AGAIN_SECONDS)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        if sys.unraisablehook is _ignore:
            _release_interrupted_objects()
            sys.unraisablehook = report
        signal.signal(signal.SIGALRM, signal.SIG_DFL if handler is None else handler)
        if left:
            left = max(left - (time.monotonic() - start), 1e-3)
            signal.setitimer(signal.ITIMER_REAL, left, interval)
