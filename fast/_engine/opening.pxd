from .break_item cimport Greedy
from .numbers cimport gcd_of, new_floats, new_numbers, rising_order
from .reduction cimport first_node, open_items
from .search cimport Centre, Lift, Search
from .width cimport Index, Indices, Number
