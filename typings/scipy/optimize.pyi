import numpy as np
from numpy.typing import ArrayLike, NDArray

class Bounds:
    def __init__(self, lb: ArrayLike, ub: ArrayLike) -> None: ...

class LinearConstraint:
    def __init__(self, A: ArrayLike, *, ub: ArrayLike) -> None: ...

class OptimizeResult:
    status: int
    message: str
    x: NDArray[np.float64]

def milp(
    c: ArrayLike,
    *,
    constraints: LinearConstraint,
    integrality: ArrayLike,
    bounds: Bounds,
    options: dict[str, float] = ...,
) -> OptimizeResult: ...
