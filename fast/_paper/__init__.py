"""The paper's algorithms, and Bellman's, on compiled kernels and GMP integers."""
