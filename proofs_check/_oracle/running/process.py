"""A solver's process, held at arm's length: bounded in time, in output and in lifetime."""

import contextlib
import os
import selectors
import signal
import subprocess
import sys
import time
import uuid
from collections.abc import Sequence
from typing import IO, cast

from proofs_check._oracle.running import reaper
from proofs_check._oracle.verdicts import NoAnswer
from reference._errors import InputError

_KEPT_ERRORS = 600
_POLL_SECONDS = 0.05
_SPARE_OUTPUT = 1 << 20  # an answer may be this much longer than eight times its question


class Process:
    """Starts on first use, and again after each `stop`."""

    def __init__(self, command: Sequence[str]) -> None:
        if os.name != "posix":
            raise InputError("judge needs a POSIX system; elsewhere use oracle.assert_agrees")
        self._command, self._token = command, uuid.uuid4().hex
        self._child: subprocess.Popen[bytes] | None = None
        self._errors = b""
        script = [sys.executable, "-I", "-S", reaper.__file__, self._token]
        self._reaper = subprocess.Popen(
            script, stdin=subprocess.PIPE, bufsize=0, start_new_session=True
        )

    @property
    def running(self) -> bool:
        return self._child is not None

    def _tell_reaper(self, group: int) -> None:
        cast(IO[bytes], self._reaper.stdin).write(b"%d\n" % group)

    def _start(self) -> subprocess.Popen[bytes]:
        pipe, environment = subprocess.PIPE, {**os.environ, reaper.MARK: self._token}
        try:
            child = subprocess.Popen(
                self._command,
                stdin=pipe,
                stdout=pipe,
                stderr=pipe,
                bufsize=0,
                env=environment,
                start_new_session=True,
            )
        except OSError as error:
            raise InputError(
                f"cannot run {self._command[0]!r}: {error.strerror} (no shell is used)"
            ) from None
        self._child, self._errors = child, b""
        self._tell_reaper(child.pid)
        for stream in _streams(child):
            os.set_blocking(stream.fileno(), False)
        return child

    def stop(self) -> None:
        if child := self._child:
            reaper.kill_group(child.pid)
            child.wait()
            self._tell_reaper(0)
            for stream in _streams(child):
                stream.close()
        self._child = None

    def close(self) -> None:
        self.stop()
        self._reaper.communicate()

    def exchange(self, question: bytes, seconds: float, *, last: bool) -> bytes:
        """The output up to the end of a line. If `last`, the input is closed after the question,
        and the output runs to the exit. Empty if the process exits with status 0 and no output."""
        child = self._child or self._start()
        stdin, stdout, stderr = _streams(child)
        unsent, output, deadline = memoryview(question), bytearray(), time.monotonic() + seconds
        with selectors.DefaultSelector() as selector:
            selector.register(stdin, selectors.EVENT_WRITE)
            selector.register(stdout, selectors.EVENT_READ)
            selector.register(stderr, selectors.EVENT_READ)
            while time.monotonic() < deadline:
                # Read after looking, so that nothing written before the exit is missed. A child
                # of the solver may hold the pipes open, so their end cannot stand for its exit.
                status = child.poll()
                wait = 0 if status is not None else _POLL_SECONDS if selector.get_map() else 0.001
                ready = [cast(IO[bytes], key.fileobj) for key, _ in selector.select(wait)]
                for stream in ready:
                    if stream is stdin:
                        unsent = _send(stdin, unsent)
                        if not unsent:
                            selector.unregister(stdin)
                        if not unsent and last:
                            stdin.close()
                    elif not (data := os.read(stream.fileno(), 1 << 16)):
                        selector.unregister(stream)
                    elif stream is stderr:
                        self._errors = (self._errors + data)[-_KEPT_ERRORS:]
                    else:
                        output += data
                        if len(output) > 8 * len(question) + _SPARE_OUTPUT:
                            raise NoAnswer(
                                "malformed-output",
                                f"the output does not end: {bytes(output[:60])!r}…",
                            )
                        if not last and b"\n" in data and b"\n" in output.lstrip():
                            return bytes(output)
                if status is not None and stdout not in ready:
                    self.stop()
                    if status != 0:
                        raise NoAnswer("crash", _exit(status) + self.last_words())
                    return bytes(output)
        raise NoAnswer("timeout", f"no answer within {seconds:g} s" + self.last_words())

    def last_words(self) -> str:
        lines = self._errors.decode(errors="replace").strip().splitlines()
        return f"; standard error ends: {lines[-1].strip()}" if lines else ""


def _streams(child: subprocess.Popen[bytes]) -> tuple[IO[bytes], IO[bytes], IO[bytes]]:
    return cast(tuple[IO[bytes], IO[bytes], IO[bytes]], (child.stdin, child.stdout, child.stderr))


def _send(stdin: IO[bytes], unsent: memoryview) -> memoryview:
    try:
        return unsent[os.write(stdin.fileno(), unsent[: 1 << 16]) :]
    except BlockingIOError:
        return unsent
    except BrokenPipeError:  # it closed its input, and may answer all the same
        return unsent[:0]


def _exit(status: int) -> str:
    if status < 0:
        with contextlib.suppress(ValueError):
            return f"killed by {signal.Signals(-status).name}"
    return f"exit status {status}"
