"""Clean up when the command is told to end, as by `kill` or by a closed terminal."""

import contextlib
import signal
import threading
from collections.abc import Iterator
from types import FrameType

_REQUESTS = [number for number in signal.Signals if number.name in ("SIGTERM", "SIGHUP")]


class _Terminated(BaseException):
    def __init__(self, number: int) -> None:
        self.number = number


@contextlib.contextmanager
def unwinding_on_termination() -> Iterator[None]:
    """Let the code within end its children and remove its folders, and then die of the signal.

    A signal that is ignored, as under `nohup`, stays so.
    """

    def unwind(number: int, frame: FrameType | None) -> None:
        for other in handled:  # a second request must not cut the cleaning short
            signal.signal(other, signal.SIG_IGN)
        raise _Terminated(number)

    is_main = threading.current_thread() is threading.main_thread()
    handled = [n for n in _REQUESTS if is_main and signal.getsignal(n) == signal.SIG_DFL]
    try:
        for number in handled:
            signal.signal(number, unwind)
        yield
    except _Terminated as request:
        signal.signal(request.number, signal.SIG_DFL)
        signal.raise_signal(request.number)
    finally:
        for number in handled:
            signal.signal(number, signal.SIG_DFL)
