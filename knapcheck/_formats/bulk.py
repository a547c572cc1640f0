"""Large, regular tables at NumPy's speed. Anything unusual is left to the cell-by-cell reader."""

import warnings

import numpy as np
from numpy.typing import NDArray

from knapcheck._formats.model import DecimalMark
from knapcheck._formats.numbers import Scaled

_WIDTH = 18  # characters of a cell; so many digits fit in 64 bits
_CHUNK = 1 << 16  # characters whose arrays stay in the cache
_LAST_DIGITS = np.array([0x0F0F0F0F0F0F0F0F >> 64 - 8 * k << 64 - 8 * k for k in range(9)])


def _short_numbers(rows: str, separators: NDArray[np.uint8]) -> NDArray[np.int64] | None:
    """Rows of nothing but numbers of 1 to 8 digits. Each is read as one word, whose digits are
    joined in pairs, then in fours, then all eight."""
    data = b"0" * 8 + rows.encode(errors="replace")
    characters = np.frombuffer(data, np.uint8)
    ends = np.flatnonzero(characters - np.uint8(ord("0")) > 9)
    lengths = np.diff(ends, prepend=7) - 1
    if len(ends) % len(separators) or not 1 <= lengths.min() <= lengths.max() <= 8:
        return None
    if (characters[ends].reshape(-1, len(separators)) != separators).any():
        return None
    words = np.ndarray(len(data) - 7, "<i8", data, strides=(1,))[ends - 8]
    words &= _LAST_DIGITS[lengths]
    for bits, mask in ((8, 0x00FF00FF00FF00FF), (16, 0x0000FFFF0000FFFF), (32, 0xFFFFFFFF)):
        words = (words * 10 ** (bits // 8) + (words >> bits)) & mask
    return np.asarray(words.reshape(-1, len(separators)), np.int64)


def _only_short_numbers(body: str, delimiter: str, width: int) -> NDArray[np.int64] | None:
    separators = np.frombuffer((delimiter * (width - 1) + "\n").encode(), np.uint8)
    body, start, parts = body.rstrip("\n") + "\n", 0, []
    while start < len(body):
        stop = body.find("\n", start + _CHUNK) + 1 or len(body)
        if (part := _short_numbers(body[start:stop], separators)) is None:
            return None
        start = stop
        parts.append(part)
    return np.concatenate(parts)


def _as_tuple(values: NDArray[np.int64]) -> tuple[int, ...]:
    """Where values must repeat, they share their objects: quicker, and a quarter of the memory."""
    if values.min() >= 0 and (top := int(values.max())) < len(values) // 4:
        return tuple(np.arange(top + 1).astype(object)[values].tolist())
    return tuple(values.tolist())


def _decimals(cells: NDArray[np.bytes_], mark: str) -> tuple[NDArray[np.int64], int, bool] | None:
    """Unsigned decimals by Horner's rule, a character position at a time.

    Also whether some cell rules out that the mark separates thousands.
    """
    lengths = np.strings.str_len(cells)
    characters = np.ascontiguousarray(cells).view(np.uint8).reshape(len(cells), -1)
    value = np.zeros(len(cells), np.int64)
    places, marks = np.zeros(len(cells), np.int8), np.zeros(len(cells), np.int8)
    for column in characters[:, : lengths.max()].T.copy():
        digit, is_mark = column - np.uint8(ord("0")), column == ord(mark)
        if not ((digit < 10) | is_mark | (column == 0)).all():
            return None
        np.add(value * 10, digit, out=value, where=digit < 10)
        places += (digit < 10) & (marks > 0)
        marks += is_mark
    most = int(places.max())
    if marks.max() > 1 or (lengths == marks).any() or (lengths - places).max() + most >= _WIDTH:
        return None
    evident = bool(((marks > 0) & (places != 3)).any())
    value *= 10 ** (most - places.astype(np.int64))
    while most and not (value % 10).any():
        value, most = value // 10, most - 1
    return value, most, evident or not marks.any()


def _load(lines: list[str], delimiter: str, kinds: list[str]) -> NDArray[np.void] | None:
    dtype = [(str(k), kind) for k, kind in enumerate(kinds)]
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # older NumPy only warns when it truncates a fraction
        try:
            table = np.loadtxt(lines, dtype, None, delimiter, quotechar='"', ndmin=1)
        except (ValueError, Warning):
            return None
    return table if len(table) == len(lines) - lines.count("") else None


def read(
    body: str, delimiter: str, width: int, roles: dict[str, int], mark: DecimalMark | None
) -> tuple[dict[str, Scaled], tuple[str, ...] | None] | None:
    """The numeric columns by role, and the names."""
    if "name" not in roles and (plain := _only_short_numbers(body, delimiter, width)) is not None:
        return {role: Scaled(_as_tuple(plain[:, k])) for role, k in roles.items()}, None
    lines = body.split("\n")
    role_at = {k: role for role, k in roles.items()}
    for number in ("i8", f"S{_WIDTH}"):
        kinds = [{None: "U1", "name": "O"}.get(role_at.get(k), number) for k in range(width)]
        if (table := _load(lines, delimiter, kinds)) is not None:
            break
    else:
        return None
    comma = mark == "comma" or (mark is None and delimiter != "," and "," in lines[0])
    columns = {}
    for role in roles.keys() - {"name"}:
        cells = table[str(roles[role])]
        found = (cells, 0, True) if number == "i8" else _decimals(cells, "," if comma else ".")
        if found is None or not (found[2] or mark or (delimiter == "," and width > 1)):
            return None
        if (role != "profit" and found[0].min() < 0) or (role == "count" and found[1]):
            return None
        columns[role] = Scaled(_as_tuple(found[0]), found[1])
    return columns, tuple(table[str(roles["name"])].tolist()) if "name" in roles else None
