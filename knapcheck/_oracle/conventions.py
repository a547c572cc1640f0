"""A contest-style program may be right, and only read or print otherwise than it was said to."""

import contextlib
import itertools
import random
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from knapcheck._formats.layout import PER_ITEM, SCALARS, Layout
from knapcheck._oracle.running.printed import Prints
from knapcheck._oracle.running.solvers import TextProgram
from knapcheck._oracle.support import Kind, Problem, Support, admits, least, shaped
from knapcheck._oracle.verdicts import Expected, NoAnswer, by_fast, judged
from reference._errors import InputError
from reference._types import Knapsack

_PLAIN_CASES = 24
_LARGEST_CAPACITY = 14  # a program may read it as the number of items, and try every subset
_LISTINGS = [
    f"{before} {listing} {after}".strip()
    for before, after in (
        ("value", ""),
        ("value size", ""),
        ("value _", ""),
        ("value _ size", ""),
        ("", "value"),
        ("size", "value"),
        ("", "value _"),
        ("size", ""),
        ("", ""),
    )
    for listing in ("indices", "numbers", "counts", "weights")
]
# Those that confirm the most come first.
_PRINTS = [
    *(words for words in _LISTINGS if "value" in words),
    *("value", "... value", "_ value", "... value _"),
    *(words for words in _LISTINGS if "value" not in words),
]


class Convention(NamedTuple):
    cause: str
    only_output: bool  # it reads the instance as it was sent


def plain_cases(kind: Kind, support: Support) -> list[Problem]:
    """Nothing in them is odd, and their columns differ enough to be told apart."""
    rng, found = random.Random(0), []
    for _ in range(20 * _PLAIN_CASES):
        n, heaviest = least(rng.randint(3, 6), support.max_items), least(7, support.max_weight)
        most = 1 if support.zero_one else least(3, support.max_count)
        items = [
            (
                rng.randint(1, heaviest),
                rng.randint(1, least(40, support.max_profit)),
                rng.randint(1, most),
            )
            for _ in range(n)
        ]
        weights = [w for w, _, _ in items]
        problem = shaped(
            Knapsack.of(
                rng.randint(max(weights), min(_LARGEST_CAPACITY, max(*weights, sum(weights) - 1))),
                *items,
            ),
            kind,
            support,
        )
        found += [problem] * admits(support, problem)
    return found[:_PLAIN_CASES]


def _renamed(layout: Layout, once: Sequence[str], each: Sequence[str]) -> str:
    """The same lines, with their single numbers and their columns in these orders."""
    scalars, columns = iter(once), iter(each)

    def renamed(word: str) -> str:
        if word in SCALARS:
            return word if word == "cases" else next(scalars)
        return next(columns) + "s" * (word not in PER_ITEM)

    return " / ".join(" ".join(map(renamed, line)) for line in layout.lines)


def _reshaped(layout: Layout, once: Sequence[str], each: Sequence[str]) -> Iterator[str]:
    """With the columns side by side or a line each, and perhaps one number after them."""
    start = "cases / " * ("cases" in layout.words)
    for columns in (" ".join(each), " / ".join(f"{word}s" for word in each)):
        yield f"{start}{' '.join(once)} / {columns}"
        if len(once) == 2:
            yield f"{start}{once[0]} / {columns} / {once[1]}"


def _other_layouts(layout: Layout) -> Iterator[Layout]:
    scalars = [word for word in layout.words if word in SCALARS and word != "cases"]
    columns = [word.removesuffix("s") for word in layout.words if word not in SCALARS]
    orders = list(itertools.product(*map(itertools.permutations, (scalars, columns))))
    texts = [_renamed(layout, *order) for order in orders]
    texts += [text for order in orders for text in _reshaped(layout, *order)]
    for text in texts:
        with contextlib.suppress(InputError):  # there is no word for a line of ids
            yield Layout(text, "--text", ())


def _right_readings(
    program: TextProgram, readings: list[Prints | None], cases: Sequence[Problem]
) -> list[Prints | None]:
    """Those under which the program answers all the cases rightly."""

    def is_right(reading: Prints | None, output: str, problem: Problem) -> bool:
        with contextlib.suppress(NoAnswer):
            if right := by_fast(problem):
                answer = replace(program, prints=reading).read(output, problem)
                return bool(judged(problem, Expected(right, None), answer))
        return False

    for problem in cases:
        try:
            output = program.output(problem, patience=1.0) if readings else ""
        except NoAnswer:
            return []
        readings = [reading for reading in readings if is_right(reading, output, problem)]
    return readings


def other_convention(program: TextProgram, cases: Sequence[Problem]) -> Convention | None:
    """Flags under which it answers all these cases rightly, if the given ones do not."""
    if len(set(cases)) < _PLAIN_CASES // 2:
        return None
    # A reading that skips the list of items would excuse a wrong one.
    listed = bool(program.prints and program.prints.listing)
    readings = [program.prints, *(p for p in map(Prints, _PRINTS) if p.listing or not listed)]
    layouts = {str(layout): layout for layout in (program.layout, *_other_layouts(program.layout))}
    # Misread input may hang a program, which gets only a few times as long as it first took.
    start = time.monotonic()
    with contextlib.suppress(NoAnswer):
        program.output(cases[0], patience=1.0)
    took = time.monotonic() - start
    hurried = replace(
        program, timeout=min(program.timeout, 1 + 3 * took * (took < program.timeout))
    )
    for layout in layouts.values():
        if not (right := _right_readings(replace(hurried, layout=layout), readings, cases)):
            continue
        signs, flags, prints = [], [], right[0]
        if str(layout) != str(program.layout):
            signs.append("the columns or numbers look swapped")
            flags.append(f"--text '{layout}'")
        if prints and prints is not program.prints:
            sign = (
                "this looks like a list of items"
                if prints.listing
                else "a label, a prompt or another number comes before the answer"
            )
            signs.append(sign)
            flags.append(f"--prints '{prints.description}'")
        cause = f"{', and '.join(signs)}: with {' '.join(flags)}, {len(cases)} small cases pass"
        return Convention(cause, str(layout) == str(program.layout)) if flags else None
    return None
