"""Questions whose columns are arrays."""

import numpy as np

from fast._arrays import Column, column, machine_column
from reference import _inputs
from reference._question import Question, Storage


def _read_counts(counts: object, n: int) -> tuple[Column, tuple[int, ...]]:
    if counts is None:
        return Column(np.ones(n, np.int64), 1), ()
    if (plain := machine_column(counts, signed=False)) is not None:
        return plain, ()
    finite, unlimited = _inputs.counts(counts, n)
    return column(finite, "counts"), unlimited


ARRAYS = Storage(column, _read_counts)


def in_arrays(question: Question[tuple[int, ...]]) -> Question[Column]:
    """Return the same question, with its tuples as arrays."""
    return question.converted(lambda values: column(values, "", signed=True))


def detached(question: Question[Column]) -> Question[Column]:
    """Return a copy of the question that shares no array with the caller, who may change those."""
    return question.converted(lambda numbers: Column(numbers.values.copy(), numbers.largest))
