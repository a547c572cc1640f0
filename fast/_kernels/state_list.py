"""Nemhauser and Ullmann's list of undominated states.

A state is what some bundles add to two rows, a and b, with their reduced cost and a trail of the
decisions. Along a list a rises and b falls. No number may pass its *room*, which is the row's limit
less all that the bundles not yet taken could subtract.
"""

import cython

from fast._types import Array

if not cython.compiled:
    from fast._kernels.numbers import Number


def extend(
    lists: Array,
    size: int,
    bundles: Array,
    rooms: Array,
    first_bit: int,
    longest: int,
    most_steps: int,
    modulus: int,
    refund: int,
) -> tuple[int, int, int]:
    """Take bundles, until the list passes `longest` or the steps are spent. Returns how many,
    the size and the steps. The list starts in `lists[first_bit % 2]`, and each bundle moves it to
    the other one. Both must hold more than twice `longest`.

    With a modulus, a is kept below it, and b gets `refund` for each time that it is subtracted.
    """
    room_a, room_b, room_c = rooms[0], rooms[1], rooms[2]
    k, steps, bit = 0, 0, 1
    with cython.nogil(Number is not object):
        while k < len(bundles) and 0 < size <= longest and steps < most_steps:
            old, new = (first_bit + k) % 2, (first_bit + k + 1) % 2
            a, b, c, trails = lists[old, 0], lists[old, 1], lists[old, 2], lists[old, 3]
            da, db, dc, mark = bundles[k, 0], bundles[k, 1], bundles[k, 2], bit << first_bit + k
            room_c, turn = room_c + min(dc, 0), size
            if modulus:
                da, db = da % modulus, db + da // modulus * refund
                while turn and a[turn - 1] + da >= modulus:
                    turn -= 1
            else:
                room_a, room_b = room_a + min(da, 0), room_b + min(db, 0)

            # The moved states follow the others, in order: first those that go round.
            end = size + 1
            for rounds in range(1, -1, -1):
                shift_a, shift_b = da - modulus * rounds, db + refund * rounds
                for i in range(turn * rounds, size if rounds else turn):
                    own_c = c[i] + dc
                    a[end], b[end], c[end] = a[i] + shift_a, b[i] + shift_b, own_c
                    trails[end] = trails[i] | mark
                    end += own_c <= room_c
            # A state beyond all others ends the run that is used up first.
            a[size] = a[end] = max(a[size - 1], a[end - 1] if end > size + 1 else 0) + 1

            new_a, new_b = lists[new, 0], lists[new, 1]
            new_c, new_trails = lists[new, 2], lists[new, 3]
            i, j, size, last_b = 0, size + 1, 0, room_b + 1
            for _ in range(end - 1):  # in the order of (a, b, c), by masks: a branch would miss
                moved = a[j] < a[i]
                if a[j] == a[i]:
                    moved = b[j] - (c[j] < c[i]) < b[i]
                at = i + (j - i & 0 - moved)
                i, j = i + 1 - moved, j + moved
                own_a, own_b, own_c = a[at], b[at], c[at]
                new_a[size], new_b[size], new_c[size] = own_a, own_b, own_c
                new_trails[size] = trails[at]
                keep = (own_b < last_b) & (own_a <= room_a) & (own_c <= room_c)
                size, last_b = size + keep, last_b + (own_b - last_b & 0 - keep)
            k, steps = k + 1, steps + end
            rooms[3] = max(rooms[3], size)
    rooms[0], rooms[1], rooms[2] = room_a, room_b, room_c
    return k, int(size), int(steps)
