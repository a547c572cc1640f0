"""A solver's process, held at arm's length: bounded in time, in output and in lifetime."""

import contextlib
import io
import os
import re
import selectors
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Sequence
from typing import IO

from knapcheck._oracle.running import reaper
from knapcheck._oracle.verdicts import NoAnswer
from reference._errors import InputError

_KEPT_ERRORS = 1 << 15
# The line that names an exception; or else any that speaks of a fault.
_NAMED = re.compile(
    r"^(?!\s*(?:at|throw|raise|File) ).*"
    r"(?:[A-Za-z](?:Error|Exception)(?::|\)|$| \[)|what\(\):)|^Error\b"
)
_FAULT = re.compile(r"error|panic|fatal|assert|abort|exception|overflow", re.IGNORECASE)
# Python names the innermost call last, and other runtimes name it first.
_PYTHON_PLACE = re.compile(r'File "(?:[^"]*/)?([^"/]+)", line ([0-9]+)')
_PLACE = re.compile(r"(?<![\w.-])([\w.-]{1,80}\.[A-Za-z]{1,5}):([0-9]{1,9})\b")
_POLL_SECONDS = 0.05
_SPARE_OUTPUT = 1 << 24  # an answer may be this much longer than eight times its question


class Process:
    """Starts on first use, and again after each `stop`."""

    def __init__(self, command: Sequence[str]) -> None:
        if os.name != "posix":
            raise InputError("judge needs a POSIX system; elsewhere use oracle.assert_agrees")
        self._command, self._errors = command, b""
        self._streams: tuple[IO[bytes], ...] = ()
        self._status: int | None = None  # kept, as the exit may come together with an answer
        self._link, theirs = socket.socketpair()
        with theirs:
            script = [sys.executable, "-I", "-S", reaper.__file__, *command]
            self._reaper = subprocess.Popen(script, stdin=theirs.fileno(), start_new_session=True)

    @property
    def running(self) -> bool:
        return bool(self._streams)

    def _reply(self) -> tuple[int, int]:
        data = self._link.recv(8, socket.MSG_WAITALL)
        if len(data) < 8:
            raise InputError("the process that minds the solver was killed")
        number, kind = divmod(int.from_bytes(data, "little", signed=True), 256)
        return kind, number

    def _start(self) -> tuple[IO[bytes], ...]:
        theirs, ours = zip(os.pipe(), os.pipe()[::-1], os.pipe()[::-1], strict=True)
        socket.send_fds(self._link, [reaper.START], theirs)
        for own, other in zip(ours, theirs, strict=True):
            os.close(other)
            os.set_blocking(own, False)
        streams = tuple(map(io.FileIO, ours, "wrr"))
        kind, errno = self._reply()
        if kind == reaper.FAILED:
            for stream in streams:
                stream.close()
            raise InputError(
                f"cannot run {self._command[0]!r}: {os.strerror(errno)} (no shell is used)"
            )
        self._streams, self._errors, self._status = streams, b"", None
        return streams

    def _release(self) -> None:
        for stream in self._streams:
            stream.close()
        self._streams = ()

    def stop(self) -> None:
        if self.running:
            self._link.sendall(reaper.STOP)
            while self._reply()[0] != reaper.STOPPED:
                pass
            self._release()

    def close(self) -> None:
        self._link.close()
        self._reaper.wait()
        self._release()

    def exchange(self, question: bytes, seconds: float, *, last: bool) -> bytes:
        """The output up to the end of a line. If `last`, the input is closed after the question,
        and the output runs to the exit. Empty if the process exits with status 0 and no output."""
        stdin, stdout, stderr = self._streams or self._start()
        unsent, output, deadline = memoryview(question), bytearray(), time.monotonic() + seconds
        with selectors.DefaultSelector() as selector:
            selector.register(stdin, selectors.EVENT_WRITE)
            selector.register(stdout, selectors.EVENT_READ)
            selector.register(stderr, selectors.EVENT_READ)
            selector.register(self._link, selectors.EVENT_READ)
            while time.monotonic() < deadline:
                # Read once more after the exit, so that nothing written before it is missed. A
                # child of the solver may hold the pipes open, so their end cannot stand for it.
                exited = self._status
                wait = _POLL_SECONDS if exited is None else 0
                events = [key.fileobj for key, _ in selector.select(wait)]
                if self._link in events:
                    self._status = self._reply()[1]
                ready = [stream for stream in (stdin, stdout, stderr) if stream in events]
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
                if exited is not None and stdout not in ready:
                    self.stop()
                    if exited != 0:
                        raise self.crash(_exit(exited))
                    return bytes(output)
        raise NoAnswer("timeout", f"no answer within {seconds:g} s" + self.last_words())

    def crash(self, how: str) -> NoAnswer:
        """Describe a crash, with the file and line if standard error names them."""
        lines, fault = self._error_lines()
        before, after = "\n".join(lines[:fault]), "\n".join(lines[fault:])
        places = _PYTHON_PLACE.findall(before)[-1:] or _PLACE.findall(after)[:1]
        place = ":".join(places[0]) if places else ""
        return NoAnswer("crash", how + (place and f", at {place}") + self.last_words(), place)

    def last_words(self) -> str:
        lines, fault = self._error_lines()
        return f"; standard error says: {lines[fault].strip()[:600]}" if lines else ""

    def _error_lines(self) -> tuple[list[str], int]:
        """Return the lines of standard error, and which names the fault. A stack may follow it."""
        text = self._errors.decode(errors="replace").replace(":\n", ": ")
        lines = [line for line in text.splitlines() if line.strip()]
        named = [k for k, line in enumerate(lines) if _NAMED.search(line[:1000])][-1:]
        faults = [k for k, line in enumerate(lines) if _FAULT.search(line)]
        return lines, (*named, *faults, len(lines) - 1)[0]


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
