"""The checker on forgeries, and `fast`'s answers before the checker, up to 100,000 items."""

import contextlib
import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import fast
from fast._certify import certificate_of, claimed, first_case, proved, solved_claim
from fast._limits.budget import Budget
from fast._portfolio import run
from fast._questions import ARRAYS
from fast._sisters.count_rows import by_two_rows
from lemmas._draws import any_seed, one_of
from lemmas._model import Checkable, Claim, Domain, Draw, Size, always
from lemmas._ours import sisters
from proofs_check._claims import forgeries
from proofs_check._claims.fast_sisters import HUGE
from proofs_check._families import FAMILIES, generate
from reference import (
    Certificate,
    InputError,
    KnapsackSolution,
    SubsetSumSolution,
    check_certificate,
)
from reference._certificate import format
from reference._certificate.cases import Limits
from reference._certificate.checker import follow
from reference._errors import ensure
from reference._question import ask_keywords

_MOST_STEPS = 10**9  # a wrong answer has no proof, and the search for one must end
SEEDS = 40  # so few that every instance of every shape has been seen to get its certificate
_UNITS = {3: 6, 7: 3 << 70}  # some seeds of few items share a factor, one of them past 64 bits


class Recipe(NamedTuple):
    """What `generate` makes of the first five, with the weights then times `unit`."""

    family: str
    items: int
    largest_weight: int
    most_copies: int
    seed: int
    unit: int


SHAPES = {
    "20 to 200 items": (
        (20, 40_000, 3),
        (60, 2500, 3),
        (40, 300, 300),
        (100, 10**6, 1),
        (200, 10**4, 1),
    ),
    "1,000 to 5,000 items": (
        (1000, 10**6, 1),
        (1000, 10**4, 10),
        (1000, 1000, 10**6),
        (5000, 5000, 1),
    ),
    "20,000 items": ((20_000, 10**4, 1), (20_000, 10**5, 1), (20_000, 10**6, 2)),
    "100,000 items": ((100_000, 1000, 5), (100_000, 10**5, 1)),
}


def _recipes(size: str, families: Sequence[str]) -> Domain[Recipe]:
    def build(draw: Draw, _: Size) -> Recipe:
        family, shape, seed = (
            one_of(draw, families),
            one_of(draw, SHAPES[size]),
            any_seed(draw, SEEDS),
        )
        return Recipe(family, *shape, seed, _UNITS.get(seed % 8, 1) if shape[0] <= 200 else 1)

    return Domain(build, f"generated instances of {size}", None, Size())


def _is_accepted(certificate: Certificate | None) -> bool:
    ensure(certificate is not None, "a proof of the answer is found")
    verdict = check_certificate(certificate or {}, time_limit=None)
    ensure(verdict.accepted, "the certificate is accepted", detail=verdict.detail)
    return certificate is not None and certificate.exact


def is_certified(given: Mapping[str, object], found: KnapsackSolution | SubsetSumSolution) -> bool:
    return _is_accepted(proved(claimed(ask_keywords(ARRAYS, given), found), Budget(), _MOST_STEPS))


def _knapsack_is_certified(recipe: Recipe) -> bool:
    w, p, u, t = generate(*recipe[:5])
    if recipe.unit > 1:
        w, t = w.astype(object) * recipe.unit, t * recipe.unit + recipe.seed % recipe.unit
    found = fast.solve_knapsack(weights=w, profits=p, counts=u, capacity=t)
    given = {"weights": w.tolist(), "profits": p.tolist(), "counts": u.tolist(), "capacity": t}
    return is_certified(given, found)


def _subset_sum_is_certified(recipe: Recipe) -> bool:
    """The capacity, and a target so small that there are gaps among the sums."""
    w, _, u, t = generate(*recipe[:5])
    for target in (t, int(w.min()) + recipe.seed * recipe.largest_weight // recipe.items):
        found = fast.solve_subset_sum(weights=w, counts=u, target=target)
        given = {"weights": w.tolist(), "counts": u.tolist(), "target": target}
        if not is_certified(given, found):
            return False
    return True


# Subset sum needs only the families whose weights differ.
QUESTIONS: dict[str, tuple[Sequence[str], Callable[[Recipe], bool]]] = {
    "knapsack": (FAMILIES, _knapsack_is_certified),
    "subset sum": (
        ("subset-sum", "even-odd", "near-tied", "almost-divisor"),
        _subset_sum_is_certified,
    ),
}


def _every_question_is_certified(question: sisters.SmallInstance) -> bool:
    for kind in forgeries.ANSWERS:
        try:
            _is_accepted(forgeries.certified(question, kind))
        except InputError as error:
            if "infinite" not in str(error) and "no solution" not in str(error):
                raise
    return True


def _without_a_size_bound(case: sisters.SmallInstance) -> list[Certificate]:
    """Return the certificates that come from each way to drop a bound on the size, run alone.

    On instances this small, the search on the slots would otherwise always end first.
    """
    found = []
    for given, fewest in (
        (case.sums(), False),
        (case.sums(), True),
        (case.natural.knapsack(), False),
    ):
        with contextlib.suppress(InputError):  # there is no optimum
            claim = solved_claim(ask_keywords(ARRAYS, given, fewest=fewest), Budget())
            whole, first = certificate_of(claim, Budget()), first_case(claim)
            attempts = (
                by_two_rows(unfold, Budget()) for unfold in (first.unfoldings if first else ())
            )
            proofs = (run(attempt, Budget()) for attempt in attempts)
            found += [replace(whole, proof=proof) for proof in proofs if proof]
    return found


def _forgery(draw: Draw, size: Size) -> format.Parsed:
    return forgeries.forged(random.Random(any_seed(draw, 10**9)))


def _sampled(name: str, size: str, samples: int) -> Checkable:
    families, holds = QUESTIONS[name]
    return Claim(
        f"{name}, {size}", _recipes(size, families), always, holds, samples=samples, costly=True
    )


CLAIMS: dict[str, tuple[Checkable, ...]] = {
    "certificates": (
        Claim(
            "reference's checker rejects each false claim",
            Domain(_forgery, "honest, forged and damaged certificates", None, Size()),
            lambda parsed: not forgeries.is_true(parsed.claim),
            lambda parsed: not follow(parsed, Limits()),
            samples=1500,
            costly=True,
        ),
    ),
    "fast-certified": (
        *(
            Claim(
                "each question",
                domain,
                always,
                _every_question_is_certified,
                samples=150,
                costly=True,
            )
            for plain in (sisters.QUESTIONS, HUGE)
            for domain in (plain, sisters.under_terms("sum-of-bounded-size", plain))
        ),
        Claim(
            "the number of items as a row, where that gives a proof",
            sisters.under_terms("sum-of-bounded-size", sisters.PLENTIFUL),
            lambda case: bool(_without_a_size_bound(case)),
            lambda case: all(map(_is_accepted, _without_a_size_bound(case))),
            samples=150,
            costly=True,
        ),
        Claim(
            "each question, with several copies",
            sisters.PLENTIFUL,
            always,
            _every_question_is_certified,
            samples=150,
            costly=True,
        ),
        *(
            _sampled("knapsack", size, samples)
            for size, samples in zip(SHAPES, (300, 150, 80, 20), strict=True)
        ),
        *(_sampled("subset sum", size, 25) for size in SHAPES),
    ),
}
