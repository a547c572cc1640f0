cimport cython
from .width cimport Floats, Index, Indices, Number, Numbers

cdef Numbers _chunk_of_numbers
cdef Indices _chunk_of_indices
cdef Floats _chunk_of_floats
cdef Index _used_numbers, _used_indices, _used_floats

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
cdef Py_ssize_t last_within(Numbers rising, Index start, Index stop, Number limit) except? -2 nogil
cpdef Indices rising_order(Numbers keys)
