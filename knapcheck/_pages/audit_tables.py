"""An audit as tables, for the terminal, the docs and the page."""

import json
from collections import Counter
from collections.abc import Callable

from lemmas._catalogue import SECTIONS
from proofs_check._coq.check import INSTALL
from proofs_check._verify.audit import Audit, Finding, Reproduction
from proofs_check._verify.thresholds import onsets

Table = tuple[list[str], list[list[str]]]
NOT_TIMED = "Costs are proved or counted in cells and operands; no verdict rests on seconds."


def _listed(ids: list[str]) -> str:
    return ", ".join(ids) if len(ids) <= 2 else f"{ids[0]} and {len(ids) - 1} more"


def headline(audit: Audit) -> list[str]:
    """Five lines: what is proved, only searched, wrong in the paper, agreed, and failed."""

    def share(chosen: Callable[[Finding], bool]) -> str:
        parts = []
        for whose, papers in (("the paper's", True), ("our", False)):
            if group := [f for f in audit.findings if bool(f.statement.place) == papers]:
                parts.append(f"{sum(map(chosen, group))} of {whose} {len(group)}")
        return ", and ".join(parts)

    proved = f"{share(lambda f: f.verdict == 'proved')}, by Coq, for all inputs"
    if any(item.verdict == "not-rechecked" for f in audit.findings for item in f.evidence):
        proved = f"the proofs were not re-checked; {INSTALL}"
    searched = [f for f in audit.findings if f.verdict in ("holds-in-scope", "no-counterexample")]
    papers = [f.statement.id for f in searched if f.statement.place]
    ours = [f"{len(searched) - len(papers)} of our own"] * (len(searched) > len(papers))
    kinds = Counter(r.erratum.kind for r in audit.errata if r.reproduced)
    flaws = ", ".join(
        f"{kinds[k]} {k}{'s' * (kinds[k] != 1)}"
        for k in ("error", "gap", "clarification")
        if kinds[k]
    )
    twins = [f for f in audit.findings if f.statement.id.startswith("fast-")]
    agreement = f"agree on {sum(e.hypothesis_met for f in twins for e in f.searched):,} cases"
    if refuted := [
        f.statement.id for f in twins if any(e.verdict == "refuted" for e in f.searched)
    ]:
        agreement = f"DISAGREE: {_listed(refuted)}"
    idle = [f.statement.id for f in audit.findings if f.verdict in ("vacuous", "unknown")]
    failed = _listed(audit.failed) or ("nothing" + f"; no verdict on {_listed(idle)}" * bool(idle))
    return [
        f"Proved: {proved}.",
        f"Only searched: {'; '.join([*[_listed(papers)] * bool(papers), *ours]) or 'nothing'}.",
        f"Wrong in the paper: {f'{flaws}, each with a repair' if flaws else 'nothing here'}.",
        f"fast and reference: {agreement if twins else 'not compared'}.",
        f"Failed: {failed} (effort {audit.effort}, seed {audit.seed}).",
    ]


def _summary(finding: Finding) -> list[str]:
    searched = finding.searched
    met, cases = sum(e.hypothesis_met for e in searched), sum(e.cases for e in searched)
    return [
        finding.statement.id,
        finding.verdict,
        finding.strongest.engine,
        f"{cases:,}",
        f"{met:,}",
    ]


def verdicts(audit: Audit) -> Table:
    """A row with one cell that is not empty opens a section."""
    rows = []
    for title, statements in SECTIONS.items():
        if found := [f for f in audit.findings if f.statement in statements]:
            rows += [
                [f"§ {title}" if statements[0].place else title, "", "", "", ""],
                *map(_summary, found),
            ]
    return ["statement", "verdict", "by", "searched", "met"], rows


def compact(case: object) -> str:
    if isinstance(case, dict) and any(not key.isdigit() for key in case):
        return ", ".join(
            compact(part) if key == "problem" else f"{key} {compact(part)}"
            for key, part in case.items()
        )
    return json.dumps(case, separators=(",", ":"))


def errata(audit: Audit, examples: bool) -> Table:
    def as_printed(found: Reproduction) -> str:
        if found.erratum.kind == "withdrawn":
            return "right"
        if not found.reproduced:
            return "NOT REPRODUCED"
        if found.erratum.kind == "clarification":
            return "one reading fails"
        return "statement false" if found.erratum._refutes_statement else "a step fails"

    rows = [
        [
            str(r.erratum.id),
            r.erratum.statement,
            r.erratum.kind,
            as_printed(r),
            "holds" if r.repair_holds else "FAILS",
            "; ".join(
                "z3: " * (e.engine == "z3") + compact(e.counterexample) for e in r.refutations
            ),
        ]
        for r in audit.errata
    ]
    header = ["erratum", "statement", "kind", "as printed", "repaired", "counterexample found"]
    return header[: 5 + examples], [row[: 5 + examples] for row in rows]


def least_weights() -> Table:
    rows = [[statement, f"{least_w:,}", condition] for statement, condition, least_w in onsets()]
    return ["lemma", "says nothing below w_max", "from there on"], rows
