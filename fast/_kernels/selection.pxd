import cython
from fast._kernels.numbers cimport Number, Place

ctypedef fused Real:
    long long
    double

@cython.locals(
    state=cython.longlong, kept=Place, i=Place, side=double, below=double, tied=double, key=double,
    a=double, b=double, c=double, pivot=double, keys=double[::1], masses=double[::1],
    kept_keys=double[::1], kept_masses=double[::1],
)
cpdef (double, double) critical(double[:, ::1] work, Place size, double room) noexcept

@cython.locals(size=Place, i=Place, k=Place, weight=double, profit=double, copies=double, better=int)
cpdef tuple in_band(
    Real[::1] w, Real[::1] p, Real[::1] u, Place stride, double low, double high,
    double[:, ::1] work, Place[::1] places,
)

@cython.locals(key=double)
cpdef Place overflowing(double[:, ::1] work, Place size, double room) noexcept

@cython.locals(weight=Number, profit=Number, cost=Number, copies=Number)
cpdef tuple take_before(
    Number[::1] w, Number[::1] p, Number[::1] u, Place b, Number rate, Number scale,
    Number[::1] x, Number[::1] costs,
)
