"""All that the reader knows about ledgers: signs apart from amounts, currencies and totals."""

from knapcheck._formats.draft import Draft
from knapcheck._formats.ledger import currencies, signs, totals
from knapcheck._formats.ledger.entries import Column, Entries
from knapcheck._formats.options import Options
from reference._errors import InputError

__all__ = ["Column", "Entries", "settle"]


def settle(draft: Draft, entries: Entries, options: Options) -> None:
    """Give a draft's amounts their signs, and leave out the rows that are no items."""
    unsigned = signs.apply(draft, entries, options)
    draft.notes += currencies.notes(entries, options)
    verdicts = totals.examine(draft.columns, entries, has_hidden_rows=bool(options.hidden))
    faults = {row: f"{entries.place(row)}: {why}" for row, why in unsigned.items()}
    faults |= entries.lacking
    if kept := faults.keys() - verdicts.dropped.keys() - entries.empty:
        raise InputError(faults[min(kept)])
    draft.doubts |= verdicts.doubts
    draft.leave_out(verdicts.dropped, entries.empty, verdicts.notes)
