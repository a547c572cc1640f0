cimport cython
from .numbers cimport (
    as_list, clamped, dot, gathered, magnitude, new_indices, new_numbers, numbers_of,
    require_width, total_magnitude,
)
from .width cimport Index, Indices, Number, Numbers

@cython.final
cdef class Case:
    cdef Numbers _cells
    cdef Number _most_copies
    cdef readonly Numbers copies
    cdef readonly Index size
    cdef readonly list limits, magnitudes
    cdef readonly object all_copies

    cdef _set_items(self, Numbers cells, Numbers copies)
    cpdef Numbers row(self, Index k)
    cpdef list column(self, Index item)
    cpdef list only(self, dict[cython.py_int, cython.py_int] multipliers)
    cpdef magnitude_of(self, list[cython.py_int] multipliers)
    cpdef limit_of(self, list[cython.py_int] multipliers)
    cpdef Numbers weighted(self, list[cython.py_int] multipliers, bint with_slacks=*)
    cpdef Numbers row_of(self, form)
    cpdef list totals(self, Numbers counts)
    cpdef Number lowest(self, Numbers row)
    cpdef bint is_reduced_by(self, Numbers costs, cython.py_int gap) except -1
    cpdef Case with_limits(self, list[cython.py_int] limits)
    cpdef Case with_limit(self, Index k, cython.py_int limit)
    cpdef Case with_row(self, Numbers row, cython.py_int limit)

@cython.final
cdef class Restriction:
    cdef readonly Numbers fixed
    cdef readonly Indices kept
    cdef readonly Case case

cpdef Case new_case(Numbers cells, list[cython.py_int] limits, Numbers copies)
cpdef Restriction restricted(Case case, Numbers fixed, Numbers free)
cpdef Restriction reduced(Case case, Numbers costs, cython.py_int gap)
