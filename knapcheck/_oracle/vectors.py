"""Test vectors. Every expected output comes from `reference`, so the bytes never vary."""

import json
import random
from collections.abc import Iterator, Sequence
from itertools import accumulate

import reference
from knapcheck._answers.cross_check import affordable_method
from knapcheck._formats.from_json import VECTORS_VERSION
from knapcheck._oracle.cases import FLAGS, Case, cases
from knapcheck._oracle.support import Kind, Support
from knapcheck._oracle.verdicts import REFERENCE_STEPS, Answer, by_fast
from reference._errors import ensure
from reference._ground_truth import dot
from reference._knapsack import partition
from reference._knapsack.prefix import maximal_prefix
from reference._knapsack.smawk import concave_convolution
from reference._subset_sum import digits, k_sum
from reference._types import Knapsack

Vector = dict[str, object]
_PER_BLOCK = 60
_MOST_ITEMS = 5000


def _stringed(value: object) -> object:
    """Every integer as a decimal string, which no parser rounds."""
    if isinstance(value, dict):
        return {key: _stringed(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_stringed(entry) for entry in value]
    return str(value) if type(value) is int else value


def _solved(case: Case) -> Vector | None:
    """None unless both implementations can afford it. They must agree."""
    problem = case.problem
    if not affordable_method(problem, REFERENCE_STEPS) or not (second := by_fast(problem)):
        return None
    if isinstance(problem, Knapsack):
        best = reference.solve_knapsack(**problem.arguments())
        key, answer = "optimum", Answer(best.value, best.counts)
    else:
        decided = reference.solve_subset_sum(**problem.arguments())
        key, answer = "feasible", Answer(decided.feasible, decided.counts)
    ensure(second.value == answer.value, "fast equals reference", problem=problem)
    head: Vector = {"id": case.id, "flags": case.flags, "instance": problem.arguments()}
    return head | {key: answer.value, "witness": answer.counts}


def _convolution(rng: random.Random, size: int) -> tuple[Vector, Vector]:
    table = [
        rng.randint(-20, 40) if rng.randint(0, 3) else None for _ in range(rng.randint(1, size))
    ]
    steps = sorted((rng.randint(-9, 15) for _ in range(rng.randint(0, size // 2))), reverse=True)
    gains, w = [0, *accumulate(steps)], rng.randint(1, 4)
    limit = rng.randint(len(table) // 2, len(table) + w * len(steps))
    result = concave_convolution(table, w, gains, limit)[0]
    return {"table": table, "weight": w, "gains": gains, "limit": limit}, {"table": result}


def _digit_split(rng: random.Random, size: int) -> tuple[Vector, Vector]:
    u = size - 2 if size < 12 else rng.getrandbits(2 * size)
    eta = rng.choice((0, min(1, u), u, rng.randint(0, u)))
    return {"u": u, "eta": eta}, {
        "digits": digits.digit_split(u),
        "eta_digits": digits.decompose(eta, u),
    }


def _k_sum(rng: random.Random, size: int) -> tuple[Vector, Vector]:
    k, levels = rng.randint(1, 5), rng.randint(1, 4)
    sets = [
        frozenset(rng.randint(0, size) for _ in range(rng.randint(1, 4))) for _ in range(levels)
    ]
    t = sum(rng.choice(sorted(S)) * k**i for i, S in enumerate(sets)) + rng.choice((0, 1, k))
    terms = k_sum.k_sum(sets, k, t)
    return {"sets": list(map(sorted, sets)), "k": k, "t": t}, {
        "member": terms is not None,
        "terms": terms,
    }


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


_BLOCKS = {
    "concave-convolution": _convolution,
    "digit-split": _digit_split,
    "k-sum": _k_sum,
    "partition": _partition,
}


def _block(name: str, seed: int) -> Iterator[Vector]:
    rng = random.Random(f"{seed}/{name}")
    for k in range(_PER_BLOCK):
        given, expected = _BLOCKS[name](rng, 2 + k * 2 // 3)
        yield {"id": f"{name}/{k}", "block": name, "input": given, "output": expected}


def vectors(kinds: Sequence[Kind], seed: int) -> str:
    """The document, one vector to a line."""
    every = (case for kind in kinds for case in cases(kind, Support(), "quick", seed))
    solved = (_solved(case) for case in every if len(case.problem.weights) <= _MOST_ITEMS)
    lists = {
        "cases": filter(None, solved),
        "blocks": (v for name in _BLOCKS for v in _block(name, seed)),
    }
    head = json.dumps({"version": VECTORS_VERSION, "seed": str(seed), "flags": FLAGS}, indent=1)
    parts = [head.removesuffix("\n}")]
    for name, entries in lists.items():
        lines = (json.dumps(_stringed(entry), separators=(",", ":")) for entry in entries)
        parts.append(f' "{name}": [\n' + ",\n".join(lines) + "\n ]")
    return ",\n".join(parts) + "\n}\n"
