from .branch_and_bound cimport Traits
