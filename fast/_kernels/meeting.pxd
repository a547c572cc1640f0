import cython
from fast._kernels.numbers cimport Number, Place

@cython.locals(mine=Place, theirs=Place, i=Place, j=Place, fits=Place, least=Number)
cpdef tuple best_pair(
    Number[::1] a, Number[::1] b, Number[::1] other_a, Number[::1] other_b, Number limit,
)

@cython.locals(
    place=Place, item=Place, sign=Place, turn=Place, j=Place, k=Place, direction=Place, at=Place,
    span=Place, half=Place, limit=Number, gap=Number, room=Number, gain=Number,
)
cpdef tuple best_with_one_more(
    Number[::1] a, Number[::1] b, Number[::1] w, Number[::1] p, Number[::1] copies, Number[::1] x,
    Number[::1] costs, Place[::1] barred, Number[::1] limits, Place most,
)

@cython.locals(size=Place, length=Place, room=Place, i=Place, j=Place, a=Number, b=Number)
cpdef sums_below(
    Number[:, ::1] first, Number[:, ::1] second, Place[::1] starts, Number high, Place[::1] stops,
    Number[:, :] out,
)

@cython.locals(
    buckets=Place, mine=Place, theirs=Place, patience=Place, bucket=Place, best=Place, i=Place,
    k=Place, better=Place, least=Number, last=Place[::1], before=Place[::1], chain=Place[::1],
)
cpdef tuple best_within(
    Number[:, ::1] sums, Place size, Number[:, ::1] rooms, Place asked, Number low, Place shift,
    Place[:, ::1] heads,
)
