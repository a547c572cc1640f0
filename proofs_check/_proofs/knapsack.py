"""The steps behind proximity, the exchange and Algorithm 1."""

from proofs_check._proofs.prover import theorem
from proofs_check._proofs.symbolic import assume
from reference._knapsack import exchange, proximity, smawk
from reference._knapsack.prefix import Item, Prefix
from reference._types import Knapsack

_PIGEONHOLE = "the pigeonhole principle"
_NO_REPEAT = "a repeated position is an exchange of equal weights"


@theorem("induction on the steps", _PIGEONHOLE, _NO_REPEAT, runs="walk_step")
def walk_stays_near_zero(
    position: int,
    add: int,
    delete: int,
    later_added: int,
    later_deleted: int,
    top: int,
    bottom: int,
) -> bool:
    """the walk stays in (−bottom, top], if those bound the deleted weights, and the added weights
    and the end"""
    end = position + add + later_added - delete - later_deleted
    assume(bottom >= 1, add >= 0, add <= top, delete >= 0, delete <= bottom, add + delete > 0)
    assume(later_added >= 0, (add > 0) | (later_added == 0))
    assume(later_deleted >= 0, (delete > 0) | (later_deleted == 0))
    assume(end >= 0, end <= top, -bottom < position, position <= top)
    return -bottom < proximity.walk_step(position, add, delete) <= top


@theorem()
def tight_family(w: int, adds: int, deletes: int) -> bool:
    """both are attained for every w: with w − 1 copies of w − 1 and of w, only trading all gains w
    − 1"""
    assume(w >= 2, adds >= 0, adds < w, deletes >= 0, deletes < w)
    assume(adds * w - deletes * (w - 1) == w - 1)
    return adds == w - 1 and deletes == w - 1


def _two_items_improve(
    b: int, left: Item, right: Item, x: tuple[int, int], given: int, taken: int
) -> bool:
    assume(left.w >= 1, right.w >= 1, left.p * right.w >= right.p * left.w)
    assume(given >= 1, taken >= 1, given * left.w == taken * right.w)
    assume(x[0] >= 0, x[0] + given <= left.u, taken <= x[1], x[1] <= right.u)
    # Ties on one side of the break: the heavier stands nearer to it.
    if b != 1:
        assume(
            (left.p * right.w > right.p * left.w) | (left.w < right.w if b else left.w > right.w)
        )
    prefix = Prefix(Knapsack((), (), (), 0), (left, right), b)
    return len(exchange.exchange(prefix, x, exchange.Pair("", {0: given}, {1: taken}))) == 2


@theorem(runs="exchange", over_reals=True)
def exchange_of_two_items(
    side: int,
    w: int,
    p: int,
    u: int,
    x: int,
    given: int,
    w2: int,
    p2: int,
    u2: int,
    x2: int,
    taken: int,
) -> bool:
    """swapping equal weights of two items improves a solution, wherever the break is"""
    b = 0 if side < 0 else 1 if side == 0 else 2
    return _two_items_improve(b, Item(w, p, u, 0), Item(w2, p2, u2, 1), (x, x2), given, taken)


@theorem("induction on rows and columns", runs="continued")
def continuation_is_monge(
    k: int,
    last: int,
    steep: int,
    before: int,
    here: int,
    after: int,
    elsewhere: int,
    a_j: int,
    a_next: int,
) -> bool:
    """adjacent 2×2 minors of the continued matrix are inverse Monge, so it is totally monotone"""

    def gain(i: int) -> int:
        return before if i == k - 1 else here if i == k else after if i == k + 1 else elsewhere

    def entry(column: int, steps: int) -> int:
        return column + smawk.continued(gain, last, steep, steps)

    assume(last >= 0, steep >= 1, abs(here - before) <= steep, abs(after - here) <= steep)
    assume((k <= 0) | (k >= last) | (here - before >= after - here))
    return entry(a_j, k) + entry(a_next, k) >= entry(a_next, k - 1) + entry(a_j, k + 1)


@theorem(runs="continued", over_reals=True)
def continuation_never_wins(
    k: int, last: int, end: int, real_gain: int, a: int, real_a: int, a_range: int, gain_range: int
) -> bool:
    """an entry from outside the concave sequence loses to every real one"""
    assume(last >= 0, (k <= -1) | (k >= last + 1), a_range >= 0, gain_range >= 0)
    assume(a - real_a <= a_range, end - real_gain <= gain_range)
    steep = 1 + a_range + gain_range
    return a + smawk.continued(lambda i: end, last, steep, k) < real_a + real_gain
