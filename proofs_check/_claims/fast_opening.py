"""The default solver's opening: its kernel of prices, and its trust in no floating-point guess."""

import contextlib
import functools
import random
from collections.abc import Callable, Iterator
from typing import NamedTuple
from unittest import mock

import numpy as np

from fast import _greedy
from fast._arrays import NARROW
from fast._auto import prices, stages, tent
from fast._auto.bounds import Goal, gain_bound, most_copies
from fast._auto.follow_up import follow_up
from fast._auto.moves import Options, options_of
from fast._auto.priced_sprint import PlainList, priced_sprint
from fast._auto.sprint import Effort, Found
from lemmas._domains import one_of
from lemmas._model import Checkable, Claim, Domain, Draw, Size, always
from proofs_check._claims import at_size
from proofs_check._claims.fast_rules import BONUSES, CORRELATED, arrays, is_sound, optimum
from proofs_check._claims.shrunk import interpreted
from reference._ground_truth import dot, is_feasible
from reference._types import Knapsack


class Priced(NamedTuple):
    problem: Knapsack
    need: int
    work: int
    near: int | None = None  # if given, it first aims so high that about this many are open


def _leaves_slack(problem: Knapsack) -> bool:
    """And is narrow enough for the kernel."""
    start = _greedy.greedy(given := arrays(problem))
    return start.b >= 0 and start.slack > 0 and given.w_max * given.p_max < NARROW


def _by_prices(case: Priced, options: Options, goal: Goal, effort: Effort) -> Found:
    entries = np.flatnonzero(options.room)
    if case.near is None:
        return priced_sprint(options, entries, goal, effort, PlainList(64, case.work // 4))
    nothing = np.empty(0, np.int64)
    found = (0, gain_bound(goal.slack, 0, goal.p_b, goal.w_b), nothing, nothing, entries)
    return follow_up(options, goal, effort, found, False)


def _prices_lose_nothing(case: Priced, best_of: Callable[[Knapsack], int]) -> bool:
    """Its solution is real. Any better one is within its bound, and on the entries left open."""
    problem, given = case.problem, arrays(case.problem)
    g, b, slack = start = _greedy.greedy(given)
    options, held = options_of(given, start), dot(problem.profits, g.tolist())
    gain, bound, items, copies, still_open = _by_prices(
        case,
        options,
        Goal(slack, case.need, problem.profits[b], problem.weights[b]),
        Effort(most_copies(given.w_max), case.work, 0, case.near or 0),
    )
    x, best = g.copy(), best_of(problem) - held
    np.add.at(x, items, copies)
    if not is_feasible(problem, x.tolist()) or dot(problem.profits, x.tolist()) != held + gain:
        return False
    if best <= max(gain, case.need - 1):
        return gain <= bound
    low, high = g.tolist(), g.tolist()
    for entry in still_open.tolist():
        i = entry if entry < len(g) else b
        low[i], high[i] = (low[i], problem.counts[i]) if options.room[entry] > 0 else (0, high[i])
    free = tuple(most - least for least, most in zip(low, high, strict=True))
    rest = Knapsack(
        problem.weights, problem.profits, free, problem.capacity - dot(problem.weights, low)
    )
    reached = best_of(rest) + dot(problem.profits, low) - held
    return reached == best <= bound


def _priced(domain: Domain[Knapsack]) -> Checkable:
    def build(draw: Draw, size: Size) -> Priced:
        problem, bits = domain.build(draw, size), one_of(draw, (0, 0, 0, 40, 44))
        profits = tuple((p << bits) + draw(0, min(bits, 3)) for p in problem.profits)
        scaled = Knapsack(problem.weights, profits, problem.counts, problem.capacity)
        return Priced(scaled, one_of(draw, (1, 1, 2, 5)), one_of(draw, (0, 19, 60, 250_000)))

    return Claim(
        "prices and their list in one kernel",
        Domain(build, domain.shape, None, domain.large),
        lambda case: _leaves_slack(case.problem),
        lambda case: _prices_lose_nothing(case, optimum),
        samples=400,
    )


def _priced_at_size(recipe: at_size.Recipe) -> bool:
    case = Priced(at_size.made(recipe), 1, (2000, 250_000)[recipe.seed % 2])
    return _prices_lose_nothing(case, at_size.by_table)


def _aiming_high(recipe: at_size.Recipe) -> bool:
    problem, work = at_size.made(recipe), (2000, 250_000)[recipe.seed % 2]
    cases = (Priced(problem, 1, work, near) for near in (1, 3, 8, 40))
    best = functools.cache(at_size.by_table)
    return all(_prices_lose_nothing(case, best) for case in cases)


class Guessed(NamedTuple):
    problem: Knapsack
    seed: int


@contextlib.contextmanager
def _wild_guesses(rng: random.Random) -> Iterator[None]:
    def slopes(moves: object, goal: Goal) -> tent.Tent:
        return tent.Tent(rng.randint(0, goal.p_b), rng.randint(0, 2 * goal.p_b))

    def rate_and_toll(*_: object) -> tuple[float, float]:
        return rng.randint(0, 12) / 3, rng.choice((rng.uniform(-9, 9), 1e30, -1e30))

    with (
        interpreted(),
        mock.patch.object(tent, "_pitch", slopes),
        mock.patch.object(prices, "_cutting_planes", rate_and_toll),
        mock.patch.object(
            _greedy, "_break_between", lambda items, *_: rng.randint(-1, len(items.w) - 1)
        ),
    ):
        yield


def _survives_guesses(case: Guessed) -> bool:
    problem = case.problem
    with _wild_guesses(random.Random(case.seed)):
        return (
            is_sound(problem, exchange=True)
            and is_sound(problem, tent.bound_by_tent)
            and is_sound(problem, stages.short_list_by_prices)
            and (not _leaves_slack(problem) or _prices_lose_nothing(Priced(problem, 1, 0), optimum))
        )


CLAIMS: dict[str, tuple[Checkable, ...]] = {
    "fast-departures": (
        _priced(CORRELATED),
        _priced(BONUSES),
        Claim(
            "prices and their list in one kernel, at size",
            at_size.SOME,
            lambda recipe: _leaves_slack(at_size.made(recipe)),
            _priced_at_size,
            samples=60,
            costly=True,
        ),
        Claim(
            "the same, aiming high first",
            at_size.SOME,
            lambda recipe: _leaves_slack(at_size.made(recipe)),
            _aiming_high,
            samples=60,
            costly=True,
        ),
    ),
    "fast-methods": (
        Claim(
            "whatever floating point guesses for the break, the tent and the prices",
            Domain(
                lambda draw, size: Guessed(CORRELATED.build(draw, size), draw(0, 999)),
                CORRELATED.shape,
                None,
                CORRELATED.large,
            ),
            always,
            _survives_guesses,
            samples=250,
            costly=True,
        ),
    ),
}
