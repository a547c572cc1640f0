from .nodes cimport Node
from .numbers cimport as_list
