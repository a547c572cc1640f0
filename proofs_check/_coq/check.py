"""What Coq adds to `verify`: the proofs, and its definitions run against their Python twins."""

import json
import random
import re
from collections.abc import Iterator, Sequence

from proofs_check._coq import build, theorems, twins
from proofs_check._verify.evidence import Effort, Evidence, Verdict, plain
from reference._errors import CheckError

INSTALL = "install Coq 8.16 (apt install coq)"
_RESULT = re.compile(r"^\s*= (.*?)^\s*: ", re.MULTILINE | re.DOTALL)


def _proofs(id: str, verdict: Verdict, scope: str, failure: str | None = None) -> list[Evidence]:
    names, assumes = theorems.PROOFS[id]
    met = int(verdict == "proved")  # the example
    return [
        Evidence(f"theorem {name}", "coq", scope, verdict, met, met, None, failure, assumes)
        for name in names
    ]


def _compared(twin: twins.Twin, cases: Sequence[twins.Case], printed: Iterator[str]) -> Evidence:
    name = f"Coq's definition equals its Python twin: {twin.name}"
    found = json.loads(next(printed).replace(";", ","))
    for (term, expected), value in zip(cases, found, strict=True):
        if value != expected:
            failure = f"Coq gives {value}, and Python {expected}"
            return Evidence(
                name, "vm_compute", twin.scope, "refuted", len(cases), len(cases), term, failure
            )
    return Evidence(name, "vm_compute", twin.scope, "no-counterexample", len(cases), len(cases))


def run_twins(
    space: build.Workspace, ids: Sequence[str], effort: Effort, seed: int
) -> dict[twins.Twin, Evidence]:
    cases, broken = {}, {}
    for twin in (twin for twin, owners in twins.TWINS.items() if set(owners) & set(ids)):
        rng = random.Random(f"{seed}/{twin.name}")
        count = twin.cases * (1 if effort == "quick" else 10)
        try:
            cases[twin] = [twin.make(rng) for _ in range(count)]
        except CheckError as error:
            shown = plain(error.values)
            broken[twin] = Evidence(
                twin.name, "vm_compute", twin.scope, "refuted", 1, 1, shown, str(error)
            )
    terms = ("; ".join(f"({term})" for term, _ in listed) for listed in cases.values())
    text = twins.PRELUDE + "".join(f"Eval vm_compute in [{listed}].\n" for listed in terms)
    printed = iter(_RESULT.findall(space.run("Twins", text, keep=False) if cases else ""))
    return broken | {twin: _compared(twin, listed, printed) for twin, listed in cases.items()}


def evidence(ids: Sequence[str], effort: Effort, seed: int) -> dict[str, list[Evidence]]:
    ids = [id for id in ids if id in theorems.PROOFS]
    if not ids or build.version() is None:
        return {id: _proofs(id, "not-rechecked", f"nothing: {INSTALL}") for id in ids}
    texts, compared = build.sources(), {}
    with build.workspace(texts) as space:
        try:
            compared = run_twins(space, ids, effort, seed)
            theorems.audit(space, texts)
            scope = f"all inputs, by Coq {build.version()}, with no axiom; an example meets it"
            found = {id: _proofs(id, "proved", scope) for id in ids}
        except build.Rejected as error:
            found = {id: _proofs(id, "rejected", "nothing", str(error)) for id in ids}
    for twin, item in compared.items():
        for id in set(twins.TWINS[twin]) & set(ids):
            found[id].append(item)
    return found
