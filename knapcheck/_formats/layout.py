"""Plain text as contests have it, described as lines of words separated by slashes."""

from collections.abc import Sequence

from knapcheck._formats.model import in_units
from reference._errors import InputError
from reference._types import Knapsack

NAMED = {
    "pisinger": "n capacity / profit weight",
    "kplib": "n / capacity / profit weight",
    "jooken": "n / id profit weight / capacity",
}
SCALARS = ("cases", "n", "capacity", "target")
COLUMNS = ("weights", "profits", "counts")
PER_ITEM = ("id", "weight", "profit", "count")


class Layout:
    """A line with a word of `PER_ITEM` repeats for each item; one of `COLUMNS` is all on a line."""

    def __init__(self, description: str, flag: str, needs: tuple[str, ...]) -> None:
        self.lines = [line.split() for line in NAMED.get(description, description).split("/")]
        self.words = [word for line in self.lines for word in line]
        known = SCALARS + COLUMNS + PER_ITEM
        for word in self.words:
            if word not in known:
                raise InputError(
                    f"{flag}: unknown word {word!r}; use {', '.join(known)}, or one of "
                    f"{', '.join(NAMED)}"
                )
        self.roles = [word.removesuffix("s").replace("target", "capacity") for word in self.words]
        if "cases" in self.words and (self.lines[0] != ["cases"] or "n" not in self.words):
            raise InputError(
                f"{flag}: 'cases' is a first line of its own, and each case needs an n"
            )
        for needed in needs:
            if needed not in self.roles:
                raise InputError(
                    f"{flag}: the layout has no {needed}; an example: 'n capacity / weight profit'"
                )

    def __str__(self) -> str:
        return " / ".join(" ".join(line) for line in self.lines)

    def render(self, given: Knapsack, weight_decimals: int = 0, profit_decimals: int = 0) -> str:
        def numerals(scaled: Sequence[int], decimals: int) -> Sequence[object]:
            return [f"{in_units(x, decimals):f}" for x in scaled] if decimals else scaled

        n, (capacity,) = len(given.weights), numerals([given.capacity], weight_decimals)
        columns: dict[str, Sequence[object]] = {
            "id": range(n),
            "weight": numerals(given.weights, weight_decimals),
            "profit": numerals(given.profits, profit_decimals),
            "count": given.counts,
        }
        once = {
            "cases": "1",
            "n": str(n),
            "capacity": str(capacity),
            "target": str(capacity),
        }
        once |= {f"{name}s": " ".join(map(str, column)) for name, column in columns.items()}
        return "".join(
            " ".join(once[word] if word in once else str(columns[word][i]) for word in line) + "\n"
            for line in self.lines
            for i in range(n if columns.keys() & line else 1)
        )
