"""`fast`'s answers to the sister questions."""

import fast
from lemmas._model import Checkable, Claim, always
from lemmas._ours import sisters
from proofs_check._claims.shrunk import shrunk


def _by_boxes(case: sisters.Question) -> bool:
    with shrunk():
        return sisters.CHECKS["all-solutions"](fast, case)


CLAIMS: dict[str, tuple[Checkable, ...]] = {
    id: sisters.against_brute_force(id, fast) for id in sisters.CHECKS
}
CLAIMS["all-solutions"] += (
    Claim("fast equals brute force, with few tables or none", sisters.QUESTIONS, always, _by_boxes),
)
