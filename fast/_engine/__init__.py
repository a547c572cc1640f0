"""The default solver, which also finds the proofs of certificates.

These sources make three packages. `narrow` is compiled for 64-bit integers and `wide` for Python's;
this one runs as it is, on Python's integers. So the modules import each other relatively, and
`fast._widths` chooses among the packages.

A module with a `.pxd` file beside it is compiled. That file declares what other compiled modules
may use, and repeats the imports that stand under `if not cython.compiled`. The other modules are
interpreted in all three packages.
"""
