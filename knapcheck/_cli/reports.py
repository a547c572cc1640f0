"""The outcome of `judge`: as text, as JSON, and as the files of a failure."""

import itertools
import json
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from knapcheck._cli.terminal import say, warn
from proofs_check._files import write_whole
from reference._errors import InputError

if TYPE_CHECKING:
    from knapcheck._oracle.failure import Failure
    from knapcheck._oracle.session import Report

TEXT_SUFFIXES = (".txt", ".in")
_NOTABLE_SECONDS = 1.0  # to wait for one case


class Files(NamedTuple):
    file: str | None = None  # which `judge --replay` reads
    text_file: str | None = None  # what a contest-style program was sent


def _written(content: str, path: Path, replace: bool) -> str | None:
    """An earlier failure's file is kept. The verdict is printed even if nothing can be written."""
    names = (path.with_stem(path.stem + f"-{k}" * (k > 1)) for k in itertools.count(1))
    path = next(
        name
        for name in names
        if replace
        or not name.exists()
        or (name.is_file() and name.read_bytes() == content.encode())
    )
    try:
        write_whole(path, content)
    except InputError as error:
        warn(str(error))
        return None
    return str(path)


def saved(failure: "Failure", path: Path | None) -> Files:
    if failure.text is not None and path and path.suffix.lower() in TEXT_SUFFIXES:
        return Files(file := _written(failure.text, path, True), file)
    instance = json.dumps(failure.problem.arguments()) + "\n"
    file = _written(instance, path or Path("knapcheck-failure.json"), path is not None)
    if failure.text is None or file is None or not Path(file).is_file():
        return Files(file)
    return Files(file, _written(failure.text, Path(file).with_suffix(".txt"), False))


def as_document(report: "Report", files: Files) -> dict[str, object]:
    failure, passed = report.failure, "accepted" if report.cases else "not-judged"
    return {
        "verdict": failure.judgement.verdict if failure else passed,
        "cases": report.cases,
        "confirmed_by_reference": report.confirmed["reference"],
        "confirmed_by_certificate": report.confirmed["certificate"],
        "reached": report.reached,
        "too_large": report.spared,
        "over_budget": report.unasked,
        "failures": [failure.as_json() | files._asdict()] if failure else [],
    }


def _say_what_was_left(report: "Report") -> None:
    if report.spared:
        say(f"{report.spared:,} more were too large for the solver's time or memory: not judged.")
    if report.unasked:
        say(f"{report.unasked:,} more did not fit the budget: not judged.")
    if report.cut_short and (seconds := report.cut_short[1]) >= _NOTABLE_SECONDS:
        say(f"When it ended, {report.cut_short[0].id} had gone unanswered for {seconds:.0f} s.")


def print_report(report: "Report", files: Files, zero_one: bool, own_cases: bool) -> None:
    if report.failure:
        say(f"{report.failure}\n  passed    {report.cases - 1:,} cases before it")
        if files.file != files.text_file:
            say(f"  saved     {files.file} (for `solve` and `judge --replay`)")
        if files.text_file:
            say(f"  saved     {files.text_file} (the text that was sent)")
        return
    if not report.cases:
        say("not judged: no case was answered")
        _say_what_was_left(report)
        return
    say(f"accepted: {report.cases:,} cases" + ", all 0-1" * zero_one)
    by = report.confirmed
    rest = f"; {by[None]:,} are not confirmed" if by[None] else ", which is all of them"
    say(
        f"Expected answers are from fast. reference confirmed {by['reference']:,} and "
        f"certificates {by['certificate']:,}{rest}."
    )
    _say_what_was_left(report)
    if not own_cases:
        say("How far each quantity was taken:")
        for quantity, size in sorted(report.reached.items()):
            shown = f"{size:,}" if size < 1 << 30 else f"2^{size.bit_length() - 1}"
            say(f"  {shown:>13}  {quantity}")
