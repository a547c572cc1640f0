"""What a run of the benchmarks was asked for, and how it prints."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.peers import Peer
from benchmarks.timing import Timing


class Settings(NamedTuple):
    peers: dict[str, Peer]
    shared: Path | None
    only: str
    seed: int
    limit: float


def table(header: Sequence[str] | None, rows: Iterable[Sequence[object]]) -> None:
    """Markdown, a row at a time. Without a header, the rows continue the last table."""
    for row in [header, ["---"] * len(header)] if header else ():
        print("| " + " | ".join(row) + " |")
    for cells in rows:
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def milliseconds(timing: Timing | None) -> str:
    if timing is None:
        return "-"
    ms = 1000 * timing.seconds
    return f"{ms:.2f}" if ms < 10 else f"{ms:,.0f}"


def ratio(a: Timing | None, b: Timing | None) -> str:
    return f"{a.seconds / b.seconds:,.1f}" if a and b else "-"
