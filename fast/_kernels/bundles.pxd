import cython
from fast._kernels.numbers cimport Number, Place, quotient

@cython.locals(at=Place, child=Place)
cdef void _replace_top(double[::1] keys, Place[::1] slots, double key) noexcept

@cython.locals(
    size=Place, kept=Place, side=Place, k=Place, top=Place, capped=bint, nudge=double, key=double,
    dearest=Number, one=Number, cost=Number, left=Number, amount=Number, so_far=Number,
    own_keys=double[::1], own_slots=Place[::1],
)
cpdef tuple cheapest(
    Number[::1] costs, Number[::1] copies, Number[::1] x, double[::1] nudges, Number gap,
    Number cap, double[:, ::1] keys, Place[:, ::1] slots, Number[:, ::1] found,
)
