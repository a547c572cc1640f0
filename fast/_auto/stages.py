"""The stages of the search, cheapest first. Each is sound alone; the complete ones settle it."""

from collections.abc import Callable, Iterable

from fast._auto import bounds, lists, residues
from fast._auto.cardinality import bound_by_cardinality
from fast._auto.departures import by_departures
from fast._auto.differencing import by_differencing
from fast._auto.frontier import Frontier
from fast._auto.race import Runner, race, within
from fast._auto.rows import rows_of
from fast._auto.search import Search
from fast._auto.tent import bound_by_tent
from fast._auto.window import search_window
from fast._runtime.budget import LimitReached, limit_of, slowness

Stage = Callable[[Search], None]

SMALL_WEIGHT = 1 << 21  # tables over a few times this many cells are quick
TABLE_WEIGHT = 1 << 15  # up to here the tables go first, and no race is needed
CELLS_PER_STEP = 24
FEW_MOVES = 160
MANY_COPIES = 16
_SHORT_BY_PRICES = 100_000  # steps
_SHORT_DIFFERENCING = 300_000
CORE_ROWS = 96
PASSES, _RESIDUE_CELLS = 16, 1 << 19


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
    if len(search.moves.d) <= FEW_MOVES:
        list_within(max(4 * search.w, 25_000))(search)


def free_residues(search: Search, passes: int = PASSES) -> None:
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


def table_steps(search: Search, rows: int, radius: int) -> int:
    return rows * radius * slowness(search.moves.d) // CELLS_PER_STEP


def widening(search: Search) -> Runner:
    """Complete: proximity says when the window is wide enough. Most of a window is never filled,
    so each waits for what the one before could cost."""
    radius = 2 * search.w
    while not search.settled:
        yield table_steps(search, len(rows_of(search).d), 2 * radius)
        search.tighten()
        radius = min(8 * radius, bounds.reach(search.w))
        if search.settled:
            return
        if search_window(search, rows_of(search), radius) or radius == bounds.reach(search.w):
            search.exhaust()
        search.tighten()


widening_table = alone(widening)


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


def has_many_copies(search: Search) -> bool:
    return search.all_copies >= MANY_COPIES * len(search.moves.d)


def early_residues(search: Search) -> None:
    """Where copies are so many that they might as well be free."""
    if has_many_copies(search):
        free_residues(search, max(PASSES, _RESIDUE_CELLS // search.w_b))


def early_differencing(search: Search) -> None:
    """Where sums are so sparse that no list is likely to hit the bound."""
    if search.w > SMALL_WEIGHT:
        race(
            search,
            [within(_SHORT_DIFFERENCING + 400 * len(search.moves.d), by_differencing(search))],
        )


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
