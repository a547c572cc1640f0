cimport cython
from .cases cimport Case
from .numbers cimport clamped, new_floats, new_indices, quotient
from .selection cimport critical_key
from .width cimport Floats, Index, Indices, Number, Numbers

@cython.final
cdef class Basis:
    cdef readonly list columns, inverse
    cdef readonly Indices sides
    cdef readonly Floats perturbations

    cpdef determinant(self)
    cpdef list basic_items(self)
    cpdef list values_for(self, list[cython.py_int] limits, list[cython.py_int] used)
    cpdef Basis copy(self)
    cpdef Basis with_row(self, Numbers row)
    cpdef Basis among(self, Indices kept)
    cpdef pivot(self, Case case, Index row, Index entering, Index leaving_side)
    cpdef Index long_step(self, Case case, Numbers costs, Numbers slopes, cython.py_int unit, double wanted)

cpdef double scattered(Index k) noexcept
cpdef inner_product(list[cython.py_int] first, list[cython.py_int] second)
cpdef Basis basis_of_slacks(Case case)
