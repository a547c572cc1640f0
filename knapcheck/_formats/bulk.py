"""Large, regular tables at NumPy's speed. Each byte of a number is checked here, and a table with
anything unusual is left whole to the cell-by-cell reader, so that size never changes a reading."""

import csv
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from knapcheck._formats.model import DecimalMark
from knapcheck._formats.numbers import Scaled
from knapcheck._formats.options import TEXT_ROLES

Bytes = NDArray[np.uint8]
Places = NDArray[np.int64]

_DIGITS = 18  # so many fit in 64 bits
_CHUNK = 1 << 16  # characters whose arrays stay in the cache
_PADDING = 8
_QUOTE, _SPACE, _NEWLINE, _MINUS, _ZERO = b'" \n-0'


class Unusual(Exception):
    pass


class Table(NamedTuple):
    numbers: dict[str, Scaled]  # by role
    texts: dict[int, list[str]]  # the other columns, by position


class _Numbers(NamedTuple):
    values: Places  # without their decimal mark
    places: Places | None  # the digits after it
    longest: int  # the most characters before it


def _cells(
    data: Bytes, delimiter: int, width: int, quoted: bool, spaced: bool
) -> tuple[Places, Places]:
    """Where each cell starts and ends, without the spaces before it and the quotes around it."""
    is_end = (data == delimiter) | (data == _NEWLINE)
    if quoted:
        is_end &= ~np.logical_xor.accumulate(data == _QUOTE) | (data == _NEWLINE)
    ends = np.flatnonzero(is_end)
    newlines = data[ends] == _NEWLINE
    if len(ends) != width * np.count_nonzero(newlines) or not newlines[width - 1 :: width].all():
        raise Unusual
    starts = np.concatenate(([_PADDING], ends[:-1] + 1))
    while spaced and (leading := data[starts] == _SPACE).any():
        starts += leading
    if quoted:
        wrapped = (data[starts] == _QUOTE) & (data[ends - 1] == _QUOTE) & (ends - starts > 1)
        if 2 * np.count_nonzero(wrapped) != np.count_nonzero(data == _QUOTE):
            raise Unusual
        starts, ends = starts + wrapped, ends - wrapped
    return starts.reshape(-1, width), ends.reshape(-1, width)


def _short(data: Bytes, ends: Places, lengths: Places) -> Places | None:
    """Numbers of 1 to 8 digits, each read as one word: joined in pairs, in fours, then all."""
    if not 1 <= lengths.min() <= (longest := lengths.max()) <= 8:
        return None
    size = 4 if longest <= 4 else 8
    word, ones = np.dtype(f"<u{size}").type, (1 << 8 * size) // 255
    words = np.ndarray(len(data) - size + 1, word, data.data, strides=(1,)).take(ends - size)
    words ^= word(_ZERO * ones)
    unused = (8 * (size - lengths)).astype(word)
    words = words >> unused << unused
    if ((words | words + word(6 * ones)) & word(0xF0 * ones)).any():
        return None
    for bits in (8, 16, 32)[: size.bit_length() - 1]:
        mask = (1 << 8 * size) // ((1 << bits) + 1)
        words = (words * word(10 ** (bits // 8)) + (words >> word(bits))) & word(mask)
    return np.asarray(words, np.int64)


def _only_short(data: Bytes, delimiter: int, width: int) -> Places | None:
    """Every cell, if the rows hold nothing but short numbers."""
    ends = np.flatnonzero(data - np.uint8(_ZERO) > 9)
    separators = (bytes([delimiter]) * (width - 1) + b"\n") * (len(ends) // width)
    if data[ends].tobytes() != separators:
        return None
    return _short(data, ends, np.diff(ends, prepend=_PADDING - 1) - 1)


def _numbers(data: Bytes, starts: Places, ends: Places, mark: int) -> _Numbers:
    """Digits with perhaps a minus before them and one mark between them, by Horner's rule."""
    if (short := _short(data, ends, ends - starts)) is not None:
        return _Numbers(short, None, 8)
    negative = data[starts] == _MINUS
    starts = starts + negative
    lengths, values, places = ends - starts, np.zeros_like(starts), np.zeros_like(starts)
    if not 1 <= lengths.min() <= lengths.max() <= _DIGITS:
        raise Unusual
    for after in reversed(range(int(lengths.max()))):
        characters = np.where(after < lengths, data[np.maximum(ends - 1 - after, 0)], _ZERO)
        digits = characters - np.uint8(_ZERO)
        if (other := digits > 9).any():
            inner = (characters == mark) & (places == 0) & (after < lengths - 1) & (after > 0)
            if (other != inner).any():
                raise Unusual
            values, places = np.where(other, values, values * 10 + digits), places + other * after
        else:
            values = values * 10 + digits
    return _Numbers(np.where(negative, -values, values), places, int((lengths - places).max()))


def _texts(data: Bytes, starts: Places, ends: Places) -> list[str]:
    lengths = ends + 1 - starts
    if lengths.max() > csv.field_size_limit():
        raise Unusual
    stops = np.cumsum(lengths)
    joined = data[np.arange(stops[-1]) + np.repeat(starts - stops + lengths, lengths)]
    joined[stops - 1] = _NEWLINE
    return str(joined[:-1].data, errors="surrogatepass").split("\n")


def _as_tuple(values: NDArray[np.int64]) -> tuple[int, ...]:
    """Where values must repeat, they share their objects: quicker, and a quarter of the memory."""
    if values.min() >= 0 and (top := int(values.max())) < len(values) // 4:
        if top < 256:
            return tuple(values.astype(np.uint8).tobytes())
        return tuple(np.arange(top + 1).astype(object).take(values).tolist())
    return tuple(values.tolist())


def _joined(parts: list[_Numbers], negatives: bool, whole: bool) -> tuple[Scaled, set[int]]:
    """The column, and the numbers of decimal places in it."""
    values, seen, most = np.concatenate([part.values for part in parts]), {0}, 0
    if any(part.places is not None and part.places.any() for part in parts):
        places = np.concatenate(
            [np.zeros_like(p.values) if p.places is None else p.places for p in parts]
        )
        seen, most = set(np.flatnonzero(np.bincount(places)).tolist()), int(places.max())
        if max(part.longest for part in parts) + most > _DIGITS:
            raise Unusual
        values *= 10 ** (most - places)
        while most and not (values % 10).any():
            values, most = values // 10, most - 1
    if (whole and most) or (not negatives and values.min() < 0):
        raise Unusual
    return Scaled(_as_tuple(values), most), seen


def _chunks(body: str) -> Iterator[str]:
    start = 0
    while start < len(body):
        stop = body.find("\n", start + _CHUNK) + 1 or len(body)
        chunk = body[start:stop].strip("\n")
        yield from [chunk] * bool(chunk)
        start = stop


def _padded(chunk: str) -> Bytes:
    return np.frombuffer(f"{'0' * _PADDING}{chunk}\n".encode(errors="surrogatepass"), np.uint8)


def text_columns(width: int, roles: Mapping[str, int]) -> list[int]:
    numeric = {k for role, k in roles.items() if role not in TEXT_ROLES}
    return [k for k in range(width) if k not in numeric or k in map(roles.get, TEXT_ROLES)]


def read(
    body: str,
    delimiter: str,
    width: int,
    roles: Mapping[str, int],
    mark: DecimalMark | None,
    signed: bool,
) -> Table:
    numeric = {k for role, k in roles.items() if role not in TEXT_ROLES}
    wordy = text_columns(width, roles)
    pointed = delimiter == "," and width > 1  # where 1.234 is never thousands
    comma = mark == "comma" or (
        mark is None and not pointed and "," in body[:_CHUNK] and "." not in body[:_CHUNK]
    )
    parts: dict[int, list[_Numbers]] = {k: [] for k in numeric}
    texts: dict[int, list[str]] = {k: [] for k in wordy}
    separator, point = ord(delimiter if width > 1 else "\t"), ord("," if comma else ".")
    for chunk in _chunks(body):
        if not wordy and (every := _only_short(_padded(chunk), separator, width)) is not None:
            for k in numeric:
                parts[k].append(_Numbers(every[k::width], None, 8))
            continue
        while "\n\n" in chunk:
            chunk = chunk.replace("\n\n", "\n")
        data = _padded(chunk)
        starts, ends = _cells(data, separator, width, '"' in chunk, " " in chunk)
        for k in numeric:
            parts[k].append(_numbers(data, starts[:, k], ends[:, k], point))
        for k in wordy:
            texts[k] += _texts(data, starts[:, k], ends[:, k])
    if not parts[roles["weight"]]:
        raise Unusual
    numbers, places = {}, set[int]()
    for role in roles.keys() - TEXT_ROLES:
        negatives = role == "profit" or (signed and role == "weight")
        numbers[role], seen = _joined(parts[roles[role]], negatives, role == "count")
        places |= seen
    if places - {0} == {3} and not (mark or pointed):  # 1,234 could be either
        raise Unusual
    return Table(numbers, texts)
