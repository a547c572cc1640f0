"""The certificate checker, twin of the one that Coq proves sound. See docs/certificates.md.

`format` reads a certificate, `claims` turns its claim into a case that must have no solution,
`rules` refutes that case step by step, and `lists` has the two rules that enumerate.
"""
