"""Other schedules for `fast`, under which small cases reach code that is meant for large ones."""

import contextlib
from dataclasses import replace

from fast._schedule import CURRENT, Schedule, following

_SMALL = Schedule(
    shortest_turn=100,
    longest_turn=300,
    shortest_wait=100,
    short_wait=500,
    long_wait=1000,
    lattice_wait=1000,
    proved_delay=10_000,
    sampled_from=4,
    first_groups=1,
    few_open=2,
    opening_steps=300,
    small_case=2,
    list_steps=500,
    crowd=16,
    cheapest_few=4,
    many_copies=2,
    smallest_core=2,
    largest_first_core=2,
    first_core=4,
    paired_items=3,
    short_list=2,
    four_lists_from=4,
    slice_of_sums=8,
    differencing_bits=0,
    fewest_left=2,
    slice_steps=3000,
    most_passes=2,
    pass_cells=3,
    smawk_rows=2,
    cached_cells=8,
    shared_from=50,
    shifts_per_product=70,
    quick_product=0,
    longest_match=1,
    table_bits=20,
    blind_choices=3,
    traced_at_once=20,
)


def shrunk(wanted: bool = True) -> contextlib.AbstractContextManager[None]:
    """Shrink the chunks, blocks and thresholds, so that a small case crosses many of them."""
    now = CURRENT.get()
    return following(replace(_SMALL, is_interpreted=now.is_interpreted) if wanted else now)


def interpreted() -> contextlib.AbstractContextManager[None]:
    """Run the engine's sources. Compiled code notices neither an index out of range, nor a fault
    that is planted in its source."""
    return following(replace(CURRENT.get(), is_interpreted=True))
