cimport cython
from .numbers cimport magnitude, new_indices, new_numbers
from .state_list cimport StateList
from .width cimport Index, Indices, Number, Numbers

@cython.final
cdef class _PairSums:
    cdef Numbers _outer_first, _outer_second, _inner_first, _inner_second
    cdef Indices _starts, _stops
    cdef Numbers first, second
    cdef Indices pairs
    cdef Index size
    cdef Number lowest, highest

    cdef bint make_below(self, Number high) except -1
    cdef advance(self)

@cython.final
cdef class _Buckets:
    cdef Indices _last, _best_before, _chain
    cdef Index best_sum, best_room

    cdef bint match(self, _PairSums sums, _PairSums rooms, Number low, Index shift) except -1
