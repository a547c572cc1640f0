"""The functions that `fast` shares with `reference.knapsack`, for far larger inputs."""

from fast._optima import closest_optimum
from fast._paper.library import concave_convolution

__all__ = ["closest_optimum", "concave_convolution"]
