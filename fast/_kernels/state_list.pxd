import cython
from fast._kernels.numbers cimport Number, Place

@cython.locals(
    k=Place, steps=Place, old=Place, new=Place, turn=Place, end=Place, i=Place,
    j=Place, at=Place, _=Place, rounds=Place, moved=Place, keep=Place,
    a=Number[::1], b=Number[::1], c=Number[::1], trails=Number[::1],
    new_a=Number[::1], new_b=Number[::1], new_c=Number[::1], new_trails=Number[::1],
    room_a=Number, room_b=Number, room_c=Number, da=Number, db=Number, dc=Number,
    bit=Number, mark=Number, own_a=Number, own_b=Number, own_c=Number,
    shift_a=Number, shift_b=Number, last_b=Number,
)
cpdef tuple extend(
    Number[:, :, ::1] lists, Place size, Number[:, :] bundles, Number[::1] rooms, Place first_bit,
    Place longest, Place most_steps, Number modulus, Number refund,
)
