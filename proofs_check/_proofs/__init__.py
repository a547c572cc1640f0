"""Proofs for all inputs: ordinary Python functions, run on z3 terms along every path."""
