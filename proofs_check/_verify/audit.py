"""Run every check of the chosen statements and errata, and gather the verdicts."""

import difflib
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import NamedTuple

from hypothesis.configuration import set_hypothesis_home_dir

from fast._runtime.kernel import always_compile
from lemmas import ERRATA, STATEMENTS, Erratum, Statement
from proofs_check import _workers
from proofs_check._coq import check as coq
from proofs_check._verify import engines, registry
from proofs_check._verify.evidence import FAILURES, Effort, Evidence, Verdict, overall
from proofs_check._verify.thresholds import onsets
from reference._errors import InputError
from reference._types import PROVED


class Task(NamedTuple):
    owner: str
    position: int
    effort: Effort
    seed: int


@dataclass(frozen=True)
class Finding:
    statement: Statement
    verdict: Verdict
    evidence: list[Evidence]

    @property
    def strongest(self) -> Evidence:
        """The evidence that the one-line summary quotes."""
        agreeing = [item for item in self.evidence if item.verdict == self.verdict]
        return max(agreeing or self.evidence, key=lambda item: item.hypothesis_met)

    @property
    def searched(self) -> list[Evidence]:
        return [
            item for item in self.evidence if item.engine in ("enumeration", "hypothesis", "random")
        ]


@dataclass(frozen=True)
class Reproduction:
    erratum: Erratum
    printed: list[Evidence]
    repaired: list[Evidence]

    @property
    def refutations(self) -> list[Evidence]:
        """One for each printed claim and for z3: the first, which is enumeration's if it has
        one."""
        first: dict[str, Evidence] = {}
        for item in self.printed:
            if item.verdict == "refuted":
                first.setdefault(item.claim, item)
        return list(first.values())

    @property
    def reproduced(self) -> bool:
        return 0 < len(self.refutations) == len({item.claim for item in self.printed})

    @property
    def repair_holds(self) -> bool:
        return overall(self.repaired) in ("holds-in-scope", "no-counterexample")

    @property
    def as_expected(self) -> bool:
        return self.repair_holds and (self.reproduced or self.erratum.kind == "withdrawn")


@dataclass(frozen=True)
class Audit:
    effort: Effort
    seed: int
    as_printed: bool
    findings: list[Finding]
    errata: list[Reproduction]

    @property
    def failed(self) -> list[str]:
        """What makes the exit status 1."""
        statements = (f.statement.id for f in self.findings if f.verdict in FAILURES)
        return [*statements, *(f"erratum {r.erratum.id}" for r in self.errata if not r.as_expected)]

    def as_json(self) -> dict[str, object]:
        statements = [
            {
                "id": f.statement.id,
                "verdict": f.verdict,
                "text": f.statement.text,
                "evidence": list(map(vars, f.evidence)),
            }
            for f in self.findings
        ]
        errata = [
            {
                "id": r.erratum.id,
                "statement": r.erratum.statement,
                "kind": r.erratum.kind,
                "reproduced": r.reproduced,
                "repair_holds": r.repair_holds,
                "printed": r.erratum.printed,
                "repair": r.erratum.repair,
                "counterexamples": [item.counterexample for item in r.refutations],
            }
            for r in self.errata
        ]
        least_w = {onset.statement: onset.least_w for onset in onsets()}
        constants = {"c_a": int(PROVED.c_a), "c_b": int(PROVED.c_b), "least_w": least_w}
        run = {"effort": self.effort, "seed": self.seed, "as_printed": self.as_printed}
        return {**run, "statements": statements, "errata": errata, "constants": constants}


def run_task(task: Task) -> list[Evidence]:
    always_compile()
    check = registry.checks(task.owner, task.effort)[task.position]
    if isinstance(check, registry.Obligation):
        return [check.check()]
    with tempfile.TemporaryDirectory() as folder:  # or Hypothesis writes to the working directory
        set_hypothesis_home_dir(folder)
        return list(engines.examine(check, task.effort, task.seed))


def chosen(ids: Sequence[str]) -> list[Statement]:
    known = [statement.id for statement in STATEMENTS]
    for id in ids:
        if id not in known:
            close = difflib.get_close_matches(id, known)
            hint = f"did you mean {' or '.join(close)}?" if close else "see knapcheck verify --list"
            raise InputError(f"there is no statement {id!r}: {hint}")
    return [statement for statement in STATEMENTS if statement.id in ids or not ids]


def audit(
    statements: Sequence[Statement],
    effort: Effort,
    seed: int,
    as_printed: bool,
    jobs: int | None,
    progress: Callable[[str, float], None],
) -> Audit:
    ids = [statement.id for statement in statements]
    errata = [erratum for erratum in ERRATA if erratum.statement in ids]
    owners = list(ids)
    owners += [f"{kind} {erratum.id}" for erratum in errata for kind in ("printed", "repaired")]
    # A check that several owners share runs once.
    by_check: dict[int, Task] = {}
    checks = {owner: registry.checks(owner, effort) for owner in owners}
    for owner in owners:
        for position, check in enumerate(checks[owner]):
            by_check.setdefault(id(check), Task(owner, position, effort, seed))
    results: dict[Task, list[Evidence]] = {}
    progress("starting", 0)
    with ThreadPoolExecutor(1) as beside:
        proofs = beside.submit(coq.evidence, ids, effort, seed)
        for task, found in _workers.in_processes(run_task, list(by_check.values()), jobs):
            results[task] = found
            progress(task.owner, len(results) / len(by_check))
        progress("Coq", 1)
        by_coq = proofs.result()

    def evidence(owner: str) -> list[Evidence]:
        return [item for check in checks[owner] for item in results[by_check[id(check)]]]

    def as_it_stands(erratum: Erratum) -> list[Evidence]:
        failure: Verdict = "refuted" if erratum._refutes_statement else "proof-step-fails"
        found = evidence(f"printed {erratum.id}") if erratum.kind in ("error", "gap") else []
        return [replace(item, verdict=failure) for item in found if item.verdict == "refuted"]

    def finding(statement: Statement) -> Finding:
        own = (e for e in errata if as_printed and e.statement == statement.id)
        found = [item for erratum in own for item in as_it_stands(erratum)]
        found += [*by_coq.get(statement.id, ()), *evidence(statement.id)]
        return Finding(statement, overall(found), found)

    reproductions = [
        Reproduction(e, evidence(f"printed {e.id}"), evidence(f"repaired {e.id}")) for e in errata
    ]
    return Audit(effort, seed, as_printed, list(map(finding, statements)), reproductions)
