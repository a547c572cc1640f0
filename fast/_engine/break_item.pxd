cimport cython
from .numbers cimport adopted, as_list, copy_of, new_floats, new_indices, new_numbers, require_width
from .selection cimport critical_key
from .width cimport Floats, Index, Indices, Number, Numbers

@cython.final
cdef class Greedy:
    cdef public Numbers weights, profits, copies, counts, costs
    cdef public Index break_item
    cdef public object capacity, slack, profit, rate, scale
    cdef object _largest_weight, _largest_profit

    cpdef bound(self)
    cpdef gap_for(self, cython.py_int goal)
    cpdef bint break_at(self, Index item) except -1

@cython.final
cdef class _Band:
    cdef Indices items
    cdef Floats keys, masses
    cdef double mass_above

cpdef Greedy greedy(problem, schedule, bint only_fitting=*)
