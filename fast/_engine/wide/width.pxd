ctypedef object Number
ctypedef object[::1] Numbers
ctypedef long long Index
ctypedef long long[::1] Indices
ctypedef double[::1] Floats
