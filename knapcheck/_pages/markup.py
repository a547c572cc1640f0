"""HTML in which every plain string is escaped. Only `tag` makes markup."""

import html
from collections.abc import Iterable, Sequence
from importlib import resources

_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


class Markup(str):
    """Text that is already HTML."""


def tag(name: str, *children: object, **attributes: object) -> Markup:
    """`class_` gives `class`, and `text_anchor` gives `text-anchor`."""
    pairs = "".join(
        f' {k.rstrip("_").replace("_", "-")}="{html.escape(str(v))}"' for k, v in attributes.items()
    )
    inside = "".join(c if isinstance(c, Markup) else html.escape(str(c)) for c in children)
    return Markup(f"<{name}{pairs}>{inside}</{name}>")


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> Markup:
    def cell(value: object) -> Markup:
        is_long = not isinstance(value, Markup) and len(str(value)) > 32
        return tag("td", value, class_="long") if is_long else tag("td", value)

    head = tag("thead", tag("tr", *(tag("th", name) for name in header)))
    body = tag("tbody", *(tag("tr", *map(cell, row)) for row in rows))
    return tag("div", tag("table", head, body), class_="scroll")


def style_sheet() -> Markup:
    return tag(
        "style", Markup(resources.files("knapcheck._pages").joinpath("page.css").read_text())
    )


def page(title: str, *body: Markup) -> str:
    lines = [
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        tag("title", title),
        style_sheet(),
        tag("h1", title),
        *body,
    ]
    return "\n".join(lines) + "\n</html>\n"
