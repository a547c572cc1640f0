cimport cython
from .numbers cimport new_indices, new_numbers
from .width cimport Index, Indices, Number, Numbers

@cython.final
cdef class Table:
    cdef public Numbers first, second, costs
    cdef public Number first_room, second_room, cost_room, modulus, refund
    cdef public Index bytes_a_number

@cython.final
cdef class StateList:
    cdef object __weakref__
    cdef Table _table
    cdef object _budget
    cdef Numbers _first, _second, _costs
    cdef Indices _trails
    cdef list _history
    cdef Number _first_room, _second_room, _cost_room
    cdef Index _start, _step, _room, _shortest_turn, _longest_turn, _call_steps
    cdef readonly Index size, taken, longest, steps

    cdef Index _offset(self) noexcept
    cpdef Numbers first_sums(self)
    cpdef Numbers second_sums(self)
    cpdef Index bundle_taken(self, Index k) noexcept
    cpdef list bundles_of(self, Index state)
    cpdef Index extend(self, Index most, Index longest)
    cdef Index _take(self, Index most, Index longest, Index most_steps)
    cdef _allocate(self, Index room)
    cdef _make_room(self)
