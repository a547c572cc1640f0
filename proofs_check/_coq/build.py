"""Compile the development with Coq. What it has accepted is kept, by the hash of its inputs."""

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
from concurrent.futures import Future, ThreadPoolExecutor, wait
from pathlib import Path

from proofs_check._workers import cores

LIBRARY = "Knapcheck"
WRITTEN_FOR = "8.16"
_ROCQ_COMMANDS = {"coqc": "compile", "coqchk": "check"}
_SECONDS_A_FILE = 900  # the longest takes about ten
_EXHAUSTED = re.compile("Out of memory|Stack overflow|No space left|Anomaly|Fatal error")
_TRIVIAL = "From Coq Require Import ZArith Lia.\nGoal (1 < 2)%Z. lia. Qed."
_REQUIRE = re.compile(r"^Require (?:Export |Import )?([\w ]+)\.", re.MULTILINE)


class Rejected(Exception):
    """Coq did not accept a file."""


class Unusable(Exception):
    """Coq gave no verdict that can be believed. The message says which Coq, and why."""

    def __init__(self, why: str) -> None:
        super().__init__(f"Coq {version()} {why}")


def sources() -> dict[str, str]:
    files = sorted(Path(__file__).parent.glob("*/*.v"))
    return {file.stem: file.read_text(encoding="utf-8") for file in files}


def tool(name: str) -> list[str]:
    """Return the command for `coqc` or `coqchk`. Rocq may be installed without those names."""
    return ["rocq", _ROCQ_COMMANDS[name]] if shutil.which("coqc") is None else [name]


@functools.cache
def version() -> str | None:
    """Return Coq's version, or None if neither `coqc` nor `rocq` runs."""
    with contextlib.suppress(OSError, subprocess.SubprocessError, IndexError):
        command = [*tool("coqc"), "--print-version"]
        shown = subprocess.run(command, capture_output=True, check=True, timeout=60)
        return shown.stdout.decode(errors="replace").split()[0]
    return None


def digest(*parts: bytes) -> bytes:
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).digest()


def _cache_file(key: bytes) -> Path:
    home = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return Path(home, "knapcheck", "coq", key.hex())


def recall(key: bytes) -> tuple[bytes, bytes] | None:
    with contextlib.suppress(OSError, RuntimeError):
        stored = _cache_file(key).read_bytes()
        if stored[:32] == digest(key, stored[32:]):
            output, _, compiled = stored[32:].partition(b"\0")
            return output, compiled
    return None


def keep_for_later(key: bytes, output: bytes, compiled: bytes) -> None:
    body = output + b"\0" + compiled
    with contextlib.suppress(OSError, RuntimeError):  # a cache that cannot be written costs time
        file = _cache_file(key)
        file.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=file.parent) as folder:
            Path(folder, "draft").write_bytes(digest(key, body) + body)
            Path(folder, "draft").replace(file)


def _required(text: str, texts: Mapping[str, str]) -> list[str]:
    names = (name for line in _REQUIRE.findall(text) for name in line.split())
    return [name for name in names if name in texts]


def below(text: str, texts: Mapping[str, str]) -> list[str]:
    """The modules that a text needs, each after those that it needs itself."""
    graph, waiting = {}, _required(text, texts)
    while waiting:
        if (name := waiting.pop()) not in graph:
            graph[name] = _required(texts[name], texts)
            waiting += graph[name]
    return list(graphlib.TopologicalSorter(graph).static_order())


class Workspace:
    """A folder in which modules are compiled, each after those that it requires."""

    def __init__(self, folder: Path, texts: Mapping[str, str]) -> None:
        self.folder, self._texts = folder, texts
        self._built: dict[str, Future[tuple[bytes, str]]] = {}

    def _coqc(self, name: str, text: str) -> bytes:
        (self.folder / f"{name}.v").write_text(text, encoding="utf-8")
        command = [*tool("coqc"), "-q", "-noglob", "-R", ".", LIBRARY, f"{name}.v"]
        try:
            done = subprocess.run(
                command, cwd=self.folder, capture_output=True, timeout=_SECONDS_A_FILE
            )
        except (OSError, subprocess.TimeoutExpired) as error:
            raise Unusable(f"did not finish {name}.v: {error}") from None
        said = " ".join(done.stderr.decode(errors="replace").split())
        said = said[max(0, said.rfind('File "')) :][:600]  # without the warnings before it
        if done.returncode == 1 and not _EXHAUSTED.search(said):
            raise Rejected(said)
        if done.returncode or not (self.folder / f"{name}.vo").is_file():
            raise Unusable(f"broke down on {name}.v, with status {done.returncode}: {said}")
        return done.stdout

    def _compile(self, name: str, text: str) -> tuple[bytes, str]:
        """The hash of the compiled module, and what Coq printed."""
        hashes = [self._built[other].result()[0] for other in _required(text, self._texts)]
        key = digest(f"{version()} {name}".encode(), text.encode(), *hashes)
        target = self.folder / f"{name}.vo"
        if found := recall(key):
            target.write_bytes(found[1])
        else:
            found = self._coqc(name, text), target.read_bytes()
            keep_for_later(key, *found)
        return digest(key, found[1]), found[0].decode()

    def _prepare(self, text: str) -> None:
        pool = ThreadPoolExecutor(2 * cores())  # some only wait for others
        try:
            for name in below(text, self._texts):
                if name not in self._built:
                    self._built[name] = pool.submit(self._compile, name, self._texts[name])
            wait(self._built.values())
        finally:  # an interruption waits only for the files that are begun
            pool.shutdown(cancel_futures=True)
        for name in _required(text, self._texts):
            self._built[name].result()

    def run(self, name: str, text: str, *, keep: bool) -> str:
        """What Coq prints for a file on top of the development."""
        self._prepare(text)
        return self._compile(name, text)[1] if keep else self._coqc(name, text).decode()

    def confirm(self, rejection: Rejected) -> None:
        """Raises `Unusable` if the fault may be Coq's, and not the proof's."""
        if not f"{version()}.".startswith(f"{WRITTEN_FOR}."):
            raise Unusable(f"cannot build proofs written for {WRITTEN_FOR}: {rejection}")
        try:
            self._coqc("Trivial", _TRIVIAL)
        except Rejected as error:
            raise Unusable(f"is broken, as it cannot prove 1 < 2: {error}") from None


@contextlib.contextmanager
def workspace(texts: Mapping[str, str]) -> Iterator[Workspace]:
    """`Rejected` leaves it only if Coq works, and is the version that the proofs are for."""
    with tempfile.TemporaryDirectory(prefix="knapcheck-coq-") as folder:
        space = Workspace(Path(folder), texts)
        try:
            yield space
        except Rejected as rejection:
            space.confirm(rejection)
            raise
