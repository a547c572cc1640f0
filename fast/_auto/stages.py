"""The stages of the search, cheapest first. Each is sound alone; the complete ones settle it."""

from collections.abc import Callable, Iterable

from fast._auto import bounds, residues
from fast._auto.cardinality import bound_by_cardinality
from fast._auto.frontier import search_frontier
from fast._auto.rows import rows_of
from fast._auto.search import Search
from fast._auto.window import search_window
from fast._runtime.budget import LimitReached, limit_of

Stage = Callable[[Search], None]

SMALL_WEIGHT = 1 << 21  # tables over a few times this many cells are quick
_CELLS_PER_STATE = 24  # a state in the list costs about as much as this many table cells
_TABLE_WEIGHT = 1 << 15
_LONGEST_SHORT_LIST = 1 << 24
_FEW_MOVES = 160
_CORE_ROWS = 96
_UNLIMITED = 1 << 62


def list_within(allowance: int) -> Stage:
    return lambda search: search_frontier(search, rows_of(search), allowance, lambda n, span: False)


def short_list(search: Search) -> None:
    """Spend on the list about what the tables of the later stages would cost."""
    if len(search.moves.d) <= _FEW_MOVES or search.w > _TABLE_WEIGHT:
        allowance = 4 * search.w if search.w <= _TABLE_WEIGHT else 32 * search.w
        list_within(min(max(allowance, 15_000), _LONGEST_SHORT_LIST))(search)


def free_residues(search: Search) -> None:
    if search.w_b <= SMALL_WEIGHT:
        residues.bound_with_free_copies(search, passes=16)


def almost_divisor(search: Search) -> None:
    for m in residues.almost_divisors(search.moves.d, search.unit):
        if m <= SMALL_WEIGHT and not search.settled:
            residues.bound_with_counts(search, rows_of(search), m)


def core(search: Search) -> None:
    if search.w <= SMALL_WEIGHT:
        radius = search.w * (2 if search.favoured else 1)
        search_window(search, rows_of(search, cheapest=_CORE_ROWS), radius)


def wider_core(search: Search) -> None:
    if search.w <= _TABLE_WEIGHT and len(search.moves.d) > 32 * _CORE_ROWS:
        search_window(search, rows_of(search, cheapest=4 * _CORE_ROWS), 4 * search.w)


def counted_residues(search: Search) -> None:
    if search.w_b <= SMALL_WEIGHT:
        residues.bound_with_counts(search, rows_of(search), search.w_b)


def narrow_table(search: Search) -> None:
    if search.w <= SMALL_WEIGHT // 16 and search_window(search, rows_of(search), 2 * search.w):
        search.exhaust()


def sparse_list(search: Search) -> None:
    def crowded(states: int, span: int) -> bool:
        fits = 64 * (span + 64 * search.w) <= search.budget.memory
        return states > 1000 and states * _CELLS_PER_STATE > span and fits

    search_frontier(search, rows_of(search), _UNLIMITED, crowded)


def whole_list(search: Search) -> None:
    """Complete."""
    list_within(_UNLIMITED)(search)


def widening_table(search: Search) -> None:
    """Complete: proximity says when the window is wide enough."""
    radius = 2 * search.w
    while not search.settled:
        radius = min(8 * radius, bounds.reach(search.w))
        if search_window(search, rows_of(search), radius) or radius == bounds.reach(search.w):
            search.exhaust()
        search.tighten()


def early_cardinality(search: Search) -> None:
    """With large weights the list is dear, and should start from the better bound."""
    if search.w > SMALL_WEIGHT and len(search.moves.d) > _FEW_MOVES:
        bound_by_cardinality(search)


QUICK: tuple[Stage, ...] = (
    early_cardinality,
    short_list,
    free_residues,
    almost_divisor,
    core,
    wider_core,
    bound_by_cardinality,
    short_list,
    counted_residues,
    narrow_table,
)
ALL: tuple[Stage, ...] = (*QUICK, bound_by_cardinality, sparse_list, widening_table, whole_list)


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
