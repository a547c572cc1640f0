"""The arguments on which the paper's building blocks are tried: drafts, and ladders."""

import itertools
import random
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from knapcheck._oracle.problem import TYPE_RUNGS, Ladder, up_to
from reference._subset_sum.digits import value_of

Row = tuple[int | None, ...]
Rows = tuple[Row, ...]  # a block's lists in order; a single number is a row of one
_MEMBERS = (*up_to(1_100_000), 1 << 8, 1 << 16, 1 << 20)  # bitsets and transforms grow with them


def _ladders(
    quantity: str, rungs: Sequence[int], *builds: Callable[[int], Rows]
) -> list[Ladder[Rows]]:
    return [Ladder(quantity, build, tuple(sorted(rungs))) for build in builds]


def _concave(rng: random.Random, length: int, steepest: int) -> Row:
    steps = sorted((rng.randint(-steepest, steepest) for _ in range(length - 1)), reverse=True)
    return tuple(itertools.accumulate(steps, initial=rng.randint(-steepest, steepest)))


def _convolution(m: int, n: int, top: int, gaps: float = 0.2, seed: object = 0) -> Rows:
    """Draw a of length m, with this share of −∞, and b of length n. Neither outweighs the other."""
    rng = random.Random(f"{seed}/{m}/{n}")
    a = tuple(None if rng.random() < gaps else rng.randint(-top, top) for _ in range(m))
    return a, _concave(rng, n, max(2, 2 * top // n))


def convolution_drafts(rng: random.Random, how_many: int) -> Iterator[tuple[str, Rows]]:
    for m in (1, 2, 3):
        for a in itertools.product((None, -1, 0, 2), repeat=m):
            for b in ((0,), (1, 3), (0, -2), (-1, 1, 2), (2, 2, 2), (0, 1, -1, -4)):
                yield "tiny", (a, b)
    for rows in (((), ()), ((), (1, 2)), ((3,), ()), ((None,) * 9, (0, 4, 6))):
        yield "empty", rows
    for k in range(how_many):
        m, n = (rng.randint(1, 3 + 40 * k // how_many) for _ in "ab")
        top, gaps = rng.choice((2, 9, 100, 10**4)), rng.choice((0, 0, 0.3, 0.8))
        yield "random", _convolution(m, n, top, gaps, rng.random())


def _far_maximum(n: int, last: bool) -> Rows:
    """One entry of a is the best partner of all of b, however far away."""
    a = [k % 3 for k in range(n)]
    a[-last] = 9 * n
    return tuple(a), tuple(-abs(k - n // 2) for k in range(n))


CONVOLUTION_LADDERS = (
    *_ladders("length of a", up_to(70_000), lambda s: _convolution(s, 5, 50)),
    *_ladders("length of b", up_to(70_000), lambda s: _convolution(5, s, 50 * s)),
    *_ladders(
        "length of both",
        up_to(4200),
        lambda s: _convolution(s, s, s * s),
        lambda s: _convolution(s, s, s, gaps=0),
        lambda s: _convolution(s, s, s * s, gaps=0.95),
        partial(_far_maximum, last=False),
        partial(_far_maximum, last=True),
    ),
    *_ladders("run of −∞", up_to(70_000), lambda s: ((3, *[None] * s, -2, 5), (0, 4, 6))),
    *_ladders(
        "positive entry",
        TYPE_RUNGS,
        lambda s: ((s - 1, None, s, s + 1), (0, 1, 1)),
        lambda s: ((None, 1, None, None, None, 0), (0, s, s + 1)),
    ),
    *_ladders(
        "negative entry",
        TYPE_RUNGS,
        lambda s: ((None, -s - 1, None, None, -s, None), (0, 1)),
        lambda s: ((1, None, None, None, 2), (0, -1, -s - 2)),
    ),
    *_ladders(
        "sum of two entries",
        TYPE_RUNGS,
        lambda s: ((s // 2, 0, s // 2 + 1), (s // 2, s // 2 + 1)),
        lambda s: ((-s // 2 - 1, None, -s // 2), (-s // 2, -s // 2 - 1)),
    ),
    *_ladders(
        "spread of the entries",
        TYPE_RUNGS,
        lambda s: _convolution(24, 7, s),
        lambda s: _convolution(30, 4, s, gaps=0.7),
        lambda s: _convolution(24, 7, s, gaps=0),
        lambda s: ((-s, 0, -s, s, 1, -s, -s), (0, 2, 3)),
    ),
)


def _members(rng: random.Random, size: int, top: int) -> Row:
    return tuple(rng.sample(range(top + 1), min(size, top + 1)))


def _subsets(top: int) -> list[Row]:
    return [s for k in range(top + 2) for s in itertools.combinations(range(top + 1), k)]


def sumset_drafts(rng: random.Random, how_many: int) -> Iterator[tuple[str, Rows]]:
    for rows in sorted(itertools.product(_subsets(3), repeat=2), key=lambda rows: not all(rows)):
        yield "tiny" if all(rows) else "empty", rows
    for k in range(how_many):
        most, tops = 3 + 40 * k // how_many, rng.choices((9, 70, 300, 5000), k=2)
        yield "random", tuple(_members(rng, rng.randint(1, most), top) for top in tops)
    for power in (1 << bits for bits in range(2, 15)):  # where a transform's length is rounded
        for past in (-1, 0, 1):
            yield "power-of-two", ((1, power // 2), (2, power // 2 + past))
            yield "power-of-two", ((0, power + past), (0,))


def _scattered(m: int, n: int, top: int) -> Rows:
    rng = random.Random(m + n)
    return _members(rng, m, top), _members(rng, n, top)


SUMSET_LADDERS = (
    *_ladders(
        "largest member",
        _MEMBERS,
        lambda s: ((1, s), (0, 2)),
        lambda s: ((3,), (s - 1, s)),
        lambda s: ((s - 3, s), (s - 1, s)),
    ),
    *_ladders(
        "members of one set",
        up_to(70_000),
        lambda s: _scattered(s, 2, 9 * s),
        lambda s: _scattered(2, s, 9 * s),
    ),
    *_ladders("members of both sets", up_to(1100), lambda s: _scattered(s, s, s * s // 8 + s)),
    # Each number of ways up to the size occurs, so some sum wraps any narrow counter round to 0.
    *_ladders(
        "ways to make one sum",
        up_to(70_000),
        lambda s: (tuple(range(s)), tuple(range(s))),
        lambda s: ((*range(0, 2 * s, 2), 4 * s + 1), tuple(range(2, 2 * s + 2, 2))),
    ),
)


def _k_sum(levels: int, size: int, top: int, k: int, miss: int = 0, seed: object = 0) -> Rows:
    """Draw the sets, and a target that is `miss` past one of their sums."""
    rng = random.Random(f"{seed}/{levels}/{size}/{top}")
    sets = [_members(rng, rng.randint((size + 1) // 2, size), top) for _ in range(levels)]
    return *sets, (k,), (sum((rng.choice(s) or 0) * k**i for i, s in enumerate(sets)) + miss,)


def k_sum_drafts(rng: random.Random, how_many: int) -> Iterator[tuple[str, Rows]]:
    few: tuple[Row, ...] = ((0,), (1,), (0, 2), (1, 2, 3))
    for levels in (1, 2):
        for sets in itertools.product(few, repeat=levels):
            for k, t in itertools.product((1, 2, 3), range(4 * levels + 1)):
                yield "tiny", (*sets, (k,), (t,))
    for sets in (((),), ((), (0,)), ((0,), ()), ((0, 1), (), (0, 1))):
        yield "empty", (*sets, (2,), (0,))
    for number in range(how_many):
        levels, k = rng.randint(1, 2 + 5 * number // how_many), rng.choice((1, 2, 2, 3, 4, 5, 10))
        miss = rng.choice((0, 0, 0, 1, k, k ** (levels - 1), k**levels))
        size, top = rng.randint(1, 5), rng.choice((3, 9, 30))
        yield "random", _k_sum(levels, size, top, k, miss, rng.random())


def _one_live_carry(size: int, place: int) -> Rows:
    """All members of the first set have the right residue, and only the one at `place` leads on."""
    return tuple(range(0, 2 * size, 2)), (0, size), (2,), (2 * (size + place),)


K_SUM_LADDERS = (
    *_ladders(
        "largest member",
        _MEMBERS,
        lambda s: ((1, s), (0, 3), (2,), (s + 6,)),
        lambda s: ((0, 1), (2, s), (3,), (3 * s + 1,)),
        lambda s: ((1, 2), (0, 1), (2,), (s + 2,)),
        lambda s: _k_sum(4, 4, s, 2),
    ),
    *_ladders(
        "sets",
        (8, 20, 40, 70, 300),
        lambda s: _k_sum(s, 3, 7, 2),
        lambda s: _k_sum(s, 2, 5, 3),
        lambda s: _k_sum(s, 2, 9, 1),
        lambda s: (*[(0, 2, 4)] * (s - 1), (0, 9), (2,), (1 << s + 2,)),
    ),
    *_ladders(
        "k",
        TYPE_RUNGS,
        lambda s: _k_sum(3, 3, 9, s),
        lambda s: ((1, 2), (0, 1), (0, 3), (s,), (s * s + 1,)),
    ),
    *_ladders(
        "members of a set",
        up_to(17_000),
        lambda s: _one_live_carry(s, s - 1),
        lambda s: _one_live_carry(s, s // 2),
        lambda s: _one_live_carry(s, 1),
    ),
    *_ladders("members of every set", up_to(300), lambda s: _k_sum(3, s, s * s, 3)),
)


def digit_split_drafts(rng: random.Random, how_many: int) -> Iterator[tuple[str, Rows]]:
    yield from (("tiny", ((u,),)) for u in range(300))
    for bits in range(9, 130):
        yield from (("power-of-two", (((1 << bits) + past,),)) for past in range(-3, 2))
    yield from (("random", ((rng.getrandbits(rng.randint(9, 130)),),)) for _ in range(how_many))


DIGIT_SPLIT_LADDERS = (
    *_ladders("u", TYPE_RUNGS, lambda s: ((s,),)),
    *_ladders("digits", up_to(300), lambda s: ((value_of([2 + k % 3 % 2 for k in range(s)]),),)),
)
