"""`knapcheck verify`."""

import json
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from knapcheck._cli import common
from knapcheck._cli.common import Exit
from knapcheck._cli.terminal import print_json, print_table, progress_bar, say, say_wrapped
from proofs_check._files import check_writable, write_whole
from reference._errors import InputError
from reference._types import PROVED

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
        typer.Option("--as-printed", help="Check the paper without the errata's repairs. Exits 1."),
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
    if "refuted" in verdicts or not all(r.reproduced and r.repair_holds for r in result.errata):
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
    from proofs_check._verify import tables

    for finding in result.findings:
        if (details or (finding.verdict == "refuted" and not result.as_printed)) and not markdown:
            _print_finding(finding)
    print_table(*tables.verdicts(result), markdown)
    if result.errata:
        say()
        print_table(*tables.errata(result), markdown)
    if vacuous := tables.vacuous(result):
        say_wrapped(
            f"\nAt the proved constants, c_A = {PROVED.c_a} and c_B = {PROVED.c_b}, no case that "
            f"a search can reach meets the hypothesis of {', '.join(vacuous)}. Their verdicts "
            "rest on proofs, and on checks of their arguments free of constants.\n"
        )
        print_table(*tables.least_weights(), markdown)
    counts = Counter(finding.verdict for finding in result.findings)
    tally = ", ".join(f"{n} {verdict}" for verdict, n in counts.most_common())
    say_wrapped(f"\n{tally} (effort {result.effort}, seed {result.seed}).")
    say_wrapped(tables.NOT_TIMED)
    if not details and not markdown:
        say_wrapped(
            "A row shows one check: its cases (for z3, paths or rounds) and how many met the "
            "hypothesis. For every check and what each proof assumes, add --details or name an "
            "ID."
        )
