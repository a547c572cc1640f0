import cython
from fast._kernels.numbers cimport Number, Place

@cython.locals(size=Place)
cpdef Place within_gap(Number[::1] costs, Number[::1] u, Number gap, Place[::1] places) except -2

@cython.locals(size=Place, mask=cython.longlong, mixed=cython.longlong, slot=Place, group=Place)
cpdef Place merge_equal(
    Number[::1] w, Number[::1] p, Number[::1] u, Number[::1] x,
    Place[::1] places, Place[::1] groups, Place[::1] slots, Number[:, ::1] out,
) except -2

@cython.locals(change=Number)
cpdef share_out(
    Number[::1] changes, Number[::1] u, Number[::1] x, Place[::1] places, Place[::1] groups,
)

@cython.locals(total=Number)
cpdef lowest(Number[::1] costs, Number[::1] copies)

@cython.locals(most=Number)
cpdef is_worth_fixing(Number[::1] costs, Number[::1] copies, Number gap)

@cython.locals(cost=Number, left=Number)
cpdef fix(Number[::1] costs, Number[::1] copies, Number gap, Number[::1] free, Number[::1] fixed)
