from .cases cimport Case
from .numbers cimport gcd_of, magnitude, new_floats, new_numbers, quotient
from .relaxation cimport Relaxation
from .selection cimport smallest_but
from .width cimport Index, Number, Numbers
