cimport cython
from .break_item cimport Greedy, greedy
from .nodes cimport Node
from .reduction cimport first_node, open_items
from .search cimport Search

@cython.final
cdef class Run:
    cdef readonly Greedy start
    cdef readonly Search search
    cdef Node _root
    cdef object _first_goal
    cdef public object ceiling
