"""The methods that race: which of them enter, when, and how many turns each gets."""

import numpy as np

from fast._auto import lists, residues, stages
from fast._auto.bit_window import search_bits
from fast._auto.differencing import by_differencing
from fast._auto.frontier import Frontier
from fast._auto.quarters import four_quarters
from fast._auto.race import Runner, after, later, race, within
from fast._auto.rows import by_rate, rows_of
from fast._auto.search import Search

_CACHED_WEIGHT = 1 << 18
_MOST_FROM_THE_DEAREST = 400  # rows


def _crowded(states: Frontier) -> bool:
    """Would a table be quicker, and fit?"""
    search, span = states.search, int(states.d[-1] - states.d[0])
    dense = states.size > 1000 and states.size * stages.CELLS_PER_STEP > span
    return dense and 64 * (span + 64 * search.w) <= search.budget.memory


def _list_then_table(search: Search) -> Runner:
    yield from lists.one_list(search, _crowded)
    yield from stages.widening(search)


def _list_by_rate(search: Search) -> Runner:
    """Where rows are often bundles, and few rates tie with the break's."""
    rows, ties = rows_of(search), np.count_nonzero(search.losses(search.moves) == 0)
    bundles = np.count_nonzero(rows.copies > 1)
    if 8 * bundles > len(rows.d) and 8 * (ties - 2) < len(search.moves.d):
        yield from (steps // 3 for steps in lists.one_list(search, order=by_rate))


def longer_residues(search: Search) -> Runner:
    """Where copies are many, more and more passes, until the table is complete."""
    passes = stages.PASSES
    while search.w_b <= stages.SMALL_WEIGHT and stages.has_many_copies(search):
        yield (passes := 4 * passes) * search.w_b // 32
        search.tighten()
        if search.settled or residues.bound_with_free_copies(search, passes):
            return


def _tables(search: Search) -> Runner:
    """Each waits until the lists have spent about what it will."""
    wait = search.w * (2 if search.w <= _CACHED_WEIGHT else 8)
    yield from after(wait, stages.free_residues, search)
    yield from after(stages.table_steps(search, stages.CORE_ROWS, search.w), stages.core, search)
    cells = min(len(search.moves.d), 8 * stages.CORE_ROWS) * search.w
    yield from after(cells // stages.CELLS_PER_STEP, stages.counted_residues, search)


def _window_of_sums(search: Search) -> Runner:
    """Where profit is weight, a bit stands for a cell."""
    if search.w <= 16 * stages.SMALL_WEIGHT and np.array_equal(search.moves.d, search.moves.v):
        yield from within(search.w // 4, later(50_000, lists.light_halves(search)))
        yield from after(2 * search.w, lambda search: search_bits(search, 32 * search.w), search)


def _with_many_break_copies(search: Search) -> Runner:
    moves = search.moves
    if moves.copies[np.abs(moves.d) == search.w_b].sum() >= stages.MANY_COPIES:
        yield from lists.break_item_last(search)


def _widely_spread(search: Search) -> bool:
    """Are a tenth of the moves far lighter than the heaviest tenth?"""
    sizes = np.sort(np.abs(search.moves.d))
    return bool(sizes[len(sizes) // 10] * 64 < sizes[-1 - len(sizes) // 10])


def meetings(search: Search) -> list[Runner]:
    """The methods that pair lists. Each gets more turns where it is likelier to win."""

    def halves() -> Runner:
        for turn, steps in enumerate(lists.two_halves(search)):
            yield steps * (1 if turn < 4 or len(search.moves.d) <= stages.FEW_MOVES else 6)

    def from_the_dearest() -> Runner:
        if len(rows_of(search).d) <= _MOST_FROM_THE_DEAREST and search.losses(search.moves).any():
            yield from lists.dearest_halves(search)

    def by_weight() -> Runner:
        if _widely_spread(search):
            yield from (steps // 4 for steps in lists.heavy_and_light(search))

    def quarters() -> Runner:
        few = len(rows_of(search).d) <= 60 or np.array_equal(search.moves.d, search.moves.v)
        yield from (steps // 16 if few else steps * 16 for steps in four_quarters(search))

    delay = 40_000 + 30 * len(search.moves.d)
    return [
        later(delay, halves()),
        later(delay, from_the_dearest()),
        later(delay, by_differencing(search)),
        later(2 * delay, by_weight()),
        later(6 * delay, quarters()),
    ]


def the_race(search: Search, *more: Runner) -> None:
    runners = [
        stages.by_prices(search),
        later(15_000, _list_then_table(search)),
        later(15_000, _list_by_rate(search)),
        _window_of_sums(search),
        longer_residues(search),
        *more,
    ]
    if search.w > stages.TABLE_WEIGHT:
        runners += [
            _with_many_break_copies(search),
            after(100_000 + 10 * len(search.moves.d), stages.almost_divisor, search),
            _tables(search),
        ]
    race(search, [*runners, *meetings(search)])
