cimport cython
from .nodes cimport Node
from .width cimport Index

@cython.final
cdef class Traits:
    cdef readonly object schedule, all_copies, heaviest
    cdef readonly Index items, rows, ties
    cdef readonly bint is_unsplit, is_mostly_ties, needs_a_bound
