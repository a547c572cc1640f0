"""`fast`'s answers to the sister questions."""

from functools import partial

import fast
from lemmas._domains import one_of
from lemmas._model import Checkable, Claim, Domain, Draw, Size, always
from lemmas._ours import sisters
from proofs_check._claims.shrunk import shrunk


def _by_boxes(case: sisters.Question) -> bool:
    with shrunk():
        return sisters.CHECKS["all-solutions"](fast, case)


def _huge(draw: Draw, size: Size) -> sisters.Question:
    """Only with finite counts may the weights lose their common factor: brute force must end."""
    weights, values, counts, bound = sisters.QUESTIONS.build(draw, size)
    bits, value_bits = (one_of(draw, (0, 30, 55, 57, 58, 59, 60, 61, 62, 63, 70)) for _ in "wv")
    noise = None not in counts
    weights = tuple((w << bits) + noise * draw(0, 1) for w in weights)
    bound = (bound << bits) + noise * draw(0, 2)
    return sisters.Question(weights, tuple(v << value_bits for v in values), counts, bound)


HUGE = Domain(_huge, "small multiples of 2^k for k up to 70", None, sisters.QUESTIONS.large)

CLAIMS: dict[str, tuple[Checkable, ...]] = {
    id: (
        *sisters.against_brute_force(id, fast),
        Claim(
            "fast equals brute force",
            HUGE,
            always,
            partial(check, fast),
            samples=300,
            costly=True,
        ),
    )
    for id, check in sisters.CHECKS.items()
}
CLAIMS["all-solutions"] += tuple(
    Claim("fast equals brute force, with few tables or none", domain, always, _by_boxes)
    for domain in (sisters.QUESTIONS, sisters.PLENTIFUL)
)
