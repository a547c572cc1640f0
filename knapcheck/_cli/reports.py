"""The outcome of `judge`: as text, as JSON, and as the files of a failure."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from knapcheck._cli.terminal import say, warn
from knapcheck._formats.exact_json import to_json
from knapcheck._oracle.failure import CONFIRMERS, Failure, brief
from knapcheck._oracle.replay import TEXT_SUFFIXES, LeftOut
from knapcheck._oracle.session import Report
from proofs_check._files import write_whole
from reference._errors import InputError

_NOTABLE_SECONDS = 1.0  # to wait for one case
_SHOWN_LEFT_OUT = 10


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


def _saved(failure: Failure, path: Path, replace: bool) -> Files:
    if failure.text is not None and path.suffix.lower() in TEXT_SUFFIXES:
        return Files(file := _written(failure.text, path, replace), file)
    file = _written(to_json(failure.trial.problem.arguments()) + "\n", path, replace)
    if failure.text is None or file is None or not Path(file).is_file():
        return Files(file)
    return Files(file, _written(failure.text, Path(file).with_suffix(".txt"), False))


def saved(failures: Sequence[Failure], path: Path | None, is_wanted: bool) -> list[Files]:
    """Write the first failure at `path`, and the others beside it under new names."""
    target = path or Path("knapcheck-failure.json")
    return [
        _saved(failure, target, path is not None and k == 0) if is_wanted else Files()
        for k, failure in enumerate(failures)
    ]


def _cases(count: int) -> str:
    return f"{count:,} case{'s' * (count != 1)}"


@dataclass(frozen=True)
class Outcome:
    report: Report
    files: Sequence[Files]  # of each failure
    left_out: Sequence[LeftOut]  # of a replayed file
    source: str  # of the expected answers
    zero_one: bool
    own_cases: bool

    @property
    def total(self) -> int:
        return self.report.total + len(self.left_out)

    def as_document(self) -> dict[str, object]:
        report, worst = self.report, self.report.worst
        verdicts = [failure.trial.judgement.verdict for failure in report.failures]
        failures = zip(report.failures, self.files, strict=True)
        return {
            "verdict": verdicts[0] if verdicts else "accepted" if report.cases else "not-judged",
            "cases": report.cases,
            "total": self.total,
            "failed": report.failed,
            **{f"confirmed_by_{name}": report.confirmed[name] for name in CONFIRMERS},
            "reached": report.reached,
            "too_large": report.spared,
            "over_budget": report.unasked,
            "left_out": [entry._asdict() for entry in self.left_out],
            "worst_ratio": worst
            and {
                "ratio": float(worst.share),
                "fraction": str(worst.share),
                "instance": worst.problem.arguments(),
                "climbed": report.climbed,
            },
            "failures": [failure.as_json() | files._asdict() for failure, files in failures],
        }

    def print(self) -> None:
        report = self.report
        if report.failures:
            self._print_failures()
        elif report.cases:
            self._print_pass()
        else:
            say("not judged: no case was answered")
            self._print_what_was_left()

    def _print_failures(self) -> None:
        report = self.report
        passed = report.cases + report.climbed - report.failed
        for failure, files in zip(report.failures, self.files, strict=True):
            say(str(failure))
            if files.file != files.text_file:
                say(f"  saved     {files.file} (for `judge --replay`)")
            if files.text_file:
                say(f"  saved     {files.text_file} (the text that was sent)")
        kinds = f", in {len(report.failures)} kind{'s' * (len(report.failures) > 1)}"
        say(f"{_cases(passed)} passed and {report.failed:,} failed{kinds * (report.failed > 1)}.")
        self._print_what_was_left()

    def _print_pass(self) -> None:
        report, by = self.report, self.report.confirmed
        judged = _cases(report.cases)
        if report.cases < self.total:
            judged = (
                f"{report.cases:,} of {self.total:,} cases ({100 * report.cases // self.total}%)"
            )
        left_out = f"; {len(self.left_out):,} left out" * bool(self.left_out)
        say(f"accepted: {judged}{', all 0-1' * self.zero_one}{left_out}")
        if worst := report.worst:
            say(
                f"The worst ratio is {worst.share} ({float(worst.share):.4f}), in those and "
                f"{report.climbed:,} steps of a climb: {brief(worst.problem.arguments())}"
            )
        shares = [
            f"{words} confirmed {by[name]:,}" for name, words in CONFIRMERS.items() if by[name]
        ]
        rest = [f"{by[None]:,} are not confirmed"] if by[None] else ["that is all of them"]
        say(f"Expected answers are from {self.source}; {'; '.join(shares + rest)}.")
        self._print_what_was_left()
        if not self.own_cases:
            say("How far each quantity was taken:")
            for quantity, size in sorted(report.reached.items()):
                shown = f"{size:,}" if size < 1 << 30 else f"2^{size.bit_length() - 1}"
                say(f"  {shown:>13}  {quantity}")

    def _print_what_was_left(self) -> None:
        report = self.report
        for case, reason in self.left_out[:_SHOWN_LEFT_OUT]:
            say(f"{case} is left out: {reason}.")
        if len(self.left_out) > _SHOWN_LEFT_OUT:
            say(f"So are {len(self.left_out) - _SHOWN_LEFT_OUT:,} more, which --json lists.")
        if report.spared:
            say(f"{report.spared:,} were too large for the solver's time or memory: not judged.")
        if report.unasked:
            say(f"{report.unasked:,} did not fit the budget: not judged.")
        if report.cut_short and (seconds := report.cut_short[1]) >= _NOTABLE_SECONDS:
            say(f"When it ended, {report.cut_short[0].id} had gone unanswered for {seconds:.0f} s.")
