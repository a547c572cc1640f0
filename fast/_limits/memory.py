"""How much memory this process can have: the least of the machine's and of every limit on it."""

import contextlib
import functools
import os
import sys
from collections.abc import Iterator
from pathlib import Path


def cgroup_limits(membership: Path, mounts: Path) -> Iterator[int]:
    """Of our own control group and of each one above it, in both versions of the hierarchy."""
    lines = ["0::/", "0:memory:/"]
    with contextlib.suppress(OSError):
        lines += membership.read_text().splitlines()
    for line in lines:
        _, controllers, group = line.split(":", 2)
        if controllers and "memory" not in controllers.split(","):
            continue
        root, name = ("memory", "memory.limit_in_bytes") if controllers else ("", "memory.max")
        own = Path(group.lstrip("/"))
        for folder in (own, *own.parents):
            with contextlib.suppress(OSError, ValueError):
                yield int((mounts / root / folder / name).read_text())


@functools.cache
def _physical() -> list[int]:
    sizes = list(cgroup_limits(Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")))
    with contextlib.suppress(AttributeError, OSError, ValueError):
        sizes.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    return sizes


def _left_by_rlimits() -> Iterator[int]:
    if sys.platform == "win32":
        return
    import resource

    for kind, field in ((resource.RLIMIT_AS, 0), (resource.RLIMIT_DATA, 5)):
        if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
            pages = 0
            with contextlib.suppress(OSError):
                pages = int(Path("/proc/self/statm").read_text().split()[field])
            yield max(0, limit - pages * resource.getpagesize())


def available() -> int | None:
    """None where the system does not say, as on Windows."""
    return min([*_physical(), *_left_by_rlimits()], default=None)
