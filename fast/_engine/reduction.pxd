cimport cython
from .break_item cimport Greedy
from .cases cimport Case, Restriction, new_case, restricted
from .nodes cimport Node
from .numbers cimport clamped, copy_of, dot, gcd_of, magnitude, new_indices, new_numbers, zeros
from .search cimport Lift, Search, WithFixedCopies
from .simplex cimport Basis, basis_of_slacks
from .width cimport Index, Indices, Number, Numbers

cdef class Groups(Lift):
    cdef Greedy _start
    cdef Indices _items, _group_of, _members
    cdef readonly Numbers taken
    cdef readonly Case case
    cdef readonly object gained

    cdef bint _find_groups(self, Index most) except -1
    cpdef Numbers lifted(self, Numbers counts)

cpdef Indices open_items(Greedy start, cython.py_int gap)
cpdef Groups merged(Greedy start, Indices items, cython.py_int goal, Index expected)
cpdef Basis first_basis(Case case, Greedy start)
cpdef Node first_node(Search search, Greedy start, Indices items)
