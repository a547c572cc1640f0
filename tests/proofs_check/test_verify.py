"""`knapcheck verify`, end to end."""

import contextlib
import io
import os
import re
import shutil
import subprocess

import pytest
from conftest import ROOT
from floors import EACH_CLAIM, FLOORS, cases_met

from knapcheck import verify
from lemmas import ERRATA, STATEMENTS
from proofs_check._coq import build
from proofs_check._coq.theorems import PROOFS
from proofs_check._verify import registry
from proofs_check._verify.audit import Reproduction, Task, run_task

pytestmark = pytest.mark.searches

PROVED = set(PROOFS) if build.version() else set()


LONG = ("partition-", "knapsack-two-", "knapsack-three-")  # searches; Coq proves these


@pytest.mark.parametrize("id", [statement.id for statement in STATEMENTS])
def test_the_audit_of_a_statement(id, full):
    if id.startswith(LONG) and not full:
        pytest.skip("a long search: needs --effort full")
    audit = verify(id, jobs=1).as_json()
    (found,) = audit["statements"]
    assert found["id"] == id and (found["verdict"] == "proved") == (id in PROVED)
    verdict = "proved" if id in PROOFS else found["verdict"]
    assert f"\n| {id} | {verdict} |" in (ROOT / "docs" / "verification.md").read_text()
    searched = cases_met(found["evidence"])
    assert searched.total() >= FLOORS[id] and min(searched.values()) >= EACH_CLAIM, searched
    met = {item["claim"] for item in found["evidence"] if item["hypothesis_met"]}
    idle = {item["claim"] for item in found["evidence"]} - met
    assert met and all(claim.startswith("theorem") and not PROVED for claim in idle)
    reproduced = [e["id"] for e in audit["errata"] if e["reproduced"] and e["repair_holds"]]
    assert reproduced == [e.id for e in ERRATA if e.statement == id and e.kind != "withdrawn"]


def test_what_the_catalogue_withdraws_and_does_not_prove():
    assert [e.id for e in ERRATA if e.kind == "withdrawn"] == [7] and len(ERRATA) == 14
    assert [s.id for s in STATEMENTS if s.place and s.id not in PROOFS] == ["hit-range", "divisor"]


def test_the_command_writes_the_obligations_and_nothing_else(knapcheck, tmp_path):
    audit = knapcheck("verify", "claim-1", "zero-sum-block", "--json", "--smtlib", "obligations")
    assert {statement["id"] for statement in audit["statements"]} == {"claim-1", "zero-sum-block"}
    assert "(check-sat)" in (tmp_path / "obligations" / "claim-1-step.smt2").read_text()
    assert [path.name for path in tmp_path.iterdir()] == ["obligations"]


@pytest.mark.parametrize("id", [e.id for e in ERRATA if e.statement.startswith(LONG)])
def test_the_errata_of_the_long_searches_are_reproduced(id):
    owner = f"printed {id}"
    checks = range(len(registry.checks(owner, "quick")))
    found = [item for k in checks for item in run_task(Task(owner, k, "quick", 0))]
    result = Reproduction(ERRATA[id - 1], found, [])
    assert result.reproduced == (id != 7)


NUMBERS = {
    "Theorem": "1.1 1.2 1.3 2.1 2.2 4.1",
    "Corollary": "1.1",
    "Lemma": "2.1 2.2 3.1 3.2 4.1 4.2 5.1 5.2 5.3 6.1 6.2 6.3 6.4 6.5 6.6",
    "Observation": "1 2",
    "Claim": "1",
}


def test_each_numbered_statement_of_the_paper_is_listed_once():
    places = [s.place for s in STATEMENTS if s.place and not s.place.startswith("in ")]
    assert sorted(places) == sorted(
        f"{kind} {k}" for kind in NUMBERS for k in NUMBERS[kind].split()
    )


def test_those_are_the_statements_of_the_papers_source(shared):
    found, section = {kind: [] for kind in NUMBERS}, 0
    kinds = "theorem|corollary|lemma|Observation|Claim"
    pattern = r"\\(section)\{|\\begin\{(?:restatable\}\{)?" + f"({kinds})"
    for opens, kind in re.findall(pattern, (shared / "paper.tex").read_text()):
        section += bool(opens)
        if kind:  # SIAM's style counts each of its kinds by section; the others are the authors'
            numbers, prefix = found[kind.title()], f"{section}." * kind.islower()
            numbers.append(f"{prefix}{1 + sum(k.startswith(prefix) for k in numbers)}")
    assert {kind: " ".join(numbers) for kind, numbers in found.items()} == NUMBERS


def test_a_seed_repeats_exactly_whatever_the_workers(knapcheck):
    command = ("verify", "zero-sum-block", "sumset", "hit-range", "--json", "--seed")
    first = knapcheck(*command, 3, "--jobs", 1)
    assert knapcheck(*command, 3, "--jobs", 2) == first
    assert knapcheck(*command, 4)["statements"] != first["statements"]


def test_as_printed_fails_with_the_least_counterexamples(knapcheck):
    ids = ("exchange-distinct", "multiplicity-cap", "digit-split", "claim-1")
    audit = knapcheck("verify", *ids, "--as-printed", "--json", status=1)
    verdicts = [statement["verdict"] for statement in audit["statements"]]
    assert (verdicts[0], verdicts[2]) == ("refuted", "proof-step-fails")
    assert set(verdicts[1::2]) <= {"proved", "holds-in-scope"}
    assert [(e["id"], e["kind"], e["counterexamples"][:1]) for e in audit["errata"]][:3] == [
        (2, "error", [{"u": 4, "eta": 0}]),
        (3, "clarification", [1]),
        (7, "withdrawn", []),
    ]


def test_the_result_comes_first_and_fits_80_columns(knapcheck):
    from knapcheck._cli.verify import _print_audit
    from proofs_check._verify.audit import Audit, Finding
    from proofs_check._verify.evidence import Evidence

    many = [Evidence("a", "enumeration", "", "no-counterexample", 10**6, 10**6)]
    findings = [Finding(statement, "no-counterexample", many) for statement in STATEMENTS]
    with contextlib.redirect_stdout(io.StringIO()) as shown:
        _print_audit(Audit("quick", 0, False, findings, []), False, False)
    assert max(map(len, shown.getvalue().splitlines())) <= 80
    lines = knapcheck("verify", "digit-split").stdout.splitlines()
    assert [line.partition(":")[0] for line in lines[:5]] == [
        "Proved",
        "Only searched",
        "Wrong in the paper",
        "fast and reference",
        "Failed",
    ]


def test_a_proof_has_no_cases_and_a_part_is_not_called_the_whole(knapcheck):
    shown = knapcheck("verify", "claim-1").stdout
    assert "(Claim 1)" in shown and re.search(r"by enumeration; \S+ of \S+ cases met", shown)
    assert not re.search(r"by (coq|z3);|of the paper's \d", shown)


def test_an_unknown_id_gets_a_suggestion(knapcheck):
    assert "claim-1" in knapcheck("verify", "claim1", status=2).stderr


def test_the_catalogue_refers_only_to_itself():
    ids = {statement.id for statement in STATEMENTS}
    assert {other for statement in STATEMENTS for other in statement.rests_on} <= ids
    assert {erratum.statement for erratum in ERRATA} <= ids
    assert [erratum.id for erratum in ERRATA] == list(range(1, len(ERRATA) + 1))


def in_browser(page, folder):
    """The document as a browser builds it, in a frame as narrow as a phone, and its width."""
    browser = shutil.which("chromium") or shutil.which("google-chrome")
    if browser is None:
        pytest.skip("no Chromium is installed")
    frame = folder / "frame.html"
    frame.write_text(
        f'<iframe src="{page.name}" width="360" onload="const d = this.contentDocument;'
        "document.body.textContent = [d.documentElement.scrollWidth, d.scripts.length,"
        "d.images.length, d.querySelectorAll('svg').length, d.body.innerText].join('|')\"></iframe>"
    )
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    flags += " --disable-component-update --disable-sync --allow-file-access-from-files --dump-dom"
    flags += " --no-sandbox" * (os.geteuid() == 0)
    command = [browser, *flags.split(), f"--user-data-dir={folder / 'profile'}", frame.as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120).stdout
    width, scripts, images, pictures, text = dom.partition("<body>")[2].split("|", 4)
    assert (int(width) <= 360, scripts, images) == (True, "0", "0")
    return int(pictures), text


def test_the_audit_page(knapcheck, tmp_path):
    knapcheck("verify", "claim-1", "digit-split", "--seed", 7, "--html", "audit.html")
    page = (tmp_path / "audit.html").read_text()
    assert "knapcheck verify claim-1 digit-split --effort quick --seed 7" in page
    assert not re.search(r"https?:|src=|@import|<script", page)
    pictures, text = in_browser(tmp_path / "audit.html", tmp_path)
    assert pictures == 5 and "u 4, eta 0" in text


def test_names_stay_text_in_the_explain_page(knapcheck, tmp_path):
    name = "<script>alert(1)</script><img src=x>"
    (tmp_path / "<b>.csv").write_text(f"name,weight,profit\n{name},2,3\nrope,3,4\n")
    knapcheck("explain", "<b>.csv", "--capacity", 3, "--html", "items.html")
    assert not re.search("<script|<img|<b>", (tmp_path / "items.html").read_text())
    pictures, text = in_browser(tmp_path / "items.html", tmp_path)
    assert pictures == 1 and "alert(1)" in text
