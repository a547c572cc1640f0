"""Bellman's bitset, the layered algorithm and the dense one, on distinct weights."""

import math
import random
from collections.abc import Callable
from fractions import Fraction
from operator import mul
from typing import NamedTuple

import numpy as np

from fast._arrays import Problem, sized
from fast._limits.budget import Budget
from fast._paper.choices import AllOf, Choice, Element, pick, sums
from fast._paper.colour_coding import Colouring, bounded_choice
from fast._paper.cuts import beyond_rectangle
from fast._paper.groups import group_sizes, threshold
from fast._paper.knapsack import bundles
from fast._paper.sumsets import k_sum, summand
from fast._types import Array
from reference._types import Constants


class Distinct(NamedTuple):
    """Increasing weights in 1..target."""

    w: list[int]
    u: list[int]
    target: int

    @property
    def total(self) -> int:
        return sum(map(mul, self.w, self.u))


def merged(problem: Problem) -> Distinct:
    w, u = problem.w, problem.u
    kept = (w > 0) & (u > 0) & (w <= min(problem.capacity, problem.w_max))
    weights, places = np.unique(w[kept], return_inverse=True)
    largest = problem.u_max * len(w)
    counts = sized(np.zeros(len(weights), np.int64), largest)
    np.add.at(counts, places, sized(u[kept], largest))
    return Distinct(weights.tolist(), counts.tolist(), problem.capacity)


def on_distinct(problem: Problem, method: Callable[[Distinct], list[int] | None]) -> Array | None:
    """Run `method` with equal weights merged and the target at most half the total."""
    small = merged(problem)
    rest = small.total - small.target
    x = None if rest < 0 else method(small._replace(target=min(small.target, rest)))
    if x is None:
        return None
    if rest < small.target:
        x = [u - k for u, k in zip(small.u, x, strict=True)]
    wanted, counts = dict(zip(small.w, x, strict=True)), []
    for w, u in zip(problem.w.tolist(), problem.u.tolist(), strict=True):
        counts.append(min(u, wanted.get(w, 0)))
        if counts[-1]:
            wanted[w] -= counts[-1]
    return sized(counts, problem.u_max)


def bellman(small: Distinct, budget: Budget) -> list[int] | None:
    t, x = small.target, [0] * len(small.w)
    pairs = enumerate(zip(small.w, small.u, strict=True))
    every = [Element(w * k, j, k) for j, (w, u) in pairs for k in bundles(min(u, t // w))]
    halves = AllOf(every[::2], t), AllOf(every[1::2], t)
    share = summand(sums(halves[0], t, budget, math.inf), sums(halves[1], t, budget, math.inf), t)
    if share is None:
        return None
    for half, s in zip(halves, (share, t - share), strict=True):
        for element in pick(half, s, budget, math.inf):
            x[element.item] += element.copies
    return x


def digits(u: int) -> list[int]:
    """The paper's digit split, in closed form: 2 plus the bits of u + 2, with the top apart."""
    top = max(0, (u + 2).bit_length() - 2)
    low = [2 + ((u + 2) >> i & 1) for i in range(top)]
    found = [*low, ((u + 2) >> top) - 2]
    return found[:-1] if len(found) > 1 and found[-1] == 0 else found


def capped(small: Distinct) -> tuple[list[int], Distinct]:
    """Copies fixed by proximity, and an instance with at most 4·w_max of each weight."""
    near, room, fixed, counts = 2 * max(small.w, default=1), small.target, [], []
    for w, u in zip(small.w, small.u, strict=True):
        g = min(u, room // w)
        room -= g * w
        fixed.append(max(0, g - near))
        counts.append(min(u, g + near) - fixed[-1])
    return fixed, Distinct(small.w, counts, small.target - sum(map(mul, small.w, fixed)))


def layers_of(small: Distinct, budget: Budget) -> list[AllOf]:
    weights, counts, t = small
    layers: list[list[Element]] = [[] for _ in digits(max(counts, default=0))]
    for j, (w, u) in enumerate(zip(weights, counts, strict=True)):
        budget.check("layers", j / len(weights))
        for i, digit in enumerate(digits(u)):
            layers[i] += [Element(w * k, j, k << i) for k in bundles(digit)]
    return [AllOf(layer, t >> i) for i, layer in enumerate(layers)]


def layered(small: Distinct, budget: Budget) -> list[int] | None:
    x, rest = capped(small)
    choices = layers_of(rest, budget)
    terms = k_sum([sums(choice, choice.cap, budget) for choice in choices], 2, rest.target, budget)
    if terms is None:
        return None
    for choice, term in zip(choices, terms, strict=True):
        for element in pick(choice, term, budget):
            x[element.item] += element.copies
    return x


def special_greedy(small: Distinct, size: int) -> list[int]:
    """Holds a copy of each of the `size` largest weights, and spares one of each smallest."""
    g = [0] * (len(small.w) - size) + [1] * size
    room = small.target - sum(small.w[-size:])
    for j, (w, u) in enumerate(zip(small.w, small.u, strict=True)):
        more = min(u - g[j] - (j < size), room // w)
        g[j], room = g[j] + more, room - more * w
    return g


class Neighbourhood(NamedTuple):
    """If there is a solution, one adds to g, and deletes from it, at most `reach` each."""

    g: list[int]
    reach: int


def neighbourhood(small: Distinct, constants: Constants | None) -> Neighbourhood | None:
    """None if the weights are few. Without constants, the bounds are the elementary lemma's."""
    w = max(small.w, default=1)
    size = group_sizes(w, 2, constants)[0]
    if len(small.w) < 2 * size:
        return None
    if small.target < size * w:
        return Neighbourhood([0] * len(small.w), small.target)
    if constants:
        reach = (2 * size + 1) * w + 2 * threshold(constants.c_b, w, Fraction(3, 2))
    else:
        reach = sum(small.w[:size]) + beyond_rectangle(size // 2, 1, w)
    return Neighbourhood(special_greedy(small, size), reach)


def changes(small: Distinct, near: Neighbourhood, run: Colouring) -> tuple[Choice, Choice]:
    """The copies to add and those to delete, colour-coded."""
    bits = max(20, (len(near.g) + near.reach).bit_length())
    spare = [u - k for u, k in zip(small.u, near.g, strict=True)]
    plus, minus = (bounded_choice(small.w, u, near.reach, bits, run) for u in (spare, near.g))
    return plus, minus


def _search(small: Distinct, near: Neighbourhood, seed: int, budget: Budget) -> list[int] | None:
    run = Colouring(random.Random(seed), budget)
    (x, reach), (plus, minus) = near, changes(small, near, run)
    slack = small.target - sum(map(mul, small.w, x))
    deleted = (sums(plus, reach, budget) >> slack & sums(minus, reach, budget)).bit_scan1(0)
    if deleted is None:
        return None
    for choice, weight, sign in ((plus, deleted + slack, 1), (minus, deleted, -1)):
        for element in pick(choice, weight, budget):
            x[element.item] += sign * element.copies
    return x


def dense(
    problem: Problem, constants: Constants | None, seed: int, budget: Budget
) -> tuple[Array | None, bool]:
    """A witness or None, and whether the answer is certain."""
    randomized = False

    def decide(small: Distinct) -> list[int] | None:
        nonlocal randomized
        near = neighbourhood(small, constants)
        randomized = near is not None
        return layered(small, budget) if near is None else _search(small, near, seed, budget)

    x = on_distinct(problem, decide)
    return x, x is not None or not randomized


def _costs(small: Distinct, budget: Budget) -> tuple[int, int]:
    """Words shifted by `bellman` and by `layered`, roughly."""
    t = max(0, min(small.target, small.total - small.target))
    rows = sum(min(u, t // w).bit_length() for w, u in zip(small.w, small.u, strict=True))
    depth = min(max(small.u, default=0), 4 * max(small.w, default=0)).bit_length()
    product = budget.schedule.shifts_per_product
    shifts = min(2 * len(small.w), 4 * product) + product // 8
    return rows * t // 64, depth * shifts * min(t, 3 * sum(small.w)) // 64


def cost(problem: Problem, budget: Budget) -> int:
    return min(_costs(merged(problem), budget))


def cheapest(problem: Problem, budget: Budget) -> Array | None:
    def decide(small: Distinct) -> list[int] | None:
        by_bellman, by_layers = _costs(small, budget)
        return (bellman if by_bellman <= by_layers else layered)(small, budget)

    return on_distinct(problem, decide)
