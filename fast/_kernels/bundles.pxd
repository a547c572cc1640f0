import cython
from fast._kernels.numbers cimport Number, Place, quotient

@cython.locals(at=Place, child=Place)
cdef void _replace_top(double[::1] keys, Place[::1] slots, double key) noexcept

@cython.locals(
    size=Place, dearest=Number, capped=bint, one=Number, cost=Number, left=Number, amount=Number,
    so_far=Number, nudge=double, key=double, k=Place, slot=Place,
)
cpdef tuple cheapest(
    Number[::1] costs, Number[::1] copies, Number[::1] x, double[::1] nudges, Place direction,
    Number gap, Number cap, double[::1] keys, Place[::1] slots, Place[::1] items,
    Number[::1] amounts,
)
