"""A column that puts the amounts in several currencies."""

import re
from collections.abc import Iterator

from knapcheck._formats.ledger.entries import Entries
from knapcheck._formats.numbers import is_currency, shown
from knapcheck._formats.options import Options

_HEADER = re.compile("currency|ccy|währung|devise|moneda", re.IGNORECASE)
_CODE = re.compile("[A-Z]{3}")  # the shape of every code of ISO 4217


def notes(entries: Entries, options: Options) -> Iterator[str]:
    """Yield a note for each column that has several currencies, or codes of their shape."""
    for key, (header, cells) in entries.others.items():
        could_be_codes = bool(options.target) and key != entries.names and cells != entries.marks
        is_named = _HEADER.fullmatch(header.strip())
        if is_named or all(
            is_currency(cell.upper()) or (could_be_codes and _CODE.fullmatch(cell))
            for cell in filter(None, cells)
        ):
            kinds = list(dict.fromkeys(cell.upper() for cell in cells if cell))
            if len(kinds) > 1:
                yield (
                    f"{shown(key)} may hold several currencies ({shown(kinds[0])}, "
                    f"{shown(kinds[1])}), but amounts are not converted"
                )
