cimport cython
from .numbers cimport new_numbers
from .width cimport Index, Number, Numbers

@cython.final
cdef class Table:
    cdef Numbers first, second, costs
    cdef Number first_limit, second_limit, cost_limit, modulus, refund, profit_price, slack_price
    cdef Index bytes_a_number
    cdef bint seeks_solutions

    cdef Py_ssize_t demand_less_than(self, Number second) except? -2 nogil
    cdef Numbers least_prices(self, Index start, Index step, Index sign)
