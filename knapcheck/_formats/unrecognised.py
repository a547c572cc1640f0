"""What a file is, where it is not one that is read; and the advice that applies to it."""

import re
import shlex

from knapcheck._formats.header import Shape, shape_of
from knapcheck._formats.numbers import is_number, shown
from knapcheck._formats.options import Options, place_of
from reference._errors import InputError

_HEAD = 1 << 16  # characters
_MODEL = "file, and LP, MPS and OPB files are not read: write the items as a table"
_DATA = "which is not read: write the items as a table of weights and profits"
_EXPORT = "which is not read: export the entries as CSV or as a workbook"
_OTHERS = {
    f"an OPB {_MODEL}": r"(?m)\A\s*\* *#variable="
    r"|^(?:min: *)?(?:[-+]\d+ +~?x\d+ +)+(?:[<>]?= *[-+]?\d+ *)?;",
    f"an MPS {_MODEL}": r"(?m)^ROWS *\n +[NLGE] ",
    f"an LP {_MODEL}": r"(?i)\A(?:\s*+(?:\\|//|/\*).*\n)*+\s*(?:max|min)(?:imi[sz]e|imum)?"
    r"(?::[^;,\n]*[-+][^;,]*;|\b[^,;]*?\n *(?:subject to|such that|s\.t\.|st\b))",
    f"a MiniZinc model, {_DATA}": r"(?m)^solve\s+(?:maximize|minimize|satisfy|::)",
    f"AMPL or MathProg data, {_DATA}": r"(?m)^[ \t]*(?:param|set)[ \t:][^;=\"]{0,400}:=",
    f"OPL data, {_DATA}": r"(?m)^[ \t]*\w+ *= *(?:\{\s*<|\[ *\d+ +\d+ +\d)",
    f"MiniZinc data, {_DATA}": r"(?m)(?:^|; *)[ \t]*\w+ *= *"
    r"(?:array\dd\([^\[\n]*)?\[[^\]=]*+\]\)? *;",
    f"an OFX statement, {_EXPORT}": r"\A\s*(?:OFXHEADER|<OFX>|<\?xml[^>]*>\s*<\?OFX)",
    f"a QIF statement, {_EXPORT}": r"\A\s*!(?:Type:|Account)",
    f"an MT940 statement, {_EXPORT}": r"(?m)^:20:.*\n(?::21:.*\n)?:25:",
    f"XML or HTML, {_EXPORT}": r"(?i)\A\s*<(?:\?xml|!doctype|html|table)",
}


def refuse_other_formats(text: str) -> None:
    for kind, pattern in _OTHERS.items():
        if re.search(pattern, text[:_HEAD]):
            raise InputError(f"this is {kind}")


def _about_a_table(shape: Shape, options: Options) -> str:
    header, figures, named = shape.header, shape.figures(), options.columns.get("weight")
    # Amounts have decimals, which a date or an account's number has not.
    money = [k for k in figures if any(re.search(r"[.,]\d\d\b", row[k]) for row in shape.rows)]
    flag = shlex.quote(f"weight={header.keys()[(money or figures or [0])[0]]}")
    if any(header.labels):
        lacking = f"no column {shown(named)}" if named else "no weight column"
        labels = ", ".join(map(shown, header.labels[:8]))
        return (
            f"line {header.line}: there is {lacking} among {labels}; name it, as in --column {flag}"
        )
    return (
        f"line {header.line + 1}: this table has no header; give the place of its weights or "
        f"amounts, as in --column {flag}"
    )


def is_a_table_with_words(text: str) -> bool:
    """One stray word among numbers is a fault of its line, but a column of them makes a table."""
    shape = shape_of(text)
    columns = zip(*shape.rows, strict=True) if shape and len(shape.rows) > 1 else ()
    return any(not any(is_number(cell) or not cell.strip() for cell in cells) for cells in columns)


def refusal(text: str, options: Options, numeric: bool = False) -> InputError:
    """For a file in which no table was found. If it is `numeric`, it begins with a number."""
    line, first = next((k, s) for k, s in enumerate(text.split("\n"), 1) if s.strip())
    if first.lstrip().startswith(("//", "/*")):
        return InputError(f"line {line}: JSON has no comments; delete {shown(first)}")
    if shape := shape_of(text):
        return InputError(_about_a_table(shape, options))
    if numeric:
        return InputError(
            "--column is for a table, and these are bare numbers; give their order with "
            "--layout, such as 'n capacity / weight profit'"
        )
    below = [s for s in text[:_HEAD].split("\n")[line:] if s.strip()][:3]
    if below and all(map(is_number, below)) and not place_of(first.strip()):
        return InputError(
            f"line {line}: if {shown(first.strip())} is the header of the weights or amounts, "
            f"give --column {shlex.quote(f'weight={first.strip()[:100]}')}"
        )
    return InputError(f"line {line}: {shown(first)} begins no JSON, table or list of numbers")
