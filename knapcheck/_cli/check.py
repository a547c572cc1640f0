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
from knapcheck._formats.model import Instance, copies, in_units
from reference._certificate.cases import Limits
from reference._certificate.checker import MEMORY, SECONDS, CertificateCheck, follow
from reference._certificate.format import Parsed
from reference._errors import InputError
from reference._types import Terms

Checker = Callable[[Parsed, float, int], CertificateCheck]
_NAMES = {
    "python": "reference's, in Python; --coq runs the one that is proved",
    "coq": "the one that Coq proves sound, extracted to OCaml",
}


@contextlib.contextmanager
def _checker(coq: bool) -> Iterator[Checker]:
    if not coq:
        yield lambda parsed, seconds, memory: follow(parsed, Limits(seconds, memory))
        return
    from proofs_check._coq.extraction.program import Missing, proved_checker

    try:
        with proved_checker() as run:
            yield run
    except Missing as why:
        raise InputError(f"--coq: {why}") from None


def _difference(parsed: Parsed, instance: Instance, terms: Terms | None) -> str | None:
    claim = parsed.claim
    if (instance.profits is None) == (claim.question in ("knapsack", "cover")):
        return "one of them is a subset sum, and the other is not"
    if len(instance.weights) != len(claim.weights):
        return f"it has {len(claim.weights):,} items, and the file {len(instance.weights):,}"
    if parsed.decimals != (instance.weight_decimals, instance.profit_decimals):
        return "their numbers have different decimal places"
    for name, ours, theirs in (
        ("weight", claim.weights, instance.weights),
        ("profit", claim.profits, instance.profits or claim.profits),
        ("count", claim.copies, tuple(copies(instance))),
    ):
        if ours != theirs:
            i = next(i for i, a in enumerate(ours) if a != theirs[i])
            return f"they differ in the {name} of item {i + 1}"
    if terms not in (None, claim.terms):
        return "they differ in --within, --min-items or --max-items"
    return None if claim.capacity == instance.capacity else "they differ in the capacity or target"


def _mismatch(
    parsed: Parsed,
    file: str,
    read: Callable[..., list[Instance]],
    asked: set[str],
    terms_of: Callable[[Instance, bool], Terms | None],
) -> str | None:
    """A file with no capacity, target or demand of its own is read with the certificate's, and
    then the certificate may set the terms too."""
    option = {"knapsack": "capacity", "cover": "demand"}.get(parsed.claim.question, "target")
    if asked and ("demand" in asked) != (option == "demand"):
        return f"rejected: it is not about {file}: one of them is a cover, and the other is not"
    own = {option: f"{in_units(parsed.claim.capacity, parsed.decimals[0]):f}"}
    own_question = True
    try:
        instances = read(**own) if option == "demand" and not asked else read()
    except InputError:
        if asked:
            raise
        instances, own_question = read(**own), False
    differences = [
        _difference(parsed, instance, terms_of(instance, own_question)) for instance in instances
    ]
    if all(differences):
        return f"rejected: it is not about {file}" + f": {differences[0]}" * (len(instances) == 1)
    return None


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
    layout: common.LayoutOption = None,
    zero_one: common.ZeroOne = False,
    unlimited: common.Unlimited = False,
) -> None:
    """Check a certificate that `solve --certificate` wrote. Exit 1 if it is rejected.

    Example: knapcheck check proof.json --against items.csv --coq
    """
    from importlib import resources

    from knapcheck._answers.reasons import claim_of, reason_of
    from knapcheck._formats import certificates

    if schema:
        sys.stdout.write(
            resources.files("knapcheck._formats").joinpath("certificate.schema.json").read_text()
        )
        return
    if file is None:
        raise InputError("give a certificate's file, or --schema")
    common.check_seconds(time_limit, "--time-limit")
    memory = common.size_in_bytes(memory_limit)
    sizes = {"capacity": capacity, "target": target, "demand": at_least}
    asked = {option for option, text in sizes.items() if text is not None}
    how = (format, decimal_mark, encoding, column, layout, zero_one, unlimited, sheet, negative)
    flags = (within, min_items, max_items)
    has_terms = flags != (None, None, None)
    if against is None and (asked or any(how) or has_terms):
        raise InputError("the options for reading a file need --against FILE")
    read = functools.cache(
        functools.partial(
            common.read_file,
            against or "",
            format,
            capacity=capacity,
            target=target,
            decimal_mark=decimal_mark,
            encoding=encoding,
            column=column,
            layout=layout,
            zero_one=zero_one,
            unlimited=unlimited,
            demand=at_least,
            sheet=sheet,
            negative=negative,
        )
    )

    def terms_of(instance: Instance, own_question: bool) -> Terms | None:
        return (
            common.terms_for(instance, *flags, decimal_mark) if own_question or has_terms else None
        )

    given, name = certificates.read(file), "coq" if coq else "python"
    with _checker(coq) as run:
        verdicts = [
            CertificateCheck(False, other)
            if against and (other := _mismatch(parsed, against, read, asked, terms_of))
            else run(parsed, time_limit, memory)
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
