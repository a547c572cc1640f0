"""From bytes as people save them to text with plain line ends."""

import codecs
import contextlib
import os
import re
import stat
import sys
from collections.abc import Iterator
from typing import BinaryIO

from knapcheck._formats.model import MAX_BYTES
from reference._errors import InputError
from reference._printing import one_line

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CONTAINERS = {
    b"%PDF-": "a PDF file, which is not read: export the entries as CSV or as a workbook",
    b"\x1f\x8b": "gzip data: unpack it first",
}
_CHUNK = 1 << 24
_FENCE = re.compile(r"\s*```\w*\n")


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"the input is larger than the limit of {MAX_BYTES >> 30} GiB")


def _read_bytes(stream: BinaryIO) -> bytes:
    status = os.fstat(stream.fileno())
    if stat.S_ISREG(status.st_mode):
        check_size(status.st_size)
        return stream.read()
    chunks: list[bytes] = []
    while chunk := stream.read(_CHUNK):
        chunks.append(chunk)
        check_size(sum(map(len, chunks)))
        if b"\0" * 8 in chunk:  # no encoding of text has these, so there is no need to go on
            break
    return b"".join(chunks)


@contextlib.contextmanager
def opened(path: str | os.PathLike[str]) -> Iterator[bytes]:
    """The bytes of a file, or of standard input for "-". Errors about them get its name."""
    name = "standard input" if path == "-" else os.fspath(path)
    try:
        with open(sys.stdin.fileno() if path == "-" else path, "rb", closefd=path != "-") as stream:
            data = _read_bytes(stream)
        yield data
    except OSError as error:
        raise InputError(one_line(f"{name}: {error.strerror}")) from None
    except InputError as error:
        raise InputError(one_line(f"{name}: {error}")) from None


def _evident_encoding(data: bytes) -> str | None:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:400]
    if 4 * head.count(0) > len(head):
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return None


def decode(data: bytes, encoding: str | None) -> tuple[str, tuple[str, ...]]:
    """The text, and a note if its encoding is a guess."""
    for start, kind in _CONTAINERS.items():
        if data.startswith(start):
            raise InputError(f"this is {kind}")
    chosen = encoding or _evident_encoding(data)
    try:
        return data.decode(chosen or "utf-8"), ()
    except LookupError:
        raise InputError(f"--encoding {encoding!r} is not a known text encoding") from None
    except UnicodeError as error:
        if chosen:
            place = f"byte {getattr(error, 'start', 0)}"
            raise InputError(f"{place}: not valid {chosen}; give the right --encoding") from None
    patched = data.decode("utf-8", "replace")
    damaged = patched.count("\ufffd")
    if len(patched) - len(patched.encode("ascii", "ignore")) > 2 * damaged:
        line = patched.count("\n", 0, patched.index("\ufffd")) + 1
        return patched, (
            f"line {line}: a byte that is not UTF-8 is shown as \ufffd; see --encoding",
        )
    note = "not UTF-8, so read as Windows-1252; if names look wrong, give --encoding"
    return data.decode("cp1252", "replace"), (note,)


def normalized(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\ufeff", "").rstrip("\x1a")
    if (fenced := _FENCE.match(text)) and text.rstrip().endswith("\n```"):  # pasted from Markdown
        text = "\n" * fenced[0].count("\n") + text.rstrip()[fenced.end() : -3]
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(f"line {line}: a NUL character, so this is not a text file")
    if not text or text.isspace():
        raise InputError("the file is empty")
    return text
