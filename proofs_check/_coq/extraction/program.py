"""Build the proved checker once, keep it by the hash of its sources, and run it under limits."""

import contextlib
import functools
import math
import os
import platform
import re
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from proofs_check._coq import build, theorems
from proofs_check._coq.extraction.terms import as_words
from reference._certificate.checker import MEMORY, SECONDS, CertificateCheck, place
from reference._certificate.format import Parsed

INSTALL = (
    f"install Coq {build.WRITTEN_FOR}, OCaml and Zarith "
    "(apt install coq ocaml-findlib libzarith-ocaml-dev)"
)
# It fails unless the theorem is about the very function that is extracted.
_EXTRACT = """Require Import Answers Checker CheckerProofs.
From Coq Require Import ExtrOcamlBasic ExtrOcamlZBigInt.
Definition sound : forall items answer proof,
  check items answer proof = Accepted -> is_right items answer := checker_sound.
Print Assumptions sound.
Extraction "proved.ml" check.
"""
_COMPILE = (
    "ocamlfind ocamlopt -w -a -inline 100 -package zarith -linkpkg "
    "proved.mli proved.ml driver.ml -o checker"
)
# The lists are walked by recursion, so the stack must be deep; a large minor heap seldom scans it.
# The cap on processor time ends a checker whose parent was killed outright.
_LIMITED = (
    'ulimit -c 0; ulimit -s "$(ulimit -H -s)"; '
    '{ ulimit -v "$1"; ulimit -t "$2"; } 2>/dev/null; exec "$0"'
)
_LONGEST = 10**6  # seconds; the timers take no infinity
_MOST_MINOR_WORDS = 32 << 20  # 256 MiB, and never more than a sixteenth of the limit
_EXHAUSTED = re.compile("memory|overflow|allocate|initialize|map segment", re.IGNORECASE)


class Missing(Exception):
    """The proved checker cannot be built here. The message says what to install."""


def _built(texts: dict[str, str], driver: str) -> bytes:
    if build.version() is None:
        raise Missing(f"the proved checker is not built, and there is no coqc or rocq: {INSTALL}")
    try:
        with build.workspace(texts) as space:
            theorems.assume_nothing(space.run("Extract", _EXTRACT, keep=False))
            (space.folder / "driver.ml").write_text(driver, encoding="utf-8")
            subprocess.run(_COMPILE.split(), cwd=space.folder, capture_output=True, check=True)
            return (space.folder / "checker").read_bytes()
    except (build.Rejected, build.Unusable, OSError, subprocess.CalledProcessError) as error:
        printed = getattr(error, "stderr", b"").decode(errors="replace").strip()
        said = printed.rpartition("\n")[2] or error
        raise Missing(f"the proved checker could not be built ({said}): {INSTALL}") from None


def _program() -> bytes:
    texts = build.sources()
    driver = Path(__file__).with_name("driver.ml").read_text(encoding="utf-8")
    used = (texts[name] for name in build.below(_EXTRACT, texts))
    parts = (_EXTRACT, _COMPILE, platform.machine(), driver, *used)
    key = build.digest(*map(str.encode, parts))
    if not (found := build.recall(key)):
        build.keep_for_later(key, *(found := (b"", _built(texts, driver))))
    return found[1]


def _run(
    program: Path, parsed: Parsed, seconds: float = SECONDS, memory: int = MEMORY
) -> CertificateCheck:
    minor = min(_MOST_MINOR_WORDS, memory // 128)
    processor_seconds = "unlimited" if seconds > _LONGEST else str(math.ceil(seconds) + 1)
    try:
        done = subprocess.run(
            ["/bin/sh", "-c", _LIMITED, program, str(memory >> 10), processor_seconds],
            input=as_words(parsed),
            capture_output=True,
            text=True,
            timeout=None if seconds > _LONGEST else seconds,
            env=os.environ | {"OCAMLRUNPARAM": f"s={minor}"},
        )
    except subprocess.TimeoutExpired:
        return CertificateCheck(False, "stopped at the time limit", limit="time")
    match done.returncode, done.stdout.split():
        case 0, ["Accepted"]:
            return CertificateCheck(True, "accepted")
        case 0, ["RejectedAnswer"]:
            return CertificateCheck(False, f"rejected at {place(parsed, None)}")
        case 0, ["RejectedStep", step]:
            return CertificateCheck(False, f"rejected at {place(parsed, int(step))}", int(step))
    said = " ".join(done.stderr.split())[:200]
    if done.returncode > 0 and not _EXHAUSTED.search(said):
        raise Missing(f"the proved checker does not run here ({said}): {INSTALL}")
    return CertificateCheck(False, "stopped at the memory limit", limit="memory")


@contextlib.contextmanager
def proved_checker() -> Iterator[Callable[..., CertificateCheck]]:
    """A function of a parsed certificate, the seconds and the bytes. Raises `Missing`."""
    with tempfile.TemporaryDirectory(prefix="knapcheck-checker-") as folder:
        program = Path(folder, "checker")
        program.write_bytes(_program())
        program.chmod(0o700)
        yield functools.partial(_run, program)
