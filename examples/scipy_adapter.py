"""SciPy's `milp` at its default settings, as a JSON Lines solver.

knapcheck judge --positive -- python examples/scipy_adapter.py
"""

import json
import os
import sys

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp


def solve(weights: list[int], profits: list[int], counts: list[int], capacity: int) -> list[int]:
    result = milp(
        -np.array(profits, float),
        constraints=LinearConstraint(np.array(weights, float), ub=capacity),
        integrality=np.ones(len(weights)),
        bounds=Bounds(0, counts),
    )
    if result.status != 0:
        raise RuntimeError(result.message)
    return [round(x) for x in result.x.tolist()]


if __name__ == "__main__":
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # HiGHS sometimes prints, and that is no answer
    for line in sys.stdin:
        instance = json.loads(line)
        taken = solve(**instance)
        value = sum(p * x for p, x in zip(instance["profits"], taken, strict=True))
        print(json.dumps({"value": value, "counts": taken}), file=answers, flush=True)
