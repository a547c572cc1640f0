"""`knapcheck verify`, end to end."""

import os
import re
import shutil
import subprocess

import pytest
from conftest import ROOT

from lemmas import ERRATA, STATEMENTS

PROVED = {"digit-split", "claim-1", "k-sum", "sum-union", "exchange-distinct", "exchange-frequent"}


def test_the_whole_audit(knapcheck, tmp_path):
    audit = knapcheck("verify", "--json", "--smtlib", "obligations")
    statements = {statement["id"]: statement for statement in audit["statements"]}
    assert list(statements) == [statement.id for statement in STATEMENTS]
    assert sum(statement.place is not None for statement in STATEMENTS) == 25
    assert {id for id, found in statements.items() if found["verdict"] == "proved"} == PROVED
    manual = (ROOT / "docs" / "verification.md").read_text()
    for id, found in statements.items():
        assert re.search(rf"^\| {id} \| {found['verdict']} \|", manual, re.M), id
        met = {item["claim"] for item in found["evidence"] if item["hypothesis_met"]}
        idle = {item["claim"] for item in found["evidence"]} - met
        assert met and all(claim.startswith("as stated") for claim in idle), id
    assert [e["id"] for e in audit["errata"] if e["reproduced"] and e["repair_holds"]] == [
        *range(1, 15)
    ]
    assert "(check-sat)" in (tmp_path / "obligations" / "claim-1-step.smt2").read_text()
    assert [path.name for path in tmp_path.iterdir()] == ["obligations"]


def test_a_seed_repeats_exactly_whatever_the_workers(knapcheck):
    command = ("verify", "zero-sum-block", "sumset", "divisor", "--json", "--seed")
    first = knapcheck(*command, 3, "--jobs", 1)
    assert knapcheck(*command, 3, "--jobs", 2) == first
    assert knapcheck(*command, 4)["statements"] != first["statements"]


def test_as_printed_fails_with_the_least_counterexamples(knapcheck):
    audit = knapcheck("verify", "claim-1", "multiplicity-cap", "--as-printed", "--json", status=1)
    assert [statement["verdict"] for statement in audit["statements"]] == ["refuted"] * 2
    assert [erratum["counterexamples"][0] for erratum in audit["errata"]] == [
        {"u": 4, "eta": 0},
        {"weights": [1], "counts": [5], "target": 5},
    ]


def test_an_unknown_id_gets_a_suggestion(knapcheck):
    assert "claim-1" in knapcheck("verify", "claim1", status=2).stderr


def test_the_catalogue_refers_only_to_itself():
    ids = {statement.id for statement in STATEMENTS}
    assert {other for statement in STATEMENTS for other in statement.rests_on} <= ids
    assert {erratum.statement for erratum in ERRATA} <= ids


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
