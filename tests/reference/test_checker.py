"""The Python checker: it accepts no false claim, agrees with the proved one, and survives input."""

import copy
import json
import random

import pytest
from certificates import forgeries, needs_ocaml
from conftest import ROOT, python
from faults import is_caught

import knapcheck
from proofs_check._claims.forgeries import is_true
from proofs_check._coq.extraction.program import proved_checker
from reference import InputError, check_certificate
from reference._certificate import cases, checker, claims, lists, rules
from reference._certificate.cases import Limits
from reference._certificate.format import parse

STORED = [
    json.loads(line)
    for path in sorted(ROOT.glob("tests/stored/certificates-*.jsonl"))
    for line in path.read_text().splitlines()
]
COUNT = 4000


def verdict_of(parsed):
    verdict = checker.follow(parsed, Limits())
    return verdict.accepted, verdict.step


@pytest.fixture(scope="module")
def false_claims():
    return [parsed for parsed in forgeries(COUNT) if not is_true(parsed.claim)]


def test_no_false_claim_is_accepted(false_claims):
    assert len(false_claims) > COUNT // 4
    assert not any(verdict_of(parsed)[0] for parsed in false_claims)
    reached = [
        p.proof[k].rule for p in false_claims if (k := verdict_of(p)[1]) in range(len(p.proof))
    ]
    assert {"linear", "residues", "list"} <= set(reached) and len(reached) > COUNT // 10


@needs_ocaml
@pytest.mark.proofs
def test_the_proved_checker_gives_the_same_verdicts():
    with proved_checker() as run:
        for parsed in (*forgeries(COUNT), *map(parse, STORED)):
            proved = run(parsed, 600, 1 << 28)
            assert (proved.accepted, proved.step, proved.limit) == (*verdict_of(parsed), None), (
                parsed
            )


UNSOUND = {
    "linear": (rules._linear, "gap < 0", "gap <= 0"),
    "the gap": (rules._gap, "c * u for", "c for"),
    "signs": (rules._implied, ">= 0", ">= -99"),
    "reduce": (rules._reduce, "gap // abs(c)", "(gap - 1) // abs(c)"),
    "fixing": (rules._reduce, "u - k if c < 0", "u if c < 0"),
    "round": (rules._round, "limit - limit % d", "limit - 1 - (limit - 1) % d"),
    "divisors": (rules._round, "not any(a_i % d for a_i in limits.times(a, d))", "True"),
    "split": (rules._sides, "-at_most - 1", "-at_most - 2"),
    "branch": (
        rules._one_for_each_item,
        "sorted(zip(rising, hints, strict=True))",
        "zip(rising, hints)",
    ),
    "parts": (rules._merge, "f * u", "u"),
    "factors": (rules._merge, "w % f == minus_p % f == 0", "True"),
    "bundles": (lists._bundles, "(2 - u % 2)", "1"),
    "completion": (lists._states, "a + b <= room ", "a + b < room "),
    "dominance": (lists._states, "b < states[-1][1]", "b < states[-1][1] - 9"),
    "wrapping": (lists._states, "b + a - a % m", "b + a"),
    "residues": (lists.by_residues, "> first + second", ">= first + second"),
    "meeting": (lists._meet, "> first", ">= first"),
    "third list": (lists.by_lists, "in third:", "in third[:1]:"),
    "open cases": (checker.follow, "demand(not waiting,", "demand(True,"),
    "witness": (claims._weight_of, "k > u", "k > u + 1"),
    "knapsack": (claims._knapsack, "claim.bound + 1", "claim.bound + 2"),
    "its value": (claims._knapsack, "== claim.value", "<= claim.value"),
    "cover": (claims._cover, "1 - claim.bound", "2 - claim.bound"),
    "no cover": (claims._nothing_at_most, "lightest > t", "lightest >= t"),
    "nearest": (claims._nearest, "claim.below) + 1", "claim.below) + 2"),
    "fewest": (claims._fewer, "- copies + 1", "- copies + 2"),
    "unlimited": (claims._enough, "reach + dot", "0 * dot"),
    "slots": (claims._in_slots, "slots - least, *u", "slots - least - 1, *u"),
    "its size": (claims._demand_its_size, "question.terms.admits(sum(x))", "True"),
    "shorter": (claims._refuter, "sum(x) - 1", "sum(x) - 2"),
    "merging": (cases.of_items, "merged.get((w_i, p_i), 0) + u_i", "u_i"),
}


@pytest.mark.parametrize("rule", UNSOUND)
@pytest.mark.faults
def test_a_fault_in_a_rule_is_caught(rule, monkeypatch):
    """By a verdict that differs from the sound checker's, which the test above holds to Coq's."""
    sound = [(parsed, verdict_of(parsed)) for parsed in forgeries(COUNT)]

    def differs():
        return any(verdict_of(parsed) != verdict for parsed, verdict in sound)

    assert is_caught(monkeypatch, *UNSOUND[rule], differs)


def test_stored_certificates_of_every_rule_and_question_are_accepted():
    assert all(map(check_certificate, STORED))
    parsed = list(map(parse, STORED))
    assert {step.rule for p in parsed for step in p.proof} == set(rules.RULES)
    questions = [p.claim.question for p in parsed]
    assert len({(q.kind, q.fewest, q.nearest) for q in questions}) == 5
    assert {key for q in questions for key in q.options()} >= {
        "tolerance",
        "min_items",
        "max_items",
    }


def places(value, path=()):
    yield path
    entries = (
        value.items()
        if isinstance(value, dict)
        else enumerate(value[:2])
        if isinstance(value, list)
        else ()
    )
    for key, entry in entries:
        yield from places(entry, (*path, key))


ODD = [None, True, 1.5, "", "1e3", "٣", " 1", [], {}, [[1]], -1, 0, 10**18, -(10**18), "9" * 30_000]


def test_anything_in_any_field_gets_a_verdict_or_a_clear_error():
    refused = 0
    for document in STORED:
        for *path, key in list(places(document))[1:]:
            for odd in (*ODD, KeyError):
                changed = holder = copy.deepcopy(document)
                for part in path:
                    holder = holder[part]
                if odd is KeyError:
                    del holder[key]
                else:
                    holder[key] = odd
                try:
                    verdict = check_certificate(changed)
                except InputError as error:
                    refused += 1
                    assert len(str(error)) < 200
                else:
                    assert verdict or verdict.detail.startswith(("rejected at", "stopped at"))
    assert refused > 1000


def test_a_rejection_names_the_step():
    document = copy.deepcopy(next(d for d in STORED if d["proof"][1:] and "value" in d))
    last = len(document["proof"]) - 1
    document["proof"][last] = {"rule": "linear", "multipliers": [1]}
    verdict = check_certificate(document)
    assert not verdict and verdict.step == last and f"step {last} (linear)" in str(verdict)
    assert "the answer" in str(check_certificate(document | {"value": -5}))
    assert "still open" in str(check_certificate(document | {"proof": []}))


def vast_proof(**step):
    """Sixty amounts, whose sums no list can hold."""
    rng = random.Random(0)
    weights = [rng.getrandbits(70) for _ in range(60)]
    instance = {"weights": weights, "counts": [1] * 60, "target": sum(weights) // 2}
    proof = [{"first": [1, 0], "second": [0, 1], **step}]
    return knapcheck.Certificate(instance=instance, feasible=False, proof=proof).as_json()


ONE_LIST = {"rule": "list", "ranks": [0] * 60, "left": 60, "right": 0}


@pytest.mark.parametrize(
    "step, words",
    [
        ({"rule": "residues", "modulus": 10**18, "states": 10**18}, "memory limit"),
        ({"rule": "residues", "modulus": 10**18, "states": 1000}, "longer than the step says"),
        (ONE_LIST | {"states": 2**60}, "memory limit"),
        (ONE_LIST | {"left": 10**18, "right": 10**18, "states": 1000}, "longer than the step says"),
        (ONE_LIST | {"left": 20, "right": 20, "states": 2**20}, "time limit"),
    ],
)
@pytest.mark.processes
def test_an_absurd_proof_ends_within_the_limits(step, words):
    script = f"import reference; print(reference.check_certificate({vast_proof(**step)}))"
    assert words in python(script)


def test_a_small_file_cannot_ask_for_vast_counts():
    n = 100_000
    instance = {"weights": list(range(n)), "counts": [None] * n, "target": 10**19_000}
    claim = knapcheck.Certificate(instance=instance, feasible=False)
    assert check_certificate(claim, memory_limit=10**8).limit == "memory"
    with pytest.raises(InputError, match="does not belong"):
        check_certificate(STORED[0] | dict.fromkeys(map(str, range(n))))


def test_endless_work_ends_at_the_time_limit():
    slow = vast_proof(**ONE_LIST | {"left": 20, "right": 20, "states": 2**20})
    assert check_certificate(slow, time_limit=0.05).limit == "time"


def test_splits_that_blow_numbers_up_end_at_the_memory_limit():
    split = {"rule": "split", "offset": 0, "divisor": 1, "at_most": 0}
    proof = [split | {"multipliers": [0] * (k + 1) + [10**19_000]} for k in range(40)]
    verdict = check_certificate(vast_proof() | {"proof": proof}, memory_limit=10**7)
    assert verdict.limit == "memory" and not verdict


@needs_ocaml
@pytest.mark.proofs
def test_the_proved_checker_stops_at_its_limits():
    with proved_checker() as run:
        assert run(parse(vast_proof(**ONE_LIST, states=2**60)), 600, 1 << 27).limit == "memory"
        slow = vast_proof(**ONE_LIST | {"left": 20, "right": 20, "states": 2**20})
        assert run(parse(slow), 0.2).limit == "time"
