"""`knapcheck check`."""

import contextlib
import functools
import sys
from collections.abc import Callable, Iterator
from typing import Annotated

import typer

from knapcheck._cli import common
from knapcheck._cli.common import Exit
from knapcheck._cli.terminal import print_json, say
from knapcheck._formats.model import Instance, in_units, question_of
from reference._certificate.cases import Limits
from reference._certificate.checker import MEMORY, SECONDS, CertificateCheck, follow
from reference._certificate.format import Parsed
from reference._errors import InputError
from reference._printing import one_line
from reference._question import KEYWORDS

Checker = Callable[[Parsed, float, int], CertificateCheck]
Reader = Callable[..., list[Instance]]  # of one file; it takes keywords of `formats.read`
_NAMES = {
    "python": "reference's, in Python; --coq runs the one that is proved",
    "coq": "the one that Coq proves sound, extracted to OCaml",
}


@contextlib.contextmanager
def _checker(coq: bool) -> Iterator[Checker]:
    if not coq:
        yield lambda parsed, seconds, memory: follow(parsed, Limits(seconds, memory))
        return
    from knapcheck._cli.termination import unwinding_on_termination
    from proofs_check._coq.extraction.program import Missing, proved_checker

    try:
        with unwinding_on_termination(), proved_checker() as run:
            yield run
    except Missing as why:
        raise InputError(f"--coq: {why}") from None


def _difference(parsed: Parsed, instance: Instance) -> str | None:
    """Say how a certificate fails to answer what an instance asks, or return None."""
    ours, theirs = parsed.claim.question, question_of(instance)
    is_yes = parsed.claim.counts is not None
    decimals = instance.weight_decimals, instance.profit_decimals
    if ours.kind == theirs.kind and parsed.decimals != decimals:
        return "their numbers have different decimal places"
    if theirs.fewest and is_yes and not ours.fewest:
        return "it does not show that the copies are the fewest"
    if theirs.nearest and not is_yes and not ours.nearest:
        return "it does not show the nearest sums"
    return ours.difference(theirs)


def _with_its_question(parsed: Parsed, read: Reader, has_terms: bool) -> list[Instance]:
    """Read a file that asks nothing itself with the certificate's question.

    A file of bare items often cannot be read at all without one. So any error leads to a second
    reading, and stands if that shows the file to have a question of its own.
    """
    question, decimals = parsed.claim.question, parsed.decimals[0]
    try:
        return read()
    except InputError as error:
        tolerance, least, most = question.terms
        amount, within = (f"{in_units(x, decimals):f}" for x in (question.amount, tolerance))
        asked: dict[str, object] = {KEYWORDS[question.kind].amount: amount}
        if not has_terms:
            asked |= {"tolerance": within, "min_items": least, "max_items": most}
        instances = read(**asked)
        if any(instance._asks_its_own for instance in instances):
            raise error from None
        return instances


def _mismatch(parsed: Parsed, file: str, instances: list[Instance]) -> CertificateCheck | None:
    differences = [_difference(parsed, instance) for instance in instances]
    if not all(differences):
        return None
    why = f": {differences[0]}" * (len(instances) == 1)
    return CertificateCheck(False, f"rejected: {one_line(file)} asks another question{why}")


def check(
    file: Annotated[
        str | None,
        typer.Argument(metavar="CERT.json", help="The certificate, or - for standard input."),
    ] = None,
    against: Annotated[
        str | None, typer.Option(metavar="FILE", help="It must be about this file's instance.")
    ] = None,
    coq: Annotated[
        bool, typer.Option("--coq", help="Run the checker that Coq proves sound.")
    ] = False,
    time_limit: Annotated[
        float, typer.Option(metavar="SECONDS", help="For each certificate. Exit 3 if reached.")
    ] = SECONDS,
    memory_limit: Annotated[
        str, typer.Option(metavar="SIZE", help="Exit 3 if reached.")
    ] = f"{MEMORY >> 30}G",
    schema: Annotated[
        bool, typer.Option("--schema", help="Print the format's JSON Schema instead.")
    ] = False,
    as_json: common.Json = False,
    capacity: common.Capacity = None,
    target: common.Target = None,
    at_least: common.Demand = None,
    within: common.Within = None,
    min_items: common.MinItems = None,
    max_items: common.MaxItems = None,
    format: common.FormatOption = None,
    decimal_mark: common.Mark = None,
    encoding: common.Encoding = None,
    column: common.Columns = None,
    negative: common.Negative = None,
    sheet: common.Sheet = None,
    hidden_rows: common.Hidden = None,
    layout: common.LayoutOption = None,
    zero_one: common.ZeroOne = False,
    unlimited: common.Unlimited = False,
) -> None:
    """Check a certificate that `solve --certificate` wrote. Exit 1 if it is rejected.

    Example: knapcheck check proof.json --against items.csv --coq
    """
    from importlib import resources

    from knapcheck._answers.reasons import claim_of, reason_of
    from knapcheck._formats import certificates, reader

    if schema:
        sys.stdout.write(
            resources.files("knapcheck._formats").joinpath("certificate.schema.json").read_text()
        )
        return
    if file is None:
        raise InputError("give a certificate's file, or --schema")
    common.check_seconds(time_limit, "--time-limit")
    memory = common.size_in_bytes(memory_limit)
    amounts, terms = (capacity, target, at_least), (within, min_items, max_items)
    has_amount, has_terms = (any(x is not None for x in flags) for flags in (amounts, terms))
    how = (format, decimal_mark, encoding, column, layout, zero_one, unlimited, sheet, negative)
    if against is None and (has_amount or has_terms or hidden_rows or any(how)):
        raise InputError("the options for reading a file need --against FILE")
    common.check_input(against, "--against")

    def mismatch(parsed: Parsed) -> CertificateCheck | None:
        if against is None:
            return None
        instances = read() if has_amount else _with_its_question(parsed, read, has_terms)
        return _mismatch(parsed, against, instances)

    with_flags: Reader = functools.partial(
        reader.read,
        against or "",
        capacity=capacity,
        target=target,
        demand=at_least,
        tolerance=within,
        min_items=min_items,
        max_items=max_items,
        zero_one=zero_one,
        unlimited=unlimited,
        format=format,
        decimal_mark=decimal_mark,
        encoding=encoding,
        columns=common.columns_named(column),
        layout=layout,
        sheet=sheet,
        hidden_rows=hidden_rows,
        negative=negative or (),
    )
    read = functools.cache(lambda **question: common.noted(with_flags(**question)))
    given, name = certificates.read(file), "coq" if coq else "python"
    with _checker(coq) as run:
        verdicts = [
            run(parsed, time_limit, memory) if (other := mismatch(parsed)) is None else other
            for parsed in given
        ]
    reports = [
        vars(verdict)
        | {
            "checker": name,
            "claim": claim_of(parsed),
            "reason": reason_of(parsed) if verdict else None,
        }
        for parsed, verdict in zip(given, verdicts, strict=True)
    ]
    if as_json:
        print_json(reports[0] if len(reports) == 1 else reports)
    else:
        for report in reports:
            say(f"accepted: {report['claim']}" if report["accepted"] else f"{report['detail']}")
            if report["reason"]:
                say(f"why      {report['reason']}")
        say(f"checker  {_NAMES[name]}")
    if any(not (verdict or verdict.limit) for verdict in verdicts):
        raise typer.Exit(Exit.CHECK_FAILED)
    if not all(verdicts):
        raise typer.Exit(Exit.LIMIT)
