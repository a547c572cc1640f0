import cython

ctypedef Py_ssize_t Place

ctypedef fused Number:
    long long
    object

@cython.locals(low=cython.longlong, high=cython.longlong)
cpdef tuple extremes(long long[::1] values)

@cython.locals(i=Place, value=object)
cpdef bint copy_integers(values, long long[::1] out) except -1

@cython.locals(signs=Number, weight=Number, profit=Number)
cpdef tuple add_up(Number[::1] x, Number[::1] w, Number[::1] p, Number[::1] u)
