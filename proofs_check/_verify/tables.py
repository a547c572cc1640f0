"""An audit as tables, for the terminal, the docs and the page."""

import json

from proofs_check._verify.audit import Audit, Finding
from proofs_check._verify.thresholds import onsets

Table = tuple[list[str], list[list[str]]]
NOT_TIMED = "Verdicts are about answers and bounds; none checks the running time of the code."


def _summary(finding: Finding) -> list[str]:
    item, facts = finding.strongest, {fact for e in finding.evidence for fact in e.assumes}
    given = f"; {len(facts)} listed as assumed" * (finding.verdict == "proved")
    head = [finding.statement.id, finding.verdict, str(finding.proved_steps or "-"), item.engine]
    return [*head, f"{item.cases:,}", f"{item.hypothesis_met:,}", item.scope + given]


def verdicts(audit: Audit) -> Table:
    header = ["statement", "verdict", "proofs", "engine", "cases", "met", "scope"]
    return header, list(map(_summary, audit.findings))


def compact(case: object) -> str:
    if isinstance(case, dict) and any(not key.isdigit() for key in case):
        return ", ".join(
            compact(part) if key == "problem" else f"{key} {compact(part)}"
            for key, part in case.items()
        )
    return json.dumps(case, separators=(",", ":"))


def errata(audit: Audit) -> Table:
    header = ["erratum", "statement", "as printed", "repaired", "counterexample found"]
    return header, [
        [
            str(r.erratum.id),
            r.erratum.statement,
            "refuted" if r.reproduced else "NOT REPRODUCED",
            "holds" if r.repair_holds else "FAILS",
            "; ".join(
                "z3: " * (item.engine == "z3") + compact(item.counterexample)
                for item in r.refutations
            ),
        ]
        for r in audit.errata
    ]


def vacuous(audit: Audit) -> list[str]:
    """The statements that were tried as stated, and of which that said nothing."""
    return [
        f.statement.id
        for f in audit.findings
        if any(
            item.verdict == "vacuous" and "proved constants" in item.claim for item in f.evidence
        )
    ]


def least_weights() -> Table:
    rows = [[statement, f"{least_w:,}", condition] for statement, condition, least_w in onsets()]
    return ["lemma", "says nothing below w_max", "from there on"], rows
