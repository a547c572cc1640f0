cimport cython
from .cases cimport Case, Restriction
from .numbers cimport clamped, copy_of, dot, gathered, new_numbers, quotient
from .simplex cimport Basis, basis_of_slacks, inner_product, scattered
from .width cimport Index, Indices, Number, Numbers

@cython.final
cdef class Relaxation:
    cdef readonly list multipliers, values
    cdef readonly Numbers costs, whole
    cdef readonly object lowest
    cdef readonly Basis basis
    cdef readonly Index pivots

    cdef list _price(self, Case case, list[cython.py_int] multipliers)
    cpdef gap(self, Case case)
    cpdef tuple value_of(self, Numbers row)
    cpdef Numbers rounded_optimum(self, Case case)
    cpdef Basis staying_near(self, cython.py_int gap)
    cpdef Relaxation after_reduction(self, Restriction rest, cython.py_int gap)

cpdef Relaxation relax(Case case, Basis start, Index most_pivots)
