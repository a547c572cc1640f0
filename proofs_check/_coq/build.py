"""Compile the development with `coqc`. What it has accepted is kept, by the hash of its inputs."""

import contextlib
import functools
import graphlib
import hashlib
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from proofs_check._workers import cores

LIBRARY = "Knapcheck"
_REQUIRE = re.compile(r"^Require (?:Export |Import )?([\w ]+)\.", re.MULTILINE)


class Rejected(Exception):
    """Coq did not accept a file."""


def sources() -> dict[str, str]:
    files = sorted(Path(__file__).parent.glob("*/*.v"))
    return {file.stem: file.read_text(encoding="utf-8") for file in files}


@functools.cache
def version() -> str | None:
    """None if there is no `coqc` that runs."""
    if shutil.which("coqc"):
        with contextlib.suppress(OSError, subprocess.CalledProcessError, IndexError):
            shown = subprocess.run(["coqc", "--print-version"], capture_output=True, check=True)
            return shown.stdout.decode().split()[0]
    return None


def _digest(*parts: bytes) -> bytes:
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).digest()


def _cache_file(key: bytes) -> Path:
    home = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(home, "knapcheck", "coq", key.hex())


def _recall(key: bytes) -> tuple[bytes, bytes] | None:
    with contextlib.suppress(OSError, RuntimeError):
        stored = _cache_file(key).read_bytes()
        if stored[:32] == _digest(key, stored[32:]):
            output, _, compiled = stored[32:].partition(b"\0")
            return output, compiled
    return None


def _keep(key: bytes, output: bytes, compiled: bytes) -> None:
    body = output + b"\0" + compiled
    with contextlib.suppress(OSError, RuntimeError):  # a cache that cannot be written costs time
        file = _cache_file(key)
        file.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=file.parent) as folder:
            Path(folder, "draft").write_bytes(_digest(key, body) + body)
            Path(folder, "draft").replace(file)


class Workspace:
    """A folder in which modules are compiled, each after those that it requires."""

    def __init__(self, folder: Path, texts: Mapping[str, str]) -> None:
        self.folder, self._texts = folder, texts
        self._built: dict[str, Future[tuple[bytes, str]]] = {}

    def _required(self, text: str) -> list[str]:
        names = (name for line in _REQUIRE.findall(text) for name in line.split())
        return [name for name in names if name in self._texts]

    def _coqc(self, name: str, text: str) -> bytes:
        (self.folder / f"{name}.v").write_text(text, encoding="utf-8")
        command = ["coqc", "-q", "-noglob", "-R", ".", LIBRARY, f"{name}.v"]
        done = subprocess.run(command, cwd=self.folder, capture_output=True)
        if done.returncode:
            raise Rejected(" ".join(done.stderr.decode(errors="replace").split())[:600])
        return done.stdout

    def _compile(self, name: str, text: str) -> tuple[bytes, str]:
        """The hash of the compiled module, and what Coq printed."""
        below = [self._built[other].result()[0] for other in self._required(text)]
        key = _digest(f"{version()} {name}".encode(), text.encode(), *below)
        target = self.folder / f"{name}.vo"
        if found := _recall(key):
            target.write_bytes(found[1])
        else:
            found = self._coqc(name, text), target.read_bytes()
            _keep(key, *found)
        return _digest(key, found[1]), found[0].decode()

    def _prepare(self, text: str) -> None:
        graph, waiting = {}, self._required(text)
        while waiting:
            if (name := waiting.pop()) not in graph and name not in self._built:
                graph[name] = self._required(self._texts[name])
                waiting += graph[name]
        with ThreadPoolExecutor(2 * cores()) as pool:  # some only wait for others
            for name in graphlib.TopologicalSorter(graph).static_order():
                if name in graph:
                    self._built[name] = pool.submit(self._compile, name, self._texts[name])
        for name in self._required(text):
            self._built[name].result()

    def run(self, name: str, text: str, *, keep: bool) -> str:
        """What Coq prints for a file on top of the development."""
        self._prepare(text)
        return self._compile(name, text)[1] if keep else self._coqc(name, text).decode()


@contextlib.contextmanager
def workspace(texts: Mapping[str, str]) -> Iterator[Workspace]:
    with tempfile.TemporaryDirectory(prefix="knapcheck-coq-") as folder:
        yield Workspace(Path(folder), texts)
