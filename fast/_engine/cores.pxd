cimport cython
from .bundles cimport Bundles
from .numbers cimport (
    magnitude, negated, new_floats, new_indices, new_numbers, quotient, require_width,
)
from .search cimport Centre
from .width cimport Floats, Index, Indices, Number, Numbers

@cython.final
cdef class _Cheapest:
    cdef Floats _keys
    cdef Indices _slots, _items
    cdef Numbers _amounts
    cdef Index size
    cdef bint is_complete

    cdef double top_key(self) noexcept
    cdef void _sink(self, double key, Index slot) noexcept
    cdef bint _keep(self, double key, Index item, Number amount) except -1
    cdef gather(self, Centre centre, bint deleting, Floats tie_breaks, Number most_copies)
    cdef move_top(self, Bundles bundles, Index k)

@cython.final
cdef class Core:
    cdef readonly Bundles bundles
    cdef readonly bint is_complete

cpdef Core core_around(Centre centre, Index most, schedule)
