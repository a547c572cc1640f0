import cython
from fast._kernels.numbers cimport Number, Place, quotient
from fast._kernels.selection cimport critical

@cython.locals(multiplier=Number, n=Place, j=Place)
cpdef weigh(Number[:, ::1] rows, Number[::1] multipliers, Number[::1] out)

@cython.locals(sign=Place, total=Number)
cdef list _settle(
    Number[:, ::1] rows, Number[::1] copies, Number[::1] costs, Place[::1] sides, Number[::1] x,
)

@cython.locals(
    size=Place, helping=Place, entering=Place, j=Place, k=Place,
    share=double, ratio=double, key=double, tie=double,
)
cdef Place _long_step(
    Number[::1] slopes, Number[::1] costs, Number[::1] copies, Number unit, Number endless,
    double wanted, Place[::1] sides, double[::1] nudges, double[:, ::1] work, Place[::1] places,
) except -2

@cython.locals(total=object)
cdef _dot(list first, list second)

cdef list _coprime(list numbers, sign)

@cython.locals(own=list, line=list)
cpdef pivot(list inverse, Place r, list column)

@cython.locals(most=object, excess=object, j=Place)
cdef tuple _worst_excess(Number[::1] copies, list columns, list values, determinant)

@cython.locals(
    pivots=Place, k=Place, r=Place, entering=Place, leaving=Place, wanted=double,
    costs=Number[::1], x=Number[::1], slopes=Number[::1], factors=Number[::1],
    unit=Number, endless=Number,
)
cpdef optimise(
    Number[:, ::1] rows, Number[::1] copies, list limits, list sizes, widest, list columns,
    list inverse, Place[::1] sides, double[::1] nudges, Number[:, ::1] numbers,
    double[:, ::1] work, Place[::1] places, Place most_pivots,
)
