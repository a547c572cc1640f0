cimport cython
from .cases cimport Case, Restriction, reduced
from .numbers cimport dot, gcd_of, negated
from .relaxation cimport Relaxation, relax
from .search cimport Centre, Lift, Search, WithFixedCopies
from .simplex cimport Basis, basis_of_slacks
from .width cimport Index, Number, Numbers

@cython.final
cdef class Node:
    cdef readonly Search search
    cdef readonly Case case
    cdef readonly Relaxation relaxed
    cdef readonly Lift lift
    cdef readonly object gained
    cdef readonly list proof
    cdef readonly bint is_closed
    cdef public list sides
    cdef public object cores
    cdef object _ceiling, _tight_for, _steps

    cpdef gap(self)
    cpdef goal(self)
    cpdef bound(self)
    cpdef spent_steps(self)
    cpdef Index count_ties(self) noexcept
    cpdef list sides_of(self, Numbers row, cython.py_int at_most)
    cpdef tighten(self)
    cdef _relax(self, Basis start)
    cdef bint _round(self) except -1
    cdef bint _reduce(self, cython.py_int gap) except -1
    cdef _restrict(self, Restriction rest, list[cython.py_int] multipliers)
    cdef bint _keeps_basis(self, Restriction rest) except -1
    cpdef Centre centre(self)
