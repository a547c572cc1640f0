"""Certificates as users meet them: `certify`, `solve --certificate`, `check` and the oracle."""

import json
import random
from dataclasses import replace
from pathlib import Path

import jsonschema
import numpy as np
import pytest
from certificates import needs_ocaml
from conftest import COMMAND, HUNG_SECONDS, ROOT, python

from benchmarks.hard import hard_suite
from knapcheck import InputError, certify, check_certificate, formats, oracle, solve_knapsack
from proofs_check._families import generate

HIKE = ROOT / "examples/hike.csv"
STORED = ROOT / "tests/stored/certificates-1.jsonl"


def generated(*recipe):
    w, p, u, t = generate(*recipe)
    return {"weights": w.tolist(), "profits": p.tolist(), "counts": u.tolist(), "capacity": t}


def amounts(n, bits):
    rng = random.Random(n)
    weights = [rng.getrandbits(bits) for _ in range(n)]
    return {"weights": weights, "profits": weights, "capacity": sum(weights) // 2}


@pytest.mark.parametrize(
    "instance, options, answer",
    [
        ({"weights": [], "profits": [], "capacity": 0}, {}, {"value": 0}),
        (
            {
                "weights": [0, 0, 3, 9, 2],
                "profits": [5, -1, 4, 99, -7],
                "counts": [2, None, None, 1, None],
                "capacity": 8,
            },
            {},
            {"value": 18},
        ),
        (
            {
                "weights": np.array([4, 5]),
                "profits": range(5, 8, 2),
                "counts": [10**40, 3],
                "capacity": 10**30 + 3,
            },
            {},
            {"value": str(125 * 10**28 + 6)},
        ),
        ({"weights": [6, 10, 15], "counts": [None] * 3, "target": 29}, {}, {"feasible": False}),
        (
            {"weights": [6, -10], "counts": [None] * 2, "target": 10**20 + 1},
            {},
            {"feasible": False},
        ),
        (
            {"weights": [6, -10], "counts": [None] * 2, "target": 2},
            {"fewest": True},
            {"counts": [2, 1], "fewest": True},
        ),
        (
            {"weights": [6, 10, -3], "target": 12},
            {"nearest": True},
            {"nearest": {"below": [0, 1, 0], "above": [1, 1, 1]}},
        ),
        (
            {"weights": [6], "target": 7},
            {"nearest": True},
            {"nearest": {"below": [1], "above": None}},
        ),
        ({"weights": [4, 5], "costs": [3, 5], "counts": [None, 1], "demand": 7}, {}, {"value": 6}),
        ({"weights": [4, 5], "costs": [3, 5], "demand": 10}, {}, {"feasible": False}),
        ({"weights": [10**5000, 3], "profits": [7, 2], "capacity": 10**5000 + 2}, {}, {"value": 7}),
    ],
)
def test_each_question_is_certified_as_it_was_asked(instance, options, answer):
    certificate = certify(instance, **options)
    document = json.loads(
        json.dumps(certificate.as_json()), parse_int=lambda text: int(float(text))
    )
    assert certificate.exact and answer.items() <= document.items()
    assert check_certificate(certificate) and check_certificate(document)
    schema = json.loads((ROOT / "knapcheck/_formats/certificate.schema.json").read_text())
    jsonschema.validate(document, schema)


@pytest.mark.parametrize(
    "instance, options, words",
    [
        ([1], {}, "not a mapping"),
        ({"weights": [1], "capacity": 1}, {}, "expected weights"),
        ({"weights": [1], "profits": [1], "capacity": 1, "target": 1}, {}, "expected weights"),
        ({"weights": [-1], "profits": [1], "capacity": 1}, {}, r"weights\[0\]"),
        ({"weights": [0], "profits": [1], "counts": [None], "capacity": 1}, {}, "infinite"),
        ({"weights": [1], "profits": [1], "capacity": 1}, {"fewest": True}, "subset sum"),
    ],
)
def test_certify_refuses_bad_input(instance, options, words):
    with pytest.raises(InputError, match=words):
        certify(instance, **options)


def test_the_hard_suite_is_certified():
    for name, instance, _ in hard_suite("", 5):
        if not name.startswith("amounts/n4"):  # the benchmark has those: they take seconds
            certificate = certify(instance._asdict())
            assert certificate.exact and check_certificate(certificate), name


def test_few_items_with_vast_counts_are_certified():
    rng = random.Random(1)
    for _ in range(30):
        w = [rng.randint(20, 60) for _ in range(rng.randint(2, 5))]
        u = [rng.choice((2, 10**6, 10**30)) for _ in w]
        t = sum(a * k for a, k in zip(w, u, strict=True)) - rng.randint(1, 200)
        for instance in (
            {"target": t},
            {"profits": [a + rng.randint(0, 1) for a in w], "capacity": t // 2},
        ):
            assert check_certificate(certify({"weights": w, "counts": u, **instance}))


def test_numbers_of_every_width_are_certified():
    rng, widths = random.Random(2), (2, 20, 31, 59, 60, 62, 63, 64, 70, 1100)
    for _ in range(300):
        n, (of_w, of_p) = rng.randint(1, 6), rng.choices(widths, k=2)
        w = [rng.getrandbits(rng.choice((2, of_w))) for _ in range(n)]
        p = [rng.choice((0, a, a << of_p)) + rng.getrandbits(rng.choice((2, of_p))) for a in w]
        u = [rng.randint(0, 3) for _ in w]
        t = rng.randint(0, 2 * sum(w))
        for rest in ({"profits": p, "capacity": t}, {"costs": p, "demand": t}, {"target": t}):
            certificate = certify({"weights": w, "counts": u, **rest})
            assert certificate.exact and check_certificate(certificate)


def test_the_public_instances_are_certified(shared):
    for path in sorted(shared.glob("instances/[kp]*/*")):
        certificate = certify(formats.read(path)[0].knapsack())
        assert certificate.exact and check_certificate(certificate), path


def test_a_stopped_answer_gets_a_certificate_of_its_bound():
    instance = amounts(60, 70)
    stopped = certify(instance, time_limit=0)
    assert not stopped.exact and stopped.value < stopped.upper_bound <= instance["capacity"]
    assert check_certificate(stopped)
    assert not check_certificate(replace(stopped, upper_bound=stopped.upper_bound - 1))
    assert not check_certificate(replace(stopped, upper_bound=None))
    weights, demand = instance["weights"], instance["capacity"]
    cover = certify({"weights": weights, "costs": weights, "demand": demand}, time_limit=0)
    assert demand == cover.lower_bound < cover.value and check_certificate(cover)
    with pytest.raises(TimeoutError):
        certify({"weights": weights, "target": demand}, time_limit=0)
    assert check_certificate(certify(amounts(36, 50), memory_limit=10**6))


def test_solve_writes_a_certificate_that_check_accepts(knapcheck, tmp_path):
    shown = knapcheck("solve", HIKE, "--capacity", "7.5", "--certificate", "c.json").stdout
    assert "why     the linear bound" in shown
    report = knapcheck("check", "c.json", "--against", HIKE, "--json")
    assert report["accepted"] and report["checker"] == "python"
    assert report["claim"].endswith("within the capacity 7.50 is 235")
    knapcheck("check", "c.json", "--against", HIKE, "--capacity", "7.5")
    knapcheck("check", "-", stdin="\ufeff" + (tmp_path / "c.json").read_text())
    for other, words in (
        (("--capacity", "7.51"), "capacity"),
        (("--at-least", "7.5"), "a cover"),
        (("--zero-one",), "count of item 1"),
        (("--target", "7.5", "--zero-one"), "subset sum"),
    ):
        assert words in knapcheck("check", "c.json", "--against", HIKE, *other, status=1).stdout
    assert "time limit" in knapcheck("check", "c.json", "--time-limit", "0", status=3).stdout


@pytest.mark.parametrize(
    "flags",
    [
        ("--at-least", "7"),
        ("--target", "7", "--fewest"),
        ("--target", "1", "--nearest"),
        ("--capacity", "9", "--unlimited"),
    ],
)
def test_the_sister_questions_from_a_file(flags, knapcheck, tmp_path):
    (tmp_path / "items.csv").write_text("weight,value\n3,4\n4,6\n2.5,1\n")
    found = knapcheck("solve", "items.csv", *flags, "--certificate", "c.json", "--json")
    assert found["certificate_check"]["agrees"]
    reading = [flag for flag in flags if flag == "--unlimited"]
    assert knapcheck("check", "c.json", "--against", "items.csv", *reading, "--json")["accepted"]


def test_profits_with_decimals_are_certified(knapcheck):
    items = "weight,profit\n3,1.25\n4,2.5\n5,2.75\n"
    knapcheck("solve", "-", "--capacity", "8", "--certificate", "c.json", stdin=items)
    assert knapcheck("check", "c.json", "--json")["claim"].endswith("is 4.00")


def test_a_claim_of_thousands_of_digits_is_shown(knapcheck):
    document = certify({"weights": [2], "counts": [None], "target": 10**5000 + 1}).as_json()
    assert (
        "0" * 4999 + "1" in knapcheck("check", "-", "--json", stdin=json.dumps(document))["claim"]
    )


def test_a_file_of_several_instances(knapcheck, tmp_path):
    lines = (json.dumps(generated("weak", 9, 50, 2, seed)) for seed in range(3))
    (tmp_path / "three.jsonl").write_text("\n".join(lines))
    knapcheck("solve", "three.jsonl", "--certificate", "c.json")
    assert len(knapcheck("check", "c.json", "--against", "three.jsonl", "--json")) == 3


def test_at_a_limit_the_certificate_is_of_a_bound(knapcheck, tmp_path):
    (tmp_path / "hard.json").write_text(json.dumps(amounts(60, 70)))
    knapcheck("solve", "hard.json", "--time-limit", "0", "--certificate", "c.json", status=3)
    assert "and at most" in knapcheck("check", "c.json", "--against", "hard.json").stdout


@pytest.mark.parametrize(
    "text, words",
    [
        ("", "empty"),
        (STORED.read_text()[:90], "not valid JSON"),
        ("[" * 100_000, "nested deeper"),
        ("[]", "not an object"),
        ('{"weights": [1], "profits": [1], "capacity": 1}', 'no "version"'),
        ('{"version": 3, "instance": {}, "counts": [], "proof": []}', "this release reads 1 to 2"),
        ('{"version": 1, "version": 1}', "twice"),
        ('{"instance": {}, "counts": [], "proof": [], "version": ' + "9" * 100_000 + "}", "digits"),
    ],
    ids=range(8),
)
def test_a_malformed_file_is_bad_input(text, words, knapcheck):
    assert words in knapcheck("check", "-", stdin=text, status=2).stderr


@needs_ocaml
@pytest.mark.proofs
def test_the_proved_checker_from_the_command_line(knapcheck, tmp_path):
    assert all(
        r["accepted"] and r["checker"] == "coq"
        for r in knapcheck("check", STORED, "--coq", "--json")
    )
    document = certify(generated("strong", 20_000, 1000, 9, 0)).as_json()
    assert "Coq proves sound" in knapcheck("check", "-", "--coq", stdin=json.dumps(document)).stdout
    lower = json.dumps(document | {"upper_bound": document["value"] - 1})
    assert "rejected at step" in knapcheck("check", "-", "--coq", stdin=lower, status=1).stdout


def test_without_coq_it_says_what_to_install(knapcheck, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(Path(COMMAND).parent))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert "libzarith-ocaml-dev" in knapcheck("check", STORED, "--coq", status=2).stderr


def test_stored_certificates_fit_the_schema(knapcheck):
    schema = json.loads(knapcheck("check", "--schema").stdout)
    for line in "".join(map(Path.read_text, STORED.parent.glob("certificates-*"))).splitlines():
        jsonschema.validate(document := json.loads(line), schema)
        assert not jsonschema.Draft202012Validator(schema).is_valid(document | {"proof": [{}]})


@pytest.mark.parametrize(
    "instance, reason",
    [
        ({"weights": [2, 2], "profits": [3, 2], "capacity": 2}, "the linear bound"),
        (
            {"weights": [5, 6, 7, 8, 9], "profits": [15, 16, 17, 18, 19], "capacity": 17},
            "no solution has more than 2 items, and the linear bound for so many",
        ),
        (amounts(16, 30), "a list of "),
    ],
)
def test_solve_says_why(instance, reason, knapcheck):
    assert knapcheck("solve", "-", "--json", stdin=json.dumps(instance))["reason"].startswith(
        reason
    )


@pytest.mark.processes
def test_a_wrong_optimum_does_not_pass_the_cross_check(tmp_path):
    """On 20,000 items, where `reference` is too slow."""
    instance = generated("weak", 20_000, 10**5, 1, 0)
    (tmp_path / "large.json").write_text(json.dumps(instance))
    script = """
        import dataclasses, sys
        from fast import _solving
        from knapcheck._cli.main import run
        right = _solving.best_knapsack
        _solving.best_knapsack = lambda question, *rest: right(
            dataclasses.replace(question, amount=question.amount - {short}), *rest
        )
        sys.argv = ["knapcheck", "solve", "large.json", "--cross-check", "--output", "out.json"]
        run()
    """
    unused = instance["capacity"] - solve_knapsack(**instance).weight
    for short, status in ((0, 0), (unused + 5, 1)):
        python(script.format(short=short), tmp_path, status)
        check = json.loads((tmp_path / "out.json").read_text())["cross_check"]
        assert (check["agrees"], check["solver"]) == (not short, "reference (certificate)")


def test_the_oracle_shows_its_certificate():
    instance = generated("uncorrelated", 3000, 10**5, 1, 0)
    doubted = oracle.check_solution(instance, 10**12)
    assert doubted.confirmed_by_certificate and not doubted.confirmed_by_reference
    assert doubted.certificate.value == doubted.expected["value"]
    assert check_certificate(doubted.certificate)


def test_the_judge_confirms_a_large_case_by_its_certificate(knapcheck, tmp_path):
    (tmp_path / "large.json").write_text(json.dumps(generated("weak", 3000, 10**5, 1, 0)))
    judge = ("judge", "--python", "knapcheck:solve_knapsack", "--replay", "large.json")
    shown = knapcheck(*judge, "--timeout", HUNG_SECONDS).stdout
    assert "a certificate confirmed 1; that is all of them" in shown
