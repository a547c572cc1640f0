from .numbers cimport new_floats
from .width cimport Floats, Index

cpdef (double, double) critical_key(Floats keys, Floats masses, double room)
cpdef double smallest_but(Floats keys, Index smaller) except? -1
