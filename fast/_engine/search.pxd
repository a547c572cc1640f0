cimport cython
from .cases cimport Restriction
from .numbers cimport copy_of, new_floats, numbers_of
from .selection cimport smallest_but
from .width cimport Floats, Index, Indices, Number, Numbers

cdef class Lift:
    cpdef Numbers lifted(self, Numbers counts)

cdef class WithFixedCopies(Lift):
    cdef Lift _onward
    cdef Numbers _fixed
    cdef Indices _kept

    cpdef Numbers lifted(self, Numbers counts)

@cython.final
cdef class Centre:
    cdef public Numbers weights, profits, copies, counts, costs
    cdef public Floats perturbations
    cdef public object room, profit, need, gap, scale, rate
    cdef public Lift lift

    cpdef Floats tie_breaks(self, Index edge, double at_the_edge)

@cython.final
cdef class Search:
    cdef readonly object budget, schedule, methods, goal
    cdef Lift _lift
    cdef Numbers _counts
    cdef object _changes

    cpdef offer(self, cython.py_int profit, Lift lift, Numbers counts, changes)
    cpdef offer_changes(self, Centre centre, changes)
    cpdef solution(self)
