"""What a contest-style program prints, described by the words of `--prints`."""

import re
from collections import Counter

from knapcheck._oracle.support import Problem, as_knapsack
from knapcheck._oracle.verdicts import Answer, NoAnswer, read_answer
from reference._errors import InputError
from reference._ground_truth import dot
from reference._types import Knapsack

_SINGLE = ("value", "size", "_")
_LISTS = ("indices", "numbers", "counts", "weights")
_NUMBER = re.compile(r"(?<![\w.])[-+]?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
_BARE = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}
_NO = re.compile(r"\b(?:no|not|none|false|impossible|infeasible|cannot)\b|n't\b", re.IGNORECASE)
_YES = re.compile(r"\b(?:yes|true|possible|feasible|found|exists?)\b", re.IGNORECASE)


def _malformed(why: str, output: str) -> NoAnswer:
    return NoAnswer("malformed-output", f"{why}: it printed {output.strip()[:200]!r}")


def first_word(output: str, problem: Problem) -> Answer:
    """Without `--prints`, the output begins with the answer."""
    word = output.split(maxsplit=1)[0]
    try:
        return read_answer(
            word if isinstance(problem, Knapsack) else _BARE.get(word.lower(), word), problem
        )
    except NoAnswer:
        wanted = "a whole number" if isinstance(problem, Knapsack) else "yes or no"
        raise _malformed(f"the output must begin with {wanted}", output) from None


class Prints:
    """Text between the numbers is skipped, and `...` skips any numbers at the start."""

    def __init__(self, description: str) -> None:
        self.description, words = description, description.split()
        self.from_the_end = words[:1] == ["..."]
        self.words = words[self.from_the_end :]
        for word in set(self.words) - {*_SINGLE, *_LISTS}:
            raise InputError(
                f"--prints: unknown word {word!r}; use {', '.join(_SINGLE + _LISTS)}, or ... first"
            )
        lists = [word for word in self.words if word in _LISTS]
        if len(lists) + self.from_the_end > 1 or not (lists or "value" in self.words):
            raise InputError(
                "--prints: name the value, one list of items, or both; ... takes no list"
            )
        self.listing = lists[0] if lists else None

    def _parted(self, words: list[str], output: str) -> tuple[dict[str, str], list[str]]:
        """The single numbers by their words, and the list."""
        numbers, singles = _NUMBER.findall(output), [word for word in words if word in _SINGLE]
        if len(numbers) < len(singles):
            raise _malformed(f"too few numbers for --prints '{self.description}'", output)
        before = (
            words.index(self.listing) if self.listing else 0 if self.from_the_end else len(singles)
        )
        stop = len(numbers) - (len(singles) - before)
        return dict(zip(singles, numbers[:before] + numbers[stop:], strict=True)), numbers[
            before:stop
        ]

    def _counts(self, listed: list[str], given: Knapsack, output: str) -> list[int]:
        if not all(re.fullmatch("[0-9]{1,4000}", entry) for entry in listed):
            raise _malformed(f"the {self.listing} must be natural numbers", output)
        entries, n = list(map(int, listed)), len(given.weights)
        if self.listing == "counts":
            return entries
        if self.listing == "weights":  # of equal weights, the most profitable are meant
            left, x = Counter(entries), [0] * n
            for i in sorted(range(n), key=lambda i: -given.profits[i]):
                x[i] = min(left[given.weights[i]], given.counts[i])
                left[given.weights[i]] -= x[i]
            places = Counter(dict(enumerate(x))) + Counter({-1: left.total()})
        else:
            places = Counter(k - (self.listing == "numbers") for k in entries)
        if not places.keys() <= set(range(n)):
            raise _malformed(f"its {self.listing} are not those of the items", output)
        return [places[i] for i in range(n)]

    def read(self, output: str, problem: Problem) -> Answer:
        given, words, claim = as_knapsack(problem), self.words, None
        if not isinstance(problem, Knapsack):
            said = [line for line in output.splitlines() if _NO.search(line) or _YES.search(line)]
            if (said and _NO.search(said[-1])) or output.split() == ["-1"]:
                return Answer(False, None)
            if said:
                words, claim = [word for word in words if word != "value"], True
        singles, listed = self._parted(words, output)
        counts = self._counts(listed, given, output) if self.listing else None
        if "value" in singles:
            value: object = (
                singles["value"]
                if isinstance(problem, Knapsack)
                else _BARE.get(singles["value"], singles["value"])
            )
        elif isinstance(problem, Knapsack):
            value = (
                dot(given.profits, counts) if counts and len(counts) == len(given.profits) else 0
            )
        else:
            value = claim or bool(listed) or given.capacity == 0
        answer = read_answer((value, counts), problem)
        if answer.counts is not None and singles.get("size") not in (
            None,
            str(len(listed)),
            str(sum(answer.counts)),
        ):
            raise _malformed("its size is not the length of its list", output)
        return answer
