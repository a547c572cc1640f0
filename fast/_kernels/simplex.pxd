import cython
from fast._kernels.numbers cimport Number, Place, quotient
from fast._kernels.selection cimport critical

@cython.locals(multiplier=Number, n=Place, j=Place)
cpdef weigh(Number[:, ::1] rows, Number[::1] multipliers, Number[::1] out)

@cython.locals(sign=Place, total=Number)
cpdef list settle(
    Number[:, ::1] rows, Number[::1] copies, Number[::1] costs, Place[::1] sides, Number[::1] x,
)

@cython.locals(
    size=Place, helping=Place, entering=Place, j=Place, k=Place,
    share=double, ratio=double, key=double, tie=double,
)
cpdef Place long_step(
    Number[::1] slopes, Number[::1] costs, Number[::1] copies, Number unit, Number endless,
    double wanted, Place[::1] sides, double[::1] nudges, double[:, ::1] work, Place[::1] places,
) except -2
