cimport cython
from .meet_in_the_middle cimport Meeting
from .numbers cimport (
    gathered, new_indices, new_numbers, quotient, require_width, rising_order, total_magnitude,
)
from .state_list cimport StateList
from .table cimport Table
from .width cimport Index, Indices, Number, Numbers

@cython.final
cdef class Bundles:
    cdef public Indices items
    cdef public Numbers copies, first, second, costs
    cdef public object first_limit, second_limit, cost_limit, profit_price, slack_price

    cpdef Numbers added_to(self, Numbers row)
    cpdef Bundles selected(self, Indices indices)
    cpdef Bundles by_falling(self, Numbers keys)
    cpdef list changes(self, chosen)
    cdef Table _table(self, cython.py_int modulus, cython.py_int refund)
    cpdef _in_least_width(self, cython.py_int modulus, cython.py_int refund)
