"""Amounts whose sign stands apart from them, as a mark of debit or credit."""

import re
import shlex
from collections import Counter
from collections.abc import Collection, Sequence

from knapcheck._formats.draft import Draft
from knapcheck._formats.ledger.entries import Entries
from knapcheck._formats.numbers import Scaled, is_number, shown
from knapcheck._formats.options import Options
from reference._errors import InputError

_CREDIT_WORDS = (
    "credit|credit note|credit memo|refund|return|deposit|income|money in|paid in|haben|gutschrift"
    "|einnahme|eingang|crédit|credito|crédito|abono|avere|bij|kredit|кредит|incoming|inflow"
)
_DEBIT_WORDS = (
    "debit|invoice|purchase|sale|charge|withdrawal|expense|money out|paid out|soll|lastschrift"
    "|belastung|ausgabe|ausgang|débit|debito|débito|cargo|dare|af|debet|дебет|outgoing|outflow"
)
_CREDIT = re.compile(rf"(?:{_CREDIT_WORDS})s?|c|cr|crd|crdt|cred|cdt|k")
_DEBIT = re.compile(rf"(?:{_DEBIT_WORDS})s?|d|dr|db|dbt|dbit|deb")
# These mean other things too, so one of them counts only beside its opposite.
_FAINT = dict.fromkeys(("h", "in", "-", "−", "–", "-1"), -1) | dict.fromkeys(
    ("s", "out", "+", "1", "+1"), 1
)
_HEADER = re.compile(
    r"sign|direction|vorzeichen|signe|sens|dc|drcr|crdr|cdtdbtind|creditdebitindicator|[+-]\W?[+-]"
    r"|(?:is\W?_?)(?:credit|debit|refund)|(?:credit|debit|refund)\?"
    r"|(?:[dcsh]|[dc]r|debit|credit|soll|haben|af|bij|in|out)[/ _-]+"
    r"(?:[dcsh]|[dc]r|debit|credit|soll|haben|af|bij|in|out)\b.*"
)
_FLAG = re.compile(r"[dc]r|debit|credit|refund")  # a header of amounts too
_KIND = re.compile(r"\b(?:type|kind|typ|art|category)\b")
_MOST_KINDS = 12  # of entry in a column of marks

Marks = Sequence[str]


def _plain(mark: str) -> str:
    return mark.strip().casefold().removesuffix(".")


def _evident_sign(mark: str) -> int:
    """A short phrase counts as its word: "Direct Debit" is a debit, and "Sale refund" a credit."""
    words = re.split(r"[ _-]+", mark) if "credit card" not in mark else []
    parts = [mark, *(word for word in words if len(word) > 2 and len(words) <= 3)]
    return -1 if any(map(_CREDIT.fullmatch, parts)) else int(any(map(_DEBIT.fullmatch, parts)))


def sign_of(mark: str) -> int:
    """−1 for a credit or a minus, 1 for a debit or a plus, and 0 for any other text."""
    return _evident_sign(_plain(mark)) or _FAINT.get(_plain(mark), 0)


def _holds_marks(header: str, marks: Marks, names: bool) -> bool:
    if len(kinds := set(marks)) > 3 * _MOST_KINDS:
        return False
    kinds, header = set(map(_plain, kinds)), header.strip().casefold()
    words, repeats = kinds - {""}, len(kinds) < len(marks)
    if not 2 <= len(kinds) <= _MOST_KINDS:
        return False
    signs = set(map(sign_of, words))
    if names:  # items may well be called c and d, or Invoice 7 and Refund 2
        return (
            signs == {-1, 1}
            and len(words) == 2
            and (repeats or all(len(w) > 1 and w.isalpha() for w in words))
        )
    if _HEADER.fullmatch(header) or (_FLAG.fullmatch(header) and not any(map(is_number, words))):
        return True
    if signs == {-1, 1} or (len(words) == 1 and signs == {-1} and not header):
        return True
    # D and C are marks beside a word such as "Reversal", but grades beside A and B.
    codes = [w for w in words if not sign_of(w) and (len(w) <= 2 or is_number(w))]
    if signs >= {-1, 1} and repeats and not codes:
        return True
    spelt_out = {_evident_sign(word) for word in words if len(word) > 1 or len(words) == 1}
    if len(words) == 1:
        return spelt_out != {0}
    of_kinds = _KIND.search(header) if header else repeats
    return bool(-1 in spelt_out and (of_kinds or (repeats and 1 in spelt_out)))


def _signed_already(amounts: Scaled, marks: Marks) -> bool:
    """Say whether the amounts' own signs part the debits from the credits.

    A few reversals among amounts with no sign do not.
    """
    rows = Counter((mark, a > 0) for mark, a in zip(marks, amounts.values, strict=True) if a)
    negatives = sum(n for (_, is_positive), n in rows.items() if not is_positive)
    kinds, known = {mark for mark, _ in rows}, {sign for mark, sign in rows if sign_of(mark)}
    if not negatives:
        return False
    if len(rows) == len(kinds) and len(known) != 1:  # each kind keeps to one sign
        return True
    rarer = min(negatives, rows.total() - negatives)
    if len(kinds - {""}) > 2 and 4 * rarer >= rows.total():  # types, and both signs are common
        return True
    surplus = Counter[int]()  # of positive amounts over negative ones, on each side
    for (mark, is_positive), n in rows.items():
        surplus[sign_of(mark)] += n if is_positive else -n
    # Where the marks name one side only, all other entries are the other side.
    debits, credits = (surplus[side if side in surplus else 0] for side in (1, -1))
    return rarer > 0 and (credits < 0 <= debits or debits < 0 < credits)


def _refuse_unread(amounts: Scaled, entries: Entries, options: Options) -> None:
    for key, (header, marks) in entries.others.items():
        if not _holds_marks(header, marks, key == entries.names) or _signed_already(amounts, marks):
            continue
        if options.layout:
            raise InputError(
                "an id of --layout looks like the amounts' signs: give the places of the columns "
                "instead, with --column weight=PLACE --column sign=PLACE"
            )
        kinds = ", ".join(shown(mark) for mark in list(dict.fromkeys(marks))[:4])
        raise InputError(
            f"the column {shown(key)} looks like the amounts' signs ({kinds}): give --column "
            f"{shlex.quote(f'sign={key}')} to read it, or --column sign=none if it is not"
        )


def _negative_marks(kinds: Collection[str], given: Collection[str]) -> set[str]:
    if not given:
        return {kind for kind in kinds if sign_of(kind) < 0}
    named = set(map(_plain, given))
    for mark in named - set(map(_plain, kinds)):
        raise InputError(f"--negative: no amount has the mark {shown(mark)}")
    return {kind for kind in kinds if _plain(kind) in named}


def _marked(amounts: Scaled, marks: Marks, options: Options) -> tuple[Scaled, str, dict[int, str]]:
    """The signed amounts; how they were read; and the rows whose mark says nothing, with why."""
    if _signed_already(amounts, marks) and not options.negative:
        return amounts, "the amounts have their signs already", {}
    kinds = dict.fromkeys(marks)
    negative = _negative_marks(kinds, options.negative)
    signs = {sign_of(kind) for kind in kinds if kind}
    if signs == {1} and not options.negative and "" in kinds and len(kinds) == 2:
        negative = {""}  # only the debits are marked
    unclear = {
        kind: f"the mark {shown(kind)} is neither a debit nor a credit; name those that are "
        "negative with --negative MARK"
        if kind
        else "the amount has no mark of debit or credit"
        for kind in kinds
        if not (options.negative or sign_of(kind) or (not kind and len(signs) < 2))
    }
    values = tuple(
        -a if mark in negative else a for a, mark in zip(amounts.values, marks, strict=True)
    )
    listed = " or ".join(shown(kind) if kind else "no mark" for kind in kinds if kind in negative)
    how = f"amounts with {listed} are negative" if negative else "no mark makes an amount negative"
    rows = {row: unclear[mark] for row, mark in enumerate(marks) if mark in unclear}
    return amounts._replace(values=values), how, rows


def _netted(
    debits: Scaled, credits: Scaled, headers: tuple[str, str], options: Options
) -> tuple[Scaled, str]:
    """One amount a row, from a column for each side; and how it was read."""
    decimals = max(debits.decimals, credits.decimals)
    sides = [debits.at(decimals), credits.at(decimals)]
    own = [k for k, side in enumerate(sides) if min(side, default=0) < 0 >= max(side)]
    negative = own[0] if len(own) == 1 else 1
    if options.negative:
        chosen = _negative_marks(headers, options.negative)
        if len(chosen) > 1:
            raise InputError("--negative: only one of the two columns can be negative")
        negative = headers.index(chosen.pop())
    a, b = ((-1 if k in own else 1) * (-1 if k == negative else 1) for k in range(2))
    values = tuple(a * debit + b * credit for debit, credit in zip(*sides, strict=True))
    return Scaled(values, decimals), f"amounts under {shown(headers[negative])} are negative"


def apply(draft: Draft, entries: Entries, options: Options) -> dict[int, str]:
    """Sign a draft's amounts; or if nothing says how, see that no column looks as if it did.

    Return the rows whose sign is not known, and why.
    """
    columns, unknown = draft.columns, dict[int, str]()
    if entries.surplus and not sign_of(entries.surplus[0]):
        raise InputError(entries.surplus[1])
    if entries.sides:
        if not options.target or entries.marks is not None:
            raise InputError("columns of debits and credits need --target, and no --column sign")
        sides = columns.pop("debit"), columns.pop("credit")
        columns["weight"], how = _netted(*sides, entries.sides, options)
    elif entries.marks is not None:
        if not options.target:
            raise InputError("--column sign is for subset sum: give --target N")
        columns["weight"], how, unknown = _marked(columns["weight"], entries.marks, options)
    else:
        if not options.no_signs and (options.target or "profit" not in columns):
            _refuse_unread(columns["weight"], entries, options)
        return {}
    draft.layout.append(how)
    draft.signed = True
    return unknown
