cimport cython
from .numbers cimport clamped
from .state_list cimport StateList
from .table cimport Table
from .width cimport Index, Number, Numbers

@cython.final
cdef class Meeting:
    cdef Table _table
    cdef object _budget
    cdef list _lists
    cdef Index _short_list, _doubling_from
    cdef readonly StateList left, right

    cpdef Index untaken(self) noexcept
    cpdef bint is_open(self) noexcept
    cpdef Index extend_shorter(self)
    cdef bint _needs_four_lists(self) except -1
    cdef _best_pair(self)
    cdef _better_of(self, states)
    cpdef new_solution(self)
