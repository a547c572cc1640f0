import cython
from fast._kernels.numbers cimport Place

@cython.locals(words=Place, up=Place, down=Place, i=Place)
cpdef add_shifted(
    unsigned long long[::1] target, unsigned long long[::1] source, Place shift, Place end,
)
