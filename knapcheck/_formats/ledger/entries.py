"""What a reader found beside the numbers of each row."""

from collections.abc import Mapping, Sequence, Set
from typing import NamedTuple

from knapcheck._formats.numbers import Place


class Column(NamedTuple):
    header: str
    cells: Sequence[str]


class Entries(NamedTuple):
    place: Place
    others: Mapping[str, Column]  # the columns of no numeric role, by their names for `--column`
    marks: Sequence[str] | None = None  # of debit and credit, if the file says which they are
    names: str | None = None  # which of `others` names the items
    sides: tuple[str, str] | None = None  # the columns of debits and of credits, if there are two
    labels: Sequence[Sequence[str]] | None = None  # None in a format that has no rows of totals
    lacking: Mapping[int, str] = {}  # the rows that lack a number, and the error unless a total
    empty: Set[int] = frozenset()  # the rows with no amount at all
    surplus: tuple[str, str] | None = None  # a cell beyond the header, and the error unless a mark
