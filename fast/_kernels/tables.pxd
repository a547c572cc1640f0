import cython
from fast._kernels.numbers cimport Place

ctypedef fused Cell:
    int
    long long
    object

@cython.locals(front=Place, low=Place, high=Place, source=Place, r=Place, j=Place, gain=Cell)
cpdef sweep(
    Cell[::1] table, Cell[::1] gains, Place[::1] w, Place[::1] sizes, Place top, Place bottom,
    Cell[::1] spare,
)

@cython.locals(
    first=Place, steps=Place, k=Place, base=Place, rows=Place, size=Place, level=Place, j=Place,
    bottom=Place, top=Place, at=Place, new=Place, old=Place, row=Place, following=Place, last=Place,
)
cpdef convolve_classes(
    Cell[::1] table, Cell[::1] gains, Place w, Cell floor, Place low, Place high,
    Place[::1] classes, Cell[::1] values, Place[::1] best, Place[::1] stack, Place[::1] ends,
)
