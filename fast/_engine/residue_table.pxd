cimport cython
from .cases cimport Case
from .nodes cimport Node
from .numbers cimport clamped, copy_of, dot, new_indices, new_numbers, rising_order
from .relaxation cimport Relaxation
from .search cimport Centre, Search
from .width cimport Index, Indices, Number, Numbers

@cython.final
cdef class ResidueTable:
    cdef readonly Indices least, costs, shifts
    cdef Indices _last
    cdef readonly Index allowed

    cpdef Index allow_more(self, Index passes)
    cpdef Indices way_to(self, Index residue)

@cython.final
cdef class _Departures:
    cdef Indices columns, costs, shifts
    cdef Index low_bits, dropped
