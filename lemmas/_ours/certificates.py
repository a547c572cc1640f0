"""What a certificate shows. `proofs_check` has the checks, as they need `fast` to write some."""

from lemmas._model import Statement

STATEMENTS = (
    Statement(
        "certificates",
        None,
        "If the checker accepts a certificate, its answer is right for the instance as given: the "
        "counts are allowed and add up as stated, and no solution is better than the stated bound. "
        "That holds for knapsack, subset sum, the fewest copies, the nearest sums and the cheapest "
        "cover, with unlimited copies and integers of any size and sign.",
        remark="The theorem is about the checker in Coq. That reference's checker gives the same "
        "verdicts is only searched.",
    ),
    Statement(
        "fast-certified",
        None,
        "The default solver's answers get certificates that reference's checker accepts.",
        ("certificates",),
    ),
)
