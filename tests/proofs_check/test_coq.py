"""`proved` means that Coq accepted the stated theorem here, about the definitions that we run."""

import os
import random
import re
from pathlib import Path

import pytest
from conftest import COMMAND, ROOT, python
from faults import is_caught

from fast import _bounds, _multiples
from fast._engine import cases
from proofs_check._coq import build, check, theorems
from proofs_check._coq.twins import TWINS
from proofs_check._verify.evidence import overall
from reference._additive import elementary
from reference._certificate import rules
from reference._knapsack import cuts, near_quadratic, partition, prefix, smawk
from reference._subset_sum import dense, digits, reductions

pytestmark = pytest.mark.proofs

needs_coq = pytest.mark.skipif(
    build.version() is None and not os.environ.get("CI"),
    reason=f"the proofs were not re-checked: {check.INSTALL}",
)
needs_the_same_coq = pytest.mark.skipif(
    not f"{build.version()}".startswith(build.WRITTEN_FOR) and not os.environ.get("CI"),
    reason=f"only Coq {build.WRITTEN_FOR} can reject a proof",
)


def changed(monkeypatch, file, old, new):
    texts = build.sources()
    assert texts[file].count(old) == 1
    monkeypatch.setattr(build, "sources", lambda: texts | {file: texts[file].replace(old, new)})


def evidence(id):
    return check.evidence([id], "quick", 0)[id]


def twins_of(id):
    with build.workspace(build.sources()) as space:
        return check.run_twins(space, [id], "quick", 0)


def test_every_formal_statement_belongs_to_the_catalogue():
    named = [name for proof in theorems.PROOFS.values() for name in proof.theorems]
    assert sorted(named) == sorted(theorems.statements(build.sources()))
    assert len(build.sources()) == len(list(ROOT.glob("proofs_check/_coq/*/*.v")))


def test_without_coq_nothing_is_called_proved(knapcheck, monkeypatch):
    monkeypatch.setenv("PATH", str(Path(COMMAND).parent))
    shown = knapcheck("verify", "digit-split").stdout
    assert "not re-checked; install Coq" in shown and "digit-split: holds-in-scope" in shown


@needs_the_same_coq
@pytest.mark.parametrize(
    "file, old, new, cause",
    [
        ("Proximity", "<= 2 * w - 2", "<= 2 * w - 3", "ProximityProofs.v"),
        ("Times", "+ 20 * m + 1", "+ m + 1", "SmawkProofs.v"),
        ("Examples", "Proof. exists 100; numbers. Qed.", "Admitted.", "Admitted"),
        ("Rules", "1 <= unit ->", "1 <= unit -> unit < 1 ->", "RuleProofs.v"),
        (
            "Examples",
            "premises Deciders.digit_split.\nProof. exists 100;",
            "True.\nProof.",
            "Audit",
        ),
        (
            "Examples",
            "Lemma coins :",
            "Fixpoint loop (n : nat) : False := loop n.\nLemma coins :",
            "loop",
        ),
    ],
    ids=["overstated", "too quick", "admitted", "weakened", "no example", "endless"],
)
def test_a_bad_proof_is_rejected(monkeypatch, file, old, new, cause):
    changed(monkeypatch, file, old, new)
    found = evidence("proximity-tight")
    assert overall(found) == "rejected" and cause in found[0].failure


@needs_the_same_coq
def test_an_axiom_that_no_word_gives_away_is_found(monkeypatch):
    old = "Proof. exists 100; numbers. Qed."
    new = "Proof. destruct (Classical_Prop.classic True); exists 100; numbers. Qed."
    texts = build.sources()
    examples = "From Coq Require Classical_Prop.\n" + texts["Examples"].replace(old, new)
    monkeypatch.setattr(build, "sources", lambda: texts | {"Examples": examples})
    assert "Print Assumptions: Axioms: Classical_Prop.classic" in evidence("digit-split")[0].failure


@needs_coq
def test_a_coq_definition_that_drifts_is_refuted(monkeypatch):
    changed(monkeypatch, "Moves", "(best / step + 1) * step", "(best / step) * step")
    assert overall(evidence("fast-gcd")) == "refuted"


@needs_coq
@pytest.mark.parametrize(
    "id, function, old, new",
    [
        (
            "proximity",
            prefix.maximal_prefix,
            "(-item.efficiency, item.w)",
            "(-item.efficiency, -item.w)",
        ),
        ("exchange-elementary", elementary.rectangle_volume, "2 * w * r * q", "w * r * q"),
        ("partition-two", partition._nearest, ">= often", "> often"),
        ("knapsack-two-groups", cuts.two_size, "_SIZE_FACTOR", "9"),
        ("near-quadratic", near_quadratic.stages, "2 * r - 1", "r"),
        ("multiplicity-cap", reductions.capped_range, "g - 2 * w", "g - 3 * w"),
        ("claim-1", digits.claim_step, "r <= digit - 2", "r < digit - 2"),
        ("subset-proximity", dense.special_greedy, " - (j < size)", ""),
        ("subset-sum-dense", dense.radius, "1, w) + w", "1, w)"),
        ("knapsack-three-groups", cuts.three_partitions, "fifth**3", "fifth**3 - 1"),
        ("group-convolution", smawk.continued, "+ steep * k", "+ k"),
        ("certificates", rules._sides, "-at_most - 1", "-at_most"),
        ("fast-folding", _multiples.joins, "copies + 1", "copies"),
        ("fast-gcd", _bounds.rounded_down, "limit % divisor", "(limit - 1) % divisor"),
        ("fast-departures", cases.Case.limit_of, "return total", "return total - 1"),
    ],
    ids=lambda value: value if isinstance(value, str) and " " not in value else "",
)
def test_python_that_drifts_is_refuted(monkeypatch, id, function, old, new):
    def is_refuted():
        return "refuted" in {item.verdict for item in twins_of(id).values()}

    assert not is_refuted()
    assert is_caught(monkeypatch, function, old, new, is_refuted)


@pytest.mark.parametrize("twin", TWINS, ids=lambda twin: twin.name)
def test_a_twin_takes_each_of_its_branches(twin):
    for seed in (1, 2):
        taken = {branch for case in twin.drawn(random.Random(seed), 1) for branch in case.branches}
        assert taken == set(twin.branches)


@needs_coq
def test_a_twin_reports_its_branches_and_says_nothing_without_one(monkeypatch):
    ((twin, found),) = twins_of("multiplicity-cap").items()
    assert re.search(r"copies are fixed [1-9]", found.scope)
    monkeypatch.setattr(check, "TWINS", [twin._replace(branches=("no change", "unreached"))])
    (found,) = twins_of("multiplicity-cap").values()
    assert found.verdict == "vacuous" and found.scope.endswith("unreached 0")


@pytest.mark.parametrize(
    "version, compiling, cause",
    [
        ("9.9", "echo 'Error: The reference FinFun was not found' >&2; exit 1", "written for 8.16"),
        ("8.16.0", "echo 'Error: Cannot find library Coq.Init' >&2; exit 1", "is broken"),
        ("8.16.0", "kill -9 $$", "broke down"),
        ("8.16.0", "exit 0", "broke down"),
    ],
    ids=["too new", "no library", "killed", "does nothing"],
)
def test_an_unfit_coq_rejects_nothing(knapcheck, monkeypatch, tmp_path, version, compiling, cause):
    coqc = tmp_path / "coqc"
    coqc.write_text(f'#!/bin/sh\n[ "$1" = --print-version ] && exec echo {version}\n{compiling}\n')
    coqc.chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    (found,) = knapcheck("verify", "zero-sum-block", "--json")["statements"]
    proof = found["evidence"][0]
    assert (found["verdict"], proof["verdict"]) == ("holds-in-scope", "not-rechecked")
    assert f"Coq {version}" in proof["failure"] and cause in proof["failure"]


def test_rocq_is_found_without_coqc(tmp_path):
    """A script stands in for Rocq, so this shows only which commands are run."""
    rocq = tmp_path / "rocq"
    rocq.write_text(
        '#!/bin/sh\n[ "$1 $2" = "compile --print-version" ] && echo 9.0.0 && exit\n'
        '[ "$1" = compile ] && : > Tiny.vo && echo compiled\n'
    )
    rocq.chmod(0o755)
    script = """
        from proofs_check._coq import build
        with build.workspace({}) as space:
            print(build.version(), space.run("Tiny", "", keep=False))
    """
    assert python(script, PATH=tmp_path).split() == ["9.0.0", "compiled"]


@needs_coq
def test_a_damaged_or_unwritable_cache_costs_only_time(monkeypatch, tmp_path):
    def one_run():
        with build.workspace({"Tiny": "Definition two := 2."}) as space:
            return space.run("Use", "Require Import Tiny.\nEval vm_compute in two.", keep=True)

    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    first = one_run()
    for file in (tmp_path / "knapcheck/coq").iterdir():
        file.write_bytes(file.read_bytes().replace(b"= 2", b"= 3")[:-9])
    assert "= 2" in first == one_run()
    monkeypatch.setenv("XDG_CACHE_HOME", os.devnull)
    assert one_run() == first
