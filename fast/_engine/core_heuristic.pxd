cimport cython
from .bundles cimport Bundles
from .cores cimport Core, core_around
from .nodes cimport Node
from .numbers cimport adopted, clamped, last_within
from .search cimport Centre, Search
from .width cimport Index, Number, Numbers

@cython.final
cdef class CoreSizes:
    cdef Index size, last_steps, _growth

    cdef shrink(self, Index usual_steps)
    cdef grow(self, Index steps, double factor)

@cython.final
cdef class SolvedCore:
    cdef readonly bint is_complete
    cdef readonly Index steps
