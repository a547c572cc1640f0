"""The exponent of a power law, by least squares on the logarithms of its last points."""

import math
import statistics
from collections.abc import Sequence
from typing import NamedTuple

Point = tuple[int, float]  # a size, and the time or the cells at it

_WIDEST_SPAN = 8.1  # smaller sizes would show the lower-order terms
_MOST_UNCERTAINTY = 0.5  # a wider interval could hold two whole exponents
# Student's t for a two-sided 95% interval, by the number of points in a fit.
_STUDENT = {4: 4.303, 5: 3.182, 6: 2.776, 7: 2.571}


class Fit(NamedTuple):
    exponent: float
    uncertainty: float  # half the width of the 95% interval
    smallest: int
    largest: int

    def __str__(self) -> str:
        return f"{self.exponent:.2f} ± {self.uncertainty:.2f}"


def fitted(points: Sequence[Point]) -> Fit | None:
    """Fit the last points, or return None if their range is too short to tell."""
    last = [point for point in points if point[0] * _WIDEST_SPAN >= points[-1][0]][-max(_STUDENT) :]
    if len(last) not in _STUDENT:
        return None
    xs, ys = ([math.log(point[k]) for point in last] for k in (0, 1))
    slope, intercept = statistics.linear_regression(xs, ys)
    scatter = sum((y - slope * x - intercept) ** 2 for x, y in zip(xs, ys, strict=True))
    error = math.sqrt(scatter / (len(last) - 2) / (statistics.variance(xs) * (len(last) - 1)))
    uncertainty = _STUDENT[len(last)] * error
    return (
        Fit(slope, uncertainty, last[0][0], last[-1][0])
        if uncertainty <= _MOST_UNCERTAINTY
        else None
    )
