"""Kills what a solver leaves behind, even if the judge itself is killed.

Run as a script, with only the standard library. The judge writes each solver's process group to
it, and 0 once that is gone; when its input closes, the judge has ended. On Linux it also finds the
descendants that left their group, by a mark in their environment.
"""

import contextlib
import os
import signal
import sys
from pathlib import Path

MARK = "KNAPCHECK_RUN"


def kill_group(group: int) -> None:
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(group, signal.SIGKILL)


def _kill_marked(token: str) -> int:
    killed = 0
    for folder in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            if f"{MARK}={token}".encode() in (folder / "environ").read_bytes().split(b"\0"):
                os.kill(int(folder.name), signal.SIGKILL)
                killed += 1
    return killed


def main(token: str) -> None:
    group = 0
    for line in sys.stdin:
        group = int(line)
    if group:
        kill_group(group)
    for _ in range(20):  # a process may fork while the others are killed
        if not _kill_marked(token):
            break


if __name__ == "__main__":
    main(sys.argv[1])
