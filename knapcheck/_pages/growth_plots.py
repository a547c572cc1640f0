"""The log-log plots of `knapcheck growth`, as one SVG picture or in a page."""

import math
from collections.abc import Iterator, Sequence

from knapcheck._growth.curves import Curve
from knapcheck._growth.fit import Fit, Point
from knapcheck._pages.markup import Markup, page, style_sheet, table, tag

_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 400, 290, 52, 44, 48, 44
_COLUMNS = 2
_PAPERS_EXPONENTS = (2, 2.4, 3)
_OTHER_EXPONENTS = (1, 2, 3)
_GUIDE_SPAN = 8  # a guide runs back from the last point to a size that many times smaller


def _panel(
    title: str, x_name: str, points: Sequence[Point], fit: Fit | None, guides: Sequence[float]
) -> Iterator[Markup]:
    """Draw the points, hollow where they are not in the fit, and a dashed line for each guide."""
    (first, _), (last, top) = points[0], points[-1]
    start = max(first, last / _GUIDE_SPAN)
    feet = {exponent: top * (start / last) ** exponent for exponent in guides}
    amounts = [*(amount for _, amount in points), *feet.values()]
    x_low, x_high = math.floor(math.log2(first) - 0.6), math.ceil(math.log2(last))
    y_low, y_high = math.floor(math.log10(min(amounts))), math.floor(math.log10(max(amounts))) + 1

    def x_of(size: float) -> float:
        share = (math.log2(size) - x_low) / (x_high - x_low)
        return round(_LEFT + share * (_WIDTH - _LEFT - _RIGHT), 1)

    def y_of(amount: float) -> float:
        share = (math.log10(amount) - y_low) / (y_high - y_low)
        return round(_HEIGHT - _BOTTOM - share * (_HEIGHT - _BOTTOM - _TOP), 1)

    slope = f"exponent {fit}" if fit else "too short to tell"
    yield tag("text", title, x=_LEFT, y=16, font_weight="bold")
    yield tag("text", f"{slope}; dashed: {', '.join(f'{g:g}' for g in guides)}", x=_LEFT, y=33)
    yield tag("text", x_name, x=_WIDTH // 2, y=_HEIGHT - 10, text_anchor="middle")
    for power in range(y_low, y_high + 1, 1 + (y_high - y_low) // 7):
        y, label = y_of(10**power), f"{10**power:g}" if abs(power) < 4 else f"1e{power}"
        yield tag("path", d=f"M{_LEFT} {y}H{_WIDTH - _RIGHT}", class_="rule")
        yield tag("text", label, x=_LEFT - 6, y=y + 4, text_anchor="end")
    for power in range(x_low, x_high + 1, 1 + (x_high - x_low) // 6):
        label = f"{1 << power:,}" if power < 17 else f"2^{power}"
        yield tag("text", label, x=x_of(1 << power), y=_HEIGHT - 28, text_anchor="middle")
    for exponent, foot in feet.items():
        ends = f"{x_of(start)},{y_of(foot)} {x_of(last)},{y_of(top)}"
        yield tag("polyline", points=ends, class_="second")
        if len(feet) > 1:
            yield tag(
                "text", f"{exponent:g}", x=x_of(start) - 8, y=y_of(foot) + 4, text_anchor="end"
            )
    for size, amount in points:
        style = "first" if fit and size >= fit.smallest else "first hollow"
        yield tag("circle", cx=x_of(size), cy=y_of(amount), r=3, class_=style)


def picture(curves: Sequence[Curve]) -> Markup:
    """Return a picture that stands alone, with panels for each curve's times and cells."""
    panels = []
    for curve in curves:
        usual = _PAPERS_EXPONENTS if curve.series.is_the_papers else _OTHER_EXPONENTS
        guides, x_name = (curve.stated,) if curve.stated else usual, curve.series.grow
        for unit, points, fit in (
            ("CPU seconds", curve.times, curve.time_fit),
            ("cells", curve.cells, curve.cell_fit),
        ):
            if points:
                panels.append(_panel(f"{curve.name[-32:]}: {unit}", x_name, points, fit, guides))
    placed = [
        tag("g", *shapes, transform=f"translate({k % _COLUMNS * _WIDTH} {k // _COLUMNS * _HEIGHT})")
        for k, shapes in enumerate(
            panels or [iter([tag("text", "Nothing took long enough to time.", y=20)])]
        )
    ]
    width, height = _WIDTH * min(_COLUMNS, len(placed)), _HEIGHT * -(-len(placed) // _COLUMNS)
    return tag(
        "svg",
        style_sheet(),
        tag("rect", width=width, height=height, fill="var(--paper)"),
        *placed,
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width} {height}",
        width=width,
        font_family="system-ui, sans-serif",
        role="img",
        aria_label=f"Log-log plots of growth on {curves[0].series}",
    )


def growth_page(
    curves: Sequence[Curve],
    header: Sequence[str],
    rows: Sequence[Sequence[str]],
    notes: Sequence[str],
) -> str:
    body = tag("p", curves[0].series), table(header, rows), *(tag("p", note) for note in notes)
    return page("Growth", *body, tag("figure", picture(curves)))
