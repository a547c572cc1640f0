cimport cython
from .width cimport Floats, Index, Indices, Number, Numbers

cdef Numbers _spare_numbers
cdef Indices _spare_indices
cdef Floats _spare_floats

cpdef Numbers new_numbers(Index size)
cpdef Indices new_indices(Index size)
cpdef Floats new_floats(Index size)
cpdef Numbers zeros(Index size)
cpdef Numbers copy_of(Numbers values)
cpdef Numbers gathered(Numbers values, Indices indices)
cpdef Numbers negated(Numbers values)
cpdef Numbers numbers_of(values)
cpdef Indices indices_of(values)
cpdef Numbers adopted(values)
cpdef list as_list(Numbers values)
cpdef require_width(cython.py_int largest)
cpdef Number clamped(cython.py_int value)
cpdef double quotient(Number a, Number b) except? -1
cpdef Number magnitude(Numbers values)
cpdef total_magnitude(Numbers values)
cpdef Number dot(Numbers first, Numbers second)
cpdef Number gcd_of(Numbers values)
cdef Index last_within(Numbers rising, Index start, Index stop, Number limit) nogil
cpdef Indices rising_order(Numbers keys)
