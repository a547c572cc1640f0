"""Starts each solver, and kills all that it leaves behind, even if the judge itself is killed.

Run as a script, with only the standard library, on a socket to the judge. On Linux it is a child
subreaper: an orphan among its descendants becomes its own child, so none can slip away.
"""

import contextlib
import ctypes
import os
import select
import signal
import socket
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

START, STOP = b"+", b"-"
STARTED, FAILED, EXITED, STOPPED = range(4)  # a reply is one of these and a number, in 8 bytes
_PR_SET_CHILD_SUBREAPER = 36


def _has_children() -> bool:
    """Buries the dead ones on the way."""
    with contextlib.suppress(ChildProcessError):
        while os.waitpid(-1, os.WNOHANG)[0]:
            pass
        return True
    return False


def _children() -> list[int]:
    """The kernel says whether a process is our child, so nothing of any other is opened."""
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(ChildProcessError):
            if os.waitpid(int(folder.name), os.WNOHANG)[0] == 0:
                found.append(int(folder.name))
    return found


def _kill_all(solver: subprocess.Popen[bytes]) -> None:
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(solver.pid, signal.SIGKILL)
    solver.kill()
    solver.wait()
    spared: set[int] = set()  # those that changed their user
    while sys.platform == "linux" and _has_children():
        children = set(_children())
        if children and children <= spared:
            return
        for child in children - spared:
            try:
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)  # by then its own children are ours
            except PermissionError:
                spared.add(child)


def _reply(judge: socket.socket, kind: int, number: int = 0) -> None:
    judge.sendall((number << 8 | kind).to_bytes(8, "little", signed=True))


def _attend(judge: socket.socket, solver: subprocess.Popen[bytes], woken: int) -> None:
    """Until the judge asks for a stop, or is gone."""
    _reply(judge, STARTED)
    while solver.poll() is None:
        if judge.fileno() in select.select([judge.fileno(), woken], [], [])[0]:
            break
        os.read(woken, 1 << 12)
    else:
        _reply(judge, EXITED, solver.returncode)
    judge.recv(1)


def main(judge: socket.socket, command: Sequence[str]) -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    woken, waker = os.pipe()
    os.set_blocking(waker, False)
    signal.set_wakeup_fd(waker, warn_on_full_buffer=False)
    signal.signal(signal.SIGCHLD, lambda *_: None)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    while streams := socket.recv_fds(judge, 1, 3)[1]:
        stdin, stdout, stderr = streams
        try:
            solver = subprocess.Popen(
                command, stdin=stdin, stdout=stdout, stderr=stderr, start_new_session=True
            )
        except OSError as error:
            _reply(judge, FAILED, error.errno or 0)
            continue
        finally:
            for stream in streams:
                os.close(stream)
        try:
            _attend(judge, solver, woken)
        finally:
            _kill_all(solver)
        _reply(judge, STOPPED)


if __name__ == "__main__":
    with contextlib.suppress(ConnectionError):
        main(socket.socket(fileno=0), sys.argv[1:])
