import cython
from fast._kernels.numbers cimport Place

@cython.locals(
    m=Place, j=Place, made=Place, shift=Place, visited=Place, first=Place, at=Place, lap=Place,
    better=Place, cost=cython.longlong, reached=cython.longlong,
)
cpdef tuple round_robin(
    long long[::1] least, Place[::1] last, long long[::1] costs, Place[::1] shifts, Place start,
    Place passes,
)

cpdef way_to(Place[::1] last, Place[::1] shifts, Place residue, Place[::1] times)
