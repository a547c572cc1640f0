import cython

ctypedef Py_ssize_t Place

ctypedef fused Number:
    long long
    object

@cython.locals(low=Number, high=Number)
cpdef tuple extremes(Number[::1] values)

@cython.locals(signs=Number, weight=Number, profit=Number)
cpdef tuple add_up(Number[::1] x, Number[::1] w, Number[::1] p, Number[::1] u)
