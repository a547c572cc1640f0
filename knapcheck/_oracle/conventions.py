"""A solver may be right, and only read or answer otherwise than it was said to."""

import contextlib
import itertools
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from knapcheck._formats.layout import BRACKETS, PER_ITEM, SCALARS, Layout
from knapcheck._oracle.problem import Problem
from knapcheck._oracle.running.printed import Prints
from knapcheck._oracle.running.solvers import Solver, TextProgram
from knapcheck._oracle.verdicts import Expected, NoAnswer
from reference._errors import InputError

_ENOUGH_CASES = 12


class Convention(NamedTuple):
    cause: str
    only_output: bool  # it reads the instance as it was sent


def _renamed(layout: Layout, once: Sequence[str], each: Sequence[str]) -> str:
    """The same lines, with their single numbers and their columns in these orders."""
    scalars, columns = iter(once), iter(each)

    def renamed(word: str) -> str:
        if word in ("cases", *BRACKETS):
            return word
        if word in SCALARS:
            return next(scalars)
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


def _names_items(reading: str | None) -> bool:
    return bool(reading and Prints(reading).listing)


def _right_readings(solver: Solver, cases: Sequence[Problem], seconds: float) -> list[str | None]:
    """Return the words for --prints under which the solver answers all the cases rightly."""
    support = cases[0].support
    readings = [support.prints, *cases[0].readings]
    for problem in cases:
        if not readings or not (right := problem.solved(None)):
            break
        if isinstance(reply := solver.reply(problem, seconds), NoAnswer):
            return []
        parts = list(reply.values()) if isinstance(reply, dict) else reply
        has_list = isinstance(parts, list) and any(isinstance(part, list) for part in parts)
        readings = [
            words
            for words in readings
            # A reading that skips the list of items would excuse a wrong one.
            if words == support.prints
            or _names_items(words)
            or not (has_list or _names_items(support.prints))
            if replace(problem, support=replace(support, prints=words)).judged(
                Expected(right, None), reply
            )
        ]
    return readings


def other_convention(solver: Solver, cases: Sequence[Problem]) -> Convention | None:
    """Find flags under which the solver answers all these cases rightly, if its own do not."""
    if len(set(cases)) < _ENOUGH_CASES:
        return None
    variants = {"": solver}
    if isinstance(solver, TextProgram):
        variants |= {
            f"--text '{layout}'": replace(solver, layout=layout)
            for layout in _other_layouts(solver.layout)
            if str(layout) != str(solver.layout)
        }
    # Misread input may hang a program, which gets only a few times as long as it first took.
    start = time.monotonic()
    solver.reply(cases[0])
    took = time.monotonic() - start
    for text_flag, variant in variants.items():
        if not (right := _right_readings(variant, cases, 1 + 3 * took * (took < solver.timeout))):
            continue
        signs = {text_flag: "the columns or numbers look swapped"} if text_flag else {}
        if right[0] != cases[0].support.prints:
            signs[f"--prints '{right[0]}'"] = (
                "this looks like a list of items"
                if _names_items(right[0])
                else "a label, a prompt or another number comes with the answer"
            )
        seen = ", and ".join(signs.values())
        cause = f"{seen}: with {' '.join(signs)}, {len(cases)} small cases pass"
        return Convention(cause, not text_flag) if signs else None
    return None
