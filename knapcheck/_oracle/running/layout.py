"""Plain text for contest-style programs, described as lines of words separated by slashes."""

from knapcheck._oracle.support import Kind, Problem, as_knapsack
from reference._errors import InputError

NAMED = {
    "pisinger": "n capacity / profit weight",
    "kplib": "n / capacity / profit weight",
    "jooken": "n / id profit weight / capacity",
}
_ONCE = ("n", "capacity", "target", "weights", "profits", "counts")
_PER_ITEM = ("id", "weight", "profit", "count")


class Layout:
    """A line with `weight`, `profit` or `count` repeats for each item; `weights` is all on a
    line."""

    def __init__(self, description: str, kind: Kind) -> None:
        self.lines = [line.split() for line in NAMED.get(description, description).split("/")]
        words = {
            word.removesuffix("s").replace("target", "capacity")
            for line in self.lines
            for word in line
        }
        for word in (word for line in self.lines for word in line):
            if word not in _ONCE + _PER_ITEM:
                raise InputError(
                    f"--text: unknown word {word!r}; use {', '.join(_ONCE + _PER_ITEM)}, or one "
                    f"of {', '.join(NAMED)}"
                )
        for needed in ("weight", "capacity", "profit")[: 3 if kind == "knapsack" else 2]:
            if needed not in words:
                raise InputError(
                    f"--text: the layout has no {needed}; an example: 'n capacity / weight profit'"
                )
        self.has_counts = "count" in words

    def render(self, problem: Problem) -> str:
        given = as_knapsack(problem)
        n = len(given.weights)
        columns = {
            "id": range(n),
            "weight": given.weights,
            "profit": given.profits,
            "count": given.counts,
        }
        once = {"n": str(n), "capacity": str(given.capacity), "target": str(given.capacity)}
        once |= {f"{name}s": " ".join(map(str, column)) for name, column in columns.items()}
        return "".join(
            " ".join(once[word] if word in once else str(columns[word][i]) for word in line) + "\n"
            for line in self.lines
            for i in range(n if columns.keys() & line else 1)
        )
