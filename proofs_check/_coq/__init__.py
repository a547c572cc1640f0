"""The Coq development, and what ties it to `verify`.

`definitions` and `statements` are what a reader must agree with; `proofs` is checked by machine.
"""
