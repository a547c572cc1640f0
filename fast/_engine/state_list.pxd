cimport cython
from .numbers cimport last_within, new_indices, new_numbers
from .table cimport Table
from .width cimport Index, Indices, Number, Numbers

@cython.final
cdef class StateList:
    cdef object __weakref__
    cdef Table _table
    cdef object _budget
    cdef Numbers _first, _second, _costs, _gaining_prices, _shedding_prices
    cdef Indices _trails
    cdef list _history
    cdef Number _first_ahead, _second_ahead, _cost_ahead
    cdef Index _start, _step, _room, _shortest_turn, _longest_turn, _call_steps
    cdef Index _best_trail, _best_block
    cdef Number best_second
    cdef bint has_solution
    cdef readonly Index size, taken, longest, steps

    cdef _allocate(self, Index room)
    cdef Index _offset(self) noexcept nogil
    cpdef Numbers first_sums(self)
    cpdef Numbers second_sums(self)
    cpdef list bundles_of(self, Index state)
    cdef list bundles_of_solution(self)
    cdef list _traced(self, Index trail, Index block)
    cpdef Index extend(self, Index most, Index longest)
    cdef Py_ssize_t _take(self, Index last, Index longest, Index most_steps) except? -2 nogil
    cdef Py_ssize_t _append_with(self, Index bundle) except? -2 nogil
    cdef Py_ssize_t _merge(self, Index end) except? -2 nogil
    cdef Py_ssize_t _note_solution(self) except? -2 nogil
    cdef Py_ssize_t _bound_completions(self) except? -2 nogil
    cdef _make_room(self)
