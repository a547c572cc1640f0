"""`knapcheck verify`."""

import json
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from knapcheck._cli import common
from knapcheck._cli.common import Exit
from knapcheck._cli.terminal import print_json, print_table, progress_bar, say, say_wrapped
from proofs_check._files import check_writable, write_whole
from proofs_check._verify.evidence import FAILURES
from reference._errors import InputError

if TYPE_CHECKING:
    from proofs_check._verify.audit import Audit, Finding


def verify(
    ids: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID]...",
            help="Statements to check, with all of their evidence shown. Default: all.",
        ),
    ] = None,
    as_printed: Annotated[
        bool,
        typer.Option("--as-printed", help="Count the paper's errors and gaps as failures."),
    ] = False,
    details: Annotated[
        bool, typer.Option("--details", help="Show every check and what it assumes.")
    ] = False,
    listing: Annotated[
        bool, typer.Option("--list", help="List the statements; check nothing.")
    ] = False,
    html: common.Html = None,
    smtlib: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Also write z3's obligations as SMT-LIB files."),
    ] = None,
    effort: common.Effort = "quick",
    seed: common.Seed = 0,
    jobs: common.Jobs = None,
    markdown: common.Markdown = False,
    as_json: common.Json = False,
) -> None:
    """Check the paper's statements and errata, and the fast solvers against the reference.

    Example: knapcheck verify claim-1 k-sum
    """
    check_writable(html)
    from proofs_check._verify.audit import audit, chosen

    statements = chosen(ids or ())
    if listing:
        entries = [{"id": s.id, "place": s.place, "text": s.text} for s in statements]
        if as_json:
            print_json({"statements": entries})
        else:
            rows = ([s.id, s.place or "ours", s.text] for s in statements)
            print_table(["id", "in the paper", "statement"], rows, markdown)
        return
    if smtlib:
        _write_obligations([statement.id for statement in statements], smtlib)
    with progress_bar() as progress:
        result = audit(statements, effort, seed, as_printed, jobs, progress)
        if html:
            from knapcheck._pages.audit_page import audit_page

            write_whole(html, audit_page(result, ids or (), jobs, progress))
    if as_json:
        print_json(result.as_json())
    else:
        _print_audit(result, details or bool(ids), markdown)
    verdicts = {finding.verdict for finding in result.findings}
    if result.failed:
        raise typer.Exit(Exit.CHECK_FAILED)
    if verdicts & {"unknown", "vacuous"}:
        raise typer.Exit(Exit.LIMIT)


def _write_obligations(ids: list[str], folder: Path) -> None:
    from proofs_check._proofs.prover import Theorem
    from proofs_check._verify.registry import PROOFS

    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"--smtlib {folder}: {error.strerror}") from None
    for proof in dict.fromkeys(proof for id in ids for proof in PROOFS.get(id, ())):
        if isinstance(proof, Theorem):
            write_whole(folder / proof.file_name, proof.smtlib())


def _print_finding(finding: "Finding") -> None:
    say_wrapped(f"{finding.statement.id}: {finding.verdict}\n  {finding.statement.text}")
    for item in finding.evidence:
        say_wrapped(f"  - {item.claim}")
        say_wrapped(
            f"      {item.verdict} by {item.engine}; {item.hypothesis_met:,} of {item.cases:,} "
            "cases met the hypothesis"
        )
        say_wrapped(f"      scope: {item.scope}")
        if item.assumes:
            say_wrapped(f"      assumes: {'; '.join(item.assumes)}")
        if item.counterexample is not None:
            say_wrapped(f"      counterexample: {json.dumps(item.counterexample)}")
        if item.failure:
            say_wrapped(f"      {item.failure}")
    say()


def _print_audit(result: "Audit", details: bool, markdown: bool) -> None:
    from knapcheck._pages import audit_tables as tables

    for line in tables.headline(result):
        say("- " * markdown + line)
    say()
    for finding in result.findings:
        if (details or (finding.verdict in FAILURES and not result.as_printed)) and not markdown:
            _print_finding(finding)
    print_table(*tables.verdicts(result), markdown)
    if result.errata:
        say()
        print_table(*tables.errata(result, examples=details or markdown), markdown)
    say_wrapped(f"\n{tables.NOT_TIMED}")
    if not details and not markdown:
        say_wrapped(
            "Every statement is searched too, and `met` cases met the hypothesis. For each\n"
            "check, its scope and what it assumes, add --details or name an ID."
        )
    for fact in dict.fromkeys(
        a for f in result.findings for e in f.evidence if e.engine == "coq" for a in e.assumes
    ):
        say_wrapped(textwrap.fill(f"Cited, not proved: {fact}.", 80, subsequent_indent="  "))
