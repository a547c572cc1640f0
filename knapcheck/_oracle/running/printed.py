"""What a solver prints or returns, described by the words of `--prints`."""

import re
from typing import NamedTuple

from knapcheck._oracle.verdicts import NoAnswer, listed, malformed
from reference._errors import InputError

_SINGLE = ("value", "size", "_")
LISTINGS = ("indices", "numbers", "counts", "weights", "profits", "items")
_NUMBER = re.compile(r"(?<![\w.])[-+]?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
_WITH_A_LIST = (
    "value {}",
    "value size {}",
    "value _ {}",
    "value _ size {}",
    "{} value",
    "size {} value",
    "{} value _",
    "{} _ value",
    "_ value {}",
    "value {} _",
)
# The usual ways to give one solution. Those that confirm the most come first.
READINGS = (
    *(words.format(listing) for words in _WITH_A_LIST for listing in LISTINGS),
    *("value", "... value", "_ value", "... value _"),
    *(words.format(listing) for words in ("size {}", "{}") for listing in LISTINGS),
)


class Printed(str):
    """The output of a contest-style program, as against a reply in JSON values."""

    last_words = ""  # from standard error, if nothing else was printed

    def first_word(self) -> str:
        if not self.strip():
            raise NoAnswer("malformed-output", f"the program printed nothing{self.last_words}")
        return self.split(maxsplit=1)[0]

    def numbers(self) -> list[object]:
        return _NUMBER.findall(self)

    def refused(self, why: str) -> NoAnswer:
        return NoAnswer("malformed-output", f"{why}: it printed {self.strip()[:200]!r}")


class Parts(NamedTuple):
    singles: dict[str, object]  # by their words
    entries: list[object]  # of the list


class Prints:
    """Text between the numbers is skipped, and `...` skips any numbers at the start."""

    def __init__(self, description: str) -> None:
        self.description, words = description, description.split()
        self.from_the_end = words[:1] == ["..."]
        self.words = words[self.from_the_end :]
        for word in set(self.words) - {*_SINGLE, *LISTINGS}:
            raise InputError(
                f"--prints: unknown word {word!r}; use {', '.join(_SINGLE + LISTINGS)}, "
                "or ... first"
            )
        lists = [word for word in self.words if word in LISTINGS]
        if len(lists) + self.from_the_end > 1 or not (lists or "value" in self.words):
            raise InputError(
                "--prints: name the value, one list of items, or both; ... takes no list"
            )
        self.listing = lists[0] if lists else None

    def parts(self, reply: object, in_words: bool = False) -> Parts:
        """Tell a reply's parts apart. With `in_words`, the value was not printed as a number."""
        if isinstance(reply, Printed):
            return self._of_text(reply, [w for w in self.words if w != "value" or not in_words])
        values = list(reply.values()) if isinstance(reply, dict) else reply
        if len(self.words) == 1 and not (self.from_the_end or isinstance(reply, dict)):
            values = [reply]
        if self.from_the_end and isinstance(values, list):
            values = values[-len(self.words) :]
        if not isinstance(values, list) or len(values) != len(self.words):
            raise malformed(f"the answer must have the parts '{self.description}'", reply)
        singles = dict(zip(self.words, values, strict=True))
        entries = singles.pop(self.listing or "", None)
        return Parts(singles, [] if entries is None else listed(entries, f"the {self.listing}"))

    def _of_text(self, output: Printed, words: list[str]) -> Parts:
        numbers, singles = output.numbers(), [word for word in words if word in _SINGLE]
        if len(numbers) < len(singles):
            raise output.refused(f"too few numbers for --prints '{self.description}'")
        before = (
            words.index(self.listing) if self.listing else 0 if self.from_the_end else len(singles)
        )
        stop = len(numbers) - (len(singles) - before)
        entries = numbers[before:stop]
        if self.listing == "items":
            entries = [entries[k : k + 2] for k in range(0, len(entries), 2)]
        return Parts(dict(zip(singles, numbers[:before] + numbers[stop:], strict=True)), entries)
