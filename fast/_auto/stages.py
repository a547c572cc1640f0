"""The stages of the search, cheapest first. Each is sound alone; the complete ones settle it."""

from collections.abc import Callable, Iterable

import numpy as np

from fast._auto import bounds, lists, residues
from fast._auto.bit_window import search_bits
from fast._auto.cardinality import bound_by_cardinality
from fast._auto.departures import by_departures
from fast._auto.differencing import by_differencing
from fast._auto.frontier import Frontier
from fast._auto.quarters import four_quarters
from fast._auto.race import Runner, after, later, race, within
from fast._auto.rows import rows_of
from fast._auto.search import Search
from fast._auto.tent import bound_by_tent
from fast._auto.window import search_window
from fast._runtime.budget import LimitReached, limit_of

Stage = Callable[[Search], None]

SMALL_WEIGHT = 1 << 21  # tables over a few times this many cells are quick
TABLE_WEIGHT = 1 << 15  # up to here the tables go first, and no race is needed
_CELLS_PER_STEP = 24
_FEW_MOVES = 160
MANY_COPIES = 16
_SHORT_BY_PRICES = 100_000  # steps
_SHORT_DIFFERENCING = 300_000
_CACHED_WEIGHT = 1 << 18
CORE_ROWS = 96
_PASSES, _RESIDUE_CELLS = 16, 1 << 19


def alone(runner: Callable[[Search], Runner]) -> Stage:
    return lambda search: race(search, [runner(search)])


def list_within(allowance: int) -> Stage:
    def stage(search: Search) -> None:
        states = Frontier(search, rows_of(search))
        states.advance(allowance)
        states.pair_with_rows_ahead()
        if states.finished:
            search.exhaust()

    return stage


def short_list(search: Search) -> None:
    """Spend on the list about what the tables of the later stages would cost."""
    if len(search.moves.d) <= _FEW_MOVES:
        list_within(max(4 * search.w, 25_000))(search)


def free_residues(search: Search, passes: int = _PASSES) -> None:
    if search.w_b <= SMALL_WEIGHT:
        residues.bound_with_free_copies(search, passes)


def almost_divisor(search: Search) -> None:
    for m in residues.almost_divisors(search.moves.d, search.unit):
        if m <= SMALL_WEIGHT and not search.settled:
            residues.bound_with_counts(search, rows_of(search), m)


def core(search: Search) -> None:
    if search.w <= SMALL_WEIGHT:
        radius = search.w * (2 if search.favoured else 1)
        search_window(search, rows_of(search, cheapest=CORE_ROWS), radius)


def wider_core(search: Search) -> None:
    if search.w <= TABLE_WEIGHT and len(search.moves.d) > 32 * CORE_ROWS:
        search_window(search, rows_of(search, cheapest=4 * CORE_ROWS), 4 * search.w)


def counted_residues(search: Search) -> None:
    if search.w_b <= SMALL_WEIGHT:
        residues.bound_with_counts(search, rows_of(search), search.w_b)


def narrow_table(search: Search) -> None:
    if search.w <= SMALL_WEIGHT // 16 and search_window(search, rows_of(search), 2 * search.w):
        search.exhaust()


whole_list = alone(lists.one_list)


def widening_table(search: Search) -> None:
    """Complete: proximity says when the window is wide enough."""
    radius = 2 * search.w
    while not search.settled:
        radius = min(8 * radius, bounds.reach(search.w))
        if search_window(search, rows_of(search), radius) or radius == bounds.reach(search.w):
            search.exhaust()
        search.tighten()


def _crowded(states: Frontier) -> bool:
    """Would a table be quicker, and fit?"""
    search, span = states.search, int(states.d[-1] - states.d[0])
    dense = states.size > 1000 and states.size * _CELLS_PER_STEP > span
    return dense and 64 * (span + 64 * search.w) <= search.budget.memory


def _list_then_table(search: Search) -> Runner:
    yield from lists.one_list(search, _crowded)
    if not search.settled:
        rows = len(rows_of(search).d)
        yield from after(4 * rows * search.w // _CELLS_PER_STEP, widening_table, search)


def _tables(search: Search) -> Runner:
    """Each waits until the lists have spent about what it will."""
    yield from after(search.w * (2 if search.w <= _CACHED_WEIGHT else 8), free_residues, search)
    yield from after(4 * search.w, core, search)
    cells = min(len(search.moves.d), 8 * CORE_ROWS) * search.w
    yield from after(cells // _CELLS_PER_STEP, counted_residues, search)


def _window_of_sums(search: Search) -> Runner:
    """Where profit is weight, a bit stands for a cell."""
    if search.w <= 16 * SMALL_WEIGHT and np.array_equal(search.moves.d, search.moves.v):
        yield from within(search.w // 4, later(50_000, lists.light_halves(search)))
        yield from after(2 * search.w, lambda search: search_bits(search, 32 * search.w), search)


def _with_many_break_copies(search: Search) -> Runner:
    moves = search.moves
    if moves.copies[np.abs(moves.d) == search.w_b].sum() >= MANY_COPIES:
        yield from lists.break_item_last(search)


def by_prices(search: Search) -> Runner:
    bound_by_tent(search)
    search.tighten()
    if not search.settled:
        yield from by_departures(search, bound_by_cardinality(search))


def short_list_by_prices(search: Search) -> None:
    race(search, [within(_SHORT_BY_PRICES, by_prices(search))])


def early_prices(search: Search) -> None:
    """Where there are so few moves that prices cost less than the smallest table."""
    if 2 * len(search.moves.d) <= search.w:
        short_list_by_prices(search)


def early_residues(search: Search) -> None:
    """Where copies are so many that they might as well be free."""
    if search.all_copies >= MANY_COPIES * len(search.moves.d):
        free_residues(search, max(_PASSES, _RESIDUE_CELLS // search.w_b))


def early_differencing(search: Search) -> None:
    """Where sums are so sparse that no list is likely to hit the bound."""
    if search.w > SMALL_WEIGHT:
        race(
            search,
            [within(_SHORT_DIFFERENCING + 400 * len(search.moves.d), by_differencing(search))],
        )


def _widely_spread(search: Search) -> bool:
    """Are a tenth of the moves far lighter than the heaviest tenth?"""
    sizes = np.sort(np.abs(search.moves.d))
    return bool(sizes[len(sizes) // 10] * 64 < sizes[-1 - len(sizes) // 10])


def meetings(search: Search) -> list[Runner]:
    """The methods that pair lists. Each gets more turns where it is likelier to win."""

    def halves() -> Runner:
        for turn, steps in enumerate(lists.two_halves(search)):
            yield steps * (1 if turn < 4 or len(search.moves.d) <= _FEW_MOVES else 6)

    def by_weight() -> Runner:
        if _widely_spread(search):
            yield from (steps // 4 for steps in lists.heavy_and_light(search))

    def quarters() -> Runner:
        few = len(rows_of(search).d) <= 60 or np.array_equal(search.moves.d, search.moves.v)
        yield from (steps // 16 if few else steps * 16 for steps in four_quarters(search))

    delay = 40_000 + 30 * len(search.moves.d)
    return [
        later(delay, halves()),
        later(delay, by_differencing(search)),
        later(2 * delay, by_weight()),
        later(6 * delay, quarters()),
    ]


def the_race(search: Search, *more: Runner) -> None:
    runners = [
        by_prices(search),
        later(15_000, _list_then_table(search)),
        _window_of_sums(search),
        *more,
    ]
    if search.w > TABLE_WEIGHT:
        runners += [
            _with_many_break_copies(search),
            after(100_000 + 10 * len(search.moves.d), almost_divisor, search),
            _tables(search),
        ]
    race(search, [*runners, *meetings(search)])


QUICK: tuple[Stage, ...] = (
    early_residues,
    early_prices,
    almost_divisor,
    core,
    short_list_by_prices,
    wider_core,
    short_list,
    free_residues,  # the counts give a better bound, but only this drops moves
    counted_residues,
    narrow_table,
)


def tables_first(search: Search) -> None:
    if search.w <= TABLE_WEIGHT:
        run(search, QUICK)


def run(search: Search, stages: Iterable[Stage]) -> None:
    """A stage that would not fit in memory gives way to the next."""
    shortage = None
    for stage in stages:
        search.tighten()
        if search.settled:
            return
        try:
            search.budget.check("bounds")
            stage(search)
        except (LimitReached, MemoryError) as reached:
            if limit_of(reached) == "time":
                raise
            shortage = LimitReached("memory")
        if search.settled:
            return
    if shortage:
        raise shortage
