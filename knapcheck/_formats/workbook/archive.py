"""The XML parts of a zip archive, as streams: no part is ever held whole."""

import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from xml.parsers import expat

from knapcheck._formats.model import MAX_BYTES
from reference._errors import InputError

# The start of an element has its name and its attributes, and its end has its name and None.
# Text has no name. An element's name has no prefix.
Event = tuple[str, Mapping[str, str] | str | None]

_CHUNK = 1 << 16
_DEEPEST = 200  # elements within one another
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    expat.ExpatError,
    EOFError,
    LookupError,
    OSError,
    OverflowError,
    RuntimeError,  # an encrypted part, or an unknown compression
    ValueError,
)


def _parser(events: list[Event]) -> expat.XMLParserType:
    parser, depth = expat.ParserCreate(), 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        if (depth := depth + 1) > _DEEPEST:
            raise ValueError("its elements are nested too deeply")
        events.append((name.rpartition(":")[2], attributes))

    def end(name: str) -> None:
        nonlocal depth
        depth -= 1
        events.append((name.rpartition(":")[2], None))

    def refuse_entities(*declaration: object) -> None:
        raise ValueError("it declares entities")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda text: events.append(("", text))
    parser.EntityDeclHandler = refuse_entities
    return parser


def _key(name: str) -> str:
    return name.replace("\\", "/").lstrip("/").lower()


class Archive:
    def __init__(self, data: bytes) -> None:
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _DAMAGE:
            raise InputError("this workbook or zip archive is damaged") from None
        if sum(part.file_size for part in self._zip.infolist()) > MAX_BYTES:
            limit = f"{MAX_BYTES >> 30} GiB"
            raise InputError(f"the workbook unpacks to more than the limit of {limit}")
        self._parts = {_key(part.filename): part for part in self._zip.infolist()}

    def __contains__(self, name: str) -> bool:
        return _key(name) in self._parts

    def events(self, name: str) -> Iterator[Event]:
        if name not in self:
            raise InputError(f"the workbook cannot be read: it has no part {name[:100]!r}")
        events: list[Event] = []
        parser = _parser(events)
        try:
            with self._zip.open(self._parts[_key(name)]) as stream:
                while chunk := stream.read(_CHUNK):
                    parser.Parse(chunk)
                    yield from events
                    events.clear()
            parser.Parse(b"", True)
            yield from events
        except _DAMAGE as error:
            raise InputError(f"the workbook cannot be read: {name}: {error}"[:200]) from None

    def starts(self, name: str) -> Iterator[tuple[str, Mapping[str, str]]]:
        """Yield the name and the attributes of each element of a part."""
        return ((tag, given) for tag, given in self.events(name) if isinstance(given, dict))
