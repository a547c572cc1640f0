"""What the label of a row suggests that it is, if no item."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

# "total" is such as Total due; "balance" such as Opening balance; "turnover" such as Money in.
# "part" has other words too, as Total Gym and North total have. "blank" has no words at all.
Kind = Literal["total", "balance", "turnover", "part", "blank"]

_TOTAL = re.compile(
    r"(?:sub|grand|sous|running)?total(?:s|e|es)?|(?:zwischen|end|gesamt)?summe|sum|suma|somme"
    r"|due|gesamt(?:betrag|gewicht|wert)?|totaal|итого|合計|合计|σ"
)
_BALANCE = re.compile(
    r"balances?|bal|forward|fwd|\w*saldo\w*|solde|kontostand|(?:anfangs|end)bestand|[üu]bertrag"
    r"|vortrag|остаток|\w*(?:余额|残高|繰越)|[bc]f|opening|closing"
)
_SURELY_A_BALANCE = re.compile(
    r"(?:opening|closing|beginning|starting|ending|previous) balance|(?:brought|carried) forward"
)
_TURNOVER = re.compile(
    r"turnovers?|ums[aä]tze?|obroty?|обороты?|(?:deb|cred)its|deposits|withdrawals|(?:in|out)flows?"
    r"|(?:money|paid)(?:in|out)|payments|receipts|movements?"
)
_COMPANIONS = re.compile(
    r"sub|grand|sous|net|gross|overall|final|all|amount|weight|value|profit|cost|price|items?"
    r"|invoices?|outstanding|payable|pay|to|of|for|the|page|carried|brought|general|kg|g|eur|usd|gbp"
    r"|ttc|ht|q[1-4]|\d+|(?:deb|cred)it|soll|haben|in|out|and|other|charges|beginning|start(?:ing)?"
    r"|end(?:ing)?|previous|prior|last|old|new|current|available|ledger|account|statement|period"
    r"|month(?:ly)?|day|daily|on|at|as|from|per|am|vom|au|al|alter|neuer|ancien|nouveau|initiale?"
    r"|inicial|iniziale|finale|anterior|pr[ée]c[ée]dente?|(?:входящ|исходящ)ий|[bcdf]"
    r"|jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?"
    r"|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?"
)
# Every label has one of these in it, and a search for them is quick.
_STEMS = (
    "total|sum|due|gesamt|somme|totaal|итог|合計|合计|σ|bal|forward|fwd|saldo|solde|stand|trag|остат"
    "|余额|残高|繰越|/f|opening|closing|turnover|ums|obrot|оборот|its|withdrawals|flow|money|paid"
    "|payments|receipts|movement"
)


class Label(NamedTuple):
    kind: Kind
    text: str


def _kind_of(cell: str) -> Kind | None:
    joined = re.sub(r"\b(money|paid) (in|out)\b|\b([bc])/(f)\b", r"\1\2\3\4", cell.casefold())
    words = re.findall(r"[^\W_]+", joined)
    markers: dict[Kind, re.Pattern[str]] = {
        "balance": _BALANCE,
        "turnover": _TURNOVER,
        "total": _TOTAL,
    }
    kinds = [kind for kind, marker in markers.items() if any(map(marker.fullmatch, words))]
    others = [word for word in words if not any(m.fullmatch(word) for m in markers.values())]
    if not kinds:
        return None
    if _SURELY_A_BALANCE.search(joined):
        return "balance"
    return kinds[0] if all(map(_COMPANIONS.fullmatch, others)) else "part"


def _rows_with(joined: str, needle: str) -> Iterator[int]:
    row, at = 0, 0
    while (found := joined.find(needle, at)) >= 0:
        row += joined.count("\n", at, found)
        yield row
        if (at := joined.find("\n", found)) < 0:
            return


def candidates(texts: Sequence[Sequence[str]]) -> dict[int, Label]:
    """By row. A row of a mostly filled column may be blank."""
    found: dict[int, Label] = {}
    blank: set[int] | None = None
    for cells in texts:
        joined = "\n".join(cells).casefold()
        if joined.count("\n") >= len(cells):
            joined = "\n".join(cell.replace("\n", " ") for cell in cells).casefold()
        rows = sorted({row for stem in _STEMS.split("|") for row in _rows_with(joined, stem)})
        kinds = {cell: _kind_of(cell) for cell in {cells[row] for row in rows}}
        for row in rows:
            if (kind := kinds[cells[row]]) and (row not in found or found[row].kind == "part"):
                found[row] = Label(kind, cells[row])
        if blank is None or blank:
            own = {row for row, cell in enumerate(cells) if not cell} if "" in cells else set()
            blank = own if blank is None else blank & own
    if blank and 2 * len(blank) <= len(texts[0]):
        found |= dict.fromkeys(blank, Label("blank", ""))
    return found
