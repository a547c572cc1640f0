"""The default solver, which also finds the certificates' proofs. See docs/architecture.md."""
