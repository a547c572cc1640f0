"""Test vectors. Every expected output is confirmed, and a seed always gives the same bytes."""

import json
import random
from collections.abc import Iterator, Sequence
from itertools import accumulate

import reference
from knapcheck._answers.cross_check import affordable_method
from knapcheck._formats.from_json import VECTORS_VERSION
from knapcheck._oracle.cases import Case, cases
from knapcheck._oracle.problems import PROBLEMS
from knapcheck._oracle.problems.blocks import Block, ConcaveConvolution, DigitSplit, KSum, Sumset
from knapcheck._oracle.problems.drafts import FLAGS
from knapcheck._oracle.problems.items import REFERENCE_STEPS, ItemProblem
from knapcheck._oracle.problems.knapsack import KnapsackProblem
from knapcheck._oracle.support import Support
from knapcheck._oracle.verdicts import claim_of
from reference._errors import ensure
from reference._ground_truth import dot
from reference._knapsack import partition
from reference._knapsack.prefix import maximal_prefix
from reference._knapsack.smawk import concave_convolution
from reference._subset_sum import digits
from reference._types import Knapsack

Vector = dict[str, object]
_DRAWN = 60
_MOST_ENTRIES, _MOST_PAIRS = 1200, 3_000_000
_MOST_ITEMS = 5000


def _stringed(value: object) -> object:
    """Every integer as a decimal string, which no parser rounds."""
    if isinstance(value, dict):
        return {key: _stringed(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_stringed(entry) for entry in value]
    return str(value) if type(value) is int else value


def _solved(case: Case) -> Vector | None:
    """Return the vector of a case, if both implementations can afford it. They must agree."""
    if not isinstance(problem := case.problem, ItemProblem):
        return None
    given = problem.given
    plain = given if isinstance(problem, KnapsackProblem) else given.as_subset_sum()
    if len(given.weights) > _MOST_ITEMS or not affordable_method(plain, REFERENCE_STEPS):
        return None
    if (second := problem.solved(None)) is None:
        return None
    witness: Sequence[int] | None
    if isinstance(plain, Knapsack):
        best = reference.solve_knapsack(**plain.arguments())
        key, claim, witness = "optimum", best.value, best.counts
    else:
        decided = reference.solve_subset_sum(**plain.arguments())
        key, claim, witness = "feasible", decided.feasible, decided.counts
    ensure(claim_of(second) == claim, "fast equals reference", problem=plain)
    head: Vector = {"id": case.id, "flags": case.flags, "instance": problem.arguments()}
    return head | {key: claim, "witness": witness}


def _of_block(problem: Block, rng: random.Random) -> tuple[Vector, Vector] | None:
    """Return the input and output of one of the judge's cases, in the form of the schema."""
    given, expected = problem.arguments(), problem.expected()
    result = expected and expected.answer["result"]
    if isinstance(problem, ConcaveConvolution):
        stated = {"table": given["a"], "weight": 1, "gains": given["b"]}
        return ({**stated, "limit": len(result) - 1}, {"table": result}) if result else None
    if isinstance(problem, DigitSplit):
        u = problem.largest()
        eta = rng.choice((0, min(1, u), u, rng.randint(0, u)))
        return {"u": u, "eta": eta}, {"digits": result, "eta_digits": digits.decompose(eta, u)}
    if isinstance(problem, KSum):
        return given, {"member": result is not None, "terms": result}
    return given, {"sums": result}


def _convolution(rng: random.Random, size: int) -> tuple[Vector, Vector]:
    table = [
        rng.randint(-20, 40) if rng.randint(0, 3) else None for _ in range(rng.randint(1, size))
    ]
    steps = sorted((rng.randint(-9, 15) for _ in range(rng.randint(0, size // 2))), reverse=True)
    gains, w = [0, *accumulate(steps)], rng.randint(1, 4)
    limit = rng.randint(len(table) // 2, len(table) + w * len(steps))
    result = concave_convolution(table, w, gains, limit)[0]
    return {"table": table, "weight": w, "gains": gains, "limit": limit}, {"table": result}


def _partition(rng: random.Random, size: int) -> tuple[Vector, Vector]:
    w, u = (tuple(rng.randint(1, top) for _ in range(size)) for top in (9, 3))
    problem = Knapsack(
        w, tuple(2 * x + rng.randint(0, 2) * x // 2 for x in w), u, max(9, dot(w, u) // 2)
    )
    prefix, group, often = maximal_prefix(problem), rng.randint(1, 3), rng.choice((1, 1, 2, 4))
    parts = partition.partition(prefix, prefix.W, group, often)
    runs = {
        name: [[prefix.items[i].origin, prefix.items[i].u] for i in getattr(parts, name)]
        for name in ("I1", "I2", "I3", "I4")
    }
    given: Vector = {"instance": problem.arguments(), "size": group, "often": often}
    return given, {**runs, "near": sorted(parts.near), "far": sorted(parts.far)}


def _blocks(seed: int) -> Iterator[Vector]:
    """Yield those of the judge's cases that are not long, and then what the judge does not ask: a
    convolution in steps of a weight, and the partition."""
    for kind in (ConcaveConvolution, Sumset, KSum, DigitSplit):
        rng = random.Random(f"{seed}/{kind.name}")
        for case in cases(kind, Support(), "quick", seed):
            problem = case.problem
            is_short = problem.size()[1] <= _MOST_ENTRIES and max(problem.demand()) <= _MOST_PAIRS
            if is_short and isinstance(problem, Block) and (pair := _of_block(problem, rng)):
                yield {"id": case.id, "block": kind.name, "input": pair[0], "output": pair[1]}
    for name, draw in (("concave-convolution", _convolution), ("partition", _partition)):
        rng = random.Random(f"{seed}/{name}")
        for k in range(_DRAWN):
            given, expected = draw(rng, 2 + k * 2 // 3)
            yield {"id": f"{name}/{k}", "block": name, "input": given, "output": expected}


def vectors(names: Sequence[str], seed: int) -> str:
    """Return the document for these problems, one vector to a line."""
    every = (case for name in names for case in cases(PROBLEMS[name], Support(), "quick", seed))
    lists = {"cases": filter(None, map(_solved, every)), "blocks": _blocks(seed)}
    head = json.dumps({"version": VECTORS_VERSION, "seed": str(seed), "flags": FLAGS}, indent=1)
    parts = [head.removesuffix("\n}")]
    for name, entries in lists.items():
        lines = (json.dumps(_stringed(entry), separators=(",", ":")) for entry in entries)
        parts.append(f' "{name}": [\n' + ",\n".join(lines) + "\n ]")
    return ",\n".join(parts) + "\n}\n"
