"""Certificates of small instances, honest and forged, and what brute force says of their claims."""

import contextlib
import math
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from operator import floordiv, mul

import fast
from fast._bounds import rounded_down
from fast._certify import first_case
from fast._engine import lattice
from fast._engine.cases import Case, case_of, reduced
from fast._engine.forms import forms
from fast._engine.numbers import gcd_of, negated
from fast._engine.proof_lists import every_bundle
from fast._engine.relaxation import relax
from fast._engine.simplex import basis_of_slacks
from fast._proof_steps import PROFIT, WEIGHT
from fast._questions import in_arrays
from fast._schedule import CURRENT
from lemmas._ours.sisters import QUESTIONS, SmallInstance, any_sizes
from reference import Certificate, CheckError, InputError
from reference._certificate.format import Parsed, parse
from reference._certificate.model import Claim, Step
from reference._ground_truth import Counts, dot
from reference._types import NO_TERMS

ANSWERS = ("knapsack", "cover", "subset-sum", "fewest", "nearest")
_MOST_DRAWS = 100  # few are infinite, or damaged so that they cannot be read


def _for_brute_force(claim: Claim[Counts]) -> SmallInstance:
    asked = claim.question
    copies = tuple(asked.copies())
    return SmallInstance(asked.weights, asked.profits, copies, asked.amount, asked.terms)


def is_true(claim: Claim[Counts]) -> bool:
    """Judge a claim by brute force."""
    (asked, x, value, bound, below, above), kind = claim, claim.question.kind
    w, p, u, t, terms = question = _for_brute_force(claim)
    ways = question.ways()
    if not all(y is None or question.allows(y) for y in (x, below, above)):
        return False
    if asked.nearest:
        sums = {dot(w, y) for y in ways}
        lower, higher = (None if y is None else dot(w, y) for y in (below, above))
        right = (
            max((s for s in sums if s <= t), default=None),
            min((s for s in sums if s >= t), default=None),
        )
        return t not in sums and (lower, higher) == right

    def meets(y: Counts) -> bool:
        return {"knapsack": dot(w, y) <= t, "cover": dot(w, y) >= t}.get(kind, question.hits(y))

    rivals = list(filter(meets, ways))
    if x is None or not meets(x):
        return x is None and not rivals
    if kind in ("knapsack", "cover"):
        sign = 1 if kind == "knapsack" else -1
        endless = terms.max_items is None and any(
            k is None and sign * b > 0 >= sign * a for a, b, k in zip(w, p, u, strict=True)
        )
        return (
            dot(p, x) == value
            and not endless
            and all(sign * (dot(p, y) - bound) <= 0 for y in rivals)
        )
    return not asked.fewest or all(sum(y) >= sum(x) for y in rivals)


def _question(rng: random.Random) -> SmallInstance:
    if QUESTIONS.large and rng.random() < 0.3:
        return QUESTIONS.build(rng.randint, QUESTIONS.large)
    unit, slope, noise = rng.randint(1, 3), rng.randint(0, 2), rng.choice((0, 1, 9))
    w = tuple(unit * rng.randint(1, 9) + (rng.random() < 0.2) for _ in range(rng.randint(2, 4)))
    u = tuple(rng.randint(1, 4) for _ in w)
    p = tuple(slope * weight + 2 + rng.randint(0, noise) for weight in w)
    return SmallInstance(w, p, u, rng.randint(0, dot(w, u)))


def certified(question: SmallInstance, kind: str) -> Certificate:
    """Raises `InputError` if the optimum is infinite, or there is no solution."""
    w, p, u, t, _ = question.natural
    if kind == "knapsack":
        return fast.certify(question.natural.knapsack())
    if kind == "cover":
        return fast.certify({"weights": w, "costs": p, "counts": u, "demand": t})
    if kind == "nearest":
        return fast.certify(question._replace(terms=NO_TERMS).sums(), nearest=True)
    return fast.certify(question.sums(), fewest=kind == "fewest")


def _almost_right(honest: Certificate, rng: random.Random) -> Certificate:
    """A claim that a solution only just refutes, with its witness in order."""
    w, p, _, t, terms = question = _for_brute_force(claim := parse(honest).claim)
    kind, x, ways = claim.question.kind, claim.counts, question.ways()
    if terms.counts_items and x is not None and rng.random() < 0.3:  # but for its size
        key, size = rng.choice((("min_items", sum(x) + 1), ("max_items", sum(x) - 1)))
        return replace(honest, instance={**honest.instance, key: size}, fewest=False)
    if kind == "cover" and rng.random() < 0.3:  # that all the items together fall just short
        instance = {**honest.instance, "demand": dot(w, claim.question.counts)}
        return Certificate(instance=instance, feasible=False)
    if honest.value is not None:
        key, sign = ("upper_bound", 1) if kind == "knapsack" else ("lower_bound", -1)
        fitting = (y for y in ways if sign * (dot(w, y) - t) <= 0 and dot(p, y) != honest.value)
        second = max(fitting, key=lambda y: sign * dot(p, y), default=x or ())
        bounds = {key: honest.value - sign}
        return replace(
            honest,
            counts=second,
            value=dot(p, second),
            upper_bound=bounds.get("upper_bound"),
            lower_bound=bounds.get("lower_bound"),
        )
    if honest.nearest:
        side, sign = rng.choice((("below", 1), ("above", -1)))
        sums = sorted({sign * dot(w, y): y for y in ways if sign * (dot(w, y) - t) < 0}.items())
        return replace(honest, nearest={**honest.nearest, side: sums[-2][1] if sums[1:] else None})
    longer = [y for y in ways if question.hits(y) and sum(y) > sum(x or ())]
    if honest.fewest and longer:
        return replace(honest, counts=min(longer, key=sum))
    return replace(honest, feasible=False, counts=None, fewest=False)


def _of_items(w: Sequence[int], p: Sequence[int], u: Sequence[int], limits: Sequence[int]) -> Case:
    """Return a case of two rows, with its equal items merged as the checker merges them."""
    copies = Counter[tuple[int, int]]()
    for weight, profit, count in zip(w, p, u, strict=True):
        copies[weight, -profit] += count
    return case_of(zip(*+copies, strict=True), limits, (+copies).values())


def _first_case(certificate: Certificate) -> Case | None:
    """Return the checker's first case, if there is one."""
    asked, *answer = parse(certificate).claim
    if (first := first_case(Claim._make((in_arrays(asked), *answer)))) is None:
        return None
    (w, p, u, capacity, *_), goal, _ = first.wanted
    return _of_items(w.tolist(), p.tolist(), u.tolist(), (capacity, -goal))


def _attempt(case: Case, rng: random.Random, depth: int) -> Iterator[Step]:
    """Well-formed steps with good multipliers, whether or not the case can be refuted."""
    schedule = CURRENT.get()
    relaxed = relax(case, basis_of_slacks(case), schedule.most_pivots)
    rule = rng.choice(("reduce", "round", "merge", "split", "split", "close")[depth > 2 and 5 :])
    gap = relaxed.gap(case)
    if rule == "reduce" and gap >= 0:
        yield {"rule": rule, "multipliers": relaxed.multipliers}
        yield from _attempt(reduced(case, relaxed.costs, gap).case, rng, depth + 1)
    elif rule == "round":
        divisors = [gcd_of(case.row(k)) or 1 for k in range(len(case.limits))]
        yield {"rule": rule, "divisors": divisors}
        limits = list(map(rounded_down, case.limits, divisors))
        yield from _attempt(case.with_limits(limits), rng, depth + 1)
    elif rule == "merge" and case.size:
        factors = [math.gcd(*case.column(j)) or 1 for j in range(case.size)]
        yield {"rule": rule, "factors": case.in_checkers_order(factors)}
        w, p, u = case.items()
        w, p = (list(map(floordiv, values, factors)) for values in (w, p))
        merged = _of_items(w, p, list(map(mul, u, factors)), case.limits[:2])
        yield from _attempt(merged, rng, depth + 1)
    elif rule == "split" and gap >= 0 and case.size:
        form = rng.choice(list(forms(case, relaxed, schedule)))
        at_most = relaxed.value_of(row := case.row_of(form))[0] - rng.randint(0, 1)
        yield (
            form.step(at_most) if rng.random() < 0.6 else lattice.step_of(case, list(row), at_most)
        )
        for side in (case.with_row(row, at_most), case.with_row(negated(row), -at_most - 1)):
            yield from _attempt(side, rng, depth + 1)
    elif rng.random() < (0.8 if gap < 0 else 0.3):
        yield {"rule": "linear", "multipliers": relaxed.multipliers}
    else:
        rate, second = max(1, relaxed.multipliers[WEIGHT]), [0, *relaxed.multipliers[PROFIT:]]
        hints = {"first": case.only({WEIGHT: rate}), "second": second}
        n, states = (len(every_bundle(case, schedule)), rng.choice((2, 99, 99, 99)))
        if rng.random() < 0.5:
            modulus = rate * max(1, abs(rng.choice([2, 3, *case.row(WEIGHT)])))
            yield {"rule": "residues", **hints, "modulus": modulus, "states": states}
        else:
            sizes = {side: rng.randint(0, (n + 1) // 2) for side in ("left", "right")}
            ranks = [rng.randint(0, n) for _ in range(n)]
            yield {"rule": "list", **hints, "ranks": ranks, **sizes, "states": states}


def damaged(value: object, rng: random.Random) -> object:
    """One change anywhere in a JSON value."""
    if isinstance(value, dict) and value:
        key = rng.choice([key for key in value if key not in ("version", "rule")])
        return value | {key: damaged(value[key], rng)}
    if isinstance(value, list) and value:
        k = rng.randrange(len(value))
        middle = (
            []
            if rng.random() < 0.1
            else [value[k]] * 2
            if rng.random() < 0.1
            else [damaged(value[k], rng)]
        )
        return [*value[:k], *middle, *value[k + 1 :]]
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return rng.choice((value + 1, value - 1, value + 1, value - 1, -value, 0, 2 * value))
    return rng.randint(0, 2)


def forged(rng: random.Random) -> Parsed:
    """Honest, or with a claim that is almost right, other steps, or damage; always well-formed."""
    for _ in range(_MOST_DRAWS):
        with contextlib.suppress(InputError):
            question = _question(rng)
            if rng.random() < 0.4:
                sizes = any_sizes(rng.randint, 4) if rng.random() < 0.8 else NO_TERMS
                question = question._replace(terms=sizes._replace(tolerance=rng.randint(0, 1)))
            certificate = certified(question, rng.choice(("knapsack", *ANSWERS)))
            if rng.random() < 0.4:
                certificate = _almost_right(certificate, rng)
            if rng.random() < 0.7 and (case := _first_case(certificate)):
                certificate = replace(certificate, proof=list(_attempt(case, rng, 0)))
            document = certificate.as_json()
            return parse(damaged(document, rng) if rng.random() < 0.4 else document)
    raise CheckError("some certificate can be written and read", {})
