"""Every threshold, wait and share by which `fast` divides its work. None can change an optimum."""

import contextlib
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import dataclass


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Schedule:
    """The tuning of a solve.

    Work is counted in *steps*. One is what a state costs a list for one bundle: a few nanoseconds.
    """

    left_out: frozenset[str] = frozenset()  # methods of the search, by name, that take no turns
    is_interpreted: bool = False  # whether to run the engine's sources, and not its builds

    # What other work costs, in steps.
    call_steps: int = 60  # a turn of a list, beside its states
    pivot_steps: int = 1000  # a pivot of the simplex method, beside its items
    item_steps: int = 2  # an item's share of a pivot
    core_steps: int = 1500  # a core, beside its bundles and its lists
    bundle_steps: int = 40  # to make a bundle and put it in order
    pairing_steps: int = 8  # an item's search for its best state
    reduction_steps: int = 24  # an open item's way into the first case and its relaxation
    python_item_steps: int = 400  # an item's way through a loop that is not compiled
    cells_a_step: int = 32  # of the paper's tables, which are vectorised and seldom all filled
    words_a_step: int = 4  # of a bitset

    # The portfolio.
    shortest_turn: int = 3000  # a shorter one would cost little more than passing it on
    longest_turn: int = 50_000  # between two looks at the other methods and at the limits
    shortest_wait: int = 5000  # in which a list closes a small case, before a split is tried
    short_wait: int = 50_000  # in which the likeliest method usually ends
    long_wait: int = 100_000  # before a method that few instances need
    likely: float = 4  # times the usual turns, where a method suits a case,
    unlikely: float = 1 / 8  # where it does not,
    most_share: float = 16  # and where it is nearly sure to close it
    proved_delay: int = 1_000_000  # estimating the work of the paper's methods costs so many steps,
    estimate_steps: int = 3000  # and so many for each item
    stale_part: int = 4  # of the copies, one in so many must go before a new estimate is worth that

    # The break item.
    sampled_from: int = 800  # items; on fewer, a sample costs more than it saves
    band_width: float = 1.5  # standard deviations of the sample's mass; a miss costs a second pass

    # The opening, in which one list may take all the open items before any relaxation is set up.
    few_open: int = 100  # items, whose list usually ends sooner than a case is closed
    few_break_copies: int = 2000  # with more, proximity and the residues are the quicker way
    opening_steps: int = 40_000  # after which that list is given up

    # Reduction.
    first_groups: int = 1 << 14  # many items often make few groups, whose table then fits the cache
    crowd: int = 32_000  # open items, whose relaxation takes longer than a search of the
    cheapest_few: int = 2000  # cheapest, which usually hold an optimum
    cost_sample: int = 256  # items that show roughly where the cheapest end

    # Bounds.
    most_pivots: int = 40  # about five a row are usual; rounding could make the simplex cycle
    small_case: int = 20  # items; a larger case needs a split more than it needs a list
    most_rows: int = 8  # each split adds one, and slows the relaxations below it
    trifle_bits: int = 10  # an item of so much less profit than the best would only blur the count
    most_bonuses: int = (
        64  # on one item, or multiples of a near divisor; more make too fine a split
    )
    most_parts: int = 8  # of the least weight or bonus, that are tried as a near divisor of all
    notable_part: int = 8  # a split that closes less of the gap than one in so many seldom helps
    most_moduli: int = 3  # each takes turns from the lists
    most_residues: int = 1 << 24  # a pass over a table of so many takes a quarter of a second
    many_copies: int = 16  # of an item, from which the group relaxation is likely to be exact

    # The core heuristic. A core's size is its bundles on either side of the break.
    smallest_core: int = 8  # its lists take no longer than choosing it
    largest_first_core: int = 12  # a larger one had better wait for reduction
    first_core: int = 10  # of a case, whose first attempts are many
    core_growth: int = 4  # of the work, from one core to the next
    few_lacking: int = 4  # copies; with them, two lists that double take four times as long
    paired_items: int = 1000  # that meet a core's list one by one, at the least
    pairs_a_weight: int = 16  # enough that one of them is likely to fill the knapsack
    edge_of_table: int = 60  # items, among whose ties a residue table should choose evenly
    basic_copies: int = 4  # of a basic item tie with one of the item at the edge of a core

    # State lists.
    short_list: int = 16  # states; below this, balancing two lists costs more than it saves
    listed_items: int = 200  # with more, a list of all bundles gets less than the usual turns
    list_steps: int = 300_000  # within which the list outwards from the break ends, if it wins
    few_ties: int = (
        16  # items that cost nothing; with more, a list of all bundles doubles with each
    )
    aimed_parts: tuple[int, ...] = (16, 4)  # of the gap, that lists try before the whole of it
    spread_bits: int = 6  # weights that differ by so many bits are best listed from the heaviest

    # Meeting in the middle.
    four_lists_from: int = 1 << 13  # states in each of two doubling lists, which leave the cache
    most_halved: int = 72  # bundles; four lists over more would take hours
    slice_of_sums: int = 1 << 14  # that stay in the second-level cache

    # Differencing.
    differencing_bits: int = 20  # of the weights; with fewer, a core fills the knapsack sooner
    fewest_left: int = 22  # numbers; fewer meet no faster
    shed_factor: int = 3  # 2^√(3b) numbers shed b bits with some to spare; 2^√(2b) would only just
    most_tied: int = 1 << 14  # bundles; they shed about 90 bits
    differencing_tries: int = 5  # each leaves two more numbers, and fills about as often as not

    # Lattice reduction.
    lattice_wait: int = 300_000  # before thin directions, as loading python-flint takes that long
    few_dimensions: int = 16  # items; the branches multiply with each
    lattice_share: int = 64  # of the turns, divided by the items
    most_branches: int = 100  # on the way to one case; each adds a row to its relaxation
    lattice_steps: int = 300  # of a branch, for each word of a square matrix of the items and rows
    longest_reduction: int = 100_000_000  # steps of one LLL, which no limit can interrupt
    reduction_tries: int = 20  # orders of the bundles; near its limit, LLL finds one fill in a few

    # The paper's methods.
    slice_steps: int = 30_000_000  # simple steps of a kernel between two looks at the limits
    most_passes: int = 128  # for one weight; up to here, a vectorised pass a bundle beats SMAWK
    pass_cells: int = 2048  # that each row of a batch of passes advances in its turn
    smawk_rows: int = 4096  # of one residue class in a step, whose cache lines the next shares
    cached_cells: int = 1 << 16  # of a table, on which one batch of passes works at a time
    shared_from: int = 1 << 25  # cells times rows that repay a second thread
    shifts_per_product: int = 8000  # of a bitset cost about as much as one product of that length
    quick_product: int = 1 << 25  # bits; a longer product runs in a thread that can be abandoned

    # Listing solutions.
    longest_match: int = 6  # a look-up meets a way once for each choice of halves: 20 times here
    table_bits: int = 3 * 10**9  # rows times the target, up to which tables of sums are quicker
    blind_choices: int = 1 << 10  # that may be tried between two stored tables
    traced_at_once: int = 1 << 17  # counts, in all solutions; they take a fraction of a second


# A `Budget` takes the schedule that is current when it is made, and carries it through the solve.
CURRENT = ContextVar("schedule", default=Schedule())  # noqa: B039 (it is frozen)


@contextlib.contextmanager
def following(schedule: Schedule) -> Iterator[None]:
    """Make the solves that this thread starts follow another schedule."""
    token = CURRENT.set(schedule)
    try:
        yield
    finally:
        CURRENT.reset(token)
