from .branch_and_bound cimport Traits
from .nodes cimport Node
from .numbers cimport rising_order
from .width cimport Index
