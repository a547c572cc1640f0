"""The tables of methods, with the turns that each method's chances on a case deserve."""

from functools import partial

import cython

from fast._portfolio import Turns

from .branch_and_bound import Method
from .complete_lists import by_efficiency, by_weight
from .core_heuristic import by_cores
from .differencing import by_differencing
from .folding import by_folding
from .group_relaxation import by_residue_lists
from .lattice import by_thin_directions
from .low_density import by_short_vectors
from .proof_lists import by_reduced_costs, by_weight_and_profit
from .residue_table import by_residue_table
from .splits import by_split

if not cython.compiled:
    from .branch_and_bound import Traits


def _turns_of_residue_table(case: Traits) -> Turns:
    """Favour the table where the counts are large, since it ignores them."""
    schedule = case.schedule
    share = 1 if case.all_copies > 2 * case.items else schedule.unlikely
    is_plentiful = case.all_copies >= schedule.many_copies * case.items
    return Turns(share, 0 if is_plentiful else schedule.short_wait)


def _turns_of_splits(case: Traits) -> Turns | None:
    if not case.items or case.rows >= case.schedule.most_rows:
        return None
    return Turns(1, 0 if case.needs_a_bound else case.schedule.shortest_wait)


def _turns_of_folding(case: Traits) -> Turns | None:
    schedule = case.schedule
    wait = schedule.short_wait + schedule.python_item_steps * case.items
    return Turns(schedule.likely, wait) if case.is_unsplit and case.items else None


def _turns_of_thin_directions(case: Traits) -> Turns | None:
    """Favour thin directions where the items are few, since the branches multiply with each."""
    if not (case.is_unsplit and case.items):
        return None
    return Turns(max(1, case.schedule.lattice_share // case.items), case.schedule.lattice_wait)


def _turns_outwards(case: Traits) -> Turns | None:
    """Skip a case with many ties, since a list doubles with each bundle that costs nothing."""
    schedule = case.schedule
    if case.ties >= schedule.few_ties:
        return None
    share = min(2, schedule.listed_items / max(1, case.items))
    return Turns(share, 3 * schedule.shortest_wait * case.needs_a_bound)


def _turns_of_cores(case: Traits) -> Turns:
    """Favour cores on a few ties: no bound prunes those, but four lists are sure to end."""
    schedule = case.schedule
    is_small = case.is_unsplit and case.is_mostly_ties and case.all_copies <= schedule.most_halved
    return Turns(schedule.most_share if is_small else 1, schedule.short_wait * case.needs_a_bound)


def _turns_of_residue_lists(case: Traits) -> Turns | None:
    return Turns(1, case.schedule.short_wait) if case.is_unsplit else None


def _turns_by_weight(case: Traits) -> Turns | None:
    return Turns(1, case.schedule.long_wait) if case.is_unsplit else None


def _turns_of_differencing(case: Traits) -> Turns | None:
    schedule = case.schedule
    is_heavy = case.heaviest >> schedule.differencing_bits
    suits = case.is_unsplit and case.ties > 1 and is_heavy
    return Turns(schedule.likely, schedule.short_wait) if suits else None


def _turns_of_short_vectors(case: Traits) -> Turns | None:
    """Give LLL as many turns as the lists over a few ties, which it may spare hours of work."""
    suits = case.is_unsplit and case.is_mostly_ties and case.ties <= case.heaviest.bit_length()
    return Turns(case.schedule.most_share, case.schedule.long_wait) if suits else None


def _usual_turns(case: Traits) -> Turns:
    return Turns(1, 0)


_FOLDING = Method("folding", by_folding, _turns_of_folding)
_THIN_DIRECTIONS = Method("thin directions", by_thin_directions, _turns_of_thin_directions)

# Of methods that are due at the same time, the earlier goes first.
SOLVING: tuple[Method, ...] = (
    Method("residue table", by_residue_table, _turns_of_residue_table),
    Method("splits", by_split, _turns_of_splits),
    _FOLDING,
    _THIN_DIRECTIONS,
    Method("outwards from the break", by_efficiency, _turns_outwards),
    Method("cores", by_cores, _turns_of_cores),
    Method("residue lists", by_residue_lists, _turns_of_residue_lists),
    Method("heaviest first", by_weight, _turns_by_weight),
    Method("differencing", by_differencing, _turns_of_differencing),
    Method("short vectors", by_short_vectors, _turns_of_short_vectors),
)

# These look for no solution, and keep to the checker's rules.
PROVING: tuple[Method, ...] = (
    Method("splits", partial(by_split, for_a_proof=True), _turns_of_splits),
    _FOLDING,
    _THIN_DIRECTIONS,
    Method("lists by weight and profit", by_weight_and_profit, _usual_turns),
    Method("lists by reduced costs", by_reduced_costs, _usual_turns),
)
