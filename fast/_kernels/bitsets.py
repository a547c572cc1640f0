"""Sets of natural numbers as the bits of an array of words, changed in place."""

import cython

from fast._types import Words


@cython.overflowcheck(False)  # bits that leave a word are meant to
def add_shifted(target: Words, source: Words, shift: int, end: int) -> None:
    """Add each member of `source`, plus `shift`, to the first `end` words of `target`.

    It works downwards, and reads no word that it has written. So the two may be one array.
    """
    words, up, down = shift >> 6, shift & 63, 63 - (shift & 63)
    with cython.nogil:
        for i in range(end - 1, words, -1):
            target[i] |= source[i - words] << up | source[i - words - 1] >> 1 >> down
        if words < end:
            target[words] |= source[0] << up
