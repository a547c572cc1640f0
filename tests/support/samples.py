"""Instances and scripts that the tests of several packages use."""

from proofs_check._families import generate


def instance(family, n, w_max, u_max, seed=0):
    return dict(
        zip(
            ("weights", "profits", "counts", "capacity"),
            generate(family, n, w_max, u_max, seed),
            strict=True,
        )
    )


def endless():
    """Subset sum on 60 numbers of 60 bits, with the capacity as a knapsack's."""
    weights = instance("subset-sum", 60, 2**56, 1)["weights"].tolist()
    return {"weights": weights, "profits": weights, "capacity": sum(weights) // 2}


# A script that prints answers, counts and proofs, which every build must agree on. Where 64
# bits may not suffice, a compiled search starts again and can end otherwise, so only answers count.
ANSWERS = """
import fast
from proofs_check._families import FAMILIES, generate
for family in FAMILIES:
    for size in ((9, 30, 4), (40, 1000, 1), (30, 200, 10**9), (16, 2**40, 1), (900, 300, 2)):
        w, p, u, t = generate(family, *size, 1)
        found = fast.certify(dict(weights=w, profits=p, counts=u, capacity=t))
        decided = fast.solve_subset_sum(weights=w, counts=u, target=t)
        print(found.value, found.exact, decided.feasible)
        if size[1] < 2**20:
            print(found, found.counts, decided)
w, p, u, t = generate("weak", 12, 12, 300, 1)
for method in ("bellman", "cubic", "near-quadratic", "by-profit"):
    print(fast.solve_knapsack(weights=w, profits=p, counts=u, capacity=t, method=method))
"""
